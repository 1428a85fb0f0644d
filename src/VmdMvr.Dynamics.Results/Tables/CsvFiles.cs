using System.Diagnostics.CodeAnalysis;
using CsvHelper;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Results;

/// <summary>The one dialect of all tables: UTF-8, commas, decimal points, and users' text that no spreadsheet runs as a formula.</summary>
[Experimental(Surface.ForSiblings)]
public static class CsvFiles
{
    internal const string ValueFormat = JsonText.ValueFormat;

    /// <summary>Enough for a millisecond in years, and few enough to show 3 × 0.1 s as 0.3.</summary>
    internal const string TimeFormat = "G15";

    private static readonly CsvWriterOptions Dialect = CsvWriterOptions.Default with
    {
        NewLine = "\n",
        Injection = CsvInjection.None,
    };

    internal static CsvWriter CreateForUsersText(string path) =>
        CsvWriter.ToFile(path, Dialect with { Injection = CsvInjection.Escape });

    public static string Header(Tag tag) => TableColumn.Of(tag).Header;

    /// <summary>Writes a whole table, whose cells are numbers, text or null.</summary>
    public static void Write(string path, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows) =>
        AtomicFile.Write(path, file => Write(file, header, rows));

    /// <inheritdoc cref="Write(string, IEnumerable{string}, IEnumerable{IEnumerable{object}})"/>
    public static void Write(Stream stream, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows)
    {
        using StreamWriter writer = new(stream, leaveOpen: true);
        using CsvWriter csv = CsvWriter.Create(writer, Dialect);
        csv.WriteHeader([.. header]);
        foreach (IEnumerable<object?> row in rows)
        {
            foreach (object? cell in row)
            {
                if (cell is double number)
                {
                    csv.WriteField(number + 0.0, ValueFormat);
                }
                else
                {
                    csv.WriteField(
                        cell is string { Length: > 1 } text && "=+-@\t\r".Contains(text[0], StringComparison.Ordinal)
                            ? $"'{text}"
                            : cell
                    );
                }
            }

            csv.EndRecord();
        }
    }
}
