using System.Text.RegularExpressions;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Notices a table whose rows are of several tags, which would be read as one signal that jumps between them.</summary>
internal static partial class LongTable
{
    private const int TimesSampled = 200;
    private const int RowsSampled = 20_000;

    /// <summary>A column whose header says that it names tags; negative if there is none. Its tags need not share any time.</summary>
    public static int ColumnOfNames(Table table) =>
        Unused(table).FirstOrDefault(index => NameOfNames().IsMatch(table.Headings[index].Name), -1);

    public static InputException Refusal(Table table, long line, int column, string[] names) =>
        new(
            new Location(table.File, line, column + 1),
            $"the rows are of more than one tag ({TableFinder.Listed(names)})",
            $"pick one for each entry, like where: {{ {table.Headings[column].Name}: {names[0]} }}"
        );

    /// <summary>Whatever the headers are: times keep repeating, and another column tells their rows apart.</summary>
    public static void RequireOneSignal(Table table, double[] times)
    {
        if (TimeReader.Intervals(times).All(interval => interval > 0))
        {
            return;
        }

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
        foreach (int column in Unused(table))
        {
            (string Name, double Time)[] named = [.. rows.Select(each => (each.Row[column], each.Time))];
            string[] names = [.. named.Select(each => each.Name).Distinct()];
            (string Name, double Time)[] distinct = [.. named.Distinct()];
            int timesToldApart = distinct.CountBy(each => each.Time).Count(time => time.Value > 1);
            bool tellsRowsApart =
                timesToldApart >= Math.Max(0.9 * distinct.DistinctBy(each => each.Time).Count(), 2)
                && 2 * distinct.Length >= named.Length;
            bool namesRecur =
                2 * names.Length <= named.Length && !names.Any(name => name.Length == 0 || Reading().IsMatch(name));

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

    private static IEnumerable<int> Unused(Table table) =>
        Enumerable
            .Range(0, table.Headings.Count)
            .Except(table.TimeParts.Concat(table.Wanted).Select(column => column.Index));

    [GeneratedRegex("^(?:tag|tag[ _]?(?:name|id)|point|point[ _]?name|signal|variable)$", RegexOptions.IgnoreCase)]
    private static partial Regex NameOfNames();

    // A number with decimals is another sensor's reading, and no name.
    [GeneratedRegex("^[-+]?[0-9]*[.,][0-9]+$")]
    private static partial Regex Reading();
}
