using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Results;

/// <summary>A table of numbers on its way to disk.</summary>
[Experimental(Surface.ForSiblings)]
public interface IRowFile : IDisposable
{
    /// <summary>The stream stays the caller's to close.</summary>
    static IRowFile Create(TableFormat format, Stream stream, IReadOnlyList<TableColumn> columns) =>
        format == TableFormat.Csv
            ? new CsvRowFile(stream, [.. columns.Select(column => column.Header)])
            : new ParquetTable(stream, columns);

    /// <param name="rows">Whole rows, one after the other.</param>
    void Write(ReadOnlySpan<double> rows);
}
