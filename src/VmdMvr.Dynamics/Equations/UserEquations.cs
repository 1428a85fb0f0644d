using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equations;

/// <summary>One entry of a file's <c>equations</c>. The file's reader declares its tags, and gives it their formulas.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class UserEquations : Apparatus
{
    private readonly List<(Tag Signal, Formula Value)> _signals = [];
    private readonly List<(Tag Signal, Tag Initial, Formula Rate, string Dimension)> _states = [];
    private readonly List<UserTransfer> _transfers = [];

    /// <summary>Its electric power, in W; null if it draws none.</summary>
    public Formula? Draws { get; set; }

    protected internal override bool ShowsExergy => false;

    public void AddSignal(Tag signal, Formula value) => _signals.Add((signal, value));

    /// <param name="dimension">A text that differs between dimensions. Snapshots hold it, so it must never change.</param>
    public void AddState(Tag signal, Tag initial, Formula rate, string dimension) =>
        _states.Add((signal, initial, rate, dimension));

    public void AddTransfer(UserTransfer transfer) => _transfers.Add(transfer);

    protected internal override void Define(UnitBuilder unit)
    {
        Expr Record(Formula formula) => formula.Record(unit.Plant.ValueOf);
        foreach ((Tag signal, Formula value) in _signals)
        {
            unit.Give(signal, Record(value));
        }

        foreach ((Tag signal, Tag initial, Formula rate, string dimension) in _states)
        {
            Expr first = unit.Plant.ValueOf(initial);
            State state = unit.AddState(
                signal.Quantity,
                TypicalSize(first, initial.Unit),
                StateKind.UserWritten,
                dimension: dimension
            );
            state.Initial = first;
            state.AddRate(Record(rate));
            unit.Give(signal, state.Value);
        }

        if (Draws is not null)
        {
            unit.DrawPower(Record(Draws));
        }

        foreach (UserTransfer transfer in _transfers)
        {
            new TransferLaw(unit, transfer, isPowered: Draws is not null).Record();
        }
    }

    /// <summary>One of the unit in which the state is written, or its initial value where that is smaller but not zero.</summary>
    private static Expr TypicalSize(Expr initial, UnitOfMeasure unit) =>
        Expr.If(Expr.Equal(initial, 0), unit.Scale, Expr.Min(unit.Scale, Expr.Abs(initial)));
}
