using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Water from the mains, once through its passages and out to the drain.</summary>
public sealed class CoolingWater : LiquidLine
{
    // In s: the time constant of the supply valve.
    private const double Lag = 2;

    protected override Route DefineRoute(UnitBuilder unit, IReadOnlyList<LiquidPassage> passages)
    {
        Expr on = unit.Switch("on", "opens the supply");
        Expr supplyFlow = unit.Input("supply_flow", Units.CubicMeterPerHour, null, (0, 1e4), "flow while it is on");
        Expr temperature = unit.Input("temperature", Units.Celsius, 20, (0, 100), "temperature of the supply");
        Expr massFraction = unit.Input(
            "mass_fraction",
            Units.Percent,
            0,
            (0, 5),
            "solute in the supply, which fouls what it cools"
        );

        Actuator flow = new(unit, "flow", Max(supplyFlow, Units.CubicMeterPerHour.ToSi(0.1)));
        flow.Follow(on * supplyFlow, Lag);
        unit.RunsWhen(on * supplyFlow > 0);
        return new Route(flow.Value, new LiquidSupply(unit, temperature, massFraction), Destination: null);
    }
}
