using System.Globalization;
using System.Text;

namespace VmdMvr.Dynamics.Results;

/// <summary>Rows of numbers as CSV. Formatting is most of the cost, so a value that has not changed keeps its text.</summary>
internal sealed class CsvRowFile : IRowFile
{
    private const int LongestText = 24;

    private readonly Stream _stream;
    private readonly (double Value, byte[] Text, int Length)[] _cells;
    private readonly int _timeColumn;
    private readonly byte[] _line;

    /// <param name="header">Tags and units, which hold nothing that needs quotes.</param>
    public CsvRowFile(Stream stream, string[] header)
    {
        _stream = stream;
        _timeColumn = Array.IndexOf(header, "time [s]");
        _line = new byte[header.Length * (LongestText + 1)];
        _cells = [.. header.Select(_ => (double.NaN, new byte[LongestText], 0))];
        stream.Write(Encoding.UTF8.GetBytes(string.Join(',', header) + "\n"));
    }

    public void Write(ReadOnlySpan<double> rows)
    {
        for (; rows.Length > 0; rows = rows[_cells.Length..])
        {
            int length = 0;
            for (int column = 0; column < _cells.Length; column++)
            {
                ref var cell = ref _cells[column];
                if (rows[column] != cell.Value)
                {
                    cell.Value = rows[column];
                    if (column == _timeColumn)
                    {
                        cell.Value.TryFormat(
                            cell.Text,
                            out cell.Length,
                            CsvFiles.TimeFormat,
                            CultureInfo.InvariantCulture
                        );
                    }
                    else
                    {
                        cell.Length = TenDigits.Write(cell.Value, cell.Text);
                    }
                }

                cell.Text.CopyTo(_line.AsSpan(length));
                length += cell.Length;
                _line[length++] = column < _cells.Length - 1 ? (byte)',' : (byte)'\n';
            }

            _stream.Write(_line, 0, length);
        }
    }

    public void Dispose() => _stream.Flush();
}
