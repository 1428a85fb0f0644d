using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A hermetic refrigerant compressor at fixed speed, with a hot-gas bypass and a high-pressure unloader.</summary>
/// <remarks>
/// It sweeps ρ_suction V / (1 + c (ratio − 1)), and draws that flow's isentropic work over an efficiency, plus a
/// no-load power. Gas that the bypass returns takes the same work but draws no heat from the evaporator.
/// </remarks>
public sealed class ScrollCompressor : Apparatus
{
    // c: the volumetric efficiency lost per unit of pressure ratio.
    private const double Leakage = 0.03;

    // In s, K and J/kg: the run-up, the bands of the bypass and the unloader, and the onset of the work.
    private const double Lag = 2;
    private const double RegulatorBand = 5;
    private const double WorkBand = 100;

    // In K: the lift from evaporating to condensing that a motor is sized for, unless its rating is given.
    private const double DesignLift = 40;

    protected internal override void Define(UnitBuilder unit)
    {
        RefrigerantHoldup low = unit.Port<RefrigerantEvaporator>(
            "from",
            "the refrigerant evaporator",
            Connection.RefrigerantIn
        ).Refrigerant;
        RefrigerantHoldup high = unit.Port<RefrigerantCondenser>(
            "to",
            "the refrigerant condenser",
            Connection.RefrigerantOut
        ).Refrigerant;
        string refrigerant = unit.Option(
            "refrigerant",
            [.. Refrigerant.All.Select(known => known.Name)],
            "what the loop is charged with"
        );
        Expr displacement = unit.Parameter("displacement", Units.CubicMeterPerHour, null, (0.01, 1e4), "volume swept");
        Expr efficiency = unit.Parameter(
            "isentropic_efficiency",
            Units.Percent,
            70,
            (10, 100),
            "isentropic work over the power above no-load"
        );
        Expr noLoadPower = unit.Parameter(
            "no_load_power",
            Units.Kilowatt,
            0,
            (0, 1e4),
            "electric power without a pressure rise"
        );
        Expr shellLoss = unit.Parameter(
            "shell_loss",
            Units.Percent,
            8,
            (0, 100),
            "share of the no-load power that goes to the room; the rest heats the refrigerant"
        );
        Expr superheat = unit.Parameter("superheat", Units.KelvinDifference, 3, (0, 20), "superheat at the inlet");
        Expr bypassBelow = unit.Parameter(
            "bypass_below",
            Units.Celsius,
            8,
            (-15, 60),
            "evaporating temperature under which hot gas is bypassed, and all of it 5 K lower"
        );
        Expr unloadAbove = unit.Parameter(
            "unload_above",
            Units.Celsius,
            62,
            (0, 65),
            "condensing temperature over which it unloads, and fully 5 K higher"
        );
        Expr on = unit.Switch("on", "runs the compressor", TagRole.Drive);

        Refrigerant fluid = Refrigerant.All.Single(known => known.Name == refrigerant);
        low.ChargeWith(fluid, unit);
        high.ChargeWith(fluid, unit);
        Actuator speed = new(unit, "speed", 1);
        speed.Follow(unit.WhilePowered(on), Lag);

        Expr ratio = high.Pressure / low.Pressure;

        // A scroll has little inertia and a large back pressure, so it stands as soon as its power is cut.
        Expr turning = If(unit.HasPower(on), speed.Value, 0);
        Expr load = turning * (1 - Smooth.Step((high.Temperature - unloadAbove) / RegulatorBand));
        Expr swept = load * displacement * SweptDensity(fluid, low.Temperature, superheat, ratio);
        Expr bypassed = Smooth.Step((bypassBelow - low.Temperature) / RegulatorBand);
        Expr massFlow = swept * (1 - bypassed) * low.Availability;
        Expr suctionEnthalpy = fluid.VaporEnthalpy(low.Temperature, superheat);
        unit.MovePure(low, high, massFlow, suctionEnthalpy);

        Expr isentropicWork = fluid.IsentropicWork(low.Temperature, superheat, high.Temperature);
        Expr idlePower = load * noLoadPower;
        Expr power = idlePower + (swept * Smooth.Positive(isentropicWork, WorkBand) / efficiency);
        Expr work = power - (shellLoss * idlePower);
        unit.DrawPower(power);
        unit.AddWork(high, work);
        unit.Totals.Compression.AddRate(power);

        // The gas leaves with the suction's enthalpy plus the work on each kilogram. At rest it has the condenser's temperature.
        Expr dischargeEnthalpy = suctionEnthalpy + (Max(isentropicWork, 0) / efficiency);
        Expr saturated = fluid.VaporEnthalpy(high.Temperature);
        Expr heatCapacity = fluid.VaporEnthalpy(high.Temperature, superheat: 1) - saturated;
        Expr dischargeTemperature = high.Temperature + (turning * Max(dischargeEnthalpy - saturated, 0) / heatCapacity);

        Expr heatDelivered = work + (massFlow * (suctionEnthalpy - high.LiquidEnthalpy));
        Expr cop = If(power > 1 + (0.1 * noLoadPower), heatDelivered / power, 0);
        unit.Signal("mass_flow", Units.KilogramPerHour, massFlow, "refrigerant through the evaporator");
        unit.Signal(
            "bypass",
            Units.Percent,
            bypassed * turning,
            "share of the swept gas that the hot-gas bypass returns"
        );
        unit.Signal("suction_pressure", Units.Kilopascal, low.Pressure, "pressure at the inlet");
        unit.Signal("discharge_pressure", Units.Kilopascal, high.Pressure, "pressure at the outlet");
        unit.Signal("pressure_ratio", Units.None, ratio, "discharge pressure over suction pressure");
        unit.Diagnostic(
            "discharge_temperature",
            Units.Celsius,
            dischargeTemperature,
            "gas at the outlet, from its enthalpy"
        );
        unit.Signal("power", Units.Kilowatt, power, "electric power");
        unit.Signal("cop", Units.None, cop, "heat given to the condenser, over its power");
        unit.RunsWhen(on > 0);
        unit.WarnWhen(
            (on > 0) & (high.Temperature > unloadAbove),
            "it is unloading at high pressure, because its condenser gives off too little heat"
        );

        Expr designLow = unloadAbove - DesignLift;
        Expr designRatio = fluid.SaturationPressure(unloadAbove) / fluid.SaturationPressure(designLow);
        Expr designFlow = displacement * SweptDensity(fluid, designLow, superheat, designRatio);
        Expr designWork = fluid.IsentropicWork(designLow, superheat, unloadAbove) / efficiency;
        Motor motor = new(
            unit,
            noLoadPower + (designFlow * designWork),
            "its power at unload_above with a lift of 40 K"
        );
        motor.ShowLoad(power, "take more heat from its condenser");
    }

    /// <summary>The gas that it delivers per volume swept, in kg/m3.</summary>
    private static Expr SweptDensity(Refrigerant fluid, Expr evaporating, Expr superheat, Expr pressureRatio) =>
        fluid.VaporDensity(evaporating, superheat) / (1 + (Leakage * (pressureRatio - 1)));
}
