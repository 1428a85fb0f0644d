using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Which columns under a header hold the time, and which values go with it.</summary>
/// <param name="Time">One column, or a date and a time of day.</param>
/// <param name="Rivals">Other columns that could as well be the time.</param>
internal sealed partial record TableLayout(Column[] Time, Column[] Wanted, Column[] Rivals)
{
    // Between a header and its data there can be this many rows of units and descriptions.
    private const int MostSubheadings = 8;

    public bool IsNamed => Time.Any(time => Rank(time) > 0);

    public static bool IsTime(string cell) =>
        cell is [var first, ..]
        && (
            char.IsDigit(first)
            || (first is '-' or '+' or '.' or ',' or '−' && cell.Any(char.IsDigit))
            || Timestamp.StartsWithName(cell)
        );

    /// <summary>One for each time column that has values of its own, as historians export them; none if there is no time with data under it.</summary>
    public static TableLayout[] Under(
        TableRow header,
        TableRow[] below,
        TableOptions options,
        Func<Heading, bool> isWanted
    )
    {
        Column[] all = [.. header.Cells.Select((cell, index) => new Column(index, Heading.Of(cell)))];
        Column[] wanted = [.. all.Where(column => isWanted(column.Heading))];
        string? FirstTime(Column column) =>
            below.Take(MostSubheadings + 1).Select(row => row[column.Index]).FirstOrDefault(IsTime);
        Timestamp? Stamp(Column column) => Timestamp.Parse(FirstTime(column)!);
        Column[] others = [.. all.Except(wanted).Where(column => FirstTime(column) is not null)];
        Column[] times = options.TimeColumn is { } named
            ? [.. others.Where(column => column.Heading.Is(named.Text()))]
            :
            [
                .. others
                    .GroupBy(column => Math.Max(Rank(column), Stamp(column) is null ? 0 : 2))
                    .Where(rank => rank.Key > 0)
                    .MaxBy(rank => rank.Key)
                    ?? others.Where(column =>
                        column.Index == 0
                        && (
                            options.TimeUnit is not null
                            || Heading.UnitFor(column.Heading.Unit ?? below[0][0], Units.Second) is not null
                        )
                    ),
            ];
        if (times.Length == 0)
        {
            return [];
        }

        // Loggers often split the date and the time of day over two columns.
        Column[] WithClock(Column time)
        {
            Column? Nearest(Func<Column, bool> fits) =>
                others.Where(fits).MinBy(column => Math.Abs(column.Index - time.Index));
            Column? date = Nearest(column => Stamp(column) is { HasDate: true });
            Column? clock = Nearest(column =>
                Stamp(column) is { HasDate: false } || HourName().IsMatch(column.Heading.Name)
            );
            return
                date is not null
                && clock is not null
                && (time == date || time == clock)
                && Stamp(date) is { SecondOfDay: 0 }
                ? [date, clock]
                : [time];
        }

        Column[][] clocks = [.. times.Select(WithClock).DistinctBy(clock => clock[0].Index)];
        TableLayout[] pairs =
        [
            .. wanted
                .GroupBy(column => clocks.LastOrDefault(clock => clock[0].Index < column.Index) ?? clocks[0])
                .Select(group => new TableLayout(group.Key, [.. group], [])),
        ];
        bool isPaired =
            clocks.Length > 1
            && clocks
                .Zip(clocks.Skip(1))
                .All(pair => pair.Second.Min(column => column.Index) > pair.First.Max(column => column.Index) + 1)
            && clocks.All(clock => Stamp(clock[0]) is null == Stamp(clocks[0][0]) is null);
        return isPaired ? pairs : [new TableLayout(clocks[0], wanted, [.. clocks.Skip(1).Select(clock => clock[0])])];
    }

    /// <summary>2 for a header that says "time" and no more, and 1 for one that mentions it.</summary>
    private static int Rank(Column column) =>
        PlainName().IsMatch(column.Heading.Name) ? 2
        : Mention().IsMatch(column.Heading.Name) ? 1
        : 0;

    [GeneratedRegex(
        @"^(?:t|ts|time|date|timestamp|date ?time|days?|hours?|minutes?|seconds?|datum|zeit|zeitstempel|tijd|temps|fecha|时间)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PlainName();

    [GeneratedRegex("(?<![a-z])(?:time|date|elapsed|datetime|timestamp)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Mention();

    [GeneratedRegex("^(?:h|hr|hour|stunde|heure|hora)$", RegexOptions.IgnoreCase)]
    private static partial Regex HourName();
}
