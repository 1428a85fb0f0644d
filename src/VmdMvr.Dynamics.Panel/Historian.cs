using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Results.Plots;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Panel;

/// <summary>Every signal and input in fixed memory: each tick of the recent past, and the peaks of the rest. Also the latest events.</summary>
internal sealed class Historian(IEnumerable<Tag> tags) : IRunObserver
{
    private const int RecentTicks = 3600;
    private const int Stretches = 1024;
    private const int MostEvents = 1000;

    private readonly Tag[] _tags = [.. tags];
    private Queue<double[]> _recent = [];
    private Decimator[]? _past;

    public Queue<(double Time, Notice Notice)> Events { get; private set; } = [];

    public void OnTick(Clock clock)
    {
        _recent.Enqueue([clock.Time, .. Array.ConvertAll(_tags, tag => tag.Shown)]);
        if (_recent.Count > RecentTicks && _recent.Dequeue() is var oldest)
        {
            _past ??= Array.ConvertAll(_tags, _ => new Decimator(Stretches));
            for (int index = 0; index < _tags.Length; index++)
            {
                _past[index].Add(oldest[0], oldest[index + 1]);
            }
        }
    }

    public void OnEvent(double time, Notice notice)
    {
        _ = Events.Count == MostEvents && Events.TryDequeue(out _);
        Events.Enqueue((time, notice));
    }

    /// <summary>Up to and including the present.</summary>
    public (double Time, double Value)[] Points(Tag tag, double now)
    {
        int index = Array.IndexOf(_tags, tag);
        return
        [
            .. _past?[index].Points() ?? [],
            .. _recent.Where(row => row[0] < now).Select(row => (row[0], row[index + 1])),
            (now, tag.Shown),
        ];
    }

    /// <summary>What brings it back to how it is now, any number of times.</summary>
    public Action Remember()
    {
        double[][] recent = [.. _recent];
        Decimator[]? past = Copy(_past);
        (double, Notice)[] events = [.. Events];
        return () => (_recent, _past, Events) = (new(recent), Copy(past), new(events));
    }

    private static Decimator[]? Copy(Decimator[]? trends) =>
        trends is null ? null : Array.ConvertAll(trends, trend => trend.Copy());
}
