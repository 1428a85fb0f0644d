using System.Text;
using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>A small table of numbers from a data sheet, such as a compressor's map. A file holds it as a block of text, or names it.</summary>
/// <param name="Rows">In SI units, in the order of the form's columns.</param>
/// <param name="Places">Of each row.</param>
internal sealed partial record DataTable(Location Where, IReadOnlyList<double[]> Rows, IReadOnlyList<Location> Places)
{
    private const int LargestSize = 1 << 20;
    private const int MostRows = 500;

    /// <summary>The table's text in place of its file's path. Messages still point into that file.</summary>
    public static YamlValue Inlined(YamlValue table, SourceFile source)
    {
        if (table is not YamlText { IsNull: false } path || path.Value.Contains('\n', StringComparison.Ordinal))
        {
            return table;
        }

        (string name, byte[] bytes) = source.ReadBeside(path.Value, path.Where, LargestSize);
        string text = Spreadsheet.IsOne(bytes)
            ? AsText(Spreadsheet.Readings(bytes, name).First())
            : SourceFile.Decode(bytes);
        return new YamlText(new Location(name), text.ReplaceLineEndings("\n") + "\n");
    }

    /// <param name="table">As <see cref="Inlined"/> gives it.</param>
    public static DataTable Read(YamlValue table, IReadOnlyList<ColumnForm> columns)
    {
        Location At(long line, int column) => new(table.Where.File, table.Where.Line + line, column + 1);

        // The header is the first row that names a column. Of the delimiters, the one wins that makes it name most.
        int Named(TableRow row) =>
            row.Cells.Count(cell => columns.Any(column => column.Names.Any(Heading.Of(cell).Is)));
        TableRow[] rows = TextTable
            .Readings(Encoding.UTF8.GetBytes(table.Text()), table.Where.File)
            .Select(reading =>
                reading.Rows.Where(row => !row.IsEmpty).SkipWhile(row => Named(row) == 0).Take(MostRows + 2).ToArray()
            )
            .MaxBy(some => some.Length > 0 ? Named(some[0]) : 0)!;
        string example = string.Join(", ", columns.Select(column => $"{column.Names[0]} [{column.Unit.Symbol}]"));
        if (rows.Length is < 2 or > MostRows + 1)
        {
            throw table.Wrong(
                rows.Length < 2
                    ? "this table has no header with rows under it"
                    : $"this table has more than {MostRows} rows",
                $"give up to {MostRows} rows under a header that names the columns: {example}"
            );
        }

        Heading[] headings = [.. rows[0].Cells.Select(Heading.Of)];
        int[] places =
        [
            .. columns.Select(column => PlaceOf(column, columns, headings, index => At(rows[0].Line, index))),
        ];

        foreach (ColumnForm missing in columns.Where((_, index) => places[index] < 0))
        {
            int stray = Array.FindIndex(headings, heading =>
                !places.Contains(Array.IndexOf(headings, heading)) && UnitOf(heading, missing) is not null
            );
            if (stray >= 0)
            {
                throw new InputException(
                    At(rows[0].Line, stray),
                    $"the column {Spelling.Quoted(headings[stray].Text)} is not known",
                    $"call it '{missing.Names[0]}', or remove it"
                );
            }
        }

        foreach (
            int place in places.Where(place => place >= 0 && rows[1..].All(row => MayBeGrouped().IsMatch(row[place])))
        )
        {
            if (rows[1..].Any(row => row[place].Contains(',', StringComparison.Ordinal)))
            {
                throw new InputException(
                    At(rows[0].Line, place),
                    "it is unclear whether this column's commas are decimal signs or group thousands",
                    "write its numbers with a decimal point and no grouping"
                );
            }
        }

        // A comma is the decimal sign only in a table that has no point.
        bool hasPoints = rows[1..]
            .Any(row => places.Any(place => place >= 0 && row[place].Contains('.', StringComparison.Ordinal)));
        double Number(TableRow row, int place, ColumnForm column)
        {
            if (row.Cells.Skip(headings.Length).Any(cell => cell.Length > 0))
            {
                throw new InputException(
                    At(row.Line, 0),
                    "this row has more cells than the header",
                    "use decimal points, or semicolons between the cells"
                );
            }

            string cell = hasPoints ? row[place] : row[place].Replace(',', '.');
            Quantity quantity = QuantityParser.Parse(
                $"{cell} {UnitOf(headings[place], column)}".Trim(),
                column.Unit,
                At(row.Line, place)
            );
            return quantity.IsGauge
                ? throw new InputException(
                    At(rows[0].Line, place),
                    "this column has gauge pressures",
                    "give absolute ones"
                )
                : quantity.Value;
        }

        return new DataTable(
            At(rows[0].Line, 0),
            [
                .. rows[1..]
                    .Select(
                        double[] (row) =>
                            [
                                .. places.Zip(columns, (place, column) =>
                                    place < 0 ? double.NaN : Number(row, place, column)
                                ),
                            ]
                    ),
            ],
            [.. rows[1..].Select(row => At(row.Line, 0))]
        );
    }

    /// <summary>Null where the heading's unit does not fit. A plain number needs none.</summary>
    private static string? UnitOf(Heading heading, ColumnForm column) =>
        column.Unit == Units.None && heading.Unit is null or "" or "-"
            ? ""
            : Heading.UnitFor(heading.Unit, column.Unit);

    /// <summary>Negative for an optional column that is not there.</summary>
    private static int PlaceOf(
        ColumnForm column,
        IReadOnlyList<ColumnForm> all,
        Heading[] headings,
        Func<int, Location> at
    )
    {
        static bool Fits(Heading heading, ColumnForm form) =>
            form.Names.Any(heading.Is) && UnitOf(heading, form) is not null;
        string wanted = $"{column.Names[0]} [{column.Unit.Symbol}]";
        int misfit = Array.FindIndex(headings, heading =>
            column.Names.Any(heading.Is) && !all.Any(form => Fits(heading, form))
        );
        if (misfit >= 0)
        {
            throw new InputException(
                at(misfit),
                $"the column {Spelling.Quoted(headings[misfit].Text)} has no unit of the right kind",
                $"write it like '{wanted}'"
            );
        }

        int place = Array.FindIndex(headings, heading => Fits(heading, column));
        return place >= 0 || column.IsOptional
            ? place
            : throw new InputException(
                at(0),
                $"the table has no column '{column.Names[0]}'",
                $"add one, like '{wanted}'"
            );
    }

    /// <summary>With tabs between the cells, and each row on the line of its number.</summary>
    private static string AsText(TableReading sheet)
    {
        StringBuilder text = new();
        long line = 1;
        foreach (TableRow row in sheet.Rows.Take(2 * MostRows))
        {
            text.Append('\n', (int)(row.Line - line))
                .AppendJoin('\t', row.Cells.Select(cell => cell.ReplaceLineEndings(" ")));
            line = row.Line;
        }

        return text.ToString();
    }

    [GeneratedRegex("^(?:[0-9]{1,3}|[1-9][0-9]{0,2}(?:,[0-9]{3})+)$")]
    private static partial Regex MayBeGrouped();
}
