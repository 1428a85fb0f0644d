using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A closed volume of vapor and air. Vapor condenses on its shell below the dew point, and drains.</summary>
[Kind("gas_space")]
internal sealed class GasSpace : Apparatus, IGasVolume
{
    private readonly Port<Receiver> _receiver;
    private readonly Tag _volume,
        _shellArea,
        _shellHeatCapacity,
        _heatLoss,
        _drainTime;

    public GasSpace(string name)
        : base(name)
    {
        _receiver = Port<Receiver>("drain", "the receiver that its condensate runs to");
        _volume = Parameter("volume", Units.CubicMeter, null, 1e-4, 1e3, "volume, with its pipes");
        _shellArea = Parameter("shell_area", Units.SquareMeter, 1, 1e-3, 1e4, "inner surface of the shell");
        _shellHeatCapacity = Parameter(
            "shell_heat_capacity",
            Units.KilojoulePerKelvin,
            10,
            0.1,
            1e6,
            "heat capacity of the shell"
        );
        _heatLoss = Parameter(
            "heat_loss",
            Units.WattPerKelvin,
            3,
            0,
            1e5,
            "conductance from the shell to the surroundings"
        );
        _drainTime = Parameter(
            "drain_time",
            Units.Second,
            20,
            0.5,
            3600,
            "mean time for condensate to reach the receiver"
        );
        Signal("pressure", Units.Kilopascal, "total pressure", () => Holdup.Pressure);
        Signal("air_pressure", Units.Kilopascal, "partial pressure of the air", () => Holdup.AirPressure);
        Signal("temperature", Units.Celsius, "temperature of the gas, the condensate and the shell", () =>
            Holdup.Temperature
        );
        WarnWhen(
            () => Holdup.Temperature is < Water.FreezingPoint - 0.01 or > Water.HighestTemperature,
            "it has left the range of the steam properties (0 to 130 degC); they are extended smoothly, and frost is not modeled",
            once: true
        );
    }

    public GasHoldup Holdup { get; private set; } = null!;

    public GasNode Gas => Holdup;

    public Receiver Receiver => _receiver.Unit;

    protected internal override void AddHoldups(FlowsheetBuilder plant) =>
        Holdup = new GasHoldup(plant, _volume, _shellHeatCapacity);

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        Ambient ambient = plant.Ambient;
        plant.AddTransfer(
            rates =>
            {
                Holdup.CondenseOn(rates, Holdup.Account, Holdup.Temperature, new CondensingSurface(_shellArea));
                ambient.TakeHeat(rates, Holdup.Account, Holdup.Temperature, _heatLoss);
                double drained = Holdup.CondensateMass / _drainTime;
                rates.MovePure(
                    Holdup.CondensateAccount,
                    Receiver.Admit(rates, drained),
                    drained,
                    Water.LiquidEnthalpy(Holdup.Temperature)
                );
            },
            [Holdup, .. Receiver.Nodes]
        );
    }
}
