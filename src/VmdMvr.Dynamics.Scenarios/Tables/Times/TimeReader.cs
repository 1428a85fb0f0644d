using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Quantities;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Reads a table's times as seconds: elapsed time as it stands, and dates from the earliest in the whole file.</summary>
internal sealed partial class TimeReader(Table table, TableOptions options, MistakeList mistakes)
{
    public const double Day = 86_400;

    // In s. No run starts decades in, so larger times are dates.
    private const double Decades = 6e8;

    private readonly Column _column = table.Time;

    /// <summary>Each row's time, and the rows in the order of time.</summary>
    /// <param name="inOrder">Whether times must never fall, unless the scenario asks for sorting.</param>
    public (double[] Times, int[] Rows) Read(bool inOrder = true)
    {
        bool areStamps =
            options.TimeFormat is not null
            || table.TimeParts.Count > 1
            || Timestamp.Parse(_column.Cells[0]) is not null;
        (double[] times, int[] rows) = areStamps ? new StampReader(table, options, mistakes).Read() : ReadNumbers();
        if (!inOrder)
        {
            return (times, rows);
        }

        LongTable.RequireOneSignal(table, times);
        int fall = Enumerable
            .Range(1, rows.Length - 1)
            .FirstOrDefault(place => times[rows[place]] < times[rows[place - 1]]);
        if (fall > 0)
        {
            RequireSortable(rows[fall - 1], rows[fall], areStamps);
            rows = [.. rows.OrderBy(row => times[row])];
        }

        LongTable.DoubtTurns(table, rows, mistakes);
        return (times, rows);
    }

    /// <summary>The rows from the oldest on, as far as their file has an order. An export with the newest row first is turned round.</summary>
    /// <param name="intervals">From each row to the next.</param>
    public static int[] OldestFirst(IEnumerable<double> intervals, int count, TableOptions options) =>
        options.Sort && intervals.Sum(Math.Sign) < 0
            ? [.. Enumerable.Range(0, count).Reverse()]
            : [.. Enumerable.Range(0, count)];

    public static IEnumerable<double> Intervals(double[] times) =>
        times.Zip(times.Skip(1), (earlier, later) => later - earlier);

    public static InputException Unreadable(Column column, int row, TableOptions options) =>
        new(
            column.At(row),
            $"{Spelling.Quoted(column.Cells[row])} is not a time {(options.TimeFormat is { } format ? $"of the form {format.Text}" : row > 0 ? "like those of the first row" : "that can be read")}",
            $"correct it, or state its pattern, like time_format: \"{TimeFormat.Guess(column.Cells[row])}\""
        );

    private void RequireSortable(int earlier, int later, bool areStamps)
    {
        string problem =
            $"time goes backward, from {Spelling.Quoted(_column.Cells[earlier])} to {Spelling.Quoted(_column.Cells[later])}";
        const string WithDates = "if the rows are of several days, export them with their dates";
        bool lackDates = areStamps && options.Parse(_column.Cells[0]) is { HasDate: false };
        if (!options.Sort)
        {
            string otherwise =
                lackDates ? $"; {WithDates}"
                : areStamps && options.TimeZone is null
                    ? ", or 'time_zone', like Europe/Berlin, if the clocks were put back here"
                : "";
            throw new InputException(
                _column.At(later),
                problem,
                $"add 'sort: true' to put the rows in order{otherwise}"
            );
        }

        if (lackDates)
        {
            mistakes.Warn(_column.At(later), $"{problem}, and sorting takes all rows for one day's", WithDates);
        }
    }

    private (double[] Times, int[] Rows) ReadNumbers()
    {
        if (TimeFormat.CompactPatternOf(_column.Cells) is { } pattern)
        {
            throw new InputException(
                _column.At(0),
                $"{Spelling.Quoted(_column.Cells[0])} looks like a date without separators, and not like elapsed time",
                $"add 'time_format: {pattern}'"
            );
        }

        (double[] times, int? decimals) = Seconds(_column);
        if (decimals is { } kept)
        {
            double origin =
                table.Starts.Cells.Count > 0 ? Math.Min(times.Min(), Seconds(table.Starts).Times.Min()) : times.Min();
            times = [.. times.Select(time => Math.Round(time - origin, kept))];
        }

        return (times, OldestFirst(Intervals(times), times.Length, options));
    }

    /// <summary>For dates it also gives how many decimals of a second they hold.</summary>
    private (double[] Times, int? Decimals) Seconds(Column column)
    {
        NumberReader numbers = new(table, column, options);
        string? unit = options.TimeUnit is { } given
            ? Heading.UnitFor(given.Text(), Units.Second)
                ?? throw given.Wrong($"{Spelling.Quoted(given.Text())} is not a unit of time", "use s, min, h or d")
            : _column
                .UnitTexts.Append(LastWord().Match(_column.Heading.Name).Value)
                .Select(text => Heading.UnitFor(text, Units.Second))
                .FirstOrDefault(found => found is not null);
        double? scale = unit is null ? null : UnitParser.Parse(unit)!.Value.Scale;
        double[] times = new double[column.Cells.Count];
        bool isBare = scale is null && numbers.Read(0) is (_, "");
        for (int row = 0; row < times.Length; row++)
        {
            (double number, string rest) =
                numbers.Read(row) is { } read && double.IsFinite(read.Value)
                    ? read
                    : throw Unreadable(column, row, options);
            double? factor =
                rest.Length > 0
                    ? (Heading.UnitFor(rest, Units.Second) is { } own ? UnitParser.Parse(own)?.Scale : null)
                    : scale ?? (isBare ? 1 : null);

            // To the microsecond, so that the same time in two units is the same number.
            times[row] =
                factor is null ? throw Unreadable(column, row, options)
                : isBare ? number
                : Math.Round(number * factor.Value, 6);
        }

        return isBare ? DateNumbers(column, times) : (times, times.Min() > Decades ? 3 : null);
    }

    /// <summary>Numbers without a unit are taken only where they can be nothing but dates: a spreadsheet's days, or Unix time.</summary>
    private static (double[] Times, int? Decimals) DateNumbers(Column column, double[] numbers)
    {
        double least = numbers.Min();
        double most = numbers.Max();
        if (least > 25_000 && most < 75_000 && (TableLayout.IsNamedDate(column) || !numbers.All(double.IsInteger)))
        {
            // Days written with up to eight decimals were whole seconds, or whole minutes with four.
            int decimals = column.Cells.Max(cell =>
                cell.LastIndexOfAny(['.', ',']) is >= 0 and var sign ? cell.Length - 1 - sign : 0
            );
            double grain = decimals switch
            {
                <= 4 => 60,
                <= 8 => 1,
                _ => 1e-3,
            };
            return ([.. numbers.Select(days => Math.Round(days * Day / grain) * grain)], 3);
        }

        return (least, most) switch
        {
            (> Decades, < 4e9) => (numbers, 6),
            (> 1e3 * Decades, < 4e12) => ([.. numbers.Select(milliseconds => milliseconds / 1e3)], 3),
            _ => throw new InputException(
                column.Header,
                $"the times under {Spelling.Quoted(column.Heading.Text)}, such as {Spelling.Quoted(column.Cells[^1])}, have no unit",
                "put one in the header, like 'time [min]', or add 'time_unit: min'; for a time of day without colons, add 'time_format: HHmmss'"
            ),
        };
    }

    // As in "time_min", "Elapsed hours" or "Day".
    [GeneratedRegex(@"\p{L}+$")]
    private static partial Regex LastWord();
}
