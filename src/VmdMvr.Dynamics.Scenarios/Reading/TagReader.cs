using System.IO.Enumeration;
using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads the names of a plant's tags, and values for them.</summary>
internal sealed partial class TagReader
{
    private const string Hint = "'vmdmvr describe PLANT' lists them all";

    private readonly OrderedDictionary<string, Tag> _tags = [];

    public IEnumerable<Tag> All => _tags.Values;

    /// <summary>May add the unit of a tag that is not known yet.</summary>
    public Action<string, Location>? OnUnknownUnit { get; set; }

    public void Add(UnitOperation unit)
    {
        foreach (Tag tag in unit.Tags)
        {
            _tags.Add(tag.Name, tag);
        }
    }

    public Tag Find(YamlValue name) => Find(name.Text(), name.Where);

    public Tag Find(string name, Location where)
    {
        if (!_tags.ContainsKey(name))
        {
            OnUnknownUnit?.Invoke(name.Split('.')[0], where);
        }

        return _tags.GetValueOrDefault(name)
            ?? throw new InputException(
                where,
                $"unknown tag {Spelling.Quoted(name)}",
                name.Contains(':', StringComparison.Ordinal) ? "put a space after the colon"
                    : name is [>= '0' and <= '9', ..]
                        ? "a comma has split a number, so write it with a decimal point and no grouping"
                    : Spelling.Suggest(name, _tags.Keys, Hint)
            );
    }

    /// <summary>A lower and a higher value for a tag, in SI units.</summary>
    public (double Low, double High) ReadRange(Tag tag, YamlValue range) =>
        range.AsOneOrMore().Select(limit => ReadOperand(tag, limit.Text(), limit.Where)).ToArray()
            is [var low, var high]
        && low.Value < high.Value
        && (OnUnknownUnit is null || (low.Tag ?? high.Tag) is null)
            ? (low.Value, high.Value)
            : throw range.Wrong(
                "a range is a lower and a higher value",
                $"write it like [{tag.Unit.Format(tag.Unit.ToSi(0))}, {tag.Unit.Format(tag.Unit.ToSi(100))}]{(tag.Unit == Units.Kilopascal ? ", with absolute pressures" : "")}"
            );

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
        return tag.Kind == TagKind.Signal
                ? throw name.Wrong(
                    $"{tag.Name} is a signal, which the simulation works out and nothing can set",
                    SuggestSetting(tag, duringRun)
                )
            : tag.Kind == TagKind.Parameter && duringRun
                ? throw name.Wrong(
                    $"{tag.Name} is a parameter, which is fixed before the run",
                    "set it under 'parameters'"
                )
            : tag;
    }

    /// <summary>A value to set a tag to. A constant must be in the tag's range.</summary>
    public Operand ReadSetting(Tag tag, YamlValue value)
    {
        Operand operand = ReadOperand(tag, value.Text(), value.Where);
        return operand.Tag is not null || tag.Allows(operand.Constant) ? operand : throw OutOfRange(tag, value);
    }

    /// <summary>A value in the tag's range that names no other tag, in SI units.</summary>
    public double ReadConstant(Tag tag, YamlValue value) =>
        ReadSetting(tag, value) is { Tag: null } operand
            ? operand.Constant
            : throw value.Wrong(
                "a fixed value belongs here",
                "give a number with its unit, and a pressure as an absolute one"
            );

    public static InputException OutOfRange(Tag tag, YamlValue value) =>
        value.Wrong(
            $"{Spelling.Quoted(value.Text())} is out of range for {tag.Name}",
            $"give it {(tag.IsWholeNumber ? "a whole number from " : "")}{tag.RangeText}"
        );

    /// <summary>A quantity, a choice, or another tag with an optional offset, to go with <paramref name="tag"/>.</summary>
    public Operand ReadOperand(Tag tag, string text, Location where)
    {
        Match reference = TagWithOffset().Match(UnitParser.Plain(text).Trim());
        if (reference.Success)
        {
            Tag other = Find(reference.Groups["tag"].Value, where);
            if (
                UnitParser.Parse(other.Unit.Symbol)?.Dimension != UnitParser.Parse(tag.Unit.Symbol)?.Dimension
                || !other.Choices.SequenceEqual(tag.Choices)
            )
            {
                throw new InputException(
                    where,
                    $"{other.Name} is not of the same kind as {tag.Name}",
                    $"use a tag or a value in {tag.Unit.Symbol}"
                );
            }

            double offset = reference.Groups["offset"].Success
                ? QuantityParser.Parse(reference.Groups["offset"].Value, tag.Unit.Difference, where).Value
                : 0;
            return new Operand(other, reference.Groups["sign"].Value == "-" ? -offset : offset);
        }

        if (tag.Choices.Count > 0)
        {
            return new Operand(null, FindChoice(tag, text) ?? new YamlText(where, text).OneOf(tag.Choices));
        }

        Quantity quantity = QuantityParser.Parse(text, tag.Unit, where);
        return new Operand(quantity.IsGauge ? _tags["ambient.pressure"] : null, quantity.Value);
    }

    /// <summary>The value of a switch or a mode; null for text that is none of its choices.</summary>
    public static int? FindChoice(Tag tag, string text) =>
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

    private static string SuggestSetting(Tag signal, bool duringRun)
    {
        string[] settable =
        [
            .. signal
                .Owner.Tags.Where(tag =>
                    tag.DrivenBy is null
                    && (
                        tag.Kind == TagKind.Input
                        || (
                            !duringRun
                            && tag.Quantity.EndsWith(signal.Quantity, StringComparison.Ordinal)
                            && tag != signal
                        )
                    )
                )
                .Select(tag => tag.Name),
        ];
        return settable.Length > 0
            ? $"set what moves it instead, such as {string.Join(" or ", settable)}"
            : "set an input that moves it ('vmdmvr describe PLANT' lists them)";
    }

    [GeneratedRegex(@"^(?<tag>[A-Za-z]\w*\.[A-Za-z]\w*)(?: *(?<sign>[-+]) *(?<offset>.+))?$")]
    private static partial Regex TagWithOffset();
}
