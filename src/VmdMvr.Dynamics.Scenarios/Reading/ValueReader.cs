using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads the plain values that need no plant: times, names, choices and numbers.</summary>
[Experimental(Surface.ForSiblings)]
public static class ValueReader
{
    internal const int FormatVersion = 1;

    /// <summary>A time or a duration in s, which cannot be negative.</summary>
    public static double Seconds(this YamlValue value, bool mustBePositive = false) =>
        value.RequireTime(QuantityParser.Parse(value.Text(), Units.Second, value.Where).Value, mustBePositive);

    /// <summary>The seconds that a value has come to, unless they cannot be a time.</summary>
    internal static double RequireTime(this YamlValue value, double seconds, bool mustBePositive)
    {
        return double.IsFinite(seconds) && (seconds > 0 || (seconds == 0 && !mustBePositive))
            ? seconds
            : throw value.Wrong(
                $"{Spelling.Quoted(value.Text())} is {(seconds < 0 ? "negative" : "no time at all")}",
                mustBePositive ? "give a time above zero" : "give a time of zero or more"
            );
    }

    /// <summary>One time, or the two between which one is drawn.</summary>
    public static (double Low, double High) TimeRange(this YamlValue value, bool mustBePositive = false) =>
        value.AsOneOrMore().Select(time => time.Seconds(mustBePositive)).ToArray() is { Length: 1 or 2 } times
        && times[0] <= times[^1]
            ? (times[0], times[^1])
            : throw value.Wrong("one time belongs here, or a lower and a higher one", "write it like [1 min, 5 min]");

    /// <summary>The place of the text among the choices, in any letter case.</summary>
    public static int OneOf(this YamlValue value, IReadOnlyList<string> choices)
    {
        string text = value.Text().Trim();
        int index = choices.ToList().FindIndex(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? index
            : throw value.Wrong($"{Spelling.Quoted(text)} is not a choice here", Spelling.Suggest(text, choices));
    }

    /// <summary>The name of a unit, loop or procedure. It becomes part of tags and headers, so it is kept plain.</summary>
    public static string Name(this YamlValue value, bool allowHyphens = false)
    {
        string name = value.Text();
        return
            name.Length is > 0 and <= 64
            && char.IsAsciiLetter(name[0])
            && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter == '_' || (allowHyphens && letter == '-'))
            ? name
            : throw value.Wrong(
                $"{Spelling.Quoted(name)} cannot be a name",
                "use up to 64 letters, digits and underscores, starting with a letter"
            );
    }

    /// <summary>A name that becomes that of a file beside the results.</summary>
    internal static string FileName(this YamlValue value) =>
        value.Text() is { Length: > 0 and <= 64 } name
        && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-')
            ? name
            : throw value.Wrong(
                $"{Spelling.Quoted(value.Text())} cannot be a file's name",
                "use up to 64 letters, digits, hyphens and underscores, with no folder or ending"
            );

    /// <summary>A percentage, from 0 to 1.</summary>
    public static double Share(this YamlValue value) =>
        QuantityParser.Parse(value.Text(), Units.Percent, value.Where).Value is >= 0 and <= 1 and var share
            ? share
            : throw value.Wrong($"{Spelling.Quoted(value.Text())} is out of range", "give 0 to 100 %");

    internal static bool IsTrue(this YamlValue value) => value.OneOf(["false", "true"]) == 1;

    public static ulong WholeNumber(this YamlValue value) =>
        ulong.TryParse(value.Text(), NumberStyles.Integer, CultureInfo.InvariantCulture, out ulong number)
            ? number
            : throw value.Wrong(
                $"{Spelling.Quoted(value.Text())} is not a whole number of zero or more",
                "write it like 7"
            );

    /// <summary>Refuses a file from a later version, before its keys are taken for mistakes.</summary>
    public static void RequireKnownFormat(this YamlMap file)
    {
        if (file["format"] is { } format && format.WholeNumber() != FormatVersion)
        {
            throw format.Wrong(
                $"the file is of format {format.Text()}, and this version reads format {FormatVersion}",
                "use a newer vmdmvr, or correct the number"
            );
        }
    }
}
