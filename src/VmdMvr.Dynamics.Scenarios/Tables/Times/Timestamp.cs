using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using NodaTime.Text;

namespace VmdMvr.Dynamics.Scenarios.Tables;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}

/// <summary>A date, a time of day, or both, in one of the patterns that need no <c>time_format</c>.</summary>
/// <param name="Date">As it is spelled, because only its whole column tells the order of its parts. It is empty if there is none.</param>
/// <param name="SecondOfDay">Can pass a day, for elapsed time in hours and minutes.</param>
/// <param name="Offset">From UTC, in s.</param>
internal readonly partial record struct Timestamp(string Date, double SecondOfDay, int? Offset)
{
    private const int HalfDay = 43_200;
    private const int LastYearOfThisCentury = 69;

    // By DateOrder. A date's separators and a month's name are brought into this form first.
    private static readonly LocalDatePattern[][] DatePatterns =
    [
        Dates("d-M-yyyy", "d-M-yy"),
        Dates("M-d-yyyy", "M-d-yy"),
        Dates("yy-M-d"),
    ];

    private static readonly DurationPattern[] ClockPatterns =
    [
        .. new[] { "H:m:s.FFFFFFFFF", "H:m", "H:m:s:fff", "H:m:s fff", "H'.'mm'.'ss.FFFFFFFFF" }.Select(
            DurationPattern.CreateWithInvariantCulture
        ),
    ];

    private static readonly OffsetPattern[] OffsetPatterns =
    [
        .. new[] { "+HH:mm", "+HHmm", "+HH" }.Select(OffsetPattern.CreateWithInvariantCulture),
    ];

    // Times count from the earliest, so a name that stands for several zones, as CST does, still gives the right intervals.
    private static readonly (string Names, int Hours)[] Zones =
    [
        ("Z UTC GMT WET", 0),
        ("WEST BST CET MEZ", 1),
        ("CEST MESZ EET", 2),
        ("EEST", 3),
        ("EDT", -4),
        ("EST CDT", -5),
        ("CST MDT", -6),
        ("MST PDT", -7),
        ("PST", -8),
    ];

    // How each month's name begins: in English, then in German, French, Spanish and Dutch where that differs.
    private static readonly string[][] Months =
    [
        .. "jan ene,feb fév fev,mar mär mrz mrt,apr avr abr,may mai mei,jun juin,jul juil,aug aoû ago,sep,oct okt,nov,dec dez déc dic"
            .Split(',')
            .Select(names => names.Split(' ')),
    ];

    public bool HasDate => Date.Length > 0;

    public static Timestamp? Parse(string text)
    {
        if (text.Length is 0 or > 60 || Parts().Match(text) is not { Success: true, Groups: var parts })
        {
            return null;
        }

        string date = parts["date"].Value;
        string zone = parts["zone"].Value;
        double second = parts["clock"].Success ? ReadClock(parts["clock"].Value) : 0;
        if (parts["half"].Success)
        {
            second = (second % HalfDay) + (parts["half"].Value is "p" or "P" ? HalfDay : 0);
        }

        second += parts["days"].Success
            ? int.Parse(parts["days"].ValueSpan, CultureInfo.InvariantCulture) * 86_400.0
            : 0;
        int? offset = zone.Length > 0 ? ReadZone(zone) : null;
        bool isSound =
            second < (date.Length > 0 ? 25 * 3600 : double.MaxValue) && (zone.Length == 0 || offset is not null);
        return isSound ? new Timestamp(date, second, offset) : null;
    }

    /// <summary>Null if there is no such day.</summary>
    public static LocalDate? ReadDate(string date, DateOrder order)
    {
        static string English(string word) =>
            Array
                .Find(Months, names => names.Any(name => word.StartsWith(name, StringComparison.OrdinalIgnoreCase)))
                ?[0]
            ?? word;
        string plain = string.Join('-', Words().Matches(date).Select(word => English(word.Value)));
        return DatePatterns[(int)order]
            .Select(pattern => pattern.Parse(plain))
            .FirstOrDefault(parsed => parsed.Success)
            ?.Value;
    }

    private static LocalDatePattern[] Dates(params string[] ofOrder) =>
        [
            .. ofOrder
                .Concat(["yyyy-M-d", "yyyyMMdd", "d-MMM-yyyy", "d-MMM-yy", "MMM-d-yyyy"])
                .Select(pattern =>
                    LocalDatePattern.CreateWithInvariantCulture(pattern).WithTwoDigitYearMax(LastYearOfThisCentury)
                ),
        ];

    /// <summary>In s; NaN for no time. The library knows no leap second.</summary>
    private static double ReadClock(string clock)
    {
        bool isCompact = !clock.Contains(':', StringComparison.Ordinal) && !clock.AsSpan(0, 4).Contains('.');
        clock = isCompact ? $"{clock[..2]}:{clock[2..4]}:{clock[4..].PadLeft(2, '0')}" : clock;
        if (clock.Contains(":59:60", StringComparison.Ordinal))
        {
            return 1 + ReadClock(clock.Replace(":59:60", ":59:59", StringComparison.Ordinal));
        }

        foreach (DurationPattern pattern in ClockPatterns)
        {
            if (pattern.Parse(clock.Replace(',', '.')).TryGetValue(default, out Duration time))
            {
                return time.TotalSeconds;
            }
        }

        return double.NaN;
    }

    private static int? ReadZone(string zone) =>
        char.IsLetter(zone[0])
            ? Array.Find(Zones, known => known.Names.Split(' ').Contains(zone, StringComparer.OrdinalIgnoreCase))
                is { Names: not null } named
                ? 3600 * named.Hours
                : null
            : OffsetPatterns
                .Select(pattern => pattern.Parse(zone))
                .FirstOrDefault(parsed => parsed.Success)
                ?.Value.Seconds;

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Words();

    // It only cuts a cell into its parts.
    [GeneratedRegex(
        """
            ^ ((mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+)?
            ( (?<date> \d{1,4}[-/.]\s?\d\d?[-/.]\s?\d{1,4} | \d\d?\.?[-/\s]?\p{L}{3,9}\.?[-/\s]?\d{2,4} | \p{L}{3,9}\.?\s\d\d?,?\s\d{4} | \d{8}(?=.) )
              ($ | [T_] | ,?\s+ | (?<=\d{8}):)
            | (?<days>[0-9]{1,5})\sdays?,?\s | (?=\d+:) )
            ( (?<clock> \d{1,6}:\d\d?(:\d\d?([.,]\d{1,9}|[:\s]\d{3})?)? | \d\d?\.\d\d\.\d\d([.,]\d{1,9})? | (?<=^\d{8}.)\d{4}(\d\d([.,]\d{1,9})?)? )
              ((?<=[.,]\d{9})\d+)? \s* ((?<half>[ap])\.?m\.?)? \s* ((UTC|GMT)?(?<zone>[-+]\d\d:?(\d\d)?) | (?<zone>[a-z]{1,4}))? )?
            $
            """,
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Parts();
}
