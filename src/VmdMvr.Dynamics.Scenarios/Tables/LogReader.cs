using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>One tag's values from a table, in the order of time and without gaps. All is in SI units.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record LoggedSeries(Tag Tag, double[] Times, double[] Values, Location Header, long[] Lines)
{
    public Location At(int row) => Header with { Line = Lines[row] };
}

/// <summary>Reads the columns of a table that an entry maps to tags or procedures, or whose headers name them.</summary>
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

    private readonly ILookup<string, string> _known = known.ToLookup(tag => Heading.Key(tag.Name), tag => tag.Name);
    private List<(YamlText Header, string Target)> _mapped = [];

    /// <summary>The procedures that a column can start.</summary>
    public IReadOnlyList<string> Procedures { get; init; } = [];

    /// <summary>After reading: what its columns start.</summary>
    public List<LoggedStart> Starts { get; } = [];

    /// <summary>After reading: lines that tell the user how each column was understood.</summary>
    public List<string> Account { get; } = [];

    private IEnumerable<string> ProcedureTargets => Procedures.Select(name => $"{StartColumn.Names}.{name}");

    /// <param name="wanted">What a header must be, for the message where none is.</param>
    public List<LoggedSeries> Read(string file, byte[] bytes, string wanted)
    {
        int earlierMistakes = mistakes.Count;
        TableOptions options = new(entry);
        _mapped = mistakes.Each(entry.EntriesOf("columns", "{ Rf: condenser.fouling_resistance }"), column =>
            (column.Key, ReadTarget(column.Value))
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
            heading => TargetOf(heading) is not null,
            _mapped.Count > 0 ? Spelling.Quoted(_mapped[0].Header.Value) : wanted
        );
        bool Names(YamlText key, Column column) =>
            column.Heading.Is(key.Value) || TargetOf(column.Heading) == key.Value;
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
        List<LoggedSeries> series = [];
        foreach (Table table in tables)
        {
            (double[] times, int[] rows) = new TimeReader(table, options, mistakes).Read();
            times = [.. times.Select(time => start + time)];
            foreach (Column column in table.Wanted)
            {
                if (tags.Known(TargetOf(column.Heading)!) is { } tag)
                {
                    ValueColumn values = new(table, column, options, tag, tags);
                    YamlValue? unit = units.Find(unit => Names(unit.Key, column)).Value;
                    mistakes.Guard(() => series.Add(ReadSeries(table, column, tag, values, unit, times, rows)));
                }
                else
                {
                    mistakes.Guard(() => ReadStarts(table, column, options, times, rows));
                }
            }
        }

        return series;
    }

    private string ReadTarget(YamlValue name)
    {
        string[] targets = [StartColumn.Names, .. ProcedureTargets];
        bool startsProcedures =
            Procedures.Count > 0 && name.Text().Split('.')[0] == StartColumn.Names && tags.Known(name.Text()) is null;
        return startsProcedures ? targets[name.OneOf(targets)] : find(name).Name;
    }

    /// <summary>The name of the tag that a column gives, or of what it starts; null for a column that is not used.</summary>
    private string? TargetOf(Heading heading) =>
        _mapped.Find(column => column.Header.Value == heading.Name).Target
        ?? _mapped.Find(column => heading.Is(column.Header.Value)).Target
        ?? _known[Heading.Key(heading.Name)]
            .Concat(ProcedureTargets.Where(target => target == heading.Name))
            .FirstOrDefault(target => !_mapped.Exists(column => column.Target == target));

    private LoggedSeries ReadSeries(
        Table table,
        Column column,
        Tag tag,
        ValueColumn reader,
        YamlValue? unit,
        double[] times,
        int[] order
    )
    {
        double[] values = reader.Read(unit, entry["clip"]?.IsTrue() ?? false, mistakes);
        int[] rows = Array.FindAll(order, row => !double.IsNaN(values[row]));
        LoggedSeries series = new(
            tag,
            [.. rows.Select(row => times[row])],
            [.. rows.Select(row => values[row])],
            column.Header,
            [.. rows.Select(row => column.Lines[row])]
        );
        string Point(int row) =>
            $"{tag.Format(values[row])} at {Clock.Format(times[row])} (line {column.Lines[row]}, {Spelling.Quoted(table.Time.Cells[row])})";
        string units = reader.UnitsUsed.Count > 0 ? $", in {string.Join(" and ", reader.UnitsUsed)}" : "";
        string quality = table.Qualities[column.Index] is [_, ..] ratings
            ? $", rated by {TableFinder.Listed(ratings.Select(rating => rating.Heading.Text))}"
            : "";
        Account.AddRange([
            $"{column.Header}: {Spelling.Quoted(column.Heading.Text)} is {tag.Name}{units}{quality}",
            $"  from {tag.Format(series.Values.Min())} to {tag.Format(series.Values.Max())}, at the times under {TableFinder.Listed(table.TimeParts.Select(part => part.Heading.Text))}",
            $"  first {Point(rows[0])}",
            $"  last {Point(rows[^1])}",
            $"  {Spelling.Count(rows.Length, "value")} and {Spelling.Count(order.Length - rows.Length, "gap")}; the longest time without a value is {Clock.Format(TimeReader.Intervals(series.Times).DefaultIfEmpty().Max())}",
        ]);
        return series;
    }

    private void ReadStarts(Table table, Column column, TableOptions options, double[] times, int[] order)
    {
        Func<int, string?> badRatingOf = Quality.BadRatingOf(column, table, options, mistakes);
        if (Array.FindAll(order, row => badRatingOf(row) is not null) is [var firstBad, ..] bad)
        {
            mistakes.Warn(
                column.At(firstBad),
                $"left out {Spelling.Count(bad.Length, "row")} of bad quality, from this line on",
                "check that no procedure began there"
            );
            order = [.. order.Except(bad)];
        }

        StartColumn reader = new(column, options, Procedures, tags.Known("plant.mains")!);
        LoggedStart[] starts =
        [
            .. reader
                .Read(TargetOf(column.Heading)!, order)
                .Select(start => new LoggedStart(times[start.Row], start.Procedure)),
        ];
        Starts.AddRange(starts);
        Account.Add(
            $"{column.Header}: {Spelling.Quoted(column.Heading.Text)} starts procedures {Spelling.Count(starts.Length, "time")}"
        );
        Account.AddRange(
            starts
                .GroupBy(start => start.Procedure)
                .Select(same =>
                    $"  {same.Key}: first at {Clock.Format(same.First().Time)}, last at {Clock.Format(same.Last().Time)}"
                )
        );
    }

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
            .. tables.SelectMany(table => table.Wanted.Concat(table.TimeParts)).Select(column => column.Index),
        ];
        ILookup<string, Tag> all = tags.All.ToLookup(tag => Heading.Key(tag.Name));
        foreach (
            (int index, Heading heading) in tables[0].Headings.Index().Where(heading => !used.Contains(heading.Index))
        )
        {
            Location where = new(tables[0].File, tables[0].HeaderLine, index + 1);
            string problem = $"the column {Spelling.Quoted(heading.Text)} is not used";
            Tag? named = all[Heading.Key(heading.Name)].FirstOrDefault();
            if (named is { Kind: TagKind.Parameter })
            {
                mistakes.Warn(
                    where,
                    $"{problem}, because {named.Name} is a parameter, which is fixed before the run",
                    "set it under 'parameters'"
                );
            }
            else if (heading.Name == StartColumn.Names && Procedures.Count > 0)
            {
                mistakes.Warn(
                    where,
                    problem,
                    "to start the procedures that it names, add columns: { procedure: procedure }"
                );
            }
            else if (entry["time"] is null && TableLayout.IsLeftOutOfTime(heading, tables[0]))
            {
                mistakes.Warn(where, $"{problem}, though it seems to be part of the time", TableLayout.AdviceOnParts);
            }
            else if (
                named is null
                && Spelling.Mistyped(heading.Name, _known.Select(names => names.First())) is { } meant
            )
            {
                mistakes.Warn(where, problem, $"did you mean '{meant}'?");
            }
        }
    }
}
