using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equations;

/// <summary>One entry of a file's <c>equations</c>. The file's reader declares its tags, and gives it their formulas.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class UserEquations : Apparatus
{
    // Bounds how deep the search for drives goes into signals that are given by other signals.
    private const int MostTagsFollowed = 100;

    private readonly List<(Tag Signal, Formula Value)> _signals = [];
    private readonly List<(Tag Signal, Tag Initial, Formula Rate, string SiUnit, string Dimension)> _states = [];
    private readonly List<UserTransfer> _transfers = [];

    /// <summary>Its electric power, in W; null if it draws none.</summary>
    public Formula? Draws { get; set; }

    protected internal override bool ShowsExergy => false;

    public void AddSignal(Tag signal, Formula value) => _signals.Add((signal, value));

    /// <param name="dimension">A text that differs between dimensions. Snapshots hold it, so it must never change.</param>
    public void AddState(Tag signal, Tag initial, Formula rate, string siUnit, string dimension) =>
        _states.Add((signal, initial, rate, siUnit, dimension));

    public void AddTransfer(UserTransfer transfer) => _transfers.Add(transfer);

    /// <summary>Makes a drive of an input at whose zero it draws no power: a switch if there is one, or else the first.</summary>
    internal void FindDrive(UnitOperation unit) =>
        unit
            .Tags.Where(tag => tag.Kind == TagKind.Input && tag.Allows(0))
            .OrderBy(input => !input.IsSwitch)
            .FirstOrDefault(input => Draws is not null && DrawsNothingWithout(input, Draws))
            ?.AddContactor();

    protected internal override void Define(UnitBuilder unit)
    {
        Expr ValueOf(Tag tag) =>
            tag.Contactor is not null && tag.Owner == unit.Recorded.Unit
                ? unit.WhilePowered(unit.Plant.ValueOf(tag))
                : unit.Plant.ValueOf(tag);
        Expr Record(Formula formula) => formula.Record(ValueOf);
        foreach ((Tag signal, Formula value) in _signals)
        {
            unit.Give(signal, Record(value));
        }

        foreach ((Tag signal, Tag initial, Formula rate, string siUnit, string dimension) in _states)
        {
            Expr first = unit.Plant.ValueOf(initial);
            State state = unit.AddState(
                signal.Quantity,
                TypicalSize(first, initial.Unit),
                StateKind.UserWritten,
                siUnit,
                dimension: dimension
            );
            state.Initial = first;
            state.AddRate(Record(rate));
            unit.Give(signal, state.Value);
        }

        if (Draws is not null)
        {
            Expr power = Record(Draws);
            unit.DrawPower(Expr.If(unit.Totals.HasMains, power, 0));
            unit.WarnWhen(
                !unit.Totals.HasMains & (power > 0),
                "its equations go on as if it had power; make its draws a multiple of one input, or use plant.mains in them"
            );
        }

        foreach (UserTransfer transfer in _transfers)
        {
            new TransferLaw(unit, transfer, ValueOf, isPowered: Draws is not null).Record();
        }
    }

    private bool DrawsNothingWithout(Tag input, Formula draws)
    {
        // The graph folds a product with zero away. A signal that is still being worked out lies in a circle, and stays open.
        Graph graph = new();
        Dictionary<Tag, Expr> values = new() { [input] = 0 };
        Expr ValueOf(Tag tag)
        {
            if (
                values.TryAdd(tag, graph.Variable())
                && _signals.Find(entry => entry.Signal == tag).Value is { } formula
                && values.Count < MostTagsFollowed
            )
            {
                values[tag] = formula.Record(ValueOf);
            }

            return values[tag];
        }

        return draws.Record(ValueOf) is { IsNumber: true, Number: 0 } && draws.Tags.Count > 0;
    }

    /// <summary>One of the unit in which the state is written, or its initial value where that is smaller but not zero.</summary>
    private static Expr TypicalSize(Expr initial, UnitOfMeasure unit) =>
        Expr.If(Expr.Equal(initial, 0), unit.Scale, Expr.Min(unit.Scale, Expr.Abs(initial)));
}
