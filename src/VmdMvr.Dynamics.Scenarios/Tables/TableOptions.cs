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
        "date_order",
        "time_zone",
        "decimal",
        "missing",
        "sort",
    ];

    public TableOptions(YamlMap entry)
    {
        Sheet = entry["sheet"];
        TimeColumn = entry["time"];
        TimeUnit = entry["time_unit"];
        DateOrder = (DateOrder?)entry["date_order"]?.OneOf(["day_first", "month_first", "year_first"]);
        Where = [.. entry.EntriesOf("where", "{ Tag: FI-101 }")];
        DecimalSign = entry["decimal"]?.OneOf(["point", "comma"]) is { } sign ? ".,"[sign] : null;
        Missing = [.. entry["missing"]?.AsOneOrMore().Select(marker => marker.Text()) ?? []];
        Sort = entry["sort"]?.IsTrue() ?? false;
        if (entry["time_zone"] is { } zone)
        {
            TimeZone = TimeZoneInfo.TryFindSystemTimeZoneById(zone.Text(), out TimeZoneInfo? found)
                ? found
                : throw zone.Wrong(
                    $"this machine knows no time zone {Spelling.Quoted(zone.Text())}",
                    "write it like Europe/Berlin, or export the log in UTC"
                );
        }
    }

    public YamlValue? Sheet { get; }

    public YamlValue? TimeColumn { get; }

    public YamlValue? TimeUnit { get; }

    public DateOrder? DateOrder { get; }

    /// <summary>Headers, and what a row must hold under them.</summary>
    public (YamlText Key, YamlValue Value)[] Where { get; }

    public TimeZoneInfo? TimeZone { get; }

    public char? DecimalSign { get; }

    /// <summary>Cells that look like numbers but mark a gap, such as -9999.</summary>
    public string[] Missing { get; }

    public bool Sort { get; }
}
