using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Suggestions for names that were not found.</summary>
[Experimental(Surface.ForSiblings)]
public static class Spelling
{
    private const int LongestShown = 60;

    /// <summary>"did you mean ...?" for a near miss, else the choices if they are few, else the nearest with a hint.</summary>
    public static string Suggest(string name, IEnumerable<string> known, string hint = "")
    {
        string[] choices = [.. known];
        name = Shortened(name);
        if (
            choices.Where(choice => choice.StartsWith(name, StringComparison.Ordinal)).ToArray() is [var completed]
            && name.Length > 3
        )
        {
            return $"did you mean '{completed}'?";
        }

        string? nearest = choices.MinBy(choice => Distance(name, choice));
        return nearest is null ? "there are none to choose from"
            : Distance(name, nearest) <= Math.Max(name.Length > 2 ? 2 : 1, name.Length / 3)
                ? $"did you mean '{nearest}'?"
            : choices.Length <= 16 ? $"use one of: {string.Join(", ", choices)}"
            : $"the nearest is '{nearest}'{(hint.Length > 0 ? $" ({hint})" : "")}";
    }

    /// <summary>The known name that this one is a slip of the finger from; null if there is none.</summary>
    internal static string? Mistyped(string name, IEnumerable<string> known) =>
        name.Length > LongestShown ? null : known.FirstOrDefault(choice => Distance(name, choice) <= 2);

    public static string Count(long count, string what) =>
        FormattableString.Invariant($"{count:N0} {what}{(count == 1 ? "" : "s")}");

    /// <summary>The user's text in quotes, on one line and of a readable length.</summary>
    public static string Quoted(string text) =>
        $"'{string.Concat(Shortened(text).Select(letter => char.IsControl(letter) ? ' ' : letter))}'";

    private static string Shortened(string text) => text.Length > LongestShown ? text[..LongestShown] + "..." : text;

    /// <summary>Levenshtein's distance, whatever the letter case.</summary>
    private static int Distance(string one, string other)
    {
        int[] row = [.. Enumerable.Range(0, other.Length + 1)];
        foreach (char letter in one)
        {
            int diagonal = row[0]++;
            for (int column = 1; column < row.Length; column++)
            {
                int replaced =
                    diagonal + (char.ToLowerInvariant(letter) == char.ToLowerInvariant(other[column - 1]) ? 0 : 1);
                diagonal = row[column];
                row[column] = Math.Min(replaced, Math.Min(diagonal, row[column - 1]) + 1);
            }
        }

        return row[^1];
    }
}
