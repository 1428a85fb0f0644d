namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Finds a log's header among titles, notes and sheets.</summary>
internal static class TableFinder
{
    private const int RowsSearched = 200;

    /// <summary>One table, or one for each time column where values have their own.</summary>
    /// <param name="wanted">What such a header looks like, for the message where there is none.</param>
    public static Table[] Read(
        byte[] bytes,
        string file,
        TableOptions options,
        Func<Heading, bool> isWanted,
        string wanted
    )
    {
        TableReading[] readings =
        [
            .. Spreadsheet.IsOne(bytes) ? Spreadsheet.Readings(bytes, file) : TextTable.Readings(bytes, file),
        ];
        if (options.Sheet is { } sheet && readings[0].Sheet is not null)
        {
            readings = [readings[sheet.OneOf([.. readings.Select(reading => reading.Sheet!)])]];
        }

        var tops = readings
            .Select(reading =>
                (Reading: reading, Rows: reading.Rows.Take(RowsSearched).Where(row => !row.IsEmpty).ToArray())
            )
            .ToList();
        var headers = tops.SelectMany(top =>
                top.Rows.Select((row, index) => (top.Reading, Row: row, Below: top.Rows[(index + 1)..]))
            )
            .Where(found => found.Row.Cells.Any(cell => isWanted(Heading.Of(cell))))
            .ToList();
        if (headers.Count == 0)
        {
            TableRow widest = tops.SelectMany(top => top.Rows.Take(20))
                .Where(row => !row.Cells.Any(options.MayBeTime))
                .DefaultIfEmpty(new TableRow(1, []))
                .MaxBy(row => row.Cells.Count(cell => cell.Length > 0));
            throw tops.TrueForAll(top => top.Rows.Length == 0)
                ? new InputException(new Location(file, 1, 1), "the table is empty", "export it again")
                : new InputException(
                    new Location(file, widest.Line, 1),
                    $"no column is {wanted}; the headers seem to be {Listed(widest.Cells)}",
                    "map one to a tag under 'columns', like columns: { Rf: condenser.fouling_resistance }"
                );
        }

        // Notes above a table can name its columns too, so the header is the fullest such row that has data under it.
        var tables = headers
            .Select(found =>
                (
                    found.Reading,
                    found.Row,
                    found.Below,
                    Layouts: TableLayout.Under(found.Row, found.Below, options, isWanted)
                )
            )
            .Where(found => found.Layouts.Length > 0)
            .ToList();
        if (tables.Count == 0)
        {
            throw NoTime(file, headers[^1].Row, headers[^1].Below, options);
        }

        if (tables.Select(found => found.Reading.Sheet).Distinct().ToList() is { Count: > 1 } sheets)
        {
            throw new InputException(
                new Location(file),
                $"the sheets {Listed(sheets!)} all hold such a table",
                "name one under 'sheet'"
            );
        }

        var chosen = tables.MaxBy(found =>
            (found.Layouts.Sum(layout => layout.Wanted.Length), found.Layouts[0].IsNamed, -found.Row.Line)
        );
        RequireAgreement(file, chosen.Reading with { Rows = chosen.Below }, chosen.Row, chosen.Layouts[0], options);
        return [.. chosen.Layouts.Select(layout => new Table(file, chosen.Reading, chosen.Row, layout, options))];
    }

    public static string Listed(IEnumerable<string> names) =>
        string.Join(", ", names.Where(name => name.Length > 0).Take(12).Select(Spelling.Quoted));

    /// <summary>Of two columns that could be the time, either will do if their first rows are equally far apart.</summary>
    private static void RequireAgreement(
        string file,
        TableReading top,
        TableRow header,
        TableLayout layout,
        TableOptions options
    )
    {
        double[] Times(Column[] time) =>
            new MistakeList().Guard(
                () =>
                    new TimeReader(
                        new Table(file, top, header, new TableLayout(time, [], []), options),
                        options,
                        new MistakeList()
                    )
                        .Read(inOrder: false)
                        .Times,
                []
            );

        double[] chosen = layout.Rivals.Length > 0 ? Times(layout.Time) : [];
        foreach (Column rival in layout.Rivals)
        {
            double[] other = Times([rival]);
            if (
                other.Length == chosen.Length
                && other.Distinct().Count() > 1
                && other
                    .Zip(chosen)
                    .Any(pair =>
                        Math.Abs(pair.First - other[0] - (pair.Second - chosen[0]))
                        > 0.02 * (chosen.Max() - chosen.Min())
                    )
            )
            {
                throw new InputException(
                    new Location(file, header.Line, rival.Index + 1),
                    $"{Listed([layout.Time[0].Heading.Text, rival.Heading.Text])} could both be the time, and they disagree",
                    "name one under 'time'"
                );
            }
        }
    }

    private static InputException NoTime(string file, TableRow header, TableRow[] below, TableOptions options)
    {
        if (!below.Any(row => row.Cells.Any(options.MayBeTime)))
        {
            return new InputException(
                new Location(file, header.Line, 1),
                "there are no rows of data under this header",
                "export it again"
            );
        }

        Heading[] headings = [.. header.Cells.Select(Heading.Of)];
        if (options.TimeColumns.FirstOrDefault(name => !headings.Any(heading => heading.Is(name.Text()))) is { } named)
        {
            return named.Wrong(
                $"{file} has no column of times called {Spelling.Quoted(named.Text())}",
                Spelling.Suggest(named.Text(), header.Cells)
            );
        }

        bool IsForTime(Heading heading) =>
            options.TimeColumns.Count > 0
                ? options.TimeColumns.Any(name => heading.Is(name.Text()))
                : TableLayout.IsNamedTime(heading);
        int time = Enumerable
            .Range(0, headings.Length)
            .FirstOrDefault(
                index => IsForTime(headings[index]) && !below.Take(20).Any(row => options.MayBeTime(row[index])),
                -1
            );
        if (time < 0)
        {
            return new InputException(
                new Location(file, header.Line, 1),
                $"none of {Listed(header.Cells)} seems to hold the time",
                "name its column under 'time'"
            );
        }

        TableRow filled = below.LastOrDefault(row => row[time].Length > 0);
        return filled.Cells is null
            ? new InputException(
                new Location(file, header.Line, time + 1),
                $"the time column {Spelling.Quoted(header[time])} is empty",
                "export the log again with its times, or name another column under 'time'"
            )
            : TimeReader.Unreadable(
                new Column(time, headings[time])
                {
                    Header = new Location(file, header.Line, time + 1),
                    Cells = { filled[time] },
                    Lines = [filled.Line],
                },
                0,
                options
            );
    }
}
