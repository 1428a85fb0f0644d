using System.Globalization;
using System.Text.RegularExpressions;

namespace VmdMvr.Dynamics.Scenarios.Tables;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
    YearFirst,
}

/// <summary>A date, a time of day, or both, as it was spelled.</summary>
/// <param name="Year">0 where there is no date.</param>
/// <param name="Separator">That of a date whose parts could be in another order, as in 01/02/26; or null.</param>
/// <param name="SecondOfDay">Can pass a day, for elapsed time in hours and minutes.</param>
/// <param name="Offset">From UTC, in s.</param>
internal readonly partial record struct Timestamp(
    int Year,
    int Month,
    int Day,
    char? Separator,
    double SecondOfDay,
    int? Offset
)
{
    private const string Clock =
        @"(?<hour>[0-9]{1,6}):(?<minute>[0-9]{1,2})(?::(?<second>[0-9]{1,2}(?:[.,][0-9]+)?))?\s*(?<half>[ap]\.?m\.?)?";
    private const string Zone =
        @"\s*(?:(?<utc>Z|UTC|GMT)?(?<sign>[-+])(?<zoneHour>[0-9][0-9]):?(?<zoneMinute>[0-9][0-9])?|(?<utc>Z|UTC|GMT|[WCE]ES?T|MES?Z|BST|[ECMP][SD]T))?";

    // Times count from the earliest, so a name that stands for several zones, as CST does, still gives the right intervals.
    private static readonly Dictionary<string, int> ZoneHours = new()
    {
        ["WEST"] = 1,
        ["BST"] = 1,
        ["CET"] = 1,
        ["MEZ"] = 1,
        ["CEST"] = 2,
        ["MESZ"] = 2,
        ["EET"] = 2,
        ["EEST"] = 3,
        ["EDT"] = -4,
        ["EST"] = -5,
        ["CDT"] = -5,
        ["CST"] = -6,
        ["MDT"] = -6,
        ["MST"] = -7,
        ["PDT"] = -7,
        ["PST"] = -8,
    };

    // English first, then the German, French, Spanish and Dutch forms that differ.
    private static readonly string[][] MonthNames =
    [
        ["jan", "ene"],
        ["feb", "fév", "fev"],
        ["mar", "mär", "mrz", "mrt"],
        ["apr", "avr", "abr"],
        ["may", "mai", "mei"],
        ["jun", "juin"],
        ["jul", "juil"],
        ["aug", "aoû", "ago"],
        ["sep"],
        ["oct", "okt"],
        ["nov"],
        ["dec", "dez", "déc", "dic"],
    ];

    public bool HasDate => Year > 0;

    public static bool StartsWithName(string text) =>
        text is [var first, ..] && char.IsLetter(first) && Parse(text) is not null;

    public static Timestamp? Parse(string text)
    {
        Match match = text.Length <= 60 ? Pattern().Match(text) : Match.Empty;
        if (!match.Success || text.Length == 0)
        {
            return null;
        }

        GroupCollection parts = match.Groups;
        int Whole(string name) =>
            parts[name].Success ? int.Parse(parts[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        int year =
            Whole("year")
            + (
                parts["year"].Length != 2 ? 0
                : Whole("year") < 70 ? 2000
                : 1900
            );
        int hour = Whole("hour");
        int month = parts["name"].Success
            ? 1
                + Array.FindIndex(MonthNames, names =>
                    names.Any(name => parts["name"].Value.StartsWith(name, StringComparison.OrdinalIgnoreCase))
                )
            : Whole("month");
        hour = parts["half"].Success
            ? (hour % 12) + (char.ToLowerInvariant(parts["half"].Value[0]) == 'p' ? 12 : 0)
            : hour;
        double second = parts["second"].Success
            ? double.Parse(parts["second"].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            : 0;
        int? offset =
            parts["sign"].Success
                ? (parts["sign"].Value == "-" ? -60 : 60) * ((60 * Whole("zoneHour")) + Whole("zoneMinute"))
            : parts["utc"].Success ? 3600 * ZoneHours.GetValueOrDefault(parts["utc"].Value.ToUpperInvariant())
            : null;
        return (year > 0 && (month == 0 || hour > 24)) || Whole("minute") > 59 || second >= 61
            ? null
            : new Timestamp(
                year,
                month,
                Whole("day"),
                parts["open"].Success ? parts["open"].Value[0] : null,
                (86_400.0 * Whole("days")) + (3600.0 * hour) + (60 * Whole("minute")) + second,
                offset
            );
    }

    /// <summary>The day's number in the calendar; null if there is no such day.</summary>
    public int? DayNumber(DateOrder order)
    {
        (int year, int month, int day) =
            Separator is null || order == DateOrder.DayFirst ? (Year, Month, Day)
            : order == DateOrder.MonthFirst ? (Year, Day, Month)
            : (2000 + Day, Month, Year % 100);
        return !HasDate ? 0
            : month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
                ? new DateOnly(year, month, day).DayNumber
            : null;
    }

    [GeneratedRegex(
        @"^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+)?(?:"
            + @"(?<year>[0-9]{4})[-/.](?<month>[0-9][0-9]?)[-/.](?<day>[0-9][0-9]?)"
            + @"|(?<day>[0-9][0-9]?)(?<open>\.)\s?(?<month>[0-9][0-9]?)\.\s?(?<year>[0-9]{4}|[0-9][0-9])"
            + @"|(?<day>[0-9][0-9]?)(?<open>[-/])(?<month>[0-9][0-9]?)[-/](?<year>[0-9]{4}|[0-9][0-9])"
            + @"|(?<day>[0-9][0-9]?)\.?[-/ ]?(?<name>\p{L}{3,9})\.?[-/ ]?(?<year>[0-9]{4}|[0-9][0-9])"
            + @"|(?<name>\p{L}{3,9})\.? (?<day>[0-9][0-9]?),? (?<year>[0-9]{4})"
            + @")(?:(?:T|_|,?\s+)"
            + Clock
            + Zone
            + ")?$"
            + @"|^(?<year>[0-9]{4})(?<month>[0-9][0-9])(?<day>[0-9][0-9])[T_ ](?<hour>[0-9][0-9])(?<minute>[0-9][0-9])(?<second>[0-9][0-9](?:[.,][0-9]+)?)?"
            + Zone
            + "$"
            + "|^(?:(?<days>[0-9]{1,5}) days?,? )?"
            + Clock
            + Zone
            + "$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Pattern();
}
