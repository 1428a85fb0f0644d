using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Results.Plots;

/// <summary>Keeps trends for plotting in fixed memory, with the events that are worth a mark.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class TrendRecorder : IRunObserver
{
    private const int MostMarks = 2000;

    private readonly Tag[] _tags;
    private readonly Decimator[] _trends;
    private readonly List<(double Time, Notice Notice)> _marks = [];
    private readonly TicksNearEvents _nearEvents;
    private bool _hasBegun;

    public TrendRecorder(IEnumerable<Tag> tags)
    {
        _tags = [.. tags.Distinct()];
        _trends = [.. _tags.Select(_ => new Decimator())];
        _nearEvents = new TicksNearEvents(_tags);
    }

    /// <summary>The events worth a mark on a plot, up to a number that no plot could show.</summary>
    internal IReadOnlyList<(double Time, Notice Notice)> Marks => _marks;

    /// <summary>In s.</summary>
    public double StartTime { get; private set; }

    /// <summary>In s.</summary>
    public double EndTime { get; private set; }

    public void OnTick(Clock clock)
    {
        StartTime = _hasBegun ? StartTime : clock.Time;
        EndTime = clock.Time;
        _hasBegun = true;
        _nearEvents.OnTick(EndTime);
        for (int index = 0; index < _tags.Length; index++)
        {
            _trends[index].Add(EndTime, _tags[index].Value);
        }
    }

    public void OnEvent(double time, Notice notice)
    {
        _nearEvents.OnEvent(Pages.EventLog.IsAbnormal(notice));
        bool isByHand =
            notice.Event is "set" or "ramp"
            && (notice.Source == "timeline" || notice.Source.StartsWith("rule ", StringComparison.Ordinal));
        if (
            (
                isByHand
                || notice.IsAlarm
                || notice.Event
                    is "reset"
                        or "run"
                        or "started"
                        or "warning"
                        or "timeout"
                        or "stop"
                        or "failed"
                        or "interrupted"
            )
            && _marks.Count < MostMarks
        )
        {
            _marks.Add((time, notice));
        }
    }

    /// <summary>Times in s and values in the tag's unit, in order.</summary>
    public IReadOnlyList<(double Time, double Value)> Points(Tag tag)
    {
        List<(double Time, double Value)> points = _trends[Array.IndexOf(_tags, tag)].Points();
        foreach (ref var point in CollectionsMarshal.AsSpan(points))
        {
            point.Value = tag.Unit.FromSi(point.Value);
        }

        return points;
    }

    /// <summary>The same, thinned to a number of stretches, but with every tick near an event.</summary>
    public IReadOnlyList<(double Time, double Value)> ThinnedPoints(Tag tag, int stretches)
    {
        // Both lists are in order, so they are merged.
        List<(double Time, double Value)> thinned = Decimator.Of(Points(tag), stretches);
        List<(double Time, double Value)> points = [];
        int next = 0;
        foreach ((double time, double value) in _nearEvents.Points(Array.IndexOf(_tags, tag)))
        {
            for (; next < thinned.Count && thinned[next].Time <= time; next++)
            {
                if (thinned[next].Time < time)
                {
                    points.Add(thinned[next]);
                }
            }

            points.Add((time, tag.Unit.FromSi(value)));
        }

        points.AddRange(thinned[next..]);
        return points;
    }
}
