using System.Text.RegularExpressions;
using NodaTime;
using static VmdMvr.Dynamics.Scenarios.Tables.TimeReader;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Reads a column of dates and times of day as seconds from the earliest in its file.</summary>
internal sealed partial class StampReader(Table table, TableOptions options, MistakeList mistakes)
{
    private readonly Column _column = table.Time;

    /// <summary>Each row's time, and the rows from the oldest on as far as the file has an order.</summary>
    public (double[] Times, int[] Rows) Read()
    {
        Timestamp[] stamps = ReadStamps();
        Timestamp[] starts =
        [
            .. table
                .Starts.Cells.Select(options.Parse)
                .OfType<Timestamp>()
                .Where(start => start.HasDate == stamps[0].HasDate),
        ];
        (double[] times, int[] rows, double origin) = stamps[0].HasDate
            ? OfDates(stamps, starts)
            : OfClocks(stamps, starts);
        bool isMinutesAndSeconds =
            MinutesAndSeconds().IsMatch(_column.Heading.Text)
            && _column.Cells[0].Count(sign => sign == ':') == 1
            && options.TimeFormat is null;
        origin = Math.Min(origin, times.Min());
        return ([.. times.Select(time => Math.Round(time - origin, 6) / (isMinutesAndSeconds ? 60 : 1))], rows);
    }

    private Timestamp[] ReadStamps()
    {
        Timestamp[] stamps =
        [
            .. _column.Cells.Select((cell, row) => options.Parse(cell) ?? throw Unreadable(_column, row, options)),
        ];
        if (Array.FindIndex(stamps, stamp => stamp.HasDate != stamps[0].HasDate) is > 0 and var odd)
        {
            throw Unreadable(_column, odd, options);
        }

        if (
            options.TimeZone is null
            && Array.FindIndex(stamps, stamp => stamp.Offset.HasValue != stamps[0].Offset.HasValue) is > 0 and var mixed
        )
        {
            throw new InputException(
                _column.At(mixed),
                "some times have an offset from UTC and some have none",
                "add 'time_zone', like Europe/Berlin, for those without"
            );
        }

        return AsDottedClocks(stamps) ?? stamps;
    }

    /// <summary>10.00.00 is a time of day if its column cannot be dates. If it can be both, it is dates, with a warning.</summary>
    private Timestamp[]? AsDottedClocks(Timestamp[] stamps)
    {
        Timestamp? AsClock(string cell) =>
            cell.Length <= 8 && cell.Contains('.', StringComparison.Ordinal)
                ? Timestamp.Parse(cell.Replace('.', ':'))
                : null;
        if (
            options.TimeFormat is not null
            || options.DateOrder is not null
            || TableLayout.IsNamedDate(_column)
            || !_column.Cells.TrueForAll(cell => AsClock(cell)?.SecondOfDay < Day)
        )
        {
            return null;
        }

        if (
            !Enum.GetValues<DateOrder>()
                .Any(order => stamps.All(stamp => Timestamp.ReadDate(stamp.Date, order) is not null))
        )
        {
            return [.. _column.Cells.Select(cell => AsClock(cell)!.Value)];
        }

        mistakes.Warn(
            _column.At(0),
            $"{Spelling.Quoted(_column.Cells[0])} is read as a date",
            "if it is a time of day, add 'time_format: HH.mm.ss'"
        );
        return null;
    }

    /// <summary>A time of day that falls by over half a day has passed midnight.</summary>
    private (double[] Times, int[] Rows, double Origin) OfClocks(Timestamp[] stamps, Timestamp[] starts)
    {
        static double Second(Timestamp stamp) => stamp.SecondOfDay - (stamp.Offset ?? 0);
        static bool PassesMidnight(Timestamp earlier, Timestamp later) =>
            earlier.SecondOfDay < Day && earlier.SecondOfDay - later.SecondOfDay > Day / 2;
        double[] times = [.. stamps.Select(Second)];
        bool areElapsed = times.Max() >= Day;
        int[] rows = OldestFirst(
            Intervals(times).Select(interval => areElapsed ? interval : Math.IEEERemainder(interval, Day)),
            times.Length,
            options
        );
        Timestamp[] first =
            starts.Length == 0 ? [stamps[rows[0]]] : [.. rows[0] == 0 ? starts : starts.AsEnumerable().Reverse()];
        int midnights = PassesMidnight(first[0], stamps[rows[0]]) ? 1 : 0;
        for (int place = 0; place < rows.Length; place++)
        {
            midnights += place > 0 && PassesMidnight(stamps[rows[place - 1]], stamps[rows[place]]) ? 1 : 0;
            times[rows[place]] += midnights * Day;
        }

        if (
            options.Sort
            && midnights > 0
            && Intervals([.. rows.Select(row => times[row])]).Any(interval => interval < 0)
        )
        {
            throw new InputException(
                _column.Header,
                "these times have no date and no order, so their days are unknown",
                "export them with their dates"
            );
        }

        return (times, rows, first.Min(start => Second(start) + (PassesMidnight(first[0], start) ? Day : 0)));
    }

    private (double[] Times, int[] Rows, double Origin) OfDates(Timestamp[] stamps, Timestamp[] starts)
    {
        DateOrder order = options.DateOrder
            ?? (
                table.TimeParts.Count > 2
                    ? DateOrder.YearFirst
                    : new DateOrderFinder(_column, stamps, starts).Find(options.Sort, mistakes)
            );
        Dictionary<string, LocalDate?> days = stamps
            .Concat(starts)
            .Select(stamp => stamp.Date)
            .Distinct()
            .ToDictionary(date => date, date => Timestamp.ReadDate(date, order));
        if (Array.FindIndex(stamps, stamp => days[stamp.Date] is null) is >= 0 and var row)
        {
            throw new InputException(
                _column.At(row),
                $"there is no such day as {Spelling.Quoted(_column.Cells[row])}",
                $"correct it, check 'date_order', or state its pattern, like time_format: \"{TimeFormat.Guess(_column.Cells[row])}\""
            );
        }

        if (!options.IsTypicalYear)
        {
            RequireOwnYears([.. stamps.Select(stamp => days[stamp.Date]!.Value)]);
        }

        double Local(Timestamp stamp)
        {
            LocalDate day = days[stamp.Date]!.Value;
            if (options.IsTypicalYear)
            {
                // In a leap year, the last hour of 28 February ends on the 29th.
                day = day is { Month: 2, Day: 29 } && stamp.SecondOfDay == 0 ? day.PlusDays(1) : day;
                day = day.PlusYears(TimeFormat.TypicalYear - day.Year);
            }

            return (Period.DaysBetween(LocalClock.Epoch.Date, day) * Day) + stamp.SecondOfDay;
        }

        double[] local = [.. stamps.Select(Local)];
        if (options.IsTypicalYear && EndsInNewYear([.. stamps.TakeLast(2).Select(stamp => days[stamp.Date]!.Value)]))
        {
            local[^1] += 365 * Day;
        }

        int[] rows = OldestFirst(Intervals(local), local.Length, options);
        LocalClock clock = new(_column, options, mistakes);
        IEnumerable<double> others = starts
            .Where(start => days[start.Date] is not null)
            .Select(start => Local(start) - (start.Offset ?? clock.EarlierOffsetAt(Local(start))));
        return (clock.ToUniversal(local, stamps, rows), rows, others.DefaultIfEmpty(double.MaxValue).Min());
    }

    /// <summary>Where each row is stamped with the end of its hour, a year's last row is of 1 January.</summary>
    private static bool EndsInNewYear(LocalDate[] days) => days is [.., { Month: 12 }, { Month: 1, Day: 1 }];

    /// <summary>In a typical-year file the year changes from month to month, while the days go on as in one year.</summary>
    private void RequireOwnYears(LocalDate[] days)
    {
        static int DayOfTypicalYear(LocalDate day) => day.PlusYears(TimeFormat.TypicalYear - day.Year).DayOfYear;
        days = EndsInNewYear(days) ? days[..^1] : days;
        int[] changes = [.. Enumerable.Range(1, days.Length - 1).Where(row => days[row].Year != days[row - 1].Year)];
        bool isOneYear =
            changes.Length > 0
            && days[^1].Month > days[0].Month
            && Intervals([.. days.Select(day => (double)DayOfTypicalYear(day))]).All(interval => interval >= 0);
        foreach (int row in isOneYear ? changes : [])
        {
            // A real log can have a gap of a year, but its years never fall.
            if (
                days[row].Year < days[row - 1].Year
                || DayOfTypicalYear(days[row]) - DayOfTypicalYear(days[row - 1]) <= 1
            )
            {
                throw new InputException(
                    _column.At(row),
                    $"the year jumps from {Spelling.Quoted(_column.Cells[row - 1])} to {Spelling.Quoted(_column.Cells[row])}, as in a typical year whose months come from different years",
                    "add 'typical_year: true' to read the dates without their years"
                );
            }
        }
    }

    [GeneratedRegex("(?<![a-z:])(?:mm?|min):(?:ss?|sec)", RegexOptions.IgnoreCase)]
    private static partial Regex MinutesAndSeconds();
}
