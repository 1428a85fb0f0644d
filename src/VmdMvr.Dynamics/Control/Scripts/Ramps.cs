using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>The ramps that are under way, at most one for each input.</summary>
internal sealed class Ramps(Clock clock)
{
    private readonly List<Ramp> _ramps = [];

    /// <param name="owner">The procedure that waits for it, if one does.</param>
    public void Start(Tag input, double target, long ticks, string source, ProcedureRun? owner)
    {
        End(input);
        _ramps.Add(new Ramp(input, input.Value, target, clock.Tick, ticks, source, owner));
    }

    public void End(Tag input)
    {
        for (int index = _ramps.Count - 1; index >= 0; index--)
        {
            if (_ramps[index].Input == input)
            {
                _ramps.RemoveAt(index);
            }
        }
    }

    public void EndAll(ProcedureRun owner) => _ramps.RemoveAll(ramp => ramp.Owner == owner);

    /// <summary>A ramp ends with its first command that is refused.</summary>
    public void AddCommands(List<Command> commands)
    {
        for (int index = 0; index < _ramps.Count; index++)
        {
            Ramp ramp = _ramps[index];
            double share = (double)(clock.Tick - ramp.StartTick) / ramp.Ticks;
            double value = share >= 1 ? ramp.To : ramp.From + (share * (ramp.To - ramp.From));
            commands.Add(new Command(ramp.Input, value, ramp.Source));
            if (share >= 1 || ramp.Input.Refusal(value) is not null)
            {
                _ramps.RemoveAt(index--);
            }
        }
    }

    /// <param name="find">A tag by its name; null if this run has none.</param>
    public void SaveOrLoad(Archive archive, List<ProcedureRun> running, Func<string, Tag?> find)
    {
        archive.Section("script");
        int count = archive.SaveOrLoadCount("ramps", _ramps.Count);
        List<Ramp> kept = [];
        for (int index = 0; index < count; index++)
        {
            archive.Section($"ramp {index + 1}");
            Ramp? ramp = archive.IsLoading ? null : _ramps[index];
            string? input = ramp?.Input.Name;
            string? source = ramp?.Source;
            long? start = ramp?.StartTick;
            long? ticks = ramp?.Ticks;
            archive.SaveOrLoad("input", ref input);
            archive.SaveOrLoad("source", ref source);
            archive.SaveOrLoadTicks("start", ref start);
            archive.SaveOrLoadTicks("length", ref ticks);
            double from = archive.SaveOrLoadValue("from", ramp?.From ?? 0);
            double to = archive.SaveOrLoadValue("to", ramp?.To ?? 0);
            ProcedureRun? owner = running.ElementAtOrDefault(
                (int)archive.SaveOrLoadValue("owner", running.IndexOf(ramp?.Owner!))
            );
            Tag tag = find(input ?? "")
                ?? throw new SnapshotException(
                    $"it holds a ramp of {input}, which this scenario lacks",
                    "add that unit to the scenario again"
                );
            kept.Add(new Ramp(tag, from, to, start ?? 0, Math.Max(ticks ?? 1, 1), source ?? "", owner));
        }

        _ramps.Clear();
        _ramps.AddRange(kept);
    }

    private sealed record Ramp(
        Tag Input,
        double From,
        double To,
        long StartTick,
        long Ticks,
        string Source,
        ProcedureRun? Owner
    );
}
