using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Reads the sheets of an xlsx or xls file as rows of text.</summary>
internal static partial class Spreadsheet
{
    private const long LargestUnpacked = 1L << 30;

    // Sheets are read row by row, but their texts and styles are held whole. Real sheets pack about tenfold.
    private const long LargestHeldPart = 64 << 20;
    private const long MostPacking = 200;

    public static bool IsOne(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static IEnumerable<TableReading> Readings(byte[] bytes, string file)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        return Guard(file, () =>
        {
            if (bytes[0] == 'P')
            {
                using ZipArchive archive = new(new MemoryStream(bytes));
                if (archive.Entries.Sum(entry => (double)entry.Length) > LargestUnpacked)
                {
                    throw new InputException(
                        new Location(file),
                        "the spreadsheet unpacks to more than 1 GB",
                        "save the columns that you need as CSV"
                    );
                }

                if (
                    archive.Entries.Any(entry =>
                        entry.Length > LargestHeldPart / 4
                        && (
                            entry.Length > MostPacking * entry.CompressedLength
                            || (
                                entry.Length > LargestHeldPart
                                && !entry.FullName.Contains("worksheets/", StringComparison.Ordinal)
                            )
                        )
                    )
                )
                {
                    throw new InputException(
                        new Location(file),
                        "a part of the spreadsheet unpacks to far more than a table of numbers would",
                        "save the columns that you need as CSV"
                    );
                }
            }

            using IExcelDataReader book = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            List<TableReading> sheets = [];
            do
            {
                sheets.Add(new TableReading(null, book.Name, Rows(bytes, sheets.Count, file)));
            } while (book.NextResult());
            return sheets;
        });
    }

    private static IEnumerable<TableRow> Rows(byte[] bytes, int sheet, string file)
    {
        using IExcelDataReader book = Guard(file, () => ExcelReaderFactory.CreateReader(new MemoryStream(bytes)));
        for (int earlier = 0; earlier < sheet; earlier++)
        {
            book.NextResult();
        }

        for (long line = 1; Guard(file, book.Read); line++)
        {
            yield return new TableRow(
                line,
                [.. Enumerable.Range(0, book.FieldCount).Select(column => Text(book, column))]
            );
        }
    }

    /// <summary>What the cell shows, at full precision: 0.125 in a percent format is "12.5 %".</summary>
    private static string Text(IExcelDataReader book, int column) =>
        book.GetValue(column) switch
        {
            double share when PercentFormat().IsMatch(book.GetNumberFormatString(column) ?? "") =>
                FormattableString.Invariant($"{share * 100:G15} %"),
            double number => number.ToString("R", CultureInfo.InvariantCulture),

            // Elapsed time comes as a moment just after the eve of the spreadsheet's calendar.
            DateTime { Year: <= 1900 } moment => Text(
                moment
                    - new DateTime(1899, 12, moment.Month is > 2 and < 12 ? 30 : 31, 0, 0, 0, DateTimeKind.Unspecified)
            ),
            DateTime moment => moment.ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture),
            TimeSpan span => Text(span),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture)?.Trim() ?? "",
        };

    private static string Text(TimeSpan span) =>
        FormattableString.Invariant($"{(long)span.TotalHours}:{span:mm\\:ss\\.fff}");

    /// <summary>A damaged file can make the library throw almost anything.</summary>
    private static T Guard<T>(string file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception cause) when (cause is not (InputException or OutOfMemoryException))
        {
            throw new InputException(
                new Location(file),
                $"the spreadsheet cannot be read ({cause.Message.TrimEnd('.')})",
                "save it again as xlsx without a password, or as CSV"
            );
        }
    }

    // A percent sign that is not in quotes or brackets, not escaped, and does not only reserve or fill space.
    [GeneratedRegex("""^(?:[^"\\_*\[%]|"[^"]*"|\[[^\]]*\]|[\\_*].)*%""")]
    private static partial Regex PercentFormat();
}
