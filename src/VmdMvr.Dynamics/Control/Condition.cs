using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>A statement about tags, which is true or false at each tick.</summary>
/// <param name="formula">1 where it holds, and otherwise 0.</param>
/// <param name="subject">The left side of its first comparison, as the user wrote it.</param>
/// <param name="unit">That side's unit.</param>
/// <param name="readMargin">Gives the formula of <see cref="Margin"/>, when that is first needed.</param>
[Experimental(Surface.ForSiblings)]
public sealed class Condition(Formula formula, string subject, UnitOfMeasure unit, Func<Formula> readMargin)
{
    private Formula? _margin;

    /// <summary>As the user wrote it.</summary>
    public string Text => formula.Text;

    internal Formula Formula => formula;

    internal string Subject => subject;

    internal UnitOfMeasure SubjectUnit => unit;

    internal bool IsTrue => formula.Value != 0;

    /// <summary>How far it is from changing, as a share of its limit. It is negative where it is false.</summary>
    internal double Margin => (_margin ??= readMargin()).Value;

    public IReadOnlyList<Tag> Tags => formula.Tags;

    /// <summary>Whether it holds once its first comparison has been moved in its favor by a margin, in SI units.</summary>
    internal bool IsTrueWithin(double margin) => formula.ValueWith(margin) != 0;

    /// <summary>The present values of its tags, to say why it is what it is.</summary>
    internal string Readings() => string.Join(", ", Tags.Select(tag => $"{tag.Name} = {tag.Format(tag.Value)}"));
}
