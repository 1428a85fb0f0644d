using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Quantities;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>A column's header, split into its name and the unit in brackets after it.</summary>
internal sealed partial record Heading(string Text, string Name, string? Unit)
{
    public static Heading Of(string text)
    {
        Match match = NameAndUnit().Match(text.Length <= 200 ? text : "");
        return match.Success
            ? new Heading(text, match.Groups["name"].Value.Trim(), match.Groups["unit"].Value.Trim())
            : new Heading(text, text, null);
    }

    /// <summary>Letters and digits in lower case, so that "Membrane Blockage" is "membrane.blockage".</summary>
    public static string Key(string name) =>
        string.Concat(name.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    /// <summary>The unit as the parser spells it, if it is of the right kind. Headers in capitals lose the case of theirs.</summary>
    public static string? UnitFor(string? text, UnitOfMeasure wanted)
    {
        if (text is null)
        {
            return null;
        }

        text =
            text is ['[', .. var inner, ']'] ? inner.Trim()
            : text is ['(', .. var within, ')'] && !within.Contains(')', StringComparison.Ordinal) ? within.Trim()
            : text;
        string[] spellings = text.Equals(wanted.Symbol, StringComparison.OrdinalIgnoreCase)
            ? [wanted.Symbol]
            : [text, text.ToLowerInvariant()];

        // A dash says that there is no unit, and so does not make a number a percentage.
        return text is "" or "-" && wanted != Units.None
            ? null
            : spellings.FirstOrDefault(spelling =>
                UnitParser.Parse(spelling)?.Dimension == UnitParser.Parse(wanted.Symbol)!.Value.Dimension
            );
    }

    /// <summary>Whether a cell repeats this header's name with another unit.</summary>
    public bool HasOtherUnit(string cell) => Of(cell) is { Unit: { } unit } other && other.Name == Name && unit != Unit;

    public bool Is(string name) =>
        Key(name) is { Length: > 0 } key ? key == Key(Name) || key == Key(Text) : name == Text;

    [GeneratedRegex(
        @"^(?<name>.+?)\s*(?:\[(?<unit>[^\[\]]*)\]|\((?<unit>(?:[^()]|\([^()]*\))*)\))$",
        RegexOptions.Singleline
    )]
    private static partial Regex NameAndUnit();
}
