using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>How a loop's output moves one input: linearly between two points, and not at all beyond them.</summary>
/// <param name="From">An output from 0 to 1, and the input's value there.</param>
[Experimental(Surface.ForSiblings)]
public sealed record Leg(Tag Input, (double Output, Formula Value) From, (double Output, Formula Value) To)
{
    internal double Span => To.Value.Value - From.Value.Value;

    internal double ValueAt(double output)
    {
        double value = From.Value.Value + (Span * Math.Clamp((output - From.Output) / (To.Output - From.Output), 0, 1));
        return Input.IsWholeNumber ? Math.Round(value) : value;
    }

    internal double OutputFor(double value)
    {
        double span = Span;
        double share = span == 0 ? 0 : Math.Clamp((value - From.Value.Value) / span, 0, 1);
        return From.Output + ((To.Output - From.Output) * share);
    }

    /// <summary>The same in continuous time, for an input that does not switch.</summary>
    internal Expr ValueAt(Expr output, IContinuousPlant plant)
    {
        (Expr first, Expr span) = Line(plant);
        return first + (span * Expr.Clamp((output - From.Output) / (To.Output - From.Output), 0, 1));
    }

    /// <inheritdoc cref="ValueAt(Expr, IContinuousPlant)"/>
    internal Expr OutputFor(Expr value, IContinuousPlant plant)
    {
        (Expr first, Expr span) = Line(plant);
        Expr share = Expr.If(Expr.Equal(span, 0), 0, Expr.Clamp((value - first) / span, 0, 1));
        return From.Output + ((To.Output - From.Output) * share);
    }

    /// <summary>How far the input is from where an output would put it, as a share of the span.</summary>
    internal double Mismatch(double output) =>
        Math.Abs(Input.Value - ValueAt(output)) / (Math.Abs(Span) + double.Epsilon);

    private (Expr First, Expr Span) Line(IContinuousPlant plant)
    {
        Expr first = From.Value.Record(tag => plant[tag]);
        return (first, To.Value.Record(tag => plant[tag]) - first);
    }
}
