using NodaTime;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Tells from a whole column whether a date such as 01/02/26 starts with the day or the month, or else refuses it.</summary>
/// <param name="starts">Other times of its file, which must be read in the same order.</param>
internal sealed class DateOrderFinder(Column column, Timestamp[] stamps, Timestamp[] starts)
{
    private const string Remedy = "add 'date_order: day_first' or 'date_order: month_first'";

    // The rows in which the date changes.
    private readonly int[] _rows =
    [
        .. Enumerable.Range(0, stamps.Length).Where(row => row == 0 || stamps[row].Date != stamps[row - 1].Date),
    ];

    public DateOrder Find(bool isUnordered, MistakeList mistakes)
    {
        DateOrder order = DayOrMonthFirst(isUnordered, mistakes);

        // 26-01-13 and 26-01-14 could be a year apart, but a day is likelier.
        int?[] yearFirst = Days(DateOrder.YearFirst);
        int?[] found = Days(order);
        int last = _rows.Length - 1;
        return !yearFirst.Contains(null) && found[last] is { } span && Math.Abs(yearFirst[last]!.Value) < Math.Abs(span)
            ? throw new InputException(
                column.At(0),
                $"the date {Spelling.Quoted(column.Cells[0])} is ambiguous: it could start with the year",
                "add 'date_order' with year_first, day_first or month_first"
            )
            : order;
    }

    /// <summary>With dots, the day comes first unless it cannot.</summary>
    private DateOrder DayOrMonthFirst(bool isUnordered, MistakeList mistakes)
    {
        int?[] dayFirst = Days(DateOrder.DayFirst);
        int?[] monthFirst = Days(DateOrder.MonthFirst);
        if (
            dayFirst.Contains(null)
            || monthFirst.Contains(null)
            || stamps[0].Date.Contains('.', StringComparison.Ordinal)
            || dayFirst.SequenceEqual(monthFirst)
        )
        {
            int Readable(int?[] days) => days.TakeWhile(day => day is not null).Count();
            return Readable(dayFirst) >= Readable(monthFirst) ? DateOrder.DayFirst : DateOrder.MonthFirst;
        }

        bool Falls(int?[] days) => Enumerable.Range(1, _rows.Length - 1).Any(place => days[place] < days[place - 1]);
        int row = Array.Find(_rows, row =>
            Timestamp.ReadDate(stamps[row].Date, DateOrder.DayFirst) is { } date && date.Day != date.Month
        );
        if (isUnordered || Falls(dayFirst) == Falls(monthFirst))
        {
            throw new InputException(
                column.At(row),
                $"the date {Spelling.Quoted(column.Cells[row])} is ambiguous: it could start with the day or with the month",
                Remedy
            );
        }

        mistakes.Warn(
            column.At(row),
            $"dates are read with the {(Falls(dayFirst) ? "month" : "day")} first, because time would go backward otherwise",
            $"to be sure, {Remedy}"
        );
        return Falls(dayFirst) ? DateOrder.MonthFirst : DateOrder.DayFirst;
    }

    /// <summary>From the first date to each of the others; null where there is no such day.</summary>
    private int?[] Days(DateOrder order)
    {
        IEnumerable<string> dates = _rows
            .Select(row => stamps[row].Date)
            .Concat(starts.Select(start => start.Date).Distinct());
        LocalDate?[] days = [.. dates.Select(date => Timestamp.ReadDate(date, order))];
        return
        [
            .. days.Select(day =>
                day is null || days[0] is null ? (int?)null : Period.DaysBetween(days[0]!.Value, day.Value)
            ),
        ];
    }
}
