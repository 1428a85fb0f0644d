using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Native.Fmi;

/// <summary>The values that FMI 2 and 3 share.</summary>
internal enum FmiStatus
{
    Ok,
    Warning,
    Discard,
    Error,
}

/// <summary>One instance of an FMU, whichever version of FMI calls it.</summary>
/// <remarks>
/// Hosts set every input at every step, which would overrule the scenario. So where all inputs are ports, one is the host's
/// only once the host has moved it. Inputs that the user has chosen as ports are the host's from the start.
/// </remarks>
internal sealed class CoSimulation
{
    public const string ResourceName = "scenario.zip";

    private readonly SourceFile _source;
    private readonly Variable[] _variables;
    private readonly double[] _starts;
    private readonly bool[] _isHostsFromStart;

    // By variable, with NaN for none: what the host gave before the run, what it gave last, what waits for the next tick, and what it holds.
    private readonly double[] _first;
    private readonly double[] _given;
    private readonly double[] _waiting;
    private readonly double[] _held;
    private Session? _session;
    private double _time;
    private double _startTime;
    private double _stopTime = double.PositiveInfinity;
    private bool _hasBegun;
    private bool _isTerminated;

    public CoSimulation(string resources, string? token, FmuLog log)
    {
        byte[] bundle = File.ReadAllBytes(Path.Combine(resources, ResourceName));
        _source =
            token == TokenOf(bundle)
                ? Bundle.Unpack(bundle)
                : throw new ArgumentException("The model description does not belong to this FMU's resources.");
        _session = new Session(Scenario.Load(_source));
        Log = log;
        _variables = _session.Variables;
        string[] hostsInputs = FmuPorts.HostsInputsIn(resources);
        _isHostsFromStart =
        [
            .. _variables.Select(variable => variable.Tag is not null && hostsInputs.Contains(variable.Name)),
        ];
        _starts = _session.Starts;
        (_first, _given, _waiting, _held) = (Blank(), Blank(), Blank(), Blank());
    }

    public FmuLog Log { get; }

    /// <summary>Whether the scenario has stopped itself.</summary>
    public bool HasStopped => Session.Result?.Status == RunStatus.Stopped;

    /// <summary>On the host's clock: the last communication point, or where the run has ended.</summary>
    public double Time => HasStopped ? _startTime + Session.Get(0) - Session.Scenario.StartTime : _time;

    private Session Session =>
        _session ??= new Session(
            Scenario.Load(
                _source,
                new Overrides(
                    [
                        .. _variables
                            .Zip(_first)
                            .Where(pair => !double.IsNaN(pair.Second))
                            .Select(pair =>
                                (pair.First.Name, pair.First.Tag!.Format(pair.First.Unit.ToSi(pair.Second), 15))
                            ),
                    ],
                    Flag: "start value of"
                )
            )
        );

    private double TicksSinceStart => (_time - _startTime) / Session.Scenario.Settings.TickLength;

    // A host's sums of steps are a little off, and more so the longer they get.
    private double Slack => 1e-6 + (1e-10 * TicksSinceStart);

    public static string TokenOf(byte[] bundle) => $"{{{Product.Checksum(bundle)}}}";

    /// <summary>Calls an instance by its handle, and turns whatever goes wrong into a status and a message.</summary>
    public static FmiStatus Call(nint handle, Action<CoSimulation> act)
    {
        if (Handles.Find<CoSimulation>(handle) is not { } instance)
        {
            return FmiStatus.Error;
        }

        try
        {
            act(instance);
            return FmiStatus.Ok;
        }
        catch (Exception cause)
        {
            instance.Log.Error(cause.Message);
            return FmiStatus.Error;
        }
    }

    /// <summary>Zero if it cannot be made.</summary>
    public static nint Instantiate(Func<string> resources, string? token, FmuLog log)
    {
        try
        {
            return (nint)Handles.Add(new CoSimulation(resources(), token, log));
        }
        catch (Exception cause)
        {
            log.Error(cause.Message);
            return 0;
        }
    }

    /// <param name="stop">Null if the host has defined none.</param>
    public void SetTimes(double start, double? stop)
    {
        RequireUninitialized();
        _time = start;
        _startTime = start;
        _stopTime = stop ?? double.PositiveInfinity;
    }

    public void RequireUninitialized()
    {
        if (_hasBegun)
        {
            throw new InvalidOperationException("The FMU is already initialized. Reset it first.");
        }
    }

    public void Begin()
    {
        RequireUninitialized();
        _session = Session;
        _hasBegun = true;
        for (int place = 0; place < _variables.Length; place++)
        {
            if (_isHostsFromStart[place])
            {
                _given[place] = double.IsNaN(_given[place]) ? Session.Starts[place] : _given[place];
                _held[place] = _given[place];
            }
        }

        if (_isHostsFromStart.Contains(true))
        {
            ApplyInputs();
        }
    }

    /// <summary>Its values can still be read.</summary>
    public void Terminate()
    {
        RequireUnterminated();
        _isTerminated = _hasBegun ? true : throw new InvalidOperationException("The FMU is not initialized.");
    }

    public void Reset()
    {
        Array.ForEach([_first, _given, _waiting, _held], values => Array.Fill(values, double.NaN));
        _session = null;
        _time = 0;
        _startTime = 0;
        _stopTime = double.PositiveInfinity;
        _hasBegun = false;
        _isTerminated = false;
    }

    public double Get(uint place) =>
        place == 0 ? Time
        : place < _variables.Length && !double.IsNaN(_waiting[place]) ? _waiting[place]
        : !_hasBegun && Session[place].Kind != TagKind.Signal ? Session.Starts[place]
        : Session.Get(place);

    public void Set(uint place, double value)
    {
        RequireUnterminated();
        Variable variable = place < _variables.Length ? _variables[place] : Session[place];
        value = variable.Allowed(value);
        bool isRepeat = value == (double.IsNaN(_given[place]) && _time == _startTime ? _starts[place] : _given[place]);
        if (!isRepeat && !_hasBegun && variable.Tag is not null)
        {
            _first[place] = value == _starts[place] ? double.NaN : value;
            _session = null;
            _held[place] = CanBeHeld((int)place) ? _first[place] : double.NaN;
        }
        else if (!isRepeat)
        {
            Session.RequireSettable(place, value);
            _waiting[place] = value;
            ApplyInputsIfOnTick();
        }

        _given[place] = value;
    }

    /// <summary>Goes to the last tick at or before the step's end, counted from the start so that nothing drifts.</summary>
    public void Step(double from, double size)
    {
        RequireUnterminated();
        if (
            !_hasBegun
            || !(size >= 0)
            || !double.IsFinite(from + size)
            || from < _time - (Slack * Session.Scenario.Settings.TickLength)
        )
        {
            throw new ArgumentException(
                _hasBegun
                    ? "A step must go forward from the last one's end. To go back, set a saved state."
                    : "The FMU is not initialized."
            );
        }

        if (from + size > _stopTime + (Slack * Session.Scenario.Settings.TickLength))
        {
            throw new ArgumentException(
                FormattableString.Invariant($"The step ends after the stop time of {_stopTime} s.")
            );
        }

        ApplyInputsIfOnTick();
        _time = from + size;
        long ticks =
            (long)Math.Round(Session.Scenario.StartTime / Session.Scenario.Settings.TickLength)
            + (long)(TicksSinceStart + Slack)
            - Session.Tick;
        for (bool goesOn = ticks > 0; goesOn; )
        {
            long stride = Array.TrueForAll(_held, double.IsNaN) && Array.TrueForAll(_waiting, double.IsNaN) ? ticks : 1;
            goesOn = Session.Step(stride) && (ticks -= stride) > 0;
            ApplyInputs();
        }

        while (Session.Events.TryDequeue(out var entry))
        {
            Log.Event(
                FormattableString.Invariant(
                    $"{entry.Time:G15} s, {entry.Notice.Source}: {entry.Notice.Event} {entry.Notice.Detail}"
                )
            );
        }

        if (Session.Result is { Status: RunStatus.Failed } failure)
        {
            throw new InvalidOperationException(failure.Reason);
        }
    }

    public Snapshot Save()
    {
        Snapshot snapshot = Session.TakeSnapshot();
        snapshot.Numbers["host/clock"] = [_time, _startTime, _hasBegun ? 1 : 0];
        foreach (
            (int place, Variable variable) in _variables
                .Index()
                .Where(variable => !double.IsNaN(_given[variable.Index]))
        )
        {
            snapshot.Numbers[$"host/{variable.Name}"] = [_first[place], _given[place], _waiting[place], _held[place]];
        }

        return snapshot;
    }

    public void Load(Snapshot snapshot)
    {
        if (
            snapshot.Numbers.GetValueOrDefault("host/clock") is not [var time, var startTime, var hasBegun]
            || snapshot.Texts.GetValueOrDefault("plant/structure") != Session.Scenario.Plant.Structure
        )
        {
            throw new ArgumentException("The state is not one of this FMU.");
        }

        foreach ((int place, Variable variable) in _variables.Index())
        {
            double[] values = snapshot.Numbers.GetValueOrDefault($"host/{variable.Name}") is { Length: 4 } saved
                ? saved
                : [double.NaN, double.NaN, double.NaN, double.NaN];
            _session = values[0].Equals(_first[place]) ? _session : null;
            _first[place] = values[0];
            _given[place] = values[1];
            _waiting[place] = values[2];
            _held[place] = values[3];
        }

        _time = time;
        _startTime = startTime;
        _hasBegun = hasBegun != 0;
        _isTerminated = false;
        Session.RestoreIfItFits(snapshot);
        Session.Events.Clear();
    }

    private void RequireUnterminated()
    {
        if (_isTerminated)
        {
            throw new InvalidOperationException("The FMU is terminated. Reset it, or set a saved state.");
        }
    }

    /// <summary>Unless it is a chosen port, not what moves or falls back by itself: a deposit, a safeguard's switch, a loop's mode or output.</summary>
    private bool CanBeHeld(int place) =>
        _isHostsFromStart[place]
        || (
            _variables[place].Tag is { Kind: TagKind.Input, IsState: false, Owner: not Control.Watch } tag
            && !Control.Loop.MovesItself(tag)
        );

    /// <summary>A loop in auto has its own output. If the host itself holds it in auto, it also has what it drives.</summary>
    private bool IsLeftToLoop(int place) =>
        _variables[place].Tag switch
        {
            { Owner: Control.Loop loop } tag when tag == loop.Output => loop.IsInAuto,
            { DrivenBy: Control.Loop { IsInAuto: true } loop } => IsHeldOn(loop.ModeTag),
            _ => false,
        };

    private bool IsHeldOn(Tag input)
    {
        for (int place = 0; place < _held.Length; place++)
        {
            if (_variables[place].Tag == input)
            {
                return _held[place] == 1;
            }
        }

        return false;
    }

    private double[] Blank() => [.. _variables.Select(_ => double.NaN)];

    private void ApplyInputsIfOnTick()
    {
        if (_hasBegun && Math.Abs(TicksSinceStart - Math.Round(TicksSinceStart)) <= Slack)
        {
            ApplyInputs();
        }
    }

    private void ApplyInputs()
    {
        for (int place = 0; place < _waiting.Length; place++)
        {
            if (!double.IsNaN(_waiting[place]))
            {
                Session.Set(place, _waiting[place]);
                _held[place] = CanBeHeld(place) ? _waiting[place] : double.NaN;
                _waiting[place] = double.NaN;
            }
            else if (
                !double.IsNaN(_held[place])
                && Math.Abs(Session.Get(place) - _held[place]) > 1e-12 * (1 + Math.Abs(_held[place]))
                && !IsLeftToLoop(place)
            )
            {
                Session.Set(place, _held[place]);
            }
        }
    }
}
