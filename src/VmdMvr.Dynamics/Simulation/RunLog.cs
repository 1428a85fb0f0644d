using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>Hands a run's ticks, events and snapshots to its observers.</summary>
/// <param name="notices">Those that the units and the script have added since it last looked.</param>
internal sealed class RunLog(IEnumerable<IRunObserver> observers, Clock clock, List<Notice> notices)
{
    private readonly IRunObserver[] _observers = [.. observers];
    private long _warnings;
    private long? _observedTick;

    /// <summary>How many warnings, time-outs and refusals there have been.</summary>
    public long Warnings => _warnings;

    /// <summary>Whether the observers have seen the tick that the clock shows.</summary>
    public bool HasObservedPresentTick => _observedTick == clock.Tick;

    public void LogEvents()
    {
        foreach (Notice notice in notices)
        {
            _warnings += notice.IsWarning ? 1 : 0;
            foreach (IRunObserver observer in _observers)
            {
                observer.OnEvent(clock.Time, notice);
            }
        }

        notices.Clear();
    }

    public void LogTick()
    {
        LogEvents();
        foreach (IRunObserver observer in _observers)
        {
            observer.OnTick(clock);
        }

        _observedTick = clock.Tick;
    }

    public void LogLastTick() => Array.ForEach(_observers, observer => observer.OnLastTick(clock));

    public void LogSnapshot(string name, Snapshot snapshot) =>
        Array.ForEach(_observers, observer => observer.OnSnapshot(name, snapshot));

    public void SaveOrLoad(Archive archive)
    {
        archive.Section("run");
        archive.SaveOrLoad("warnings", ref _warnings);
        foreach (IRemembering observer in _observers.OfType<IRemembering>())
        {
            observer.SaveOrLoad(archive);
        }

        _observedTick = archive.IsLoading ? null : _observedTick;
    }
}
