using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A unit that carries liquid from one end to another, through parts in series.</summary>
/// <remarks>
/// Each cell passes on Q m / V: the line's volume flow, of what it holds. A cell that evaporation has drawn
/// down passes on less and so refills, and one that is empty passes on nothing.
/// What a still cell gathers beyond its volume overflows along the line, or back if only that way is open.
/// </remarks>
public abstract class LiquidLine : Apparatus
{
    protected internal sealed override void Define(UnitBuilder unit)
    {
        IReadOnlyList<ILinePart> parts = unit.Ports<ILinePart>(
            "through",
            "the pipes, valves, exchanger sides, condensers and membrane modules in it, in order",
            Connection.LiquidThrough
        );
        Deferred flow = unit.Defer("flow");
        unit.Signal("flow", Units.CubicMeterPerHour, flow.Value, "volume flow; negative where it runs backward");
        Route route = DefineRoute(unit, [.. parts.Select(part => part.Section)]);
        flow.Definition = route.Forward - route.Backward;
        foreach (LineSection section in route.Path.Sections)
        {
            section.Join(unit, flow.Value, throughput: route.Forward + route.Backward);
        }

        CellRow[] rows = [.. route.Path.Sections.Select(section => section.Cells).OfType<CellRow>()];
        LineVents vents = new(route);
        CarryForward(unit, route, vents);
        if (!route.Path.IsOneWay)
        {
            CarryBackward(route, rows);
        }

        if (route is { From: { } source, To: Junction junction })
        {
            junction.Sources.Add(source);
        }

        unit.Afterwards(() =>
        {
            Array.ForEach(rows, row => Fill(row, route));
            vents.BoilCells();
        });
    }

    /// <summary>Declares and records what drives the liquid, and gives the sections their pressures.</summary>
    private protected abstract Route DefineRoute(UnitBuilder unit, IReadOnlyList<LineSection> parts);

    private static void CarryForward(UnitBuilder unit, Route route, LineVents vents)
    {
        // The mixing of each stream counts toward the exergy of the unit that receives it.
        LiquidSource upstream = route.Path.Source;
        Expr massFlow = route.Forward * (route.From?.Content ?? upstream.Density);
        Expr overflow = 0;
        foreach ((int index, LineSection section) in route.Path.Sections.Index())
        {
            if (section.Cells is not { } row)
            {
                continue;
            }

            row.ComesAfter(upstream);
            Expr returnedShare = vents.OpenOnlyBackward(index);
            foreach (LiquidHoldup cell in row)
            {
                row.Feed(cell, upstream, massFlow);
                upstream = cell;
                Expr excess = row.OverflowOf(cell);
                Expr returned = returnedShare * excess;
                unit.MoveLiquid(cell, route.From?.Liquid, returned);
                route.From?.Receive(returned / Scales.LiquidDensity);
                overflow = excess - returned;
                massFlow = (route.Forward / row.CellVolume * cell.Mass) + overflow;
            }
        }

        Expr deliveredShare = 1 - route.RejectedShare;
        UnitBuilder receiver = route.Path.Destination?.Owner ?? unit;
        receiver.MoveLiquid(upstream, route.Path.Destination, massFlow * deliveredShare);
        receiver.MoveLiquid(upstream, to: null, massFlow * route.RejectedShare);
        (route.To as Outfall)?.Admit(massFlow * deliveredShare);
        route.From?.Receive(-route.Forward);
        route.To?.Receive((route.Forward + (overflow / Scales.LiquidDensity)) * deliveredShare);
    }

    private static void CarryBackward(Route route, CellRow[] rows)
    {
        LiquidHoldup upstream = route.To!.Liquid;
        Expr massFlow = route.Backward * route.To.Content;
        foreach (CellRow row in rows.Reverse())
        {
            foreach (LiquidHoldup cell in row.Reverse())
            {
                row.Feed(cell, upstream, massFlow);
                upstream = cell;
                massFlow = route.Backward / row.CellVolume * cell.Mass;
            }
        }

        LiquidHoldup source = route.From!.Liquid;
        source.Owner.MoveLiquid(upstream, source, massFlow);
        route.To.Receive(-route.Backward);
        route.From.Receive(route.Backward);
    }

    private static void Fill(CellRow row, Route route)
    {
        if (route.From is null)
        {
            row.FillWithCoolingWater(route.Path.Source);
            return;
        }

        row.FillWithProcessLiquid(Junction.SupplierOf(route.From)?.Liquid);
    }
}
