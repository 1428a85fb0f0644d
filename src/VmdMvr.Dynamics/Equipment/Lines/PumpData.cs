using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A pump's parameters, as on its data sheet, in SI units.</summary>
internal sealed class PumpData
{
    public PumpData(UnitBuilder unit)
    {
        RatedFlow = unit.Parameter(
            "rated_flow",
            Units.CubicMeterPerHour,
            null,
            (1e-3, 1e4),
            "flow at the rated point of its curve"
        );
        Expr ratedHead = unit.Parameter("rated_head", Units.Meter, null, (0.1, 500), "head at the rated point");
        Expr shutoffRatio = unit.Parameter(
            "shutoff_ratio",
            Units.None,
            1.2,
            (1.01, 100),
            "head at zero flow over the rated head"
        );
        Expr pipingHead = unit.Parameter(
            "piping_head",
            Units.Meter,
            null,
            (0, 1e4),
            "head lost at the rated flow in pipes and valves that 'through' does not name"
        );
        ReturnShare = unit.Parameter(
            "return_share",
            Units.Percent,
            0,
            (0, 100),
            "share of the piping head that is lost after the parts, and so holds up their pressure"
        );
        Efficiency = unit.Parameter("efficiency", Units.Percent, 60, (5, 100), "hydraulic power over shaft power");
        MotorEfficiency = unit.Parameter(
            "motor_efficiency",
            Units.Percent,
            87,
            (5, 100),
            "shaft power over electric power"
        );
        Lag = unit.Parameter("lag", Units.Second, 2, (0.1, 600), "time constant of the rotor, also as it coasts");
        NormalSpeed = unit.Parameter("normal_speed", Units.Percent, 100, (0, 120), "speed for procedures to run it at");
        Elevation = unit.OptionalParameter(
            "elevation",
            Units.Meter,
            LineEnds.Elevations,
            "its height above the floor; otherwise that of the line's lower end"
        );
        RequiredNpsh = unit.Parameter(
            "required_npsh",
            Units.Meter,
            2,
            (0.01, 100),
            "head over the vapor pressure at which it loses 3 % of its own, at the rated point"
        );
        HasNonReturnValve =
            unit.Option("non_return_valve", ["fitted", "omitted"], "without one, liquid can run back through it")
            == "fitted";

        Expr ratedWork = Nozzle.Gravity * ratedHead;
        ShutoffWork = ratedWork * shutoffRatio;
        Droop = (ShutoffWork - ratedWork) / Square(RatedFlow);
        PipingFriction = Nozzle.Gravity * pipingHead / Square(RatedFlow);
        RatedPowerPerDensity = RatedFlow * ratedWork / Efficiency;
    }

    public Expr RatedFlow { get; }

    /// <summary>g H_0 in J/kg, at full speed.</summary>
    public Expr ShutoffWork { get; }

    /// <summary>β in Δp/ρ = β Q², for the fall of its curve. The next is that of its piping.</summary>
    public Expr Droop { get; }

    public Expr PipingFriction { get; }

    public Expr ReturnShare { get; }

    /// <summary>The shaft's power at the rated point, in W per kg/m3.</summary>
    public Expr RatedPowerPerDensity { get; }

    public Expr Efficiency { get; }

    public Expr MotorEfficiency { get; }

    public Expr Lag { get; }

    public Expr NormalSpeed { get; }

    public Expr? Elevation { get; }

    public Expr RequiredNpsh { get; }

    public bool HasNonReturnValve { get; }
}
