using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Where a line takes its liquid from and to.</summary>
/// <param name="Flow">In m3/s, never negative.</param>
/// <param name="Source">A vessel's liquid, or a supply from outside the plant.</param>
/// <param name="Destination">Null where the liquid leaves the plant.</param>
/// <param name="RejectedShare">The share of the outflow that goes to the drain instead.</param>
public sealed record Route(Expr Flow, LiquidSource Source, LiquidHoldup? Destination, Expr RejectedShare = default);

/// <summary>A unit that drives liquid from a source, through passages in series, to a destination.</summary>
/// <remarks>
/// Each cell passes on Q m / V: the line's volume flow, of what it holds. A cell that evaporation has drawn
/// down passes on less and so refills, and one that is empty passes on nothing.
/// What a still cell gathers beyond its volume overflows along the line.
/// </remarks>
public abstract class LiquidLine : Apparatus
{
    protected internal sealed override void Define(UnitBuilder unit)
    {
        IReadOnlyList<LiquidPassage> passages = unit.Ports<LiquidPassage>(
            "through",
            "the condensers and membrane modules that it feeds, in order",
            Connection.LiquidThrough
        );
        Deferred flow = unit.Defer("flow");
        unit.Signal("flow", Units.CubicMeterPerHour, flow.Value, "volume flow");
        Route route = DefineRoute(unit, passages);
        flow.Definition = route.Flow;

        // The mixing of each stream counts toward the exergy of the unit that receives it.
        LiquidSource upstream = route.Source;
        Expr massFlow = route.Flow * upstream.Density;
        foreach (LiquidPassage passage in passages)
        {
            passage.Join(unit, route, upstream);
            foreach (LiquidHoldup cell in passage.Cells)
            {
                cell.Owner.MoveLiquid(upstream, cell, massFlow);
                upstream = cell;
                massFlow = (route.Flow / passage.CellVolume * cell.Mass) + passage.OverflowOf(cell);
            }
        }

        UnitBuilder receiver = route.Destination?.Owner ?? unit;
        receiver.MoveLiquid(upstream, route.Destination, massFlow * (1 - route.RejectedShare));
        receiver.MoveLiquid(upstream, to: null, massFlow * route.RejectedShare);
    }

    /// <summary>Declares and records what drives the liquid.</summary>
    protected abstract Route DefineRoute(UnitBuilder unit, IReadOnlyList<LiquidPassage> passages);
}
