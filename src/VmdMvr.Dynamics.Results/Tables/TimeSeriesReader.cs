using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json.Nodes;
using CsvHelper;
using Parquet;

namespace VmdMvr.Dynamics.Results;

/// <summary>A run's time series on disk, read row by row.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class TimeSeriesReader
{
    /// <exception cref="DamagedTableException">It is not as a run writes it.</exception>
    public TimeSeriesReader(string path)
    {
        Path = path;
        string[] headers = IsParquet ? ParquetHeaders() : CsvHeaders();
        Headers = headers is ["time [s]", ..]
            ? headers
            : throw new DamagedTableException(1, "its header does not start with 'time [s]' and a comma");
    }

    public string Path { get; }

    /// <summary>Time first, then each tag with its unit.</summary>
    public IReadOnlyList<string> Headers { get; }

    private bool IsParquet => Path.EndsWith(".parquet", StringComparison.Ordinal);

    /// <exception cref="DamagedTableException">A row is not as a run writes it.</exception>
    public IEnumerable<double[]> Rows() => IsParquet ? ParquetRows() : CsvRows();

    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception cause) when (cause is not OutOfMemoryException)
        {
            throw new DamagedTableException(0, "it is cut off, or not as a run writes it", cause);
        }
    }

    private string[] ParquetHeaders() =>
        Guard(() =>
        {
            using FileStream file = File.OpenRead(Path);
            ParquetReader table = ParquetReader.CreateAsync(file).GetAwaiter().GetResult();
            JsonNode units = JsonNode.Parse(table.CustomMetadata[ParquetTable.UnitsKey])!;
            return table.Schema.DataFields.Select(field => $"{field.Name} [{units[field.Name]}]").ToArray();
        });

    private IEnumerable<double[]> ParquetRows()
    {
        using FileStream file = File.OpenRead(Path);
        ParquetReader table = Guard(() => ParquetReader.CreateAsync(file).GetAwaiter().GetResult());
        foreach (ParquetRowGroupReader group in table.RowGroups)
        {
            double[][] columns = Guard(() => Array.ConvertAll(table.Schema.DataFields, field =>
                {
                    double[] values = new double[group.RowCount];
                    group.ReadAsync<double>(field, values).AsTask().GetAwaiter().GetResult();
                    return values;
                }));
            for (int row = 0; row < group.RowCount; row++)
            {
                yield return Array.ConvertAll(columns, column => column[row]);
            }
        }
    }

    private string[] CsvHeaders()
    {
        using CsvReader csv = Open();
        return csv.Read() ? [.. Enumerable.Range(0, csv.FieldCount).Select(csv.GetString)] : [];
    }

    private IEnumerable<double[]> CsvRows()
    {
        using CsvReader csv = Open();
        csv.Read();
        for (double last = double.NegativeInfinity; csv.Read(); )
        {
            double[] row = new double[Headers.Count];
            for (int column = 0; column < row.Length; column++)
            {
                if (
                    csv.FieldCount != row.Length
                    || !double.TryParse(
                        csv.GetString(column),
                        NumberStyles.Float,
                        CultureInfo.InvariantCulture,
                        out row[column]
                    )
                    || !double.IsFinite(row[column])
                    || row[0] <= last
                )
                {
                    throw new DamagedTableException(
                        csv.LineNumber,
                        "this row is cut off, out of order, or holds more than numbers"
                    );
                }
            }

            last = row[0];
            yield return row;
        }
    }

    private CsvReader Open() =>
        CsvReader.Create(
            File.OpenRead(Path),
            CsvReaderOptions.Default with
            {
                HasHeader = false,
                TrackLineNumbers = true,
            }
        );
}
