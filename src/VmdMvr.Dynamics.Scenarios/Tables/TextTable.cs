using System.Text.RegularExpressions;
using CsvHelper;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Splits delimited text into rows.</summary>
internal static partial class TextTable
{
    private const int LongestRow = 200_000;

    /// <summary>One for each delimiter that the text holds. The header decides between them.</summary>
    public static IEnumerable<TableReading> Readings(byte[] bytes, string file)
    {
        string text = LineEnd().Replace(SourceFile.Decode(bytes), "\n");
        if (Markup().IsMatch(text))
        {
            throw new InputException(
                new Location(file, 1, 1),
                "this is an HTML or XML page, whatever its name ends in",
                "open it in a spreadsheet program, and save it as xlsx or CSV"
            );
        }

        return text.Contains('\0', StringComparison.Ordinal)
            ? throw new InputException(
                new Location(file, 1, 1),
                "this is neither text nor a spreadsheet",
                "save it as CSV or xlsx"
            )
            : "\t;,|"
                .Where(text.Contains)
                .DefaultIfEmpty(',')
                .Select(delimiter => new TableReading(delimiter, null, Rows(text, delimiter, file)));
    }

    private static IEnumerable<TableRow> Rows(string text, char delimiter, string file)
    {
        CsvReaderOptions options = CsvReaderOptions.Default with
        {
            Separator = delimiter,
            HasHeader = false,
            SkipEmptyLines = false,
            TrimWhitespace = true,
            WhitespaceCharacters = " ",
            TrackLineNumbers = true,
            MaxRecordSize = LongestRow,
        };
        using CsvReader csv = CsvReader.FromText(text, options);
        while (Next(csv, file))
        {
            string[] cells = new string[csv.FieldCount];
            for (int column = 0; column < cells.Length; column++)
            {
                cells[column] = csv.GetString(column).Trim();
            }

            yield return new TableRow(csv.LineNumber, cells);
        }
    }

    private static bool Next(CsvReader csv, string file)
    {
        long last = csv.LineNumber;
        try
        {
            return csv.Read();
        }
        catch (CsvFormatException)
        {
            throw new InputException(
                new Location(file, last + 1, 1),
                "this row is longer than 200,000 characters, or a quote in it is never closed",
                "close the quote, or export fewer columns"
            );
        }
    }

    [GeneratedRegex("\r+\n?")]
    private static partial Regex LineEnd();

    [GeneratedRegex(
        @"^\s*(?:<(?:!doctype|\?xml|html|head|meta|style|body|div|table)\b|MIME-Version:)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Markup();
}
