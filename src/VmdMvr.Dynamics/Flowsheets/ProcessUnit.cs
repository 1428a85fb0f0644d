using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A unit that has equations in the flowsheet. It owns its part of a run: its holdups and its signals.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class ProcessUnit(string name, Apparatus apparatus) : UnitOperation(name)
{
    private readonly List<Port> _ports = [];
    private readonly List<CommandCounter> _counters = [];
    private UnitSlice _slice = null!;
    private double[] _holdups = [];
    private double[] _outputs = [];
    private bool _mayHaveHadWarning;

    // What its last outputs have said.
    private bool _hasWarning;
    private bool _areSignalsFinite;
    private bool _runs;

    public Apparatus Apparatus { get; } = apparatus;

    /// <summary>What the catalog calls its kind; null for a unit that is not from one.</summary>
    public string? Kind { get; internal set; }

    public override IReadOnlyList<Port> Ports => _ports;

    /// <summary>The tables that its kind takes, with the rows that the plant file gives.</summary>
    public Dictionary<TableForm, IReadOnlyList<double[]>?> Tables { get; } = [];

    public override bool IsMachine => _slice.IsMachine;

    /// <summary>Its states as last committed.</summary>
    internal ReadOnlySpan<double> Holdups => _holdups;

    public void Add(Port port) => _ports.Add(port);

    /// <summary>For the unit <c>plant</c>, the mains, which answer commands to their switch.</summary>
    internal Mains? Mains { get; set; }

    internal IEnumerable<CommandCounter> Counters => _counters;

    internal void Add(CommandCounter counter) => _counters.Add(counter);

    /// <summary>Gives it its part of the flowsheet that has been built.</summary>
    internal void Own(UnitSlice slice)
    {
        _slice = slice;
        _holdups = new double[slice.StateCount];
        _outputs = new double[slice.OutputCount];
        foreach ((int index, Tag signal) in slice.Signals.Index())
        {
            signal.StoreIn(_outputs, index);
        }

        foreach ((int index, (string text, bool once)) in slice.Warnings.Index())
        {
            WarnWhen(() => slice.WarningsIn(_outputs)[index] != 0, text, once);
        }
    }

    /// <summary>Takes its share of the state that the solver has reached, and of the signals there.</summary>
    internal void Commit(ReadOnlySpan<double> state, ReadOnlySpan<double> outputs)
    {
        UnitSlice slice = _slice;
        state.Slice(slice.FirstState, _holdups.Length).CopyTo(_holdups);
        outputs = outputs.Slice(slice.FirstOutput, slice.OutputCount);
        outputs.CopyTo(_outputs);
        _areSignalsFinite = Vectors.AreFinite(slice.SignalsIn(outputs));
        _hasWarning = slice.WarningsIn(outputs).ContainsAnyExcept(0);
        _runs = slice.IsMachine && outputs[^1] != 0;
    }

    /// <summary>Logs what has changed with the signals that it has taken.</summary>
    /// <exception cref="NotFiniteNumberException">A signal has no value.</exception>
    internal void Publish(double time, List<Notice> notices)
    {
        if (!_areSignalsFinite)
        {
            Tag lost = _slice.Signals.First(signal => !double.IsFinite(signal.Value));
            throw new NotFiniteNumberException($"{lost.Name} is not a finite number");
        }

        if (_hasWarning || _mayHaveHadWarning)
        {
            Warn(time, notices);
        }

        _mayHaveHadWarning = _hasWarning;
        UnitMode mode = _runs ? UnitMode.Running : UnitMode.Stopped;
        if (mode != Mode)
        {
            Mode = mode;
            notices.Add(new Notice(Name, mode == UnitMode.Running ? "started" : "stopped", ""));
        }
    }

    internal override void SaveOrLoad(Archive archive)
    {
        base.SaveOrLoad(archive);
        _mayHaveHadWarning = true;
        Mains?.SaveOrLoad(archive);
        foreach (CommandCounter counter in _counters)
        {
            counter.SaveOrLoad(archive);
        }
    }

    private protected override void OnInput(Tag input, Span<double> state)
    {
        if (input.IsState)
        {
            _slice.Flowsheet.Overwrite(input, state);
        }
    }

    private protected override void OnCommand(Command command, double before, List<Command> next, List<Notice> notices)
    {
        foreach (CommandCounter counter in _counters)
        {
            counter.Observe(command);
        }

        if (command.Tag == Mains?.Switch && command.Value != before)
        {
            Mains.OnSwitched(next, notices);
        }
    }
}

/// <summary>A unit's part of a flowsheet's states and outputs.</summary>
/// <param name="Signals">The tags that it publishes, in the order of its outputs.</param>
internal sealed record UnitSlice(
    Flowsheet Flowsheet,
    int FirstState,
    int StateCount,
    int FirstOutput,
    Tag[] Signals,
    (string Text, bool Once)[] Warnings,
    bool IsMachine
)
{
    // A tick reads these often, and the arrays' own lengths lie elsewhere in memory.
    private readonly int _signalCount = Signals.Length;
    private readonly int _warningCount = Warnings.Length;

    /// <summary>Its signals, then whether each warning applies, then for a machine whether it runs.</summary>
    public int OutputCount { get; } = Signals.Length + Warnings.Length + (IsMachine ? 1 : 0);

    public ReadOnlySpan<double> SignalsIn(ReadOnlySpan<double> outputs) => outputs[.._signalCount];

    public ReadOnlySpan<double> WarningsIn(ReadOnlySpan<double> outputs) => outputs.Slice(_signalCount, _warningCount);
}
