using NodaTime;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>The keys with which a scenario settles what a table leaves open.</summary>
internal sealed class TableOptions
{
    public static readonly string[] Keys =
    [
        "sheet",
        "where",
        "time",
        "time_unit",
        "time_format",
        "date_order",
        "time_zone",
        "typical_year",
        "quality",
        "decimal",
        "missing",
        "sort",
    ];

    public TableOptions(YamlMap entry)
    {
        Sheet = entry["sheet"];
        TimeColumns = entry["time"]?.AsOneOrMore() ?? [];
        TimeFormat = entry["time_format"] is { } format ? TimeFormat.Read(format) : null;
        IsTypicalYear = entry["typical_year"]?.IsTrue() ?? false;
        Quality = entry["quality"]?.AsMap("{ column: Status, good: [Good] }").Only("column", "good");
        TimeUnit = entry["time_unit"];
        DateOrder = (DateOrder?)entry["date_order"]?.OneOf(["day_first", "month_first", "year_first"]);
        Where = [.. entry.EntriesOf("where", "{ Tag: FI-101 }")];
        DecimalSign = entry["decimal"]?.OneOf(["point", "comma"]) is { } sign ? ".,"[sign] : null;
        Missing = [.. entry["missing"]?.AsOneOrMore().Select(marker => marker.Text()) ?? []];
        Sort = entry["sort"]?.IsTrue() ?? false;
        if (entry["time_zone"] is { } zone)
        {
            TimeZone = LocalClock.FindZone(zone.Text())
                ?? throw zone.Wrong(
                    $"there is no time zone {Spelling.Quoted(zone.Text())}",
                    Spelling.Suggest(zone.Text(), DateTimeZoneProviders.Tzdb.Ids, "write it like Europe/Berlin")
                );
        }
    }

    public YamlValue? Sheet { get; }

    /// <summary>The headers of the time, which can be spread over several columns; none if they are to be found.</summary>
    public IReadOnlyList<YamlValue> TimeColumns { get; }

    public TimeFormat? TimeFormat { get; }

    /// <summary>Whether dates are read without their years.</summary>
    public bool IsTypicalYear { get; }

    public YamlMap? Quality { get; }

    public YamlValue? TimeUnit { get; }

    public DateOrder? DateOrder { get; }

    /// <summary>Headers, and what a row must hold under them.</summary>
    public (YamlText Key, YamlValue Value)[] Where { get; }

    public DateTimeZone? TimeZone { get; }

    public char? DecimalSign { get; }

    /// <summary>Cells that look like numbers but mark a gap, such as -9999.</summary>
    public string[] Missing { get; }

    public bool Sort { get; }

    public Timestamp? Parse(string cell) => TimeFormat is null ? Timestamp.Parse(cell) : TimeFormat.Parse(cell);

    /// <summary>Whether a cell starts like a number, or is a date that starts with a name.</summary>
    public bool MayBeTime(string cell) =>
        cell is [var first, ..]
        && (
            char.IsDigit(first) || (first is '-' or '+' or '.' or ',' or '−' && cell.Any(char.IsDigit)) || IsStamp(cell)
        );

    public bool IsStamp(string cell) =>
        Parse(cell) is { } stamp
        && (!stamp.HasDate || char.IsDigit(stamp.Date[0]) || Timestamp.ReadDate(stamp.Date, default) is not null);
}
