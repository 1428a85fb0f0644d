using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>The cells of a log's time and wanted columns, from its rows of data.</summary>
internal sealed class Table
{
    private const int RowsSampled = 200;
    private const int MostRows = 5_000_000;
    private const long MostCells = 30_000_000;

    private readonly TableReading _reading;
    private readonly TableOptions _options;
    private TableRow[]? _firstRows;
    private (string Cell, string Date) _lastDate = ("", "");

    public Table(string file, TableReading reading, TableRow header, TableLayout layout, TableOptions options)
    {
        _reading = reading;
        _options = options;
        File = file;
        HeaderLine = header.Line;
        Headings = [.. header.Cells.Select(Heading.Of)];
        List<long> lines = [];
        Column Empty(int index) =>
            new(index, Headings[index]) { Header = new Location(file, header.Line, index + 1), Lines = lines };
        TimeParts = layout.Time;
        Time = Empty(layout.Time[0].Index);
        Starts = new Column(Time.Index, Time.Heading) { Header = Time.Header };
        Wanted = [.. layout.Wanted.Select(column => Empty(column.Index))];
        Dictionary<int, Column> qualities = [];
        Qualities = Wanted.ToDictionary(
            value => value.Index,
            value =>
                Array.ConvertAll(Quality.ColumnsFor(value, this, options), index =>
                    qualities[index] = qualities.GetValueOrDefault(index) ?? Empty(index)
                )
        );
        int[] units =
        [
            .. Unused.Where(index =>
                Headings[index].Is("unit") || Headings[index].Is("units") || Headings[index].Is("Einheit")
            ),
        ];
        UnitColumns = Wanted.Count == 1 && units.Length == 1 ? [Empty(units[0])] : [];
        Fill([.. Wanted, .. qualities.Values, .. UnitColumns], layout.AllTimes);
        if (lines.Count == 0)
        {
            throw new InputException(
                new Location(file, HeaderLine, 1),
                "no row of data is left under this header",
                options.Where is [var filter, ..]
                    ? $"check 'where': {Spelling.Suggest(filter.Value.Text(), FirstRows.Select(row => row[IndexOf(filter.Key)]).Except([""]))}"
                    : "export it again"
            );
        }
    }

    public string File { get; }

    /// <summary>Null for a spreadsheet.</summary>
    public char? Delimiter => _reading.Delimiter;

    public long HeaderLine { get; }

    public IReadOnlyList<Heading> Headings { get; }

    /// <inheritdoc cref="TableLayout.Time"/>
    public IReadOnlyList<Column> TimeParts { get; }

    /// <summary>With the parts of each time joined.</summary>
    public Column Time { get; }

    /// <summary>Where the file has several series, by 'where' or with time columns of their own: the times at which any can start.</summary>
    public Column Starts { get; }

    public IReadOnlyList<Column> Wanted { get; }

    /// <summary>By the index of a wanted column, the columns that rate its values.</summary>
    public IReadOnlyDictionary<int, Column[]> Qualities { get; }

    /// <summary>The column in which a long table gives each row's unit, or none.</summary>
    public IReadOnlyList<Column> UnitColumns { get; }

    /// <summary>The indices of the columns that hold neither the time nor a wanted value.</summary>
    public IEnumerable<int> Unused =>
        Enumerable.Range(0, Headings.Count).Except(TimeParts.Concat(Wanted).Select(column => column.Index));

    /// <summary>Lines below the header that hold values but no time, such as a row of totals.</summary>
    public List<long> SkippedLines { get; } = [];

    /// <summary>All rows under the header, read anew.</summary>
    public IEnumerable<TableRow> Rows => _reading.Rows.Where(row => row.Line > HeaderLine && !row.IsEmpty);

    /// <summary>A sample of <see cref="Rows"/>.</summary>
    public TableRow[] FirstRows => _firstRows ??= [.. Rows.Take(RowsSampled)];

    public int IndexOf(YamlValue header) =>
        Headings.ToList().FindIndex(heading => heading.Is(header.Text())) is >= 0 and var index
            ? index
            : throw header.Wrong(
                $"{File} has no column {Spelling.Quoted(header.Text())}",
                Spelling.Suggest(header.Text(), Headings.Select(heading => heading.Name))
            );

    private void Fill(Column[] columns, Column[][] allTimes)
    {
        (int Column, string Text)[] filters =
        [
            .. _options.Where.Select(filter => (IndexOf(filter.Key), filter.Value.Text())),
        ];
        int names = LongTable.ColumnOfNames(this);
        names = filters.Any(filter => filter.Column == names) ? -1 : names;
        string? name = null;
        HashSet<string> begun = [];
        void NoteStart(string series, string time, long line)
        {
            if (begun.Add(series) || _options.Sort)
            {
                Starts.Cells.Add(time);
                Starts.Lines.Add(line);
            }
        }

        foreach (TableRow row in Rows)
        {
            foreach (Column[] other in allTimes)
            {
                if (_options.MayBeTime(row[other[0].Index]))
                {
                    NoteStart($"{other[0].Index}", string.Join(' ', other.Select(part => row[part.Index])), row.Line);
                }
            }

            if (TimeOf(row) is not { } time)
            {
                NoteRowWithoutTime(row);
                continue;
            }

            if (filters.Length > 0)
            {
                NoteStart(string.Join('\n', filters.Select(filter => row[filter.Column])), time, row.Line);
                if (!filters.All(filter => row[filter.Column].Equals(filter.Text, StringComparison.OrdinalIgnoreCase)))
                {
                    continue;
                }
            }

            if (names >= 0 && (name ??= row[names]) != row[names])
            {
                throw LongTable.Refusal(this, row.Line, names, [name, row[names]]);
            }

            RequireFits(row, 1 + columns.Length);
            Time.Lines.Add(row.Line);
            Time.Cells.Add(time);
            foreach (Column column in columns)
            {
                column.Cells.Add(row[column.Index]);
            }
        }
    }

    /// <summary>Null for a row that has none.</summary>
    private string? TimeOf(TableRow row)
    {
        string first = row[Time.Index];

        // Merged cells leave the date out of all but a day's first row.
        bool lacksDate = TimeParts.Count == 2 && first.Length == 0 && _options.MayBeTime(row[TimeParts[1].Index]);
        first = lacksDate ? _lastDate.Cell : first;
        if (!_options.MayBeTime(first) || TimeParts.Count == 1)
        {
            return _options.MayBeTime(first) ? first : null;
        }

        // A spreadsheet's date comes with the time 0:00.
        _lastDate =
            first == _lastDate.Cell
                ? _lastDate
                : (first, Timestamp.Parse(first) is { HasDate: true } stamp ? stamp.Date : first);
        string[] parts = [_lastDate.Date, .. TimeParts.Skip(1).Select(part => row[part.Index])];
        if (_options.TimeFormat is not null)
        {
            return string.Join(' ', parts);
        }

        int dateParts = parts.Length == 2 ? 1 : 3;
        string clock = string.Join(':', parts[dateParts..]);
        return $"{string.Join('-', parts[..dateParts])} {clock}{(clock.Length > 0 && clock.All(char.IsAsciiDigit) ? ":00" : "")}".TrimEnd();
    }

    private void NoteRowWithoutTime(TableRow row)
    {
        if (Time.Lines.Count + Starts.Lines.Count == 0)
        {
            foreach (Column column in Wanted.Append(Time))
            {
                column.Subheadings.Add(row[column.Index]);
            }
        }
        else if (Wanted.FirstOrDefault(column => column.Heading.HasOtherUnit(row[column.Index])) is { } changed)
        {
            throw new InputException(
                new Location(File, row.Line, changed.Index + 1),
                $"the header comes again as {Spelling.Quoted(row[changed.Index])}, with another unit",
                "export all rows in one unit"
            );
        }
        else if (Wanted.Any(column => _options.MayBeTime(row[column.Index])))
        {
            SkippedLines.Add(row.Line);
        }
    }

    private void RequireFits(TableRow row, int columns)
    {
        if (Time.Lines.Count == MostRows || (long)Time.Lines.Count * columns > MostCells)
        {
            throw new InputException(
                new Location(File, row.Line, 1),
                "the table has more than 5,000,000 rows or 30,000,000 cells in use",
                "thin it out, or split it"
            );
        }

        if (
            Delimiter == ','
            && row.Cells.Length > Headings.Count
            && row.Cells.Skip(Headings.Count).Any(cell => cell.Length > 0)
        )
        {
            throw new InputException(
                new Location(File, row.Line, Headings.Count + 1),
                "this row has more cells than the header, as it would if decimal commas had split its numbers",
                "save the table with semicolons or decimal points, or give every column a header"
            );
        }

        for (int index = 0; Delimiter is not null && index < row.Cells.Length; index++)
        {
            if (
                row.Cells[index].Contains('\n', StringComparison.Ordinal)
                && row.Cells[index].Split('\n').Skip(1).Any(LooksLikeRow)
            )
            {
                throw new InputException(
                    new Location(File, row.Line, index + 1),
                    "a quote opens here and takes in the rows after it",
                    "close it, or remove it"
                );
            }
        }
    }

    private bool LooksLikeRow(string line) =>
        line.Split(Delimiter!.Value) is var cells
        && cells.Length > Math.Max(Time.Index, 1)
        && _options.MayBeTime(cells[Time.Index].Trim());
}
