using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>One tag's values from a table, in the order of time and without gaps. All is in SI units.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record LoggedSeries(Tag Tag, double[] Times, double[] Values, Location Header, long[] Lines)
{
    public Location At(int row) => Header with { Line = Lines[row] };
}

/// <summary>Reads the columns of a table that an entry maps to tags, or whose headers are tags.</summary>
/// <param name="known">The tags that a header can name.</param>
/// <param name="find">A tag that the entry names under 'columns'.</param>
[Experimental(Surface.ForSiblings)]
public sealed class LogReader(
    YamlMap entry,
    TagReader tags,
    IEnumerable<Tag> known,
    Func<YamlValue, Tag> find,
    MistakeList mistakes
)
{
    public static readonly string[] Keys = ["columns", "units", "start", "clip", .. TableOptions.Keys];

    private readonly ILookup<string, Tag> _known = known.ToLookup(tag => Heading.Key(tag.Name));
    private List<(YamlText Header, Tag Tag)> _mapped = [];

    /// <param name="wanted">What a header must be, for the message where none is.</param>
    public List<LoggedSeries> Read(string file, byte[] bytes, string wanted)
    {
        int earlierMistakes = mistakes.Count;
        TableOptions options = new(entry);
        _mapped = mistakes.Each(entry.EntriesOf("columns", "{ Rf: condenser.fouling_resistance }"), column =>
            (column.Key, find(column.Value))
        );
        var units = entry.EntriesOf("units", "{ Rf: m2 K/W }").ToList();
        if (mistakes.Count > earlierMistakes)
        {
            return [];
        }

        Table[] tables = TableFinder.Read(
            bytes,
            file,
            options,
            heading => TagOf(heading) is not null,
            _mapped.Count > 0 ? Spelling.Quoted(_mapped[0].Header.Value) : wanted
        );
        bool Names(YamlText key, Column column) =>
            column.Heading.Is(key.Value) || TagOf(column.Heading)!.Name == key.Value;
        foreach (
            YamlText header in _mapped
                .Select(column => column.Header)
                .Concat(units.Select(unit => unit.Key))
                .Where(key => !tables.SelectMany(table => table.Wanted).Any(column => Names(key, column)))
        )
        {
            mistakes.Add(
                header.Where,
                $"{file} has no column {Spelling.Quoted(header.Value)} in use",
                Spelling.Suggest(header.Value, tables[0].Headings.Select(heading => heading.Name))
            );
        }

        WarnOfUnused(tables);
        double start = entry["start"]?.Seconds() ?? 0;
        bool clips = entry["clip"]?.IsTrue() ?? false;
        var clocks = tables
            .Select(table => new TimeReader(table, options, mistakes))
            .Select(reader => (Times: reader.Read(), reader.Origin))
            .ToList();
        return
        [
            .. tables
                .Zip(clocks)
                .SelectMany(part =>
                {
                    (Table table, (double[] times, double origin)) = part;
                    double shift = start + Math.Round(origin - clocks.Min(clock => clock.Origin), 3);
                    int[] order =
                    [
                        .. options.Sort
                            ? Enumerable.Range(0, times.Length).OrderBy(row => times[row])
                            : Enumerable.Range(0, times.Length),
                    ];
                    return mistakes.Each(table.Wanted, column =>
                    {
                        double[] values = new ValueColumn(table, column, options, TagOf(column.Heading)!, tags).Read(
                            units.Find(unit => Names(unit.Key, column)).Value,
                            clips,
                            mistakes
                        );
                        int[] rows = Array.FindAll(order, row => !double.IsNaN(values[row]));
                        return new LoggedSeries(
                            TagOf(column.Heading)!,
                            [.. rows.Select(row => times[row] + shift)],
                            [.. rows.Select(row => values[row])],
                            table.At(column),
                            [.. rows.Select(row => table.Lines[row])]
                        );
                    });
                }),
        ];
    }

    private Tag? TagOf(Heading heading) =>
        _mapped.Find(column => heading.Is(column.Header.Value)).Tag
        ?? _known[Heading.Key(heading.Name)].FirstOrDefault(tag => !_mapped.Exists(column => column.Tag == tag));

    private void WarnOfUnused(Table[] tables)
    {
        foreach (Table table in tables.Where(table => table.SkippedLines.Count > 0))
        {
            mistakes.Warn(
                new Location(table.File, table.SkippedLines[0], 1),
                $"left out {Spelling.Count(table.SkippedLines.Count, "row")} without a time, from this line on",
                "check that they are no data"
            );
        }

        HashSet<int> used =
        [
            .. tables.SelectMany(table => table.Wanted.Concat(table.Time)).Select(column => column.Index),
        ];
        HashSet<string> others = [.. tags.All.Select(tag => Heading.Key(tag.Name))];
        foreach (
            (int index, Heading heading) in tables[0]
                .Headings.Index()
                .Where(heading => !used.Contains(heading.Index) && !others.Contains(Heading.Key(heading.Item.Name)))
        )
        {
            if (Spelling.Mistyped(heading.Name, _known.Select(tag => tag.First().Name)) is { } meant)
            {
                mistakes.Warn(
                    new Location(tables[0].File, tables[0].HeaderLine, index + 1),
                    $"the column {Spelling.Quoted(heading.Text)} is not used",
                    $"did you mean '{meant}'?"
                );
            }
        }
    }
}
