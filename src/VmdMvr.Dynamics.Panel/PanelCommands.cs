using System.Globalization;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Panel;

/// <summary>What the page asks for.</summary>
internal sealed record PanelCommand(string? Action, string? Name, string? Value);

/// <summary>Carries out the page's commands. Files are written while the plant goes on.</summary>
/// <param name="folder">Where snapshots and saved scenarios go.</param>
internal sealed class PanelCommands(Pacer pacer, string folder)
{
    public const double FastestSpeed = 1e9;

    private readonly Lock _saving = new();

    /// <summary>What to tell the operator.</summary>
    public (bool IsDone, string Message) Carry(PanelCommand command)
    {
        try
        {
            return (
                true,
                command.Action switch
                {
                    "snapshot" => TakeSnapshot(),
                    "save" => SaveScenario(),
                    _ => pacer.Use(live => Carry(live, command.Action, command.Name ?? "", command.Value ?? "")),
                }
            );
        }
        catch (InputException refusal)
        {
            return (false, $"{refusal.Mistakes[0].Problem}; {refusal.Mistakes[0].Remedy}");
        }
        catch (Exception cause) when (cause is RefusalException or IOException or UnauthorizedAccessException)
        {
            return (false, cause.Message);
        }
    }

    private static double Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && number >= 0
            ? number
            : throw new RefusalException($"{Spelling.Quoted(text)} is no number of zero or more");

    private string Carry(LivePlant live, string? action, string name, string value)
    {
        switch (action)
        {
            case "set":
                live.Set(name, value);
                return $"{name} = {value}";
            case "run":
                live.Run(name);
                return $"run {name}";
            case "cancel":
                live.Cancel(name);
                return $"cancel {name}";
            case "play" or "step" when pacer.IsLockstep:
                throw new RefusalException("the plant is in lockstep, so only its controller moves it on");
            case "play" or "pause" or "step":
                pacer.IsRunning = action == "play";
                live.Advance(action == "step" ? 1 : 0);
                return "";
            case "speed":
                pacer.Speed = Math.Min(Number(value), FastestSpeed);
                return "";
            case "rewind":
                live.Rewind(Number(value));
                pacer.IsRunning = false;
                return $"Rewound to {Clock.Format(live.Clock.Time)}";
            default:
                throw new RefusalException($"there is no action {Spelling.Quoted(action ?? "")}");
        }
    }

    /// <summary>A snapshot holds only what has acted, so commands that wait get their tick first. False if none waits.</summary>
    private bool CarryOutWaiting(LivePlant live)
    {
        if (live.Journal.CountAfter(live.Clock.Tick) == 0)
        {
            return false;
        }

        if (pacer.IsLockstep)
        {
            throw new RefusalException(
                "commands wait for the next tick; take the snapshot after the controller's next step"
            );
        }

        live.Advance(1);
        return true;
    }

    private string TakeSnapshot()
    {
        (bool hasStepped, Simulation.Snapshot snapshot) = pacer.Use(live => (CarryOutWaiting(live), live.Bookmark()));
        string first = hasStepped ? "Went on one tick, for the commands that waited. " : "";
        string name = FormattableString.Invariant($"at-{snapshot.Time:0.###}s");
        lock (_saving)
        {
            string path = Enumerable
                .Range(1, int.MaxValue - 1)
                .Select(number => Path.Combine(folder, $"{name}{(number > 1 ? $"-{number}" : "")}.snapshot"))
                .First(free => !Path.Exists(free));
            AtomicFile.Write(path, SnapshotFile.Write(snapshot));
            return $"{first}Took a snapshot to rewind to, also as {Path.GetFullPath(path)}";
        }
    }

    private string SaveScenario()
    {
        (var files, int waiting) = pacer.Use(live =>
            live.Clock.Tick > 0
                ? (live.Journal.AsFiles(live.Clock.Tick), live.Journal.CountAfter(live.Clock.Tick))
                : throw new RefusalException("no time has passed yet")
        );
        lock (_saving)
        {
            return $"Saved{(waiting > 0 ? $", without {Spelling.Count(waiting, "command")} that the next tick will carry out" : "")}. Repeat it with: vmdmvr run \"{Journal.Save(folder, files)}\"";
        }
    }
}
