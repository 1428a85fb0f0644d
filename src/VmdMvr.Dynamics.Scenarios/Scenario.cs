using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Modbus;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Values that take the place of a scenario's own, as text, from flags or a study.</summary>
/// <param name="Values">Tags and their values, such as <c>("leak.rate", "0 kg/h")</c>.</param>
/// <param name="From">The path of a snapshot to go on from.</param>
/// <param name="Flag">Where messages say that those values came from.</param>
public sealed record Overrides(
    IReadOnlyList<(string Tag, string Value)>? Values = null,
    string? Seed = null,
    string? Tolerance = null,
    string Flag = "--set",
    string? From = null
)
{
    /// <summary>The kinds of equipment that the plant file can name.</summary>
    public EquipmentCatalog Catalog { get; init; } = BuiltInEquipment.Catalog;
}

/// <summary>A checked scenario with its own plant, ready for one run.</summary>
public sealed class Scenario
{
    /// <summary>What <see cref="AsRun"/> calls the plant file.</summary>
    internal const string PlantFileName = "plant.yaml";

    internal Scenario() { }

    /// <summary>The file's name without its folder and ending.</summary>
    public string Name { get; internal init; } = null!;

    public string Title { get; internal init; } = null!;

    public ulong Seed => Settings.Seed;

    public RunSettings Settings { get; internal init; } = null!;

    public Plant Plant { get; internal init; } = null!;

    /// <summary>The plant file and the histories, by the names that <see cref="AsRun"/> calls them.</summary>
    [Experimental(Surface.ForSiblings)]
    public IReadOnlyDictionary<string, byte[]> Files { get; init; } = null!;

    public string PlantTitle { get; internal init; } = null!;

    /// <summary>The paper or rig that the plant's published values come from.</summary>
    public string PlantSource { get; internal init; } = null!;

    /// <summary>For every parameter and input.</summary>
    public IReadOnlyDictionary<Tag, Provenance> Provenance { get; internal init; } = null!;

    [Experimental(Surface.ForSiblings)]
    public Script Script { get; init; } = null!;

    public Recording Recording { get; internal init; } = null!;

    public IReadOnlyList<Expectation> Expectations { get; internal init; } = null!;

    [Experimental(Surface.ForSiblings)]
    public Stabilization? Stabilization { get; init; }

    [Experimental(Surface.ForSiblings)]
    public Availability Availability { get; init; } = null!;

    /// <summary>The tags whose stable means the terminal shows.</summary>
    [Experimental(Surface.ForSiblings)]
    public IReadOnlyList<Tag> KeyFigures { get; init; } = null!;

    /// <summary>The panels of the overview plot.</summary>
    [Experimental(Surface.ForSiblings)]
    public IReadOnlyList<TrendPanel> Trends { get; init; } = null!;

    [Experimental(Surface.ForSiblings)]
    public ModbusSetup Modbus { get; init; } = null!;

    /// <summary>Lines that tell the user how each history was understood.</summary>
    [Experimental(Surface.ForSiblings)]
    public IReadOnlyList<string> AccountOfHistories { get; init; } = [];

    /// <summary>What is legal but probably not meant.</summary>
    public IReadOnlyList<Mistake> Warnings { get; internal init; } = null!;

    /// <summary>The scenario as YAML, with every default and override filled in.</summary>
    [Experimental(Surface.ForSiblings)]
    public string AsRun => LazyAsRun.Value;

    /// <summary>The episodes of a study never ask for it.</summary>
    internal Lazy<string> LazyAsRun { get; init; } = null!;

    /// <summary>In s: zero, or the time of the snapshot that it goes on from.</summary>
    public double StartTime => Resumption?.Snapshot.Time ?? 0;

    [Experimental(Surface.ForSiblings)]
    public Resumption? Resumption { get; init; }

    /// <summary>Finds tags and reads values for them, with the messages of a scenario file.</summary>
    [Experimental(Surface.ForSiblings)]
    public TagReader Tags { get; init; } = null!;

    /// <summary>The scenario as it is run, with its files inside, so that it can be loaded anywhere.</summary>
    [Experimental(Surface.ForSiblings)]
    public SourceFile Bundled => new($"{Name}.yaml", AsRun) { Bundle = Files };

    /// <summary>The same with only the values that the scenario gives. It is quicker to read, and has no expectations.</summary>
    [Experimental(Surface.ForSiblings)]
    public SourceFile BundledAsGiven => Bundled with { Text = ScenarioWriter.WithoutDefaults(this) };

    /// <summary>Reads a file, or a built-in scenario by its name.</summary>
    /// <exception cref="InputException">It lists every mistake.</exception>
    public static Scenario Load(string pathOrName, Overrides? overrides = null) =>
        Load(FindSource(pathOrName), overrides);

    /// <summary>The text of a file or a built-in, for loading more than once.</summary>
    /// <exception cref="InputException">There is neither.</exception>
    [Experimental(Surface.ForSiblings)]
    public static SourceFile FindSource(string pathOrName) =>
        SourceFile.Find(pathOrName, new Location(pathOrName), "", BuiltIns.Scenarios, BuiltIns.Plants);

    /// <exception cref="InputException">It lists every mistake.</exception>
    public static Scenario Load(SourceFile file, Overrides? overrides = null) =>
        ScenarioReader.Read(file, overrides ?? new Overrides(), allowPlant: false);

    /// <summary>Reads a scenario, or a plant file as a scenario in which nothing happens.</summary>
    /// <exception cref="InputException">It lists every mistake.</exception>
    [Experimental(Surface.ForSiblings)]
    public static Scenario LoadScenarioOrPlant(string pathOrName) =>
        ScenarioReader.Read(
            SourceFile.Find(pathOrName, new Location(pathOrName), "", BuiltIns.Plants, BuiltIns.Scenarios),
            new Overrides(),
            allowPlant: true
        );

    /// <summary>The run, watched by the scenario's expectations and stabilization rule and by other observers.</summary>
    /// <param name="controller">Called once a tick.</param>
    public Simulator CreateSimulator(
        IEnumerable<IRunObserver> observers,
        IController? controller = null,
        CancellationToken interrupt = default
    ) =>
        CreateBareSimulator(
            Settings.Duration,
            [.. Expectations, Availability, .. Stabilization is null ? [] : new[] { Stabilization }, .. observers],
            controller,
            interrupt
        );

    /// <summary>What the run of <see cref="CreateSimulator"/> has come to.</summary>
    [Experimental(Surface.ForSiblings)]
    public RunSummary Summarize(RunResult result) =>
        new(Title, Plant, Settings, result, Stabilization, Availability, Expectations);

    /// <summary>A run that its caller moves on. It can go past the scenario's duration, and checks no expectations.</summary>
    public Stepper CreateStepper(params IEnumerable<IRunObserver> observers) =>
        new(CreateBareSimulator(double.PositiveInfinity, observers));

    /// <summary>The run up to a time in s, watched by these observers alone.</summary>
    [Experimental(Surface.ForSiblings)]
    public Simulator CreateBareSimulator(
        double duration,
        IEnumerable<IRunObserver> observers,
        IController? controller = null,
        CancellationToken interrupt = default
    )
    {
        Simulator simulator = new(
            Plant,
            Script,
            Settings with
            {
                Duration = duration,
            },
            observers,
            controller,
            interrupt
        );
        Resumption?.Apply(simulator);
        return simulator;
    }
}
