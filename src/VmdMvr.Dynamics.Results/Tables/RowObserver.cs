using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Results;

/// <summary>Picks the ticks that a recording asks for: the first, those on its interval, and the last.</summary>
public abstract class RowObserver : IRunObserver
{
    private readonly Tag[] _tags;
    private readonly long _interval;
    private readonly long _firstTick;
    private long _lastRow = -1;

    [Experimental(Surface.ForSiblings)]
    protected RowObserver(Recording recording)
    {
        _tags = [.. recording.Tags];
        _interval = recording.Interval;
        _firstTick = recording.FirstTick;
    }

    public void OnTick(Clock clock)
    {
        if (clock.Tick >= _firstTick && (clock.Tick % _interval == 0 || _lastRow < 0))
        {
            Record(clock);
        }
    }

    public void OnLastTick(Clock clock)
    {
        if (clock.Tick != _lastRow)
        {
            Record(clock);
        }
    }

    /// <summary>Where the time and then each tag's value go.</summary>
    [Experimental(Surface.ForSiblings)]
    protected abstract Span<double> NextRow(Clock clock);

    private void Record(Clock clock)
    {
        _lastRow = clock.Tick;
        Span<double> row = NextRow(clock);
        row[0] = clock.Time;
        for (int index = 0; index < _tags.Length; index++)
        {
            // Adding zero turns −0 into 0.
            row[index + 1] = _tags[index].Shown + 0.0;
        }
    }
}
