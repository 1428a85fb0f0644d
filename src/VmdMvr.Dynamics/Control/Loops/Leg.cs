using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>How a loop's output moves one input: linearly between two points, and not at all beyond them.</summary>
/// <param name="From">An output from 0 to 1, and the input's value there.</param>
internal sealed record Leg(Tag Input, (double Output, Operand Value) From, (double Output, Operand Value) To)
{
    public double Span => To.Value.Value - From.Value.Value;

    public double ValueAt(double output)
    {
        double value = From.Value.Value + (Span * Math.Clamp((output - From.Output) / (To.Output - From.Output), 0, 1));
        return Input.IsWholeNumber ? Math.Round(value) : value;
    }

    public double OutputFor(double value) =>
        From.Output
        + ((To.Output - From.Output) * (Span == 0 ? 0 : Math.Clamp((value - From.Value.Value) / Span, 0, 1)));

    /// <summary>How far the input is from where an output would put it, as a share of the span.</summary>
    public double Mismatch(double output) =>
        Math.Abs(Input.Value - ValueAt(output)) / (Math.Abs(Span) + double.Epsilon);
}
