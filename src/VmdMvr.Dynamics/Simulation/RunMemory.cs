using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>Takes a run's snapshots, and restores them.</summary>
/// <remarks>A snapshot is taken after a tick's actions and before its loops. A resumed run goes on from there.</remarks>
internal sealed class RunMemory(Plant plant, Clock clock, PlantSolver solver, Sequencer sequencer, RunLog log)
{
    private const string StatePrefix = "state/";

    // The order of accuracy of the cells that a snapshot was taken with. Those of version 0.1 lack it.
    private const string CellOrderKey = "plant/order of the cells";
    private const double CellOrder = 2;

    public Snapshot Capture()
    {
        Snapshot snapshot = new()
        {
            Texts = { ["plant/title"] = plant.Title, ["plant/structure"] = plant.Structure },
            Numbers =
            {
                ["run/tick"] = [clock.Tick],
                ["run/tick length"] = [clock.TickLength],
                [CellOrderKey] = [CellOrder],
            },
        };
        foreach ((Tag tag, double value) in plant.FirstValues)
        {
            snapshot.Numbers[$"first values/{tag}"] = [value];
        }

        SaveOrLoad(new SnapshotArchive(snapshot, isLoading: false, clock.TickLength));
        return snapshot;
    }

    /// <exception cref="SnapshotException">It does not fit.</exception>
    public void Restore(Snapshot snapshot, long lastTick)
    {
        RequireSamePlant(snapshot);
        RequireTick(snapshot.Time, lastTick);
        clock.Tick = clock.TicksIn(snapshot.Time);
        SaveOrLoad(new SnapshotArchive(snapshot, isLoading: true, clock.TickLength));
        if (snapshot.Number(CellOrderKey) != CellOrder)
        {
            solver.SettleHoldups();
        }
    }

    private void SaveOrLoad(Archive archive)
    {
        solver.SaveOrLoad(archive);

        // Actuators come last among the units, so a position is kept after its input's value.
        foreach (UnitOperation unit in plant.Units)
        {
            archive.Section($"unit {unit.Name}");
            string? job = unit.Job;
            archive.SaveOrLoad("job", ref job);
            if (job is not null && job != unit.Job)
            {
                // It finds nothing there, and starts as a unit that the scenario has added.
                archive.Section($"new unit {unit.Name}");
            }

            unit.SaveOrLoad(archive);
        }

        sequencer.SaveOrLoad(archive, plant.Find);
        log.SaveOrLoad(archive);
    }

    private void RequireSamePlant(Snapshot snapshot)
    {
        HashSet<string> saved =
        [
            .. snapshot.Numbers.Keys.Where(key => key.StartsWith(StatePrefix, StringComparison.Ordinal)),
        ];
        IEnumerable<string> needed = plant
            .Flowsheet.Origins.Where(origin => !origin.IsOptional && origin.Kind != StateKind.Time)
            .Select(origin => StatePrefix + origin.Name);

        // States that a kind has gained since the snapshot's version are worked out from the others.
        saved.UnionWith(
            plant.Flowsheet.Layout.AddedStates.Select(index => StatePrefix + plant.Flowsheet.Origins[index].Name)
        );
        if (snapshot.Texts.GetValueOrDefault("plant/structure") == plant.Structure && saved.SetEquals(needed))
        {
            return;
        }

        string title = snapshot.Texts.GetValueOrDefault("plant/title", "a plant");
        throw new SnapshotException(
            title == plant.Title
                ? $"it is of '{title}' with other units, connections or cells"
                : $"it is of another plant, '{title}', and not of '{plant.Title}'",
            "use the plant that it was taken from"
        );
    }

    private void RequireTick(double time, long lastTick)
    {
        bool isAtTick = clock.IsWholeTicks(time);
        if (!(time >= 0) || !isAtTick || clock.TicksIn(time) > lastTick)
        {
            throw new SnapshotException(
                $"it was taken at {Clock.Format(time)}, which is {(isAtTick ? "after the scenario's end" : "between two of the scenario's ticks")}",
                "the duration counts from the first start, and the step must divide the snapshot's time"
            );
        }
    }
}
