using System.Globalization;
using VmdMvr.Dynamics.Actors;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Panel;

/// <summary>A command cannot be carried out. The message says why.</summary>
internal sealed class RefusalException(string message) : Exception(message);

/// <summary>A run on actors that an operator commands. A command acts at the next tick, just as a timeline's entry would.</summary>
/// <remarks>One thread at a time may use it.</remarks>
internal sealed class LivePlant
{
    public const string Source = "operator";

    private const int MostBookmarks = 12;

    private readonly Action _carry;

    public LivePlant(Scenario scenario, ActorHost actors, CancellationToken interrupt)
    {
        Scenario = scenario;
        Journal = new Journal(scenario);
        Historian = new Historian(scenario.Plant.Tags.Where(tag => tag.Kind != TagKind.Parameter));
        Simulator = scenario.CreateBareSimulator(double.PositiveInfinity, [Historian], interrupt: interrupt);
        _carry = actors.Attach(Simulator);
        Advance(0);
        if (Simulator.Result is null)
        {
            Bookmark();
        }
    }

    public Scenario Scenario { get; }

    public Simulator Simulator { get; }

    public Historian Historian { get; }

    public Journal Journal { get; }

    public Clock Clock => Simulator.Clock;

    public IEnumerable<(double Time, Notice Notice)> Events =>
        Historian.Events.Concat(Simulator.PendingNotices.Select(notice => (Clock.Time, notice)));

    /// <summary>The first is the start.</summary>
    public List<(Snapshot Snapshot, Action RestoreHistory)> Bookmarks { get; } = [];

    public void Advance(long ticks)
    {
        Simulator.PauseTick = Clock.Tick + ticks;
        _carry();
    }

    /// <param name="text">A value as a scenario would give it, or a bare number in the tag's unit.</param>
    /// <exception cref="InputException">There is no such input, or it takes no such value.</exception>
    public void Set(string name, string text)
    {
        YamlText key = new(default, name);
        Tag input = Scenario.Tags.FindSettable(key, duringRun: true);
        bool isBare =
            input.Unit.Symbol != "-" && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        YamlText value = new(default, isBare ? $"{text.Trim()} {input.Unit.Symbol}" : text.Trim());
        Formula formula = Scenario.Tags.ReadSetting(input, value);

        // A command that still waits, such as a reset, may lift a refusal. The unit then has the last word, in the events.
        string? refusal =
            Scenario.Script.Histories.Any(history =>
                history.Input == input && !double.IsNaN(history.At(Clock.Time + Clock.TickLength))
            )
                ? "it follows a history or a test signal"
            : Journal.CountAfter(Clock.Tick) == 0 ? input.Refusal(formula.Value)
            : null;
        Order(
            refusal is null
                ? new SetStep(new Assignment(input, formula))
                : throw new RefusalException($"{name} = {value.Value}: {refusal}"),
            "set",
            new YamlMap(default, [(key, value)])
        );
    }

    public void Run(string procedure) =>
        Order(
            Simulator.Sequencer.IsRunning(Known(procedure))
                ? throw new RefusalException($"{procedure} is already running")
                : new RunStep(procedure),
            "run",
            new YamlText(default, procedure)
        );

    public void Cancel(string procedure) =>
        Order(new CancelStep([Known(procedure)]), "cancel", new YamlText(default, procedure));

    public Snapshot Bookmark()
    {
        if (Simulator.Result is { } ended)
        {
            throw new RefusalException($"the run has ended ({ended.Reason}), so there is nothing to go on from");
        }

        Bookmarks.RemoveAll(bookmark => bookmark.Snapshot.Time == Clock.Time);
        Bookmarks.RemoveRange(Math.Min(1, Bookmarks.Count), Bookmarks.Count < MostBookmarks ? 0 : 1);
        Bookmarks.Add((Simulator.TakeSnapshot(), Historian.Remember()));
        return Bookmarks[^1].Snapshot;
    }

    /// <summary>What came after it is forgotten.</summary>
    public void Rewind(double time)
    {
        int index = Bookmarks.FindIndex(bookmark => bookmark.Snapshot.Time == time) is >= 0 and var found
            ? found
            : throw new RefusalException("there is no snapshot of that time");
        Bookmarks.RemoveRange(index + 1, Bookmarks.Count - index - 1);
        Simulator.Restore(Bookmarks[index].Snapshot);
        Bookmarks[index].RestoreHistory();
        Journal.ForgetAfter(Clock.Tick);
        Advance(0);
    }

    private string Known(string procedure) =>
        Scenario.Script.Procedures.ContainsKey(procedure)
            ? procedure
            : throw new RefusalException($"there is no procedure {Spelling.Quoted(procedure)}");

    private void Order(Step step, string action, YamlValue value)
    {
        Simulator.Sequencer.Schedule(
            Source,
            Simulator.Result is { } ended
                ? throw new RefusalException($"the run has ended ({ended.Reason}); rewind to go on")
                : [step]
        );
        Journal.Add(Clock.Tick + 1, action, value);
    }
}
