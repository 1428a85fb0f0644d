using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A closed volume of vapor and air. Vapor condenses on its shell below the dew point, and drains.</summary>
public sealed class GasSpace : Apparatus, IGasVolume, IHeated
{
    public GasHoldup Holdup { get; private set; } = null!;

    public ICondensateSink Receiver { get; private set; } = null!;

    public IReadOnlyList<Holdup> HeatedHoldups => [Holdup];

    GasSource IGasVolume.Gas => Holdup;

    protected internal override void Define(UnitBuilder unit)
    {
        Receiver = unit.Port<ICondensateSink>(
            "drain",
            "the receiver or distillate pot that its condensate runs to",
            Connection.LiquidOut
        );
        Expr volume = unit.Parameter("volume", Units.CubicMeter, null, (1e-4, 1e3), "volume, with its pipes");
        Expr shellArea = unit.Parameter("shell_area", Units.SquareMeter, 1, (1e-3, 1e4), "inner surface of the shell");
        Expr shellHeatCapacity = unit.Parameter(
            "shell_heat_capacity",
            Units.KilojoulePerKelvin,
            10,
            (0.1, 1e6),
            "heat capacity of the shell"
        );
        Expr heatLoss = unit.Parameter(
            "heat_loss",
            Units.WattPerKelvin,
            3,
            (0, 1e5),
            "conductance from the shell to the surroundings"
        );
        Expr drainTime = unit.Parameter(
            "drain_time",
            Units.Second,
            20,
            (0.5, 3600),
            "mean time for condensate to reach the receiver"
        );

        Expr drainOpening = unit.Input(
            "drain_opening",
            Units.Percent,
            100,
            (0, 100),
            "share of the drain that is open; condensate that stays floods the tubes in it"
        );

        Holdup = new GasHoldup(unit, volume, shellHeatCapacity);
        Holdup.CondenseOn(unit, Holdup, CondensingSurface.OfShell(shellArea));
        unit.LoseHeat(Holdup, heatLoss);

        Expr drained = drainOpening * Receiver.Room * Holdup.CondensateMass / drainTime;
        unit.MovePure(Holdup.Condensate, Receiver.Admit(drained), drained, Water.LiquidEnthalpy(Holdup.Temperature));

        unit.Signal("pressure", Units.Kilopascal, Holdup.Pressure, "total pressure");
        unit.Signal("air_pressure", Units.Kilopascal, Holdup.AirPressure, "partial pressure of the air");
        unit.Signal(
            "temperature",
            Units.Celsius,
            Holdup.Temperature,
            "temperature of the gas, the condensate and the shell"
        );
        unit.WarnWhen(
            Water.IsOutOfRange(Holdup.Temperature),
            "it has left the range of the steam properties (0 to 130 degC); they are extended smoothly, and frost is not modeled",
            once: true
        );
        unit.Signal("condensate", Units.Kilogram, Expr.Max(Holdup.CondensateMass, 0), "condensate that it holds");
        unit.WarnWhen(Holdup.FloodedShare() > 0.5, "it is half full of condensate, which drains too slowly");
    }
}
