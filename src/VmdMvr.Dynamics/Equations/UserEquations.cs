using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equations;

/// <summary>One entry of a file's <c>equations</c>. The file's reader declares its tags, and gives it their formulas.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class UserEquations : Apparatus
{
    public List<(Tag Signal, Formula Value)> Signals { get; } = [];

    public List<(Tag Signal, Tag Initial, Formula Rate)> States { get; } = [];

    public List<UserTransfer> Transfers { get; } = [];

    /// <summary>Its electric power, in W; null if it draws none.</summary>
    public Formula? Draws { get; set; }

    protected internal override bool ShowsExergy => false;

    protected internal override void Define(UnitBuilder unit)
    {
        Expr Record(Formula formula) => formula.Record(unit.Plant.ValueOf);
        foreach ((Tag signal, Formula value) in Signals)
        {
            unit.Give(signal, Record(value));
        }

        foreach ((Tag signal, Tag initial, Formula rate) in States)
        {
            State state = unit.AddState(signal.Quantity, TypicalSize(initial), StateKind.UserWritten);
            state.Initial = unit.Plant.ValueOf(initial);
            state.AddRate(Record(rate));
            unit.Give(signal, state.Value);
        }

        if (Draws is not null)
        {
            unit.DrawPower(Record(Draws));
        }

        foreach (UserTransfer transfer in Transfers)
        {
            new TransferLaw(unit, transfer, isPowered: Draws is not null).Record();
        }
    }

    /// <summary>One of the unit in which the state is written, or its initial value where that is smaller but not zero.</summary>
    private static double TypicalSize(Tag initial) =>
        initial.Value == 0 ? initial.Unit.Scale : Math.Min(initial.Unit.Scale, Math.Abs(initial.Value));
}
