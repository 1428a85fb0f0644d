using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>A statement about tags, which is true or false at each tick.</summary>
/// <param name="formula">1 where it holds, and otherwise 0.</param>
/// <param name="subject">The left side of its first comparison, as the user wrote it.</param>
/// <param name="unit">That side's unit.</param>
[Experimental(Surface.ForSiblings)]
public sealed class Condition(Formula formula, string subject, UnitOfMeasure unit)
{
    /// <summary>As the user wrote it.</summary>
    public string Text => formula.Text;

    internal Formula Formula => formula;

    internal string Subject => subject;

    internal UnitOfMeasure SubjectUnit => unit;

    internal bool IsTrue => formula.Value != 0;

    public IReadOnlyList<Tag> Tags => formula.Tags;

    /// <summary>Whether it holds once its first comparison has been moved in its favor by a margin, in SI units.</summary>
    internal bool IsTrueWithin(double margin) => formula.ValueWith(margin) != 0;

    /// <summary>The present values of its tags, to say why it is what it is.</summary>
    internal string Readings() => string.Join(", ", Tags.Select(tag => $"{tag.Name} = {tag.Format(tag.Value)}"));
}
