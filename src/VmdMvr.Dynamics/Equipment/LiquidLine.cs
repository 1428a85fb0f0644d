using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A unit that drives liquid from a source, through passages in series, to a destination.</summary>
/// <remarks>
/// Each cell passes on Q m / V: the line's volume flow, of what it holds. A cell that evaporation has drawn
/// down passes on less and so refills, and one that is empty passes on nothing.
/// </remarks>
internal abstract class LiquidLine : Apparatus
{
    private readonly Port<LiquidPassage> _through;

    protected LiquidLine(string name)
        : base(name)
    {
        _through = Port<LiquidPassage>(
            "through",
            "the condensers and membrane modules that it feeds, in order",
            takesMany: true
        );
        Signal("flow", Units.CubicMeterPerHour, "volume flow", () => Flow);
    }

    /// <summary>In m3/s, never negative.</summary>
    public abstract double Flow { get; }

    public abstract Node[] FlowDependsOn { get; }

    /// <summary>The holdup that it draws from; null for a supply from outside.</summary>
    public LiquidHoldup? Reservoir => Source as LiquidHoldup;

    protected LiquidPassage[] Passages { get; private set; } = [];

    protected abstract LiquidNode Source { get; }

    protected abstract Charge SourceCharge { get; }

    /// <summary>Null where the liquid leaves the plant.</summary>
    protected abstract LiquidHoldup? Destination { get; }

    /// <summary>The share of the outflow that goes to the drain instead.</summary>
    protected virtual double RejectedShare => 0;

    protected internal override void Link(FlowsheetBuilder plant)
    {
        Passages = [.. _through.Units];
        LiquidNode upstream = Source;
        foreach (LiquidPassage passage in Passages)
        {
            passage.Join(plant, this, upstream, SourceCharge);
            upstream = passage.Cells[^1];
        }
    }

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        (LiquidNode source, Solution solution) = (Source, plant.Solution);
        (LiquidHoldup Cell, double Volume)[] path =
        [
            .. Passages.SelectMany(passage => passage.Cells.Select(cell => (cell, passage.CellVolume))),
        ];
        AddLeg(plant, source, path.Length > 0 ? path[0].Cell : null, () =>
            Flow * solution.Density(source.Temperature, source.MassFraction)
        );
        for (int index = 0; index < path.Length; index++)
        {
            (LiquidHoldup cell, double volume) = path[index];
            AddLeg(plant, cell, index + 1 < path.Length ? path[index + 1].Cell : null, () => Flow * cell.Mass / volume);
        }
    }

    /// <summary>The mixing counts as the receiving unit's.</summary>
    /// <param name="next">Null at the end of the line.</param>
    private void AddLeg(FlowsheetBuilder plant, LiquidNode from, LiquidHoldup? next, Func<double> massFlow)
    {
        if (next is not null)
        {
            plant.AddTransferInto(
                next,
                rates => from.Send(rates, next.Account, massFlow()),
                from is LiquidHoldup ? [from, next] : [from, next, plant.Ledger],
                FlowDependsOn
            );
            return;
        }

        (Node end, Account account) = Destination is { } vessel
            ? (vessel, vessel.Account)
            : ((Node)plant.Ledger, Account.Outside);
        plant.AddTransferInto(
            end,
            rates =>
            {
                double flow = massFlow();
                from.Send(rates, account, flow * (1 - RejectedShare));
                from.Send(rates, Account.Outside, flow * RejectedShare);
            },
            [from, end, plant.Ledger],
            FlowDependsOn
        );
    }
}
