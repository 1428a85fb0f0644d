using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Results;

/// <summary>Writes a time series as the run goes. The solver's thread fills one block of rows while another thread writes the last.</summary>
public sealed class TimeSeriesWriter : RowObserver, IDisposable
{
    private const int ValuesInBlock = 1 << 16;
    private const int ValuesInRowGroup = 1 << 21;

    private readonly FileStream _stream;
    private readonly IRowFile _file;
    private readonly int _width;
    private double[] _filling;
    private double[] _writing;
    private int _filled;
    private Task _written = Task.CompletedTask;

    public TimeSeriesWriter(string path, Recording recording, TableFormat format = TableFormat.Csv)
        : base(recording)
    {
        _stream = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, 1 << 16);
        _file = IRowFile.Create(format, _stream, [TableColumn.Time, .. recording.Tags.Select(TableColumn.Of)]);
        _width = 1 + recording.Tags.Count;
        _filling = new double[(1 + ((format == TableFormat.Csv ? ValuesInBlock : ValuesInRowGroup) / _width)) * _width];
        _writing = new double[_filling.Length];
    }

    public void Dispose()
    {
        using (_stream)
        using (_file)
        {
            HandOver();
            _written.GetAwaiter().GetResult();
        }
    }

    protected override Span<double> NextRow(Clock clock)
    {
        if (_filled == _filling.Length)
        {
            HandOver();
        }

        _filled += _width;
        return _filling.AsSpan(_filled - _width, _width);
    }

    private void HandOver()
    {
        _written.GetAwaiter().GetResult();
        int count = _filled;
        (_filling, _writing, _filled) = (_writing, _filling, 0);
        _written = Task.Run(() => _file.Write(_writing.AsSpan(0, count)));
    }
}
