using System.Collections.Concurrent;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Native;

/// <summary>One plant that a host steps, with its variables by number.</summary>
internal sealed class Session : IRunObserver
{
    private const int MostEvents = 100_000;
    private const string DueKey = "host/procedures due";

    private readonly Simulator _simulator;
    private readonly Stepper _stepper;
    private readonly List<string> _proceduresDue = [];

    /// <param name="isWholeRun">Whether it ends at the scenario's duration, and is judged as <c>vmdmvr run</c> judges it.</param>
    public Session(Scenario scenario, bool isWholeRun = false)
    {
        IsWholeRun = isWholeRun;
        Scenario = scenario;
        Variables = Variable.Of(scenario);
        _simulator = isWholeRun
            ? scenario.CreateSimulator([this])
            : scenario.CreateBareSimulator(double.PositiveInfinity, [this]);
        _stepper = new Stepper(_simulator);

        // A run that goes on from a snapshot starts with the snapshot's inputs.
        if (scenario.Resumption is not null)
        {
            Settle();
        }

        Starts =
        [
            .. Variables.Select(variable =>
                variable.Kind == TagKind.Signal ? double.NaN
                : variable.Tag is not { } tag ? 0
                : variable.Shown(scenario.Resumption is null ? scenario.Plant.FirstValues[tag] : tag.Value)!.Value
            ),
        ];
    }

    public Scenario Scenario { get; }

    public Variable[] Variables { get; }

    public bool IsWholeRun { get; }

    /// <summary>Other sessions of the same scenario that are not in use, kept for the next rollout.</summary>
    public ConcurrentBag<Session> Twins { get; } = [];

    public IEnumerable<string> StateNames => _stepper.StateNames;

    /// <summary>Each parameter's value and each input's first one, in its unit.</summary>
    public double[] Starts { get; }

    /// <summary>The parameters that had other values in the run of the snapshot that was restored last.</summary>
    public string[] Mismatched { get; private set; } = [];

    public long Tick => _simulator.Clock.Tick;

    /// <summary>Null until the run has ended.</summary>
    public RunResult? Result => _stepper.Result;

    /// <summary>The latest of those that nobody has taken yet.</summary>
    public Queue<(double Time, Notice Notice)> Events { get; } = [];

    public Variable this[long place] =>
        place >= 0 && place < Variables.Length
            ? Variables[place]
            : throw new ArgumentException(FormattableString.Invariant($"There is no variable {place}."));

    public Session TakeTwin() => Twins.TryTake(out Session? idle) ? idle : new(Scenario.Load(Scenario.BundledAsGiven));

    /// <exception cref="ArgumentException">One of them is no variable's place.</exception>
    public void RequireVariables(ReadOnlySpan<int> places)
    {
        foreach (int place in places)
        {
            _ = this[place];
        }
    }

    /// <summary>Carries out the commands so far, so that the plant's tags can be read.</summary>
    public void Settle() => _ = Result;

    /// <inheritdoc cref="Stepper.GetState"/>
    public double[] GetState() => _stepper.GetState();

    /// <inheritdoc cref="Stepper.SetState"/>
    public void SetState(ReadOnlySpan<double> state) => _stepper.SetState(state);

    public double Get(long place) =>
        this[place] switch
        {
            { Tag: { } tag } => _stepper.Get(tag),
            { Procedure: { } procedure } => Result is null
            && (_proceduresDue.Contains(procedure) || _simulator.Sequencer.IsRunning(procedure))
                ? 1
                : 0,
            _ => _stepper.Time,
        };

    /// <exception cref="ArgumentException">It is no input, or the value is out of its range.</exception>
    public void RequireSettable(long place, double value)
    {
        this[place].Allowed(value);
        if (this[place].Kind == TagKind.Parameter)
        {
            throw new ArgumentException($"{this[place].Name} is a parameter, which is fixed once the run has begun.");
        }
    }

    /// <summary>Why an input would not take a value now; null if it would.</summary>
    /// <inheritdoc cref="RequireSettable(long, double)"/>
    public string? RefusalOf(long place, double value)
    {
        RequireSettable(place, value);
        if (Result is { } ended)
        {
            return $"the run has ended ({ended.Reason})";
        }

        return this[place].Tag is { } input
            ? Scenario.Script.RefusalAt(_stepper.Time, input) ?? input.Refusal(input.Unit.ToSi(value))
            : _simulator.Sequencer.RefusalOf(this[place].Procedure!);
    }

    /// <inheritdoc cref="RequireSettable(long, double)"/>
    public void Set(long place, double value)
    {
        RequireSettable(place, value);
        if (this[place].Tag is { } input)
        {
            _stepper.Set(input, value);
        }
        else if (value == 1 && Get(place) == 0)
        {
            _proceduresDue.Add(this[place].Procedure!);
        }
    }

    /// <summary>The same for several inputs. NaN stands for no value.</summary>
    public void RequireSettable(ReadOnlySpan<int> places, ReadOnlySpan<double> values)
    {
        for (int index = 0; index < places.Length; index++)
        {
            if (!double.IsNaN(values[index]))
            {
                RequireSettable(places[index], values[index]);
            }
        }
    }

    /// <summary>Sets all or none. NaN leaves an input alone.</summary>
    public void Set(ReadOnlySpan<int> places, ReadOnlySpan<double> values)
    {
        RequireSettable(places, values);
        for (int index = 0; index < places.Length; index++)
        {
            if (!double.IsNaN(values[index]))
            {
                Set(places[index], values[index]);
            }
        }
    }

    /// <summary>False if the run has ended.</summary>
    public bool Step(long ticks)
    {
        StartProceduresDue(ticks);
        return ticks == 0 ? Result is null : _stepper.Step(ticks);
    }

    /// <inheritdoc cref="Stepper.Allow"/>
    public Simulator Allow(long ticks)
    {
        StartProceduresDue(ticks);
        return _stepper.Allow(ticks);
    }

    private void StartProceduresDue(long ticks)
    {
        if (ticks > 0 && _proceduresDue.Count > 0 && Result is null)
        {
            _simulator.Sequencer.Schedule(
                "controller",
                [.. _proceduresDue.Select(procedure => new RunStep(procedure))]
            );
            _proceduresDue.Clear();
        }
    }

    public Snapshot TakeSnapshot()
    {
        Snapshot snapshot = _stepper.TakeSnapshot();
        snapshot.Texts[DueKey] = string.Join(' ', _proceduresDue);
        return snapshot;
    }

    /// <summary>Tries a snapshot on a twin first, because a misfit can show when half of it has been loaded.</summary>
    /// <exception cref="SnapshotException">It does not fit. Nothing has then changed.</exception>
    public void RestoreIfItFits(Snapshot snapshot)
    {
        Session twin = TakeTwin();
        twin.Restore(snapshot);
        Twins.Add(twin);
        Restore(snapshot);
    }

    public void Restore(Snapshot snapshot)
    {
        _stepper.Restore(snapshot);
        Mismatched =
        [
            .. Resumption
                .DifferingFirstValues(Scenario.Plant, snapshot)
                .Select(first => first.Key)
                .Where(tag => tag is { Kind: TagKind.Parameter, Role: not TagRole.InitialCondition })
                .Select(tag => tag.Name),
        ];
        _proceduresDue.Clear();
        _proceduresDue.AddRange(
            snapshot.Texts.GetValueOrDefault(DueKey, "").Split(' ').Where(Scenario.Script.Procedures.ContainsKey)
        );
    }

    public void OnEvent(double time, Notice notice)
    {
        _ = Events.Count == MostEvents && Events.TryDequeue(out _);
        Events.Enqueue((time, notice));
    }
}
