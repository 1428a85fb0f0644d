using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Holds a vessel's level: it opens as the vessel falls below its mark.</summary>
public abstract class FloatValve : Apparatus
{
    // The fall below the mark, as a share of the mark, at which the valve would be fully open.
    private const double ProportionalBand = 0.004;

    protected internal sealed override void Define(UnitBuilder unit)
    {
        Vessel vessel = unit.Port<Vessel>("to", "the vessel whose level it holds", Connection.LiquidOut);
        Expr largestRate = unit.Parameter(
            "largest_rate",
            Units.KilogramPerHour,
            null,
            (0, 1e6),
            "flow with the valve fully open"
        );
        Expr on = unit.Switch("on", "holds the vessel's level");
        Expr mark = unit.Input("held_mass", Units.Kilogram, null, (0, 1e7), "liquid in the vessel that it holds");

        State meter = unit.Meter("flow");
        unit.Signal("rate", Units.KilogramPerHour, meter.Rate, "flow through it");
        unit.Signal("total", Units.Kilogram, meter.Value, "what has passed so far", TagRole.Total);
        unit.AdviseWhen(on <= 0, Conserved.Water, Trend.RunsOut, $"hold the level with {unit.Name}.on");
        unit.AdviseWhen(
            meter.Rate > 0.95 * largestRate,
            Conserved.Water,
            Trend.RunsOut,
            $"raise {unit.Name}.largest_rate"
        );

        Expr fall = (mark - vessel.Liquid.Mass) / (ProportionalBand * Max(mark, 0.1 * vessel.Capacity));
        Expr opening = Smooth.Limit(Smooth.Positive(fall, 0.1), 1);
        meter.AddRate(Fill(unit, vessel, on * largestRate * opening));
    }

    /// <summary>Moves what it can of the demand into the vessel, in kg/s, and returns that.</summary>
    protected abstract Expr Fill(UnitBuilder unit, Vessel vessel, Expr demand);
}
