using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

// A snapshot is taken after a tick's actions and before its loops. A resumed run goes on from there.
public sealed partial class Simulator
{
    /// <summary>Goes on from a snapshot: before the run, while it pauses, or after its end.</summary>
    /// <exception cref="SnapshotException">It does not fit. If it is of this plant, the run is then of no further use.</exception>
    internal void Restore(Snapshot snapshot)
    {
        RequireFits(snapshot);
        _clock.Tick = _clock.TicksIn(snapshot.Time);
        Remember(new SnapshotArchive(snapshot, isLoading: true, _clock.TickLength));
        _lateCommands.Clear();
        _round.Notices.RemoveAll(_ => _hasBegun);
        (Result, _tagsHoldObservedTick, _rounds) = (null, false, Rounds(isResumed: true).GetEnumerator());
    }

    /// <summary>While it pauses, or after it has completed or stopped.</summary>
    internal Snapshot TakeSnapshot()
    {
        UndoTape afterControl = new(Plant.Units);
        afterControl.Save();
        _beforeControl.Load();
        Snapshot snapshot = Capture();
        afterControl.Load();
        return snapshot;
    }

    private void SaveSnapshotsDue()
    {
        _hasBegun = true;
        if (_sequencer.SnapshotsDue.Count > 0)
        {
            LogNotices();
            Snapshot snapshot = Capture();
            foreach (string name in _sequencer.SnapshotsDue)
            {
                foreach (IRunObserver observer in _observers)
                {
                    observer.OnSnapshot(name, snapshot);
                }
            }

            _sequencer.SnapshotsDue.Clear();
        }
    }

    private Snapshot Capture()
    {
        Snapshot snapshot = new()
        {
            Texts = { ["plant/title"] = Plant.Title, ["plant/structure"] = Plant.Structure },
            Numbers = { ["run/tick"] = [_clock.Tick], ["run/tick length"] = [_clock.TickLength] },
        };
        foreach ((Tag tag, double value) in Plant.FirstValues)
        {
            snapshot.Numbers[$"first values/{tag}"] = [value];
        }

        Remember(new SnapshotArchive(snapshot, isLoading: false, _clock.TickLength));
        return snapshot;
    }

    private void Remember(Archive archive)
    {
        archive.Section("run");
        archive.Keep("warnings", ref _warnings);
        Plant.Flowsheet.Remember(archive, _round.State);
        archive.Section("solver");
        _integrator.Remember(archive);

        // An actuator's position is kept after its input's value.
        foreach (UnitOperation unit in Plant.Units)
        {
            archive.Section($"unit {unit.Name}");
            unit.Remember(archive);
        }

        _sequencer.Remember(archive, Plant.Find);
        foreach (IRemembering observer in _observers.OfType<IRemembering>())
        {
            observer.Remember(archive);
        }
    }

    private void RequireFits(Snapshot snapshot)
    {
        string title = snapshot.Texts.GetValueOrDefault("plant/title", "a plant");
        IEnumerable<string> saved = snapshot
            .Numbers.Keys.Where(name => name.StartsWith("state/", StringComparison.Ordinal))
            .Select(name => name["state/".Length..]);
        if (
            snapshot.Texts.GetValueOrDefault("plant/structure") != Plant.Structure
            || !saved.ToHashSet().SetEquals(Plant.Flowsheet.States.Select(state => state.Name))
        )
        {
            throw new SnapshotException(
                title == Plant.Title
                    ? $"it is of '{title}' with other units, connections or cells"
                    : $"it is of another plant, '{title}', and not of '{Plant.Title}'",
                "use the plant that it was taken from"
            );
        }

        if (!(snapshot.Time >= 0) || !_clock.IsWholeTicks(snapshot.Time) || _clock.TicksIn(snapshot.Time) > _lastTick)
        {
            throw new SnapshotException(
                $"it was taken at {Clock.Format(snapshot.Time)}, which is {(_clock.IsWholeTicks(snapshot.Time) ? "after the scenario's end" : "between two of the scenario's ticks")}",
                "the duration counts from the first start, and the step must divide the snapshot's time"
            );
        }
    }
}
