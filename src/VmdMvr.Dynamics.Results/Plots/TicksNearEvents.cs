using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Results.Plots;

/// <summary>Keeps every tick shortly before and after an event, where a thinned trend would give wrong values.</summary>
internal sealed class TicksNearEvents(Tag[] tags)
{
    // In ticks, to either side.
    private const int Reach = 30;
    private const int MostValues = 100_000;

    // A ring of the latest rows. Each has the time, and then the tags' values.
    private readonly double[][] _latest = [.. Enumerable.Range(0, Reach + 1).Select(_ => new double[tags.Length + 1])];
    private readonly List<double[]> _kept = [];
    private long _rowCount;
    private long _nextToKeep;
    private long _lastToKeep = -1;

    public void OnTick(double time)
    {
        double[] row = _latest[_rowCount++ % _latest.Length];
        row[0] = time;
        for (int index = 0; index < tags.Length; index++)
        {
            row[index + 1] = tags[index].Value;
        }

        KeepWhatIsDue();
    }

    /// <param name="isAbnormal">Other events may use only half of the room, so that a late trip still finds some.</param>
    public void OnEvent(bool isAbnormal)
    {
        if (_kept.Count * tags.Length < (isAbnormal ? MostValues : MostValues / 2))
        {
            _nextToKeep = Math.Max(_nextToKeep, _rowCount - _latest.Length);
            _lastToKeep = _rowCount + Reach;
            KeepWhatIsDue();
        }
    }

    /// <summary>In s and SI units.</summary>
    public IEnumerable<(double Time, double Value)> Points(int tagIndex) =>
        _kept.Select(row => (row[0], row[tagIndex + 1]));

    private void KeepWhatIsDue()
    {
        for (; _nextToKeep < _rowCount && _nextToKeep <= _lastToKeep; _nextToKeep++)
        {
            _kept.Add([.. _latest[_nextToKeep % _latest.Length]]);
        }
    }
}
