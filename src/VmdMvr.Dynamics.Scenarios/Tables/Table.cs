using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>The cells of a log's time and wanted columns, from its rows of data.</summary>
internal sealed partial class Table
{
    private const int MostRows = 5_000_000;
    private const long MostCells = 30_000_000;

    public Table(string file, TableReading reading, TableRow header, TableLayout layout, TableOptions options)
    {
        File = file;
        Delimiter = reading.Delimiter;
        HeaderLine = header.Line;
        Headings = [.. header.Cells.Select(Heading.Of)];
        Time = [.. layout.Time.Select(Empty)];
        Wanted = [.. layout.Wanted.Select(Empty)];
        Fill(Selected(reading.Rows.Where(row => row.Line > HeaderLine && !row.IsEmpty), options));
        if (Lines.Count == 0)
        {
            throw new InputException(
                new Location(file, HeaderLine, 1),
                "no row of data is left under this header",
                "check 'where'"
            );
        }

        static Column Empty(Column column) => new(column.Index, column.Heading);
    }

    public string File { get; }

    /// <summary>Null for a spreadsheet.</summary>
    public char? Delimiter { get; }

    public long HeaderLine { get; }

    public IReadOnlyList<Heading> Headings { get; }

    /// <summary>One column, or a date and a time of day.</summary>
    public IReadOnlyList<Column> Time { get; }

    public IReadOnlyList<Column> Wanted { get; }

    /// <summary>The line of each row of data.</summary>
    public List<long> Lines { get; } = [];

    /// <summary>Lines below the header that hold values but no time, such as a row of totals.</summary>
    public List<long> SkippedLines { get; } = [];

    public Location At(int row, Column column) => new(File, Lines[row], column.Index + 1);

    public Location At(Column column) => new(File, HeaderLine, column.Index + 1);

    private int[] ColumnsNamed(Regex name) =>
        [.. Headings.Index().Where(heading => name.IsMatch(heading.Item.Name)).Select(heading => heading.Index)];

    /// <summary>The rows that 'where' picks. Without it, a column of tags' names must hold only one.</summary>
    private IEnumerable<TableRow> Selected(IEnumerable<TableRow> rows, TableOptions options)
    {
        (int Column, string Text)[] filters =
        [
            .. options.Where.Select(filter => (IndexOf(filter.Key), filter.Value.Text())),
        ];
        int names = filters.Length > 0 ? -1 : ColumnsNamed(TagColumn()).FirstOrDefault(-1);
        string? name = null;
        foreach (TableRow row in rows)
        {
            bool isData = TableLayout.IsTime(row[Time[^1].Index]);
            if (isData && names >= 0 && (name ??= row[names]) != row[names])
            {
                throw new InputException(
                    new Location(File, row.Line, names + 1),
                    $"the rows are of more than one tag ({TableFinder.Listed([name, row[names]])})",
                    $"pick one for each entry, like where: {{ {Headings[names].Name}: {name} }}"
                );
            }

            if (
                !isData
                || filters.Length == 0
                || filters.All(filter => row[filter.Column].Equals(filter.Text, StringComparison.OrdinalIgnoreCase))
            )
            {
                yield return row;
            }
        }
    }

    private int IndexOf(YamlText header) =>
        Headings.ToList().FindIndex(heading => heading.Is(header.Value)) is >= 0 and var index
            ? index
            : throw header.Wrong(
                $"{File} has no column {Spelling.Quoted(header.Value)}",
                Spelling.Suggest(header.Value, Headings.Select(heading => heading.Name))
            );

    private void Fill(IEnumerable<TableRow> rows)
    {
        // A value's quality stands to its right, and a bad one makes it a gap.
        int[] qualities =
        [
            .. Wanted.Select(column =>
                ColumnsNamed(QualityColumn()).Contains(column.Index + 1) ? column.Index + 1 : int.MaxValue
            ),
        ];
        Column[] columns = [.. Time, .. Wanted];
        foreach (TableRow row in rows)
        {
            // Merged cells leave the date out of all but a day's first row.
            bool lacksDate =
                Time.Count > 1
                && Lines.Count > 0
                && row[Time[0].Index].Length == 0
                && TableLayout.IsTime(row[Time[1].Index]);
            if (lacksDate || TableLayout.IsTime(row[Time[0].Index]))
            {
                RequireFits(row, columns.Length);
                Lines.Add(row.Line);
                for (int index = 0; index < columns.Length; index++)
                {
                    string quality = index < Time.Count ? "" : row[qualities[index - Time.Count]];
                    columns[index]
                        .Cells.Add(
                            index == 0 && lacksDate ? columns[0].Cells[^1]
                            : quality.StartsWith("bad", StringComparison.OrdinalIgnoreCase) ? quality
                            : row[columns[index].Index]
                        );
                }
            }
            else if (Lines.Count == 0)
            {
                Array.ForEach(columns, column => column.Subheadings.Add(row[column.Index]));
            }
            else if (Wanted.Any(column => TableLayout.IsTime(row[column.Index])))
            {
                SkippedLines.Add(row.Line);
            }
        }
    }

    private void RequireFits(TableRow row, int columns)
    {
        if (Lines.Count == MostRows || (long)Lines.Count * columns > MostCells)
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
        && cells.Length > Math.Max(Time[0].Index, 1)
        && TableLayout.IsTime(cells[Time[0].Index].Trim());

    [GeneratedRegex("^(?:tag|tag[ _]?(?:name|id)|point|point[ _]?name|signal|variable)$", RegexOptions.IgnoreCase)]
    private static partial Regex TagColumn();

    [GeneratedRegex("quality|qualität|status", RegexOptions.IgnoreCase)]
    private static partial Regex QualityColumn();
}
