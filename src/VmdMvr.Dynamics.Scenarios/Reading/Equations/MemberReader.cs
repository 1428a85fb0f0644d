using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Formulas;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Declares the tags of one entry of <c>equations</c>. Each has the unit in which its value is written.</summary>
internal sealed class MemberReader(ProcessUnit unit, FormulaReader formulas)
{
    // An input without a range gets this one, in its own unit, as the settings of loops do.
    private const double WidestInput = 1e9;

    private const int LongestUnit = 24;
    private const int LongestMeaning = 200;

    private static readonly string[] Reserved = ["time", "and", "or", "not", "true", "false"];
    private static readonly string[] SwitchWords = ["true", "false", "on", "off"];

    /// <summary>The name of a state's parameter.</summary>
    public static string InitialOf(Member state) => $"initial_{state.Name.Value}";

    public Tag Declare(Member member)
    {
        string name = member.Name.Value;
        if (Reserved.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            throw member.Name.Wrong($"'{name}' has a meaning of its own in expressions", "give it another name");
        }

        YamlValue value = member.Keys.Required(
            member.ValueKey,
            member.Kind == MemberKind.Signal ? "2 * heater.power" : "5 kg"
        );
        string meaning = MeaningOf(member, value);
        if (member.Kind == MemberKind.Signal)
        {
            return Add(member, Signal(member, value, meaning));
        }

        if (member.Kind != MemberKind.State)
        {
            return Add(member, Setting(member, value, meaning));
        }

        UnitOfMeasure shownIn = UnitOf(member, value);
        Add(
            member,
            new TagDeclaration(InitialOf(member), TagKind.Parameter, shownIn, $"{name} at the start")
            {
                Role = TagRole.InitialCondition,
            }
        );
        return Add(member, TagDeclaration.Signal(name, shownIn, TagSource.Published, meaning));
    }

    private static string MeaningOf(Member member, YamlValue value)
    {
        string meaning = member.Keys["meaning"]?.Text()
            ?? member.Kind switch
            {
                MemberKind.Signal => value.Text(),
                MemberKind.State => $"its rate is {member.Keys["rate"]?.Text()}",
                _ => member.Name.Value.Replace('_', ' '),
            };

        // It goes into tables and XML, so it is one line of printable text.
        string line = string.Concat(
            meaning
                .Trim()
                .EnumerateRunes()
                .Take(LongestMeaning)
                .Select(letter =>
                    System.Text.Rune.IsControl(letter) || letter.Value is 0xFFFE or 0xFFFF ? " " : letter.ToString()
                )
        );
        return line.Length < meaning.Trim().Length ? $"{line}..." : line;
    }

    public static UnitOfMeasure UnitNamed(string symbol, YamlValue source)
    {
        if (symbol.Length > LongestUnit || UnitParser.Parse(symbol) is not { } measure)
        {
            throw source.Wrong(
                $"unknown unit {Spelling.Quoted(symbol)}",
                $"write one like kg/h or W/(m2 K), in up to {LongestUnit} characters, or - for none"
            );
        }

        return measure.IsGauge
            ? throw source.Wrong(
                $"a tag cannot be in the gauge unit {Spelling.Quoted(symbol)}",
                "give it 'unit: kPa', in which it shows the absolute pressure"
            )
            : UnitParser.UnitOf(symbol, measure);
    }

    private static (double Low, double High) RangeOf(YamlValue range, UnitOfMeasure shownIn)
    {
        Quantity[] limits =
        [
            .. range.AsOneOrMore().Select(limit => QuantityParser.Parse(limit.Text(), shownIn, limit.Where)),
        ];
        return limits is [{ IsGauge: false } low, { IsGauge: false } high] && low.Value < high.Value
            ? (low.Value, high.Value)
            : throw range.Wrong(
                "a range is a lower and a higher value",
                $"write it like [{shownIn.Format(shownIn.ToSi(0))}, {shownIn.Format(shownIn.ToSi(100))}], with no gauge pressure"
            );
    }

    private TagDeclaration Signal(Member member, YamlValue value, string meaning)
    {
        string name = member.Name.Value;
        UnitOfMeasure shownIn = member.Keys["unit"] is { } symbol ? UnitNamed(symbol.Text(), symbol) : Units.None;
        return shownIn == Units.None && formulas.IsCondition(value)
            ? TagDeclaration.Choice(name, TagKind.Signal, TagDeclaration.SwitchPositions, meaning) with
            {
                Source = TagSource.Published,
            }
            : TagDeclaration.Signal(name, shownIn, TagSource.Published, meaning);
    }

    private TagDeclaration Setting(Member member, YamlValue value, string meaning)
    {
        string name = member.Name.Value;
        TagKind kind = member.Kind == MemberKind.Input ? TagKind.Input : TagKind.Parameter;
        if (SwitchWords.Contains(value.Text(), StringComparer.OrdinalIgnoreCase) && unit.TagOf(value.Text()) is null)
        {
            member.Keys.Only("value", "meaning");
            return TagDeclaration.Choice(name, kind, TagDeclaration.SwitchPositions, meaning);
        }

        UnitOfMeasure shownIn = UnitOf(member, value);
        double widest = kind == TagKind.Input ? WidestInput : double.PositiveInfinity;
        (double low, double high) = member.Keys["range"] is { } range
            ? RangeOf(range, shownIn)
            : (shownIn.Offset > 0 ? 0 : shownIn.ToSi(-widest), shownIn.ToSi(widest));
        return new TagDeclaration(name, kind, shownIn, meaning) { Minimum = low, Maximum = high };
    }

    private UnitOfMeasure UnitOf(Member member, YamlValue value)
    {
        if (member.Keys["unit"] is { } symbol)
        {
            return UnitNamed(symbol.Text(), symbol);
        }

        return formulas.IsExpression(value.Text())
            ? formulas.UnitOf(value)
            : UnitNamed(QuantityParser.UnitOf(value.Text())!, value);
    }

    private Tag Add(Member member, TagDeclaration declaration) =>
        unit.TagOf(declaration.Quantity) is null
            ? unit.Add(declaration)
            : throw member.Name.Wrong(
                $"{unit.Name} has two things called '{declaration.Quantity}'",
                "give one another name; a state NAME has the parameter initial_NAME by itself"
            );
}
