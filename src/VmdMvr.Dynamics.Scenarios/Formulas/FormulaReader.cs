using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios.Formulas;

/// <summary>Reads the one expression language: of equations, conditions, values and waits.</summary>
/// <param name="owner">The entry of <c>equations</c> whose own names need no prefix; null for none.</param>
internal sealed partial class FormulaReader(TagReader tags, UnitOperation? owner = null)
{
    /// <summary>Whether a text is more than one number or word. One that is not gets the plainer messages about those.</summary>
    public bool IsExpression(string text)
    {
        if (QuantityParser.UnitOf(text) is { } unit)
        {
            return owner is not null && (SpacedOperator().IsMatch($" {unit}") || unit.StartsWith('/'));
        }

        return owner is not null || MarkOfExpression().IsMatch(UnitParser.Plain(text));
    }

    public Condition ReadCondition(YamlValue text)
    {
        (Binder binder, Syntax syntax) = Parse(text);
        return ConditionOf(binder, binder.Statement(syntax));
    }

    /// <summary>A value for a tag. A switch also takes a condition.</summary>
    public Formula ReadValue(Tag tag, YamlValue text)
    {
        (Binder binder, Syntax syntax) = Parse(text, tag);
        if (tag.Kind != TagKind.Signal && syntax.IsName && binder.Scope.Find(syntax.Head.Text) is { } other)
        {
            TagReader.RequireSameKind(other, tag, text.Where);
        }

        if (syntax.IsCondition && tag.IsSwitch)
        {
            return binder.ToFormula(binder.Any(syntax));
        }

        return binder.ToFormula(
            binder.Value(syntax, UnitParser.DimensionOf(tag.Unit), Term.LevelOf(tag.Unit), tag.Name)
        );
    }

    /// <param name="what">What it is for, as a message names that.</param>
    public Formula ReadValue(Dimension dimension, Level level, string what, YamlValue text)
    {
        (Binder binder, Syntax syntax) = Parse(text);
        return binder.ToFormula(binder.Value(syntax, dimension, level, what));
    }

    /// <summary>What a procedure waits for: a condition, or else a time in s.</summary>
    public (Condition? Until, Formula? Time) ReadWait(YamlValue text)
    {
        (Binder binder, Syntax syntax) = Parse(text);
        Term term = binder.Any(syntax);
        if (term.IsCondition)
        {
            return (ConditionOf(binder, term), null);
        }

        return term.Dimension == Dimension.OfTime
            ? (null, binder.ToFormula(term))
            : throw text.Wrong(
                $"{binder.Quoted(syntax)} is neither a time nor a condition",
                "write it like 5 min, or like tank.temperature > 80 degC"
            );
    }

    /// <summary>Whether an expression is true or false. Its names need not be known yet.</summary>
    public bool IsCondition(YamlValue text) =>
        Grammar.Parse(new Scope(text.Text(), text.Where, tags, owner) { IsEarly = true }).IsCondition;

    /// <summary>The unit for a tag whose first value is an expression: that of the tag which it names, or else the SI unit.</summary>
    public UnitOfMeasure UnitOf(YamlValue text)
    {
        (Binder binder, Syntax syntax) = Parse(text);
        return UnitOf(binder.Value(syntax));
    }

    /// <summary>A value of any dimension, with a unit to show it in.</summary>
    /// <param name="symbol">The unit that the user has asked for; null for that of its tags, or else the SI unit.</param>
    public (Formula Value, UnitOfMeasure Unit) ReadFigure(YamlValue text, YamlValue? symbol)
    {
        (Binder binder, Syntax syntax) = Parse(text);
        if (symbol is not null)
        {
            UnitOfMeasure unit = MemberReader.UnitNamed(symbol.Text(), symbol);
            return (ReadValue(UnitParser.DimensionOf(unit), Term.LevelOf(unit), "its unit", text), unit);
        }

        Term term = binder.Value(syntax);
        if (
            syntax is { Operator: "/", Operands: [var above, var below] }
            && term.Dimension != Dimension.None
            && (binder.Value(above).Tag, binder.Value(below).Tag) is ({ } dividend, { } divisor)
        )
        {
            return (binder.ToFormula(term), dividend.Unit.Per(divisor.Unit));
        }

        return (binder.ToFormula(term), UnitOf(term));
    }

    private static UnitOfMeasure UnitOf(Term term) =>
        term.Tag?.Unit
        ?? (term.IsTemperature && term.Level == Level.Absolute ? Units.Celsius : UnitParser.SiUnitOf(term.Dimension));

    private static Condition ConditionOf(Binder binder, Term term)
    {
        Formula formula = binder.ToFormula(term);
        Tag? first = formula.Tags.Count > 0 ? formula.Tags[0] : null;
        (string subject, UnitOfMeasure unit) = binder.Subject ?? (first?.Name ?? formula.Text, Units.None);
        return new Condition(formula, subject, unit, () => binder.ToFormula(term with { Value = term.Margin }));
    }

    private (Binder, Syntax) Parse(YamlValue text, Tag? target = null)
    {
        Scope scope = new(text.Text(), text.Where, tags, owner);
        return (new Binder(scope, target), Grammar.Parse(scope));
    }

    [GeneratedRegex(@" [-+*/^]")]
    private static partial Regex SpacedOperator();

    // A tag, the time, a call, a comparison, an operator after a space, a leading bracket, or an operator between numbers.
    [GeneratedRegex(
        @"[A-Za-z]\w*\.[A-Za-z]|\btime\b|\b[a-z_]{2,}\(|[<>=]|\S +[-+*/^]|^ *[-+]?\(|[\w%)] *[+*] *[\d(]|\d[/^-][\d(]"
    )]
    private static partial Regex MarkOfExpression();
}
