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

    // The last tick in which a command was ordered that can lift a refusal.
    private long? _liftingTick;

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

    /// <summary>Tells a page that has stayed open that the server is another one now.</summary>
    public string Instance { get; } = Guid.NewGuid().ToString();

    public Scenario Scenario { get; }

    public Simulator Simulator { get; }

    public Historian Historian { get; }

    public Journal Journal { get; }

    public Clock Clock => Simulator.Clock;

    public IEnumerable<(double Time, Notice Notice)> Events =>
        Historian.Events.Concat(Simulator.PendingNotices.Select(notice => (Clock.Time, notice)));

    /// <summary>The first is the start.</summary>
    public List<(Snapshot Snapshot, Action RestoreHistory)> Bookmarks { get; } = [];

    /// <summary>Called before the plant goes on, for the last commands of the coming tick.</summary>
    public Action? BeforeTick { get; set; }

    public Action? AfterRewind { get; set; }

    /// <summary>Whether setting it can free other inputs: a reset, a bypass or the mains.</summary>
    public static bool CanLiftRefusal(Tag input) =>
        input.Owner is Interlock or Permissive || input.Name == "plant.mains";

    public void Advance(long ticks)
    {
        if (ticks > 0 && Simulator.Result is null)
        {
            BeforeTick?.Invoke();
        }

        Simulator.PauseTick = Clock.Tick + ticks;
        _carry();
    }

    /// <param name="text">A value as a scenario would give it, or a bare number in the tag's unit.</param>
    /// <exception cref="InputException">There is no such input, or it takes no such value.</exception>
    public void Set(string name, string text)
    {
        Tag input = Scenario.Tags.FindSettable(new YamlText(default, name), duringRun: true);
        bool isBare =
            input.Unit.Symbol != "-" && double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _);
        YamlText value = new(default, isBare ? $"{text.Trim()} {input.Unit.Symbol}" : text.Trim());
        double setting = Scenario.Tags.ReadSetting(input, value).Value;
        if ((RefusalByHistory(input) ?? RefusalOf(input, setting)) is { } refusal)
        {
            throw new RefusalException($"{name} = {value.Value}: {refusal}");
        }

        OrderSetting(Source, input, value);
    }

    public void Run(string procedure)
    {
        if (Simulator.Sequencer.IsRunning(Known(procedure)))
        {
            throw new RefusalException($"{procedure} is already running");
        }

        OrderProcedure(Source, procedure);
    }

    public void Cancel(string procedure, string source = Source) =>
        Order(source, new CancelStep([Known(procedure)]), "cancel", new YamlText(default, procedure));

    /// <summary>Null unless a history or a test signal has the input in the coming tick.</summary>
    public string? RefusalByHistory(Tag input) => Scenario.Script.RefusalAt(Clock.Time + Clock.TickLength, input);

    /// <summary>Why a value in SI units would be refused; null if it would not.</summary>
    /// <remarks>A command that still waits, such as a reset, may lift a refusal. The unit then has the last word, in the events.</remarks>
    public string? RefusalOf(Tag input, double value) =>
        _liftingTick == Clock.Tick ? null : StandingRefusalOf(input, value);

    /// <summary>The same, before the commands that wait have acted.</summary>
    public static string? StandingRefusalOf(Tag input, double value) =>
        input.Refusal(value) ?? RefusalOfDriven(input, value);

    public void OrderSetting(string source, Tag input, YamlValue value)
    {
        SetStep step = new(new Assignment(input, Scenario.Tags.ReadSetting(input, value)));
        Order(source, step, "set", new YamlMap(default, []).With(input.Name, value));
        _liftingTick = CanLiftRefusal(input) ? Clock.Tick : _liftingTick;
    }

    public void OrderProcedure(string source, string procedure) =>
        Order(source, new RunStep(procedure), "run", new YamlText(default, procedure));

    /// <summary>For what happens around the plant, and so is in no replay.</summary>
    public void Log(Notice notice) => Historian.OnEvent(Clock.Time, notice);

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
        _liftingTick = null;
        AfterRewind?.Invoke();
        Advance(0);
    }

    /// <summary>A loop's output does nothing while an input that it drives refuses it. In auto, the loop would start that input at the reset.</summary>
    private static string? RefusalOfDriven(Tag input, double value)
    {
        if (input.Owner is not Loop loop)
        {
            return null;
        }

        string? RefusalAt(double output) =>
            loop.SettingsAt(output)
                .Select(driven =>
                    driven.Input.Refusal(driven.Value) is { } why ? $"it drives {driven.Input.Name}, and {why}" : null
                )
                .FirstOrDefault(refusal => refusal is not null);

        bool isGoingToAuto = input == loop.ModeTag && value != 0 && !loop.IsInAuto;
        return input == loop.Output ? RefusalAt(value)
            : isGoingToAuto ? RefusalAt(0) ?? RefusalAt(1)
            : null;
    }

    private string Known(string procedure) =>
        Scenario.Script.Procedures.ContainsKey(procedure)
            ? procedure
            : throw new RefusalException($"there is no procedure {Spelling.Quoted(procedure)}");

    private void Order(string source, Step step, string action, YamlValue value)
    {
        Simulator.Sequencer.Schedule(
            source,
            Simulator.Result is { } ended
                ? throw new RefusalException($"the run has ended ({ended.Reason}); rewind to go on")
                : [step]
        );
        Journal.Add(Clock.Tick + 1, action, value);
    }
}
