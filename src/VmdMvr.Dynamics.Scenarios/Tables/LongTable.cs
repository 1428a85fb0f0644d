using System.Text.RegularExpressions;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Notices a table whose rows are of several tags, which would be read as one signal that jumps between them.</summary>
internal static partial class LongTable
{
    private const int TimesSampled = 200;
    private const int LeastRowsOfTurns = 6;
    private const int RowsSampled = 20_000;

    /// <summary>A column whose header says that it names tags; negative if there is none. Its tags need not share any time.</summary>
    public static int ColumnOfNames(Table table) =>
        table.Unused.FirstOrDefault(index => NameOfNames().IsMatch(table.Headings[index].Name), -1);

    public static InputException Refusal(Table table, long line, int column, string[] names) =>
        new(
            new Location(table.File, line, column + 1),
            $"the rows are of more than one tag ({TableFinder.Listed(names)})",
            AdviceOn(table, column, names[0])
        );

    /// <summary>Whatever the headers are: times keep repeating, and another column tells their rows apart.</summary>
    public static void RequireOneSignal(Table table, double[] times)
    {
        if (TimeReader.Intervals(times).All(interval => interval > 0))
        {
            return;
        }

        RequireWholeTimes(table, times);
        HashSet<double> seen = [];
        HashSet<double> repeated = [.. times.Where(time => !seen.Add(time)).Distinct().Take(TimesSampled)];
        Dictionary<long, double> timeOfLine = table
            .Time.Lines.Zip(times)
            .Where(row => repeated.Contains(row.Second))
            .Take(RowsSampled)
            .ToDictionary();
        if (repeated.Count < 2)
        {
            return;
        }

        (TableRow Row, double Time)[] rows =
        [
            .. table
                .Rows.Where(row => timeOfLine.ContainsKey(row.Line))
                .Take(timeOfLine.Count)
                .Select(row => (row, timeOfLine[row.Line])),
        ];
        foreach (int column in table.Unused)
        {
            (string Name, double Time)[] named = [.. rows.Select(each => (each.Row[column], each.Time))];
            string[] names = [.. named.Select(each => each.Name).Distinct()];
            (string Name, double Time)[] distinct = [.. named.Distinct()];
            int timesToldApart = distinct.CountBy(each => each.Time).Count(time => time.Value > 1);
            bool tellsRowsApart =
                timesToldApart >= Math.Max(0.9 * distinct.DistinctBy(each => each.Time).Count(), 2)
                && 2 * distinct.Length >= named.Length;
            bool isEachAtEveryTime = distinct.Length == names.Length * timesToldApart;
            bool namesRecur =
                2 * names.Length <= named.Length
                && !names.Contains("")
                && (isEachAtEveryTime || !names.Any(Reading().IsMatch));

            // In a staircase, a column that steps keeps its value from one time to the next.
            bool isStaircase = named
                .Zip(named.Skip(1))
                .All(pair => pair.First.Time == pair.Second.Time || pair.First.Name == pair.Second.Name);
            if (tellsRowsApart && namesRecur && !isStaircase)
            {
                throw Refusal(table, Array.Find(rows, each => each.Row[column] != names[0]).Row.Line, column, names);
            }
        }
    }

    /// <summary>Tags that are logged on change share no times. Their names then take turns, but so may the states of a machine.</summary>
    /// <param name="order">The rows in the order of time.</param>
    public static void DoubtTurns(Table table, int[] order, MistakeList mistakes)
    {
        int[] columns =
        [
            .. table.Unused.Except(table.Qualities.Values.SelectMany(all => all).Select(quality => quality.Index)),
        ];
        if (table.Wanted.Count > 1 || columns.Length == 0 || order.Length < LeastRowsOfTurns)
        {
            return;
        }

        long[] lines = [.. order.Take(TimesSampled).Select(row => table.Time.Lines[row])];
        HashSet<long> sampled = [.. lines];
        Dictionary<long, TableRow> rows = table
            .Rows.Where(row => sampled.Contains(row.Line))
            .Take(sampled.Count)
            .ToDictionary(row => row.Line);
        foreach (int column in columns)
        {
            string[] cells = [.. lines.Select(line => rows[line][column])];
            string[] names = [.. cells.Distinct()];
            bool areNames = 2 * names.Length <= cells.Length && names.All(name => name.Any(char.IsLetter));
            if (areNames && 2 * cells.Zip(cells.Skip(1)).Count(pair => pair.First != pair.Second) > cells.Length)
            {
                mistakes.Warn(
                    new Location(table.File, table.HeaderLine, column + 1),
                    $"{TableFinder.Listed(names)} take turns in this column, and all their rows are read as one signal",
                    $"if they are tags, {AdviceOn(table, column, names[0])}"
                );
                return;
            }
        }
    }

    private static string AdviceOn(Table table, int column, string name) =>
        $"pick one for each entry, like where: {{ {table.Headings[column].Name}: {name} }}";

    /// <summary>Times that repeat only because a finer part of them stands in a column of its own.</summary>
    private static void RequireWholeTimes(Table table, double[] times)
    {
        int row = Enumerable.Range(1, times.Length - 1).FirstOrDefault(row => times[row] == times[row - 1]);
        int[] parts = [.. table.Unused.Where(index => FinerPart().IsMatch(table.Headings[index].Name))];
        if (row == 0 || parts.Length == 0)
        {
            return;
        }

        TableRow[] pair =
        [
            .. table
                .Rows.Where(each => each.Line == table.Time.Lines[row - 1] || each.Line == table.Time.Lines[row])
                .Take(2),
        ];
        foreach (int part in parts.Where(part => pair[0][part] != pair[1][part]))
        {
            throw new InputException(
                new Location(table.File, pair[1].Line, part + 1),
                $"the time {Spelling.Quoted(table.Time.Cells[row])} repeats, and {Spelling.Quoted(table.Headings[part].Text)} seems to hold the rest of it",
                TableLayout.AdviceOnParts
            );
        }
    }

    [GeneratedRegex("^(?:time|zeit|uhrzeit|hour|minute|second|ms|msec|milli.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex FinerPart();

    [GeneratedRegex("^(?:tag|tag[ _]?(?:name|id)|point|point[ _]?name|signal|variable)$", RegexOptions.IgnoreCase)]
    private static partial Regex NameOfNames();

    // A number with decimals is another sensor's reading, unless it comes at every time.
    [GeneratedRegex("^[-+]?[0-9]*[.,][0-9]+$")]
    private static partial Regex Reading();
}
