using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Which columns under a header hold the time, and which values go with it.</summary>
/// <param name="Time">One column; a date and a time of day; or a year, a month, a day and so on.</param>
/// <param name="Rivals">Other columns that could as well be the time.</param>
internal sealed partial record TableLayout(Column[] Time, Column[] Wanted, Column[] Rivals)
{
    public const string AdviceOnParts =
        "list all columns of the time under 'time', and give their pattern as 'time_format'";

    // Between a header and its data there can be this many rows of units and descriptions.
    private const int MostSubheadings = 8;

    private static readonly string[][] PartNames =
    [
        ["year", "yr", "yy", "yyyy", "jahr"],
        ["month", "mo", "mm", "monat"],
        ["day", "dy", "dd", "tag"],
        ["hour", "hr", "hh", "stunde", "time"],
        ["minute", "min", "mi", "mm"],
        ["second", "sec", "ss", "sekunde"],
    ];

    public bool IsNamed => Time.Length > 2 || Time.Any(time => Rank(time) > 0);

    /// <summary>The times of all values in its file, where they have columns of their own.</summary>
    public Column[][] AllTimes { get; init; } = [];

    public static bool IsNamedDate(Column column) => DateName().IsMatch(column.Heading.Text);

    /// <summary>Whether its header says "time" and no more.</summary>
    public static bool IsNamedTime(Heading heading) => PlainName().IsMatch(heading.Name);

    /// <summary>Whether an unused column says what the table's times lack: AM or PM, or the day of the year.</summary>
    public static bool IsLeftOutOfTime(Heading heading, Table table) =>
        Heading.Key(heading.Name) switch
        {
            "ampm" => true,
            "doy" or "dayofyear" or "julianday" => Timestamp.Parse(table.Time.Cells[0]) is not { HasDate: true },
            _ => false,
        };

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
            below.Take(MostSubheadings + 1).Select(row => row[column.Index]).FirstOrDefault(options.MayBeTime);
        Timestamp? Stamp(Column column) => options.Parse(FirstTime(column)!) ?? Timestamp.Parse(FirstTime(column)!);
        Column[] others = [.. all.Except(wanted).Where(column => FirstTime(column) is not null)];
        Column?[] parts =
            options.TimeColumns.Count > 1
                ? [.. options.TimeColumns.Select(name => Array.Find(others, column => column.Heading.Is(name.Text())))]
            : options.TimeColumns.Count == 0 && !others.Any(column => Stamp(column) is { HasDate: true })
                ? PartsOfDate(others)
            : [];
        if (parts.Length > 0)
        {
            return parts.Contains(null) ? [] : [new TableLayout([.. parts.OfType<Column>()], wanted, [])];
        }

        Column[] times = options.TimeColumns is [var named]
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
            bool IsDate(Column column) =>
                Timestamp.Parse($"{FirstTime(column)} 0:00") is { HasDate: true }
                    && (Stamp(column) is not null || IsNamedDate(column))
                || Stamp(column) is { HasDate: true, SecondOfDay: 0 };
            bool IsClock(Column column) =>
                Stamp(column) is { HasDate: false }
                || HourName().IsMatch(column.Heading.Name)
                || (!IsNamedDate(column) && IsNamedTime(column.Heading) && DottedClock().IsMatch(FirstTime(column)!));
            Column? clock = Nearest(IsClock);
            Column? date = Nearest(column => column != clock && IsDate(column));
            bool isWhole =
                options.TimeFormat?.Parse(FirstTime(time)!) is { HasDate: true } && options.TimeFormat.HasClock;
            return date is not null && clock is not null && (time == date || time == clock) && !isWhole
                ? [date, clock]
                : [time];
        }

        Column[][] clocks = [.. times.Select(WithClock).DistinctBy(clock => clock[0].Index)];

        // A time column usually stands before its values. If one ends the table, they all stand after them.
        bool timesFollow =
            clocks[^1].Any(column => column == all[^1])
            && clocks[0][0].Index > 0
            && (wanted[0].Index < clocks[0][0].Index || clocks[0][0].Heading == clocks[^1][0].Heading);
        Column[] TimeOf(Column value) =>
            timesFollow
                ? clocks.First(clock => clock.Any(column => column.Index > value.Index))
                : clocks.LastOrDefault(clock => clock[0].Index < value.Index) ?? clocks[0];
        TableLayout[] pairs =
        [
            .. wanted.GroupBy(TimeOf).Select(group => new TableLayout(group.Key, [.. group], []) { AllTimes = clocks }),
        ];
        bool isPaired =
            clocks.Length > 1
            && clocks
                .Zip(clocks.Skip(1))
                .All(pair => pair.Second.Min(column => column.Index) > pair.First.Max(column => column.Index) + 1)
            && clocks.All(clock => Stamp(clock[0]) is null == Stamp(clocks[0][0]) is null);
        return isPaired ? pairs : [new TableLayout(clocks[0], wanted, [.. clocks.Skip(1).Select(clock => clock[0])])];
    }

    /// <summary>The columns of the year, the month and the day, with as many of the hour, the minute and the second as follow; or none.</summary>
    private static Column?[] PartsOfDate(Column[] columns)
    {
        List<Column> parts = [];
        foreach (string[] names in PartNames)
        {
            if (columns.Except(parts).FirstOrDefault(column => names.Any(column.Heading.Is)) is not { } part)
            {
                break;
            }

            parts.Add(part);
        }

        return parts.Count >= 3 ? [.. parts] : [];
    }

    /// <summary>2 for a header that says "time" and no more, and 1 for one that mentions it.</summary>
    private static int Rank(Column column) =>
        PlainName().IsMatch(column.Heading.Name) ? 2
        : Mention().IsMatch(column.Heading.Name) ? 1
        : 0;

    [GeneratedRegex(
        @"^(?:t|ts|time|date|timestamp|date ?time|days?|hours?|minutes?|seconds?|datum|zeit|zeitstempel|uhrzeit|tid|aika|ora|tijd|temps|fecha|时间)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex PlainName();

    [GeneratedRegex("(?<![a-z])(?:time|date|elapsed|datetime|timestamp)(?![a-z])", RegexOptions.IgnoreCase)]
    private static partial Regex Mention();

    [GeneratedRegex("^(?:h|hr|hour|stunde|heure|hora)$", RegexOptions.IgnoreCase)]
    private static partial Regex HourName();

    [GeneratedRegex("date|stamp|datum|dato", RegexOptions.IgnoreCase)]
    private static partial Regex DateName();

    [GeneratedRegex(@"^[0-9]{1,2}\.[0-9]{2}\.[0-9]{2}(?:[.,][0-9]+)?$")]
    private static partial Regex DottedClock();
}
