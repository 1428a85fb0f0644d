using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using Parquet;
using Parquet.Schema;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Results;

/// <summary>A Parquet file on its way to disk, with each column's unit as JSON under <c>units</c> in its metadata.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class ParquetTable : IRowFile
{
    internal const string UnitsKey = "units";

    private readonly IReadOnlyList<TableColumn> _columns;
    private readonly DataField[] _fields;
    private readonly ParquetWriter _writer;
    private double[] _numbers = [];

    public ParquetTable(Stream stream, IReadOnlyList<TableColumn> columns)
    {
        _columns = columns;
        _fields =
        [
            .. columns.Select(
                DataField (column) =>
                    column.Kind switch
                    {
                        ColumnKind.Number => new DataField<double>(column.Name),
                        ColumnKind.WholeNumber => new DataField<long>(column.Name),
                        ColumnKind.OptionalNumber => new DataField<double?>(column.Name),
                        _ => new DataField<string>(column.Name),
                    }
            ),
        ];

        // Small pools, or memory would creep up over a long dataset.
        ParquetOptions options = new()
        {
            CompressionMethod = CompressionMethod.Snappy,
            MaximumSmallPoolFreeBytes = 4 << 20,
            MaximumLargePoolFreeBytes = 8 << 20,
        };
        _writer = ParquetWriter.CreateAsync(new ParquetSchema(_fields), stream, options).GetAwaiter().GetResult();
        _writer.CustomMetadata = new Dictionary<string, string>
        {
            [UnitsKey] = JsonText
                .Object(
                    columns
                        .Where(column => column.Unit is not null)
                        .Select(column => (column.Name, (JsonNode?)column.Unit))
                )
                .ToJsonString(),
        };
    }

    /// <summary>One group of rows of numbers.</summary>
    public void Write(ReadOnlySpan<double> rows)
    {
        int count = rows.Length / _fields.Length;
        if (count == 0)
        {
            return;
        }

        _numbers = _numbers.Length < count ? new double[count] : _numbers;
        using ParquetRowGroupWriter group = _writer.CreateRowGroup();
        for (int column = 0; column < _fields.Length; column++)
        {
            for (int row = 0; row < count; row++)
            {
                _numbers[row] = rows[(row * _fields.Length) + column];
            }

            (
                _columns[column].Kind == ColumnKind.Number
                    ? group.WriteAsync<double>(_fields[column], _numbers.AsMemory(0, count))
                    : group.WriteAsync<long>(
                        _fields[column],
                        _numbers.Take(count).Select(number => (long)number).ToArray()
                    )
            )
                .GetAwaiter()
                .GetResult();
        }
    }

    /// <summary>One group of rows whose cells are numbers, text or null.</summary>
    public void Write(IReadOnlyList<object?[]> rows)
    {
        using ParquetRowGroupWriter group = _writer.CreateRowGroup();
        foreach ((int column, DataField field) in _fields.Index())
        {
            IEnumerable<object?> cells = rows.Select(row => row[column]);
            (
                _columns[column].Kind switch
                {
                    ColumnKind.Number => group.WriteAsync<double>(field, cells.Cast<double>().ToArray()),
                    ColumnKind.WholeNumber => group.WriteAsync<long>(field, cells.Cast<long>().ToArray()),
                    ColumnKind.OptionalNumber => group.WriteAsync<double>(
                        field,
                        new ReadOnlyMemory<double?>([.. cells.Cast<double?>()])
                    ),
                    _ => group.WriteAsync(field, cells.Cast<string>().ToArray()),
                }
            )
                .GetAwaiter()
                .GetResult();
        }
    }

    public void Dispose() => _writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
}
