using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>A constant, or a tag's present value plus a constant, in SI units.</summary>
/// <remarks>A gauge pressure is the ambient pressure's tag plus a constant.</remarks>
internal readonly record struct Operand(Tag? Tag, double Constant)
{
    public double Value => (Tag?.Value ?? 0) + Constant;
}

internal enum Relation
{
    Below,
    AtMost,
    EqualTo,
    OtherThan,
    AtLeast,
    Above,
}

/// <summary>A statement about tags, which is true or false at each tick.</summary>
internal abstract record Condition
{
    /// <summary>As the user wrote it.</summary>
    public string Text { get; init; } = "";

    public abstract bool IsTrue { get; }

    public abstract IEnumerable<Tag> Tags { get; }

    /// <summary>The same, with its first comparison true for a margin further, in SI units.</summary>
    internal abstract Condition Widened(double margin);

    /// <summary>The present values of its tags, to say why it is what it is.</summary>
    public string Readings() =>
        string.Join(", ", Tags.Distinct().Select(tag => $"{tag.Name} = {tag.Format(tag.Value)}"));
}

internal sealed record Comparison(Tag Left, Relation Relation, Operand Right) : Condition
{
    // The same value spelled in two units can differ by a few roundings.
    private const double Rounding = 1e-13;

    public override bool IsTrue
    {
        get
        {
            double difference = Left.Value - Right.Value;
            int sign = Math.Abs(difference) <= Rounding * Math.Abs(Left.Value) ? 0 : Math.Sign(difference);
            return Relation switch
            {
                Relation.Below => sign < 0,
                Relation.AtMost => sign <= 0,
                Relation.EqualTo => sign == 0,
                Relation.OtherThan => sign != 0,
                Relation.AtLeast => sign >= 0,
                _ => sign > 0,
            };
        }
    }

    public override IEnumerable<Tag> Tags => Right.Tag is { } other ? [Left, other] : [Left];

    internal override Condition Widened(double margin) =>
        this with
        {
            Right = Right with
            {
                Constant =
                    Right.Constant
                    + (
                        Relation switch
                        {
                            Relation.Below or Relation.AtMost => margin,
                            Relation.Above or Relation.AtLeast => -margin,
                            _ => 0,
                        }
                    ),
            },
        };
}

internal sealed record And(Condition Left, Condition Right) : Condition
{
    public override bool IsTrue => Left.IsTrue && Right.IsTrue;

    public override IEnumerable<Tag> Tags => Left.Tags.Concat(Right.Tags);

    internal override Condition Widened(double margin) => this with { Left = Left.Widened(margin) };
}

internal sealed record Or(Condition Left, Condition Right) : Condition
{
    public override bool IsTrue => Left.IsTrue || Right.IsTrue;

    public override IEnumerable<Tag> Tags => Left.Tags.Concat(Right.Tags);

    internal override Condition Widened(double margin) => this with { Left = Left.Widened(margin) };
}

internal sealed record Not(Condition Inner) : Condition
{
    public override bool IsTrue => !Inner.IsTrue;

    public override IEnumerable<Tag> Tags => Inner.Tags;

    internal override Condition Widened(double margin) => new Not(Inner.Widened(-margin));
}
