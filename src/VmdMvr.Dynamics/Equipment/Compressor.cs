using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A Roots-type vapor compressor with its frequency drive and a desuperheating spray.</summary>
/// <remarks>
/// Net flow = ρ_suction D f − A_slip √(2 ρ Δp), so it falls as the pressure rise grows, and gas slips through a
/// machine at rest. A relief valve limits the rise. The gas takes the work D f Δp, and exchanges heat with
/// the casing: m c_p (T_out − T_suction) = D f Δp − U A (T_out − T_casing).
/// </remarks>
public sealed class Compressor : Apparatus
{
    // In W/(m2 K), from the churned gas to the casing. It is estimated for vapor at about half an atmosphere.
    private const double CasingFilm = 30;

    // In m2: the least surface that the gas touches, so that gas which goes nowhere still has a temperature.
    private const double LeastCasingArea = 0.01;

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
        (Wall casing, Expr casingArea) = DefineCasing(unit, discharge);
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
            TagRole.Drive,
            normal: "normal_frequency"
        );

        Expr ratedFrequency = Max(normalFrequency, noLoadFrequency);
        Expr noLoadTorque = noLoadPower / noLoadFrequency;
        Expr powerAtRelief = ratedFrequency * (noLoadTorque + (displacement * reliefRise / driveEfficiency));
        Shaft shaft = new(unit, ratedFrequency, usualRating: powerAtRelief);
        Truth hasPower = unit.HasPower(frequency);

        Expr rise = discharge.Pressure - suction.Pressure;
        Expr beltGrip = 1 - Smooth.Step((rise / (SlippingRise * reliefRise)) - 1);
        Expr sweptVolume = displacement * shaft.Frequency * beltGrip;
        Expr reliefOpening = Smooth.Step(((rise / reliefRise) - 1) / ReliefAccumulation);
        Expr slip = slipArea * Sqrt(suction.Density + discharge.Density) * Smooth.Root(rise, LaminarSlip);
        Expr relieved = slip * ReliefArea * reliefOpening;
        Expr massFlow = (suction.Density * sweptVolume) - slip - relieved;
        unit.MoveGas(suction, discharge, massFlow);

        Expr work = sweptVolume * rise;
        Expr power = If(
            hasPower,
            (noLoadTorque * shaft.Frequency) + (Smooth.Positive(work, PowerBand) / driveEfficiency),
            0
        );
        shaft.Drive(frequency, rampRate, hasPower, loadTorque: noLoadTorque + (displacement * beltGrip * Max(rise, 0)));

        unit.DrawPower(power);
        unit.DrawFromShaft(If(hasPower, 0, Max(work, 0)));
        unit.Totals.Compression.AddRate(power);

        Expr delivered = Max(massFlow, 0);
        Expr vapor = delivered * (1 - suction.AirMassFraction);
        Expr heatCapacity =
            Water.VaporHeatCapacity + (suction.AirMassFraction * (Air.HeatCapacity - Water.VaporHeatCapacity));
        Expr heatCapacityFlow = delivered * heatCapacity;

        // The relief valve is part of the casing, so the gas that it returns comes in again at the casing's temperature.
        Expr returned = Max(massFlow + relieved, 0) - delivered;
        Expr conductance = (CasingFilm * Max(casingArea, LeastCasingArea)) + (returned * heatCapacity);
        Expr warming =
            (work + (conductance * (casing.Temperature - suction.Temperature))) / (heatCapacityFlow + conductance);
        Expr outletTemperature = suction.Temperature + warming;

        // What the gas does not carry on, it has given to the casing.
        unit.AddWork(casing, work);
        unit.MoveHeat(casing, discharge, heatCapacityFlow * warming);

        // The spray is the discharge space's own condensate, so it stops when that runs out.
        Expr cooling =
            spray * discharge.Wetness * Smooth.Positive(outletTemperature - discharge.Temperature, SprayBand);
        Expr condensateEnthalpy = Water.LiquidEnthalpy(discharge.Temperature);
        discharge.Condense(unit, -heatCapacityFlow * cooling / (discharge.VaporEnthalpy - condensateEnthalpy));

        Expr heatDelivered = vapor * (suction.VaporEnthalpy + (Water.VaporHeatCapacity * warming) - condensateEnthalpy);
        Expr cop = If((power > PowerBand) & (rise > LeastRise), heatDelivered / power, 0);
        unit.Signal("actual_frequency", Units.Hertz, shaft.Frequency, "frequency that the drive has reached");
        unit.Signal("mass_flow", Units.KilogramPerHour, massFlow, "vapor and air delivered, net of slip");
        unit.Signal("suction_pressure", Units.Kilopascal, suction.Pressure, "total pressure at the inlet");
        unit.Signal("discharge_pressure", Units.Kilopascal, discharge.Pressure, "total pressure at the outlet");
        unit.Signal(
            "pressure_ratio",
            Units.None,
            discharge.Pressure / Max(suction.Pressure, 1),
            "discharge pressure over suction pressure"
        );
        unit.Signal("casing_temperature", Units.Celsius, casing.Temperature, "rotors and casing");
        unit.Signal(
            "outlet_temperature",
            Units.Celsius,
            outletTemperature,
            "gas as it leaves the machine, before any spray"
        );
        unit.Signal("discharge_temperature", Units.Celsius, outletTemperature - cooling, "gas after the spray");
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
        shaft.Motor.ShowLoad(power, "lower the frequency or the pressure rise");
    }

    /// <summary>The rotors and the casing, which lose heat to the room, and on which vapor condenses while they are cold.</summary>
    private static (Wall Casing, Expr Area) DefineCasing(UnitBuilder unit, GasHoldup discharge)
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
        return (casing, area);
    }
}
