using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Quantities;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Reads a table's times as seconds: elapsed time as it stands, and timestamps from the earliest.</summary>
internal sealed partial class TimeReader(Table table, TableOptions options, MistakeList mistakes)
{
    private const double Day = 86_400;

    private readonly Column _column = table.Time[0];

    /// <summary>In s: the earliest timestamp, from some fixed day. It is 0 for elapsed time.</summary>
    public double Origin { get; private set; }

    /// <summary>In the order of the rows.</summary>
    /// <param name="inOrder">Whether they must never fall, unless the scenario asks for sorting.</param>
    public double[] Read(bool inOrder = true)
    {
        bool areStamps = table.Time.Count > 1 || Timestamp.Parse(_column.Cells[0]) is not null;
        double[] times = areStamps ? ReadStamps() : ReadNumbers();
        if (inOrder && !options.Sort && FirstFall(times) is > 0 and var row)
        {
            throw new InputException(
                table.At(row, _column),
                $"time goes backward, from {Spelling.Quoted(Cell(row - 1))} to {Spelling.Quoted(Cell(row))}",
                $"add 'sort: true' to put the rows in order{(areStamps && options.TimeZone is null ? ", or 'time_zone', like Europe/Berlin, if the clocks were put back here" : "")}"
            );
        }

        return times;
    }

    private static int FirstFall(double[] times) =>
        Enumerable.Range(1, times.Length - 1).FirstOrDefault(row => times[row] < times[row - 1]);

    private double[] FromEarliest(double[] times, int decimals, double from = 0)
    {
        double first = times.Min();
        Origin = from + first;
        return [.. times.Select(time => Math.Round(time - first, decimals))];
    }

    private string Cell(int row) =>
        table.Time.Count == 1 ? _column.Cells[row] : $"{_column.Cells[row]} {table.Time[1].Cells[row]}";

    private InputException Unreadable(int row) =>
        new(
            table.At(row, _column),
            $"{Spelling.Quoted(Cell(row))} is not a time{(row > 0 ? " like those of the first row" : " that can be read")}",
            "correct it; dates such as 2026-01-31 08:00 are always understood"
        );

    private double[] ReadNumbers()
    {
        NumberReader numbers = new(table, _column, options);
        string? unit = options.TimeUnit is { } given
            ? Heading.UnitFor(given.Text(), Units.Second)
                ?? throw given.Wrong($"{Spelling.Quoted(given.Text())} is not a unit of time", "use s, min, h or d")
            : _column
                .UnitTexts.Append(LastWord().Match(_column.Heading.Name).Value)
                .Select(text => Heading.UnitFor(text, Units.Second))
                .FirstOrDefault(found => found is not null);
        double? scale = unit is null ? null : UnitParser.Parse(unit)!.Value.Scale;
        double[] times = new double[_column.Cells.Count];
        bool isBare = scale is null && numbers.Read(0) is (_, "");
        for (int row = 0; row < times.Length; row++)
        {
            (double number, string rest) =
                numbers.Read(row) is { } read && double.IsFinite(read.Value) ? read : throw Unreadable(row);
            double factor =
                rest.Length == 0
                    ? scale ?? (isBare ? 1 : throw Unreadable(row))
                    : UnitParser.Parse(Heading.UnitFor(rest, Units.Second) ?? throw Unreadable(row))!.Value.Scale;

            // To the microsecond, so that the same time in two units is the same number.
            times[row] = isBare ? number : Math.Round(number * factor, 6);
        }

        // No run starts decades in, so those are dates even under a unit.
        return isBare ? ReadDateNumbers(times)
            : times.Min() > 6e8 ? FromEarliest(times, 3)
            : times;
    }

    /// <summary>Numbers without a unit are taken only where they can be nothing but dates: a spreadsheet's days, or Unix time.</summary>
    private double[] ReadDateNumbers(double[] numbers)
    {
        double least = numbers.Min();
        double most = numbers.Max();
        bool isNamedAsDate = DateName().IsMatch(_column.Heading.Text);
        if (least > 25_000 && most < 75_000 && (isNamedAsDate || !numbers.All(double.IsInteger)))
        {
            // Days written with up to seven decimals were whole seconds, or whole minutes with four.
            int decimals = _column.Cells.Max(cell =>
                cell.Length - 1 - cell.LastIndexOfAny(['.', ',']) is var after && after < cell.Length ? after : 0
            );
            double grain =
                decimals <= 4 ? 60
                : decimals <= 8 ? 1
                : 1e-3;
            return FromEarliest([.. numbers.Select(days => Math.Round(days * Day / grain) * grain)], 3);
        }

        return least > 6e8 && most < 4e9 ? FromEarliest(numbers, 6)
            : least > 6e11 && most < 4e12 ? FromEarliest([.. numbers.Select(milliseconds => milliseconds / 1e3)], 3)
            : throw new InputException(
                table.At(_column),
                $"the times under {Spelling.Quoted(_column.Heading.Text)} have no unit",
                "put one in the header, like 'time [min]', or add 'time_unit: min'"
            );
    }

    private double[] ReadStamps()
    {
        Timestamp[] stamps = new Timestamp[_column.Cells.Count];
        for (int row = 0; row < stamps.Length; row++)
        {
            stamps[row] = (
                table.Time.Count == 1 ? Timestamp.Parse(Cell(row))
                : (
                    Timestamp.Parse(_column.Cells[row]),
                    Timestamp.Parse(table.Time[1].Cells[row]) ?? Timestamp.Parse($"{table.Time[1].Cells[row]}:00")
                )
                    is ({ } date, { HasDate: false } clock)
                    ? date with
                    {
                        SecondOfDay = clock.SecondOfDay,
                        Offset = clock.Offset,
                    }
                : null
            ) ?? throw Unreadable(row);
            if (
                stamps[row].HasDate != stamps[0].HasDate
                || (stamps[row].Offset is null != stamps[0].Offset is null && options.TimeZone is null)
            )
            {
                throw stamps[row].HasDate != stamps[0].HasDate
                    ? Unreadable(row)
                    : new InputException(
                        table.At(row, _column),
                        "some times have an offset from UTC and some have none",
                        "add 'time_zone', like Europe/Berlin, for those without"
                    );
            }
        }

        double[] times = Seconds(stamps, options.DateOrder ?? RequireYearLast(stamps, FindOrder(stamps)));
        bool isMinutesAndSeconds =
            MinutesAndSeconds().IsMatch(_column.Heading.Text) && _column.Cells[0].Count(sign => sign == ':') == 1;
        return isMinutesAndSeconds ? [.. times.Select(time => time / 60)] : times;
    }

    /// <summary>26-01-13 and 26-01-14 could be a year apart, but a day is likelier.</summary>
    private DateOrder RequireYearLast(Timestamp[] stamps, DateOrder order)
    {
        int? Span(DateOrder tried) =>
            stamps[^1].DayNumber(tried) - stamps[0].DayNumber(tried) is { } days ? Math.Abs(days) : null;
        return
            Span(DateOrder.YearFirst) < Span(order)
            && !FourDigits().IsMatch(_column.Cells[0].Split(' ')[0])
            && stamps.All(stamp => stamp.DayNumber(DateOrder.YearFirst) is not null)
            ? throw new InputException(
                table.At(0, _column),
                $"the date {Spelling.Quoted(Cell(0))} is ambiguous: it could start with the year",
                "add 'date_order' with year_first, day_first or month_first"
            )
            : order;
    }

    /// <summary>With dots, the day comes first unless it cannot.</summary>
    private DateOrder FindOrder(Timestamp[] stamps)
    {
        int FirstImpossible(DateOrder order) =>
            Array.FindIndex(stamps, stamp => stamp.DayNumber(order) is null) is >= 0 and var row ? row : int.MaxValue;
        int asDays = FirstImpossible(DateOrder.DayFirst);
        int asMonths = FirstImpossible(DateOrder.MonthFirst);
        if (asDays != int.MaxValue || asMonths != int.MaxValue || stamps.All(stamp => stamp.Separator is null or '.'))
        {
            return asDays >= asMonths ? DateOrder.DayFirst : DateOrder.MonthFirst;
        }

        // The order does not matter where both give the same times, as they do within one day.
        double[] dayFirst = Seconds(stamps, DateOrder.DayFirst);
        double[] monthFirst = Seconds(stamps, DateOrder.MonthFirst);
        int differing = Enumerable.Range(0, stamps.Length).FirstOrDefault(row => dayFirst[row] != monthFirst[row], -1);
        if (differing < 0)
        {
            return DateOrder.DayFirst;
        }

        const string Remedy = "add 'date_order: day_first' or 'date_order: month_first'";
        if (options.Sort || FirstFall(dayFirst) > 0 == FirstFall(monthFirst) > 0)
        {
            int shown = Array.FindIndex(stamps, stamp => stamp.Day != stamp.Month) is >= 0 and var row
                ? row
                : differing;
            throw new InputException(
                table.At(shown, _column),
                $"the date {Spelling.Quoted(Cell(shown))} is ambiguous: it could start with the day or with the month",
                Remedy
            );
        }

        mistakes.Warn(
            table.At(differing, _column),
            $"dates are read with the {(FirstFall(dayFirst) == 0 ? "day" : "month")} first, because time would go backward otherwise",
            $"to be sure, {Remedy}"
        );
        return FirstFall(dayFirst) == 0 ? DateOrder.DayFirst : DateOrder.MonthFirst;
    }

    private double[] Seconds(Timestamp[] stamps, DateOrder order)
    {
        int firstDay = stamps[0].DayNumber(order) ?? 0;
        int midnights = 0;
        double[] times = new double[stamps.Length];
        for (int row = 0; row < stamps.Length; row++)
        {
            Timestamp stamp = stamps[row];
            int day = stamp.DayNumber(order)
                ?? throw new InputException(
                    table.At(row, _column),
                    $"there is no such day as {Spelling.Quoted(Cell(row))}",
                    "correct it, or check 'date_order'"
                );

            // A time of day without a date that falls by over half a day has passed midnight.
            midnights +=
                !stamp.HasDate
                && row > 0
                && stamps[row - 1].SecondOfDay is < Day and var last
                && last - stamp.SecondOfDay > Day / 2
                    ? 1
                    : 0;
            double local = ((day - firstDay + midnights) * Day) + stamp.SecondOfDay;
            times[row] =
                local
                - (
                    stamp.Offset
                    ?? (
                        stamp.HasDate
                            ? ZoneOffset(
                                day,
                                stamp.SecondOfDay,
                                local - (row > 0 ? times[row - 1] : double.NegativeInfinity)
                            )
                            : 0
                    )
                );
        }

        return FromEarliest(times, 6, firstDay * Day);
    }

    /// <summary>In s. In the hour that is repeated in autumn, it is the earlier one unless that would not move time on.</summary>
    private double ZoneOffset(int day, double secondOfDay, double sinceLast)
    {
        if (options.TimeZone is not { } zone || day >= DateOnly.MaxValue.DayNumber - 1)
        {
            return 0;
        }

        DateTime local = DateOnly.FromDayNumber(day).ToDateTime(default).AddSeconds(secondOfDay);
        double[] offsets = zone.IsAmbiguousTime(local)
            ? [.. zone.GetAmbiguousTimeOffsets(local).Select(offset => offset.TotalSeconds)]
            : [zone.GetUtcOffset(local).TotalSeconds];
        return offsets.Max() < sinceLast ? offsets.Max() : offsets.Min();
    }

    // As in "time_min", "Elapsed hours" or "Day".
    [GeneratedRegex(@"\p{L}+$")]
    private static partial Regex LastWord();

    [GeneratedRegex("date|stamp|datum", RegexOptions.IgnoreCase)]
    private static partial Regex DateName();

    [GeneratedRegex("(?<![a-z:])(?:mm?|min):(?:ss?|sec)", RegexOptions.IgnoreCase)]
    private static partial Regex MinutesAndSeconds();

    [GeneratedRegex("[0-9]{4}")]
    private static partial Regex FourDigits();
}
