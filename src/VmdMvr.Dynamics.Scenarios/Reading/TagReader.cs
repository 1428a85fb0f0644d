using System.Diagnostics.CodeAnalysis;
using System.IO.Enumeration;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Equations;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using VmdMvr.Dynamics.Scenarios.Formulas;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads the names of a plant's tags, and values for them.</summary>
/// <param name="ambient">The plant's first unit.</param>
/// <param name="solution">Null for a plant that has none.</param>
[Experimental(Surface.ForSiblings)]
public sealed class TagReader(UnitOperation ambient, Solution? solution)
{
    private const string Hint = "'vmdmvr describe PLANT' lists them all";

    private readonly OrderedDictionary<string, Tag> _tags = [];

    internal IEnumerable<Tag> All => _tags.Values;

    /// <summary>What expressions know as <c>time</c>.</summary>
    internal Tag Time { get; } = Tag.CreateTime(ambient);

    /// <summary>Gauge pressures count from it.</summary>
    internal Tag AmbientPressure => _tags["ambient.pressure"];

    internal Solution? Solution => solution;

    /// <summary>May add the unit of a tag that is not known yet. It is set only while the units are being made.</summary>
    internal Action<string, Location>? OnUnknownUnit { get; set; }

    internal static InputException OutOfRange(Tag tag, YamlValue value) =>
        value.Wrong(
            $"{Spelling.Quoted(value.Text())} is out of range for {tag.Name}",
            $"give it {(tag.IsWholeNumber ? "a whole number from " : "")}{tag.RangeText}"
        );

    /// <summary>The value of a switch or a mode; null for text that is none of its choices.</summary>
    internal static int? FindChoice(Tag tag, string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "true"
            or "wahr"
            or "vrai"
            or "waar"
            or "verdadero"
            or "yes"
            or "1.0"
            or "running"
            or "open" when tag.IsSwitch => 1,
            "false"
            or "falsch"
            or "faux"
            or "onwaar"
            or "falso"
            or "no"
            or "0.0"
            or "stopped"
            or "closed" when tag.IsSwitch => 0,

            // The numbers that the time series shows.
            [>= '0' and <= '9' and var digit] when digit - '0' < tag.Choices.Count => digit - '0',
            var name => tag
                .Choices.Index()
                .Where(choice => Tables.Heading.Key(choice.Item) == Tables.Heading.Key(name))
                .Select(choice => (int?)choice.Index)
                .FirstOrDefault(),
        };

    /// <exception cref="InputException">It is none of the tag's choices.</exception>
    internal static int ReadChoice(Tag tag, string text, Location where) =>
        FindChoice(tag, text) ?? new YamlText(where, text).OneOf(tag.Choices);

    /// <exception cref="InputException">One cannot be compared with the other, or be set to it.</exception>
    internal static void RequireSameKind(Tag other, Tag tag, Location where)
    {
        if (
            UnitParser.DimensionOf(other.Unit) != UnitParser.DimensionOf(tag.Unit)
            || !other.Choices.SequenceEqual(tag.Choices)
        )
        {
            throw new InputException(
                where,
                $"{other.Name} is not of the same kind as {tag.Name}",
                $"use a tag or a value in {tag.Unit.Symbol}"
            );
        }
    }

    internal void Add(UnitOperation unit)
    {
        foreach (Tag tag in unit.Tags)
        {
            _tags.Add(tag.Name, tag);
        }
    }

    public Tag Find(YamlValue name) => Find(name.Text(), name.Where);

    internal Tag Find(string name, Location where) => Made(name, where) ?? throw Unknown(name, where);

    /// <summary>Null if there is no such tag, or none yet.</summary>
    internal Tag? Known(string name) => _tags.GetValueOrDefault(name);

    internal InputException Unknown(string name, Location where)
    {
        string remedy = YamlMap.SlipInKey(name) ?? Spelling.Suggest(name, _tags.Keys, Hint);
        return new InputException(where, $"unknown tag {Spelling.Quoted(name)}", remedy);
    }

    /// <summary>One tag, or the signals and inputs that match a pattern with '*'.</summary>
    public IReadOnlyList<Tag> Match(YamlValue pattern)
    {
        string text = pattern.Text();
        if (!text.Contains('*', StringComparison.Ordinal))
        {
            return [Find(pattern)];
        }

        Tag[] matches =
        [
            .. All.Where(tag =>
                tag.Kind != TagKind.Parameter
                && FileSystemName.MatchesSimpleExpression(text, tag.Name, ignoreCase: false)
            ),
        ];
        return matches.Length > 0
            ? matches
            : throw pattern.Wrong(
                $"no signal or input matches {Spelling.Quoted(text)}",
                Spelling.Suggest(text, All.Select(tag => $"{tag.Owner.Name}.*").Distinct(), Hint)
            );
    }

    /// <summary>A tag that the user may give a value, before the run or during it.</summary>
    public Tag FindSettable(YamlValue name, bool duringRun)
    {
        Tag tag = Find(name);
        if (tag.Kind == TagKind.Signal)
        {
            throw name.Wrong(
                $"{tag.Name} is a signal, which the simulation works out and nothing can set",
                SuggestSetting(tag, duringRun)
            );
        }

        return tag.Kind == TagKind.Parameter && duringRun
            ? throw name.Wrong($"{tag.Name} is a parameter, which is fixed before the run", "set it under 'parameters'")
            : tag;
    }

    internal Condition ReadCondition(YamlValue text) => new FormulaReader(this).ReadCondition(text);

    /// <inheritdoc cref="FormulaReader.ReadFigure"/>
    public (Formula Value, UnitOfMeasure Unit) ReadFigure(YamlValue text, YamlValue? symbol) =>
        new FormulaReader(this).ReadFigure(text, symbol);

    /// <summary>A value to set a tag to. A number must be in the tag's range.</summary>
    public Formula ReadSetting(Tag tag, YamlValue value)
    {
        Formula formula = ReadValue(tag, value);
        return !formula.IsNumber || tag.Allows(formula.Value) ? formula : throw OutOfRange(tag, value);
    }

    /// <summary>A value in the tag's range that names no other tag, in SI units.</summary>
    public double ReadConstant(Tag tag, YamlValue value) =>
        ReadSetting(tag, value) is { IsNumber: true } formula
            ? tag.WithoutRoundOff(formula.Value)
            : throw value.Wrong(
                "a fixed value belongs here",
                "give a number with its unit, and a pressure as an absolute one"
            );

    /// <summary>A lower and a higher value for a tag, in SI units.</summary>
    public (double Low, double High) ReadRange(Tag tag, YamlValue range)
    {
        // While the units are being made, no tag has its value yet.
        Formula[] limits = [.. range.AsOneOrMore().Select(limit => ReadValue(tag, limit))];
        if (
            limits is [var low, var high]
            && low.Value < high.Value
            && (OnUnknownUnit is null || (low.IsNumber && high.IsNumber))
        )
        {
            return (low.Value, high.Value);
        }

        string example = $"[{tag.Unit.Format(tag.Unit.ToSi(0))}, {tag.Unit.Format(tag.Unit.ToSi(100))}]";
        throw range.Wrong(
            "a range is a lower and a higher value",
            $"write it like {example}{(tag.Unit == Units.Kilopascal ? ", with absolute pressures" : "")}"
        );
    }

    /// <summary>A quantity, a choice or an expression, to go with <paramref name="tag"/>.</summary>
    internal Formula ReadValue(Tag tag, YamlValue value)
    {
        string text = value.Text();
        FormulaReader formulas = new(this, tag.Owner is ProcessUnit { Apparatus: UserEquations } ? tag.Owner : null);
        if (formulas.IsExpression(text))
        {
            return formulas.ReadValue(tag, value);
        }

        if (tag.Choices.Count > 0)
        {
            return Formula.Of(ReadChoice(tag, text, value.Where));
        }

        Quantity quantity = QuantityParser.Parse(text, tag.Unit, value.Where);
        return quantity.IsGauge ? Formula.Of(AmbientPressure, plus: quantity.Value) : Formula.Of(quantity.Value);
    }

    /// <summary>A length of time in s, which is worked out when it begins.</summary>
    internal Formula ReadDuration(YamlValue value)
    {
        FormulaReader formulas = new(this);
        return formulas.IsExpression(value.Text())
            ? formulas.ReadValue(Dimension.OfTime, Level.Open, "a time", value)
            : Formula.Of(value.Seconds());
    }

    /// <summary>A time in s that is known before the run: a number, or an expression in parameters.</summary>
    public double ReadTime(YamlValue value, bool mustBePositive = false)
    {
        Formula time = ReadDuration(value);
        return time.Tags.FirstOrDefault(tag => tag.Kind != TagKind.Parameter) is { } moving
            ? throw value.Wrong(
                $"this time must be known before the run, and {moving.Name} is no parameter",
                "use numbers and parameters, or a rule"
            )
            : value.RequireTime(time.Value, mustBePositive);
    }

    private static string SuggestSetting(Tag signal, bool duringRun)
    {
        bool IsNamedAfterIt(Tag tag) =>
            tag != signal && tag.Quantity.EndsWith(signal.Quantity, StringComparison.Ordinal);
        Tag[] settable =
        [
            .. signal.Owner.Tags.Where(tag =>
                tag.DrivenBy is null && (tag.Kind == TagKind.Input || (!duringRun && IsNamedAfterIt(tag)))
            ),
        ];
        return settable.Length > 0
            ? $"set what moves it instead, such as {string.Join(" or ", settable.AsEnumerable())}"
            : "set an input that moves it ('vmdmvr describe PLANT' lists them)";
    }

    private Tag? Made(string name, Location where)
    {
        if (!_tags.ContainsKey(name))
        {
            OnUnknownUnit?.Invoke(name.Split('.')[0], where);
        }

        return Known(name);
    }
}
