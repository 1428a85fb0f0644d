using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A Roots-type vapor compressor with its frequency drive and a desuperheating spray.</summary>
/// <remarks>
/// Net flow = ρ_suction D f − A_slip √(2 ρ Δp), so it falls as the pressure rise grows, and gas slips through a
/// machine at rest. A relief valve limits the rise. The gas work D f Δp heats the casing, and the gas leaves at
/// the casing's temperature.
/// </remarks>
public sealed class Compressor : Apparatus
{
    // In s: how the drive closes the last gap to its command.
    private const double DriveLag = 1;

    // In Pa: under this rise, flow through the clearances is laminar.
    private const double LaminarSlip = 100;

    // The relief valve's area over the clearances', and the share above its setting at which it is fully open.
    private const double ReliefArea = 20;
    private const double ReliefAccumulation = 0.5;

    // The rise at which the belt starts to slip, over the relief valve's setting.
    // At twice that rise the belt passes no more torque, which bounds the power.
    private const double SlippingRise = 2;

    // In Pa: under this rise it is hardly compressing, and its COP has no value yet.
    private const double LeastRise = 1000;

    // In W and K: bands over which driving power and the spray set in.
    private const double PowerBand = 1;
    private const double SprayBand = 0.5;

    protected internal override void Define(UnitBuilder unit)
    {
        GasHoldup suction = unit.Port<GasSpace>("from", "the gas space at its suction", Connection.GasIn).Holdup;
        GasHoldup discharge = unit.Port<GasSpace>("to", "the gas space at its discharge", Connection.GasOut).Holdup;
        Expr displacement = unit.Parameter(
            "displacement",
            Units.Liter,
            null,
            (1e-3, 1e4),
            "volume swept per cycle of the supply"
        );
        Expr slipArea = unit.Parameter(
            "slip_area",
            Units.SquareCentimeter,
            null,
            (1e-3, 1e4),
            "effective area of the clearances"
        );
        Expr noLoadPower = unit.Parameter(
            "no_load_power",
            Units.Kilowatt,
            null,
            (0, 1e4),
            "electric power without a pressure rise, in proportion to the frequency"
        );
        Expr noLoadFrequency = unit.Parameter(
            "no_load_frequency",
            Units.Hertz,
            50,
            (1, 400),
            "frequency at which that power holds"
        );
        Expr driveEfficiency = unit.Parameter(
            "drive_efficiency",
            Units.Percent,
            80,
            (5, 100),
            "gas work over the electric power above no-load"
        );
        Expr rampRate = unit.Parameter(
            "ramp_rate",
            Units.HertzPerSecond,
            1,
            (0.01, 100),
            "fastest change of frequency that the drive allows"
        );
        Expr reliefRise = unit.Parameter(
            "relief_rise",
            Units.KilopascalDifference,
            50,
            (1, 1000),
            "pressure rise at which the relief valve starts to return gas to the suction"
        );
        Wall casing = DefineCasing(unit, discharge);
        Expr spray = unit.Parameter(
            "spray_effectiveness",
            Units.Percent,
            0,
            (0, 100),
            "share of the superheat that sprayed condensate removes"
        );
        Expr normalFrequency = unit.Parameter(
            "normal_frequency",
            Units.Hertz,
            50,
            (0, 100),
            "frequency for procedures to run it at"
        );
        Expr frequency = unit.Input(
            "frequency",
            Units.Hertz,
            0,
            (0, 100),
            "commanded frequency; the drive follows at its ramp rate",
            normal: "normal_frequency"
        );

        Actuator drive = new(unit, "frequency", Max(normalFrequency, noLoadFrequency));
        drive.Follow(frequency, DriveLag, rampRate);

        Expr rise = discharge.Pressure - suction.Pressure;
        Expr beltGrip = 1 - Smooth.Step((rise / (SlippingRise * reliefRise)) - 1);
        Expr sweptVolume = displacement * drive.Value * beltGrip;
        Expr reliefOpening = Smooth.Step(((rise / reliefRise) - 1) / ReliefAccumulation);
        Expr bypassArea = slipArea * (1 + (ReliefArea * reliefOpening));
        Expr slip = bypassArea * Sqrt(suction.Density + discharge.Density) * Smooth.Root(rise, LaminarSlip);
        Expr massFlow = (suction.Density * sweptVolume) - slip;
        unit.MoveGas(suction, discharge, massFlow);

        Expr work = sweptVolume * rise;
        Expr power =
            (noLoadPower * drive.Value / noLoadFrequency) + (Smooth.Positive(work, PowerBand) / driveEfficiency);
        unit.DrawPower(power);
        unit.AddWork(casing, work);
        unit.Totals.Compression.AddRate(power);

        Expr delivered = Max(massFlow, 0);
        Expr vapor = delivered * (1 - suction.AirMassFraction);
        Expr heatCapacityFlow = (vapor * Water.VaporHeatCapacity) + ((delivered - vapor) * Air.HeatCapacity);
        Expr warming = casing.Temperature - suction.Temperature;
        unit.MoveHeat(casing, discharge, heatCapacityFlow * warming);

        // The spray is the discharge space's own condensate, so it stops when that runs out.
        Expr cooling =
            spray * discharge.Wetness * Smooth.Positive(casing.Temperature - discharge.Temperature, SprayBand);
        Expr condensateEnthalpy = Water.LiquidEnthalpy(discharge.Temperature);
        discharge.Condense(unit, -heatCapacityFlow * cooling / (discharge.VaporEnthalpy - condensateEnthalpy));

        Expr heatDelivered = vapor * (suction.VaporEnthalpy + (Water.VaporHeatCapacity * warming) - condensateEnthalpy);
        Expr cop = If((power > PowerBand) & (rise > LeastRise), heatDelivered / power, 0);
        unit.Signal("actual_frequency", Units.Hertz, drive.Value, "frequency that the drive has reached");
        unit.Signal("mass_flow", Units.KilogramPerHour, massFlow, "vapor and air delivered, net of slip");
        unit.Signal("suction_pressure", Units.Kilopascal, suction.Pressure, "total pressure at the inlet");
        unit.Signal("discharge_pressure", Units.Kilopascal, discharge.Pressure, "total pressure at the outlet");
        unit.Signal(
            "pressure_ratio",
            Units.None,
            discharge.Pressure / Max(suction.Pressure, 1),
            "discharge pressure over suction pressure"
        );
        unit.Signal("casing_temperature", Units.Celsius, casing.Temperature, "casing, and the gas before the spray");
        unit.Signal("discharge_temperature", Units.Celsius, casing.Temperature - cooling, "gas after the spray");
        unit.Signal("power", Units.Kilowatt, power, "electric power");
        unit.Signal("cop", Units.None, cop, "heat that its vapor gives on condensing, over its power");
        unit.RunsWhen(frequency > 0);
        unit.WarnWhen(
            rise > reliefRise,
            "its relief valve has lifted, because the gas that it delivers does not condense"
        );
        unit.WarnWhen(
            casing.Temperature > Units.Celsius.ToSi(150),
            "its casing is above 150 degC, because too little gas flows to cool it"
        );
    }

    /// <summary>The rotors and the casing, which lose heat to the room, and on which vapor condenses while they are cold.</summary>
    private static Wall DefineCasing(UnitBuilder unit, GasHoldup discharge)
    {
        Expr heatCapacity = unit.Parameter(
            "casing_heat_capacity",
            Units.KilojoulePerKelvin,
            8,
            (0.01, 1e5),
            "heat capacity of the rotors and casing"
        );
        Expr area = unit.Parameter(
            "casing_area",
            Units.SquareMeter,
            0.3,
            (0, 100),
            "inner surface of the casing, on which vapor condenses while it is cold"
        );
        Expr heatLoss = unit.Parameter(
            "heat_loss",
            Units.WattPerKelvin,
            2,
            (0.01, 1e4),
            "conductance from the casing near ambient temperature; it grows as radiation does"
        );

        Wall casing = new(unit, "casing", heatCapacity);
        Expr room = unit.Ambient.Temperature;
        Expr radiationFactor =
            (casing.Temperature + room) * (Square(casing.Temperature) + Square(room)) / (4 * room * room * room);
        unit.LoseHeat(casing, heatLoss * radiationFactor);
        discharge.CondenseOn(unit, casing, CondensingSurface.OfShell(area), canDry: false);
        return casing;
    }
}
