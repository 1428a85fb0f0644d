using System.Text.RegularExpressions;
using NodaTime;
using NodaTime.Text;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>A <c>time_format</c>, which is a pattern of Noda Time.</summary>
internal sealed partial class TimeFormat
{
    /// <summary>For dates without a year of their own. It is no leap year, as in typical-year weather files.</summary>
    public const int TypicalYear = 2001;

    private const string Letters =
        "write it like dd.MM.yyyy HH:mm:ss.fff, where MM is the month, mm the minute, and other letters stand in single quotes";

    // Numbers in these patterns could be taken for seconds.
    private static readonly string[] Compact =
    [
        "yyyyMMddHHmmssfff",
        "yyyyMMddHHmmss",
        "yyyyMMddHHmm",
        "yyyyMMddHH",
        "yyyyMMdd",
        "yyMMddHHmmss",
        "yyMMddHHmm",
        "ddMMyyyyHHmmss",
        "ddMMyyyyHHmm",
    ];

    private readonly OffsetDateTimePattern _pattern;
    private readonly bool _hasDate;
    private readonly bool _hasOffset;

    private TimeFormat(string pattern)
    {
        string letters = Quoted().Replace(pattern, "");
        OffsetDateTime template = new(new LocalDateTime(TypicalYear, 1, 1, 0, 0), Offset.Zero);
        _pattern = OffsetDateTimePattern
            .CreateWithInvariantCulture(pattern)
            .WithTemplateValue(template)
            .WithTwoDigitYearMax(69);
        _hasDate = letters.Contains('M', StringComparison.Ordinal);
        HasClock = letters.AsSpan().ContainsAny('H', 'h');
        _hasOffset = letters.Contains("o<", StringComparison.Ordinal);
    }

    public bool HasClock { get; }

    public string Text => _pattern.PatternText;

    public static TimeFormat Read(YamlValue given)
    {
        string letters = Quoted().Replace(given.Text(), "");
        bool Has(params char[] any) => letters.AsSpan().ContainsAny(any);
        if (Has('d', 'y') && !Has('M'))
        {
            throw given.Wrong("this pattern has a day or a year, and no month", Letters);
        }

        if (Has('h') && !Has('t'))
        {
            throw given.Wrong("hh counts only to 12", "write HH, or add tt for AM and PM");
        }

        try
        {
            return new TimeFormat(given.Text());
        }
        catch (InvalidPatternException mistake)
        {
            throw given.Wrong($"this is no pattern of a time ({mistake.Message.TrimEnd('.')})", Letters);
        }
    }

    /// <summary>The pattern in which all cells are dates of this century without separators; null if there is none.</summary>
    public static string? CompactPatternOf(List<string> cells) =>
        Compact
            .Where(pattern => pattern.Length == cells[0].Length)
            .Select(pattern => new TimeFormat(pattern))
            .FirstOrDefault(format =>
                // Ten digits under 1.9e9 are rather a Unix time.
                (cells[0].Length != 10 || string.CompareOrdinal(cells[0], "19") > 0)
                && cells.TrueForAll(cell => format.Parse(cell)?.Date.StartsWith("20", StringComparison.Ordinal) == true)
            )
            ?.Text;

    /// <summary>For a message: a pattern that reads the cell, or else an example. The order of its day and month is a guess.</summary>
    public static string Guess(string cell)
    {
        const string Example = "dd.MM.yyyy HH:mm:ss";
        string guess = cell.Length <= 60 ? ShapeOf(cell) : Example;
        try
        {
            return new TimeFormat(guess).Parse(cell) is null ? Example : guess;
        }
        catch (InvalidPatternException)
        {
            return Example;
        }
    }

    public Timestamp? Parse(string cell) =>
        _pattern.Parse(cell).TryGetValue(default, out OffsetDateTime time)
            ? new Timestamp(
                _hasDate ? LocalDatePattern.Iso.Format(time.Date) : "",
                time.NanosecondOfDay / 1e9,
                _hasOffset ? time.Offset.Seconds : null
            )
            : null;

    private static string ShapeOf(string cell)
    {
        bool startsWithYear = cell.Length >= 4 && cell[..4].All(char.IsAsciiDigit);
        string fields = startsWithYear ? "yyyyMMddHHmmssfffffffff" : "ddMMyyyyHHmmssfffffffff";
        MatchCollection parts = Part().Matches(cell);
        fields = parts.Any(part => part.Groups["month"].Success)
            ? fields.Replace("MM", "", StringComparison.Ordinal)
            : fields;
        string Digits(string digits)
        {
            // A short number takes one whole field, and a long one as many letters as it has digits.
            int field = fields.Length - fields.TrimStart(fields.FirstOrDefault()).Length;
            string letters = fields[..Math.Min(digits.Length, fields.Length)];
            fields = fields[Math.Max(field, letters.Length)..];
            return letters;
        }

        return Part()
            .Replace(cell, part => part.Groups.Values.Last(group => group.Success).Name switch
                {
                    "minutes" => "mm:ss.FFF",
                    "clock" => part.Length > 5 ? "HH:mm:ss.FFFFFF" : "HH:mm",
                    "offset" => part.Length > 5 ? "o<+HH:mm>" : "o<+HHmm>",
                    "month" => part.Length > 3 ? "MMMM" : "MMM",
                    "weekday" => part.Length > 3 ? "dddd" : "ddd",
                    "digits" => Digits(part.Value),
                    _ => $"'{part.Value}'",
                });
    }

    [GeneratedRegex("'[^']*'|\"[^\"]*\"|\\\\.")]
    private static partial Regex Quoted();

    [GeneratedRegex(
        """
            (?<minutes> ^\d\d:\d\d\.\d{1,3}$ ) | (?<clock> \d\d:\d\d(:\d\d(\.\d+)?)? ) | (?<offset> (?<=:\d\d\s?)[-+]\d\d:?\d\d )
            | (?<month> (jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]* ) | (?<weekday> (mon|tue|wed|thu|fri|sat|sun)[a-z]* )
            | (?<digits> [0-9]+ ) | \p{L}+
            """,
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Part();
}
