using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A centrifugal pump with a speed drive, working against the friction of its line.</summary>
/// <remarks>
/// Its head H_0 n² − (H_0 − H_rated)(Q/Q_rated)² follows the affinity laws. The flow lags the point where that
/// meets the line's friction. All shaft power ends as heat in the liquid; the motor's loss goes to the room.
/// Without power, the rotor and the liquid column coast down with the same lag.
/// </remarks>
public sealed class Pump : LiquidLine
{
    private const double Gravity = 9.80665;

    protected override Route DefineRoute(UnitBuilder unit, IReadOnlyList<LiquidPassage> passages)
    {
        Vessel from = unit.Port<Vessel>("from", "the vessel that it draws from", Connection.LiquidIn);
        Vessel to = unit.Port<Vessel>("to", "the vessel in which the line ends", Connection.LiquidOut);
        Expr ratedFlow = unit.Parameter(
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
            "head lost in pipes and valves at the rated flow"
        );
        Expr efficiency = unit.Parameter("efficiency", Units.Percent, 60, (5, 100), "hydraulic power over shaft power");
        Expr motorEfficiency = unit.Parameter(
            "motor_efficiency",
            Units.Percent,
            87,
            (5, 100),
            "shaft power over electric power"
        );
        Expr lag = unit.Parameter(
            "lag",
            Units.Second,
            2,
            (0.1, 600),
            "time constant of the rotor and the liquid column"
        );
        unit.Parameter("normal_speed", Units.Percent, 100, (0, 120), "speed for procedures to run it at");
        Expr speed = unit.Input(
            "speed",
            Units.Percent,
            0,
            (0, 120),
            "speed, as a share of the rated one",
            TagRole.Drive,
            normal: "normal_speed"
        );
        Expr reject = unit.Input(
            "reject",
            Units.Percent,
            0,
            (0, 100),
            "share of the line's outflow that goes to the drain; 100 % is once through"
        );

        // α and β of the whole line, in Δp/ρ = α Q + β Q².
        Expr linear = Sum(passages.Select(passage => passage.Channel.LinearResistance));
        Expr quadratic =
            (Gravity * pipingHead / Square(ratedFlow))
            + Sum(passages.Select(passage => passage.Channel.QuadraticResistance));

        Expr shutoffWork = Gravity * ratedHead * shutoffRatio * Square(unit.WhilePowered(speed));
        Expr withDroop = quadratic + (Gravity * ratedHead * (shutoffRatio - 1) / Square(ratedFlow));
        Expr operatingFlow = (Sqrt(Square(linear) + (4 * withDroop * shutoffWork)) - linear) / (2 * withDroop);
        Actuator primedFlow = new(unit, "flow", ratedFlow);
        primedFlow.Follow(operatingFlow, lag);
        Expr flow = primedFlow.Value * from.Availability;

        Expr shaftPower = from.Liquid.Density * Square(flow) * (linear + (quadratic * flow)) / efficiency;
        Truth hasPower = unit.HasPower(speed);
        Expr power = If(hasPower, shaftPower / motorEfficiency, 0);
        unit.DrawPower(power);
        unit.DrawFromShaft(If(hasPower, 0, shaftPower));
        unit.AddWork(passages.Count > 0 ? passages[0].Cells[0] : to.Liquid, shaftPower);

        unit.Signal("power", Units.Kilowatt, power, "electric power");
        unit.RunsWhen(speed > 0);
        return new Route(flow, from.Liquid, to.Liquid, reject);
    }
}
