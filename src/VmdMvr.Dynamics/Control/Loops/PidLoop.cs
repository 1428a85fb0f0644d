using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>A PID controller in the ISA form, with its filtered derivative on the measurement.</summary>
/// <remarks>
/// u = I + K (e − T_d s), where s is the measurement's slope and I gains K e Δt/T_i at each tick. I stops where u
/// meets a limit, so it cannot wind up. It also takes up the bump of a switch to auto or of a new gain, the part
/// of a setpoint's change that the weight leaves out, and the feedforward.
/// </remarks>
[Experimental(Surface.ForSiblings)]
public sealed class PidLoop : Loop
{
    private readonly Tag _filterRatio;
    private readonly Tag _weight;
    private readonly Tag _lowLimit;
    private readonly Tag _highLimit;
    private readonly Tag _rateLimit;
    private readonly (Tag Signal, Tag Gain, Tag Lag)? _feedforward;
    private readonly Override? _overrides;
    private readonly SwingDetector _swings = new();
    private PidLoop[] _overriders = [];
    private double _integral;
    private double _lastMeasurement = double.NaN;
    private double _slope;
    private double _lastGain;
    private double _lastDerivativeTime;
    private double _lastSetpoint;
    private double _disturbance;

    // +1 or −1 while its output is held at an upper or a lower limit.
    private int _limited;

    // What it has last recorded as its demand, for the loop that it overrides.
    private Expr _continuousDemand;

    /// <param name="overrides">For a loop that drives nothing itself.</param>
    public PidLoop(
        string name,
        Tag measurement,
        Tag? driven,
        IEnumerable<Leg> splitRange,
        Tag? feedforward = null,
        Override? overrides = null
    )
        : base(name, measurement, driven, splitRange)
    {
        SetpointTag = DeclareSetpoint();
        Gain = Input(
            "gain",
            Units.Percent.Per(measurement.Unit),
            null,
            -1e9,
            1e9,
            "proportional gain; negative where more output lowers the measurement"
        );
        IntegralTime = Input("integral_time", Units.Second, null, 0, 1e9, "integral time; 0 for no integral action");
        DerivativeTime = Input("derivative_time", Units.Second, 0, 0, 1e9, "derivative time");
        _filterRatio = Parameter(
            "derivative_filter",
            Units.None,
            10,
            1,
            1000,
            "derivative time over the time constant of its filter"
        );
        _weight = Parameter(
            "setpoint_weight",
            Units.None,
            1,
            0,
            1,
            "share of a setpoint's change that the proportional action sees"
        );
        _lowLimit = Parameter("low_limit", Units.Percent, 0, 0, 100, "lowest output in auto");
        _highLimit = Parameter("high_limit", Units.Percent, 100, 0, 100, "highest output in auto");
        _rateLimit = Parameter(
            "rate_limit",
            Units.Percent.Per(Units.Second),
            0,
            0,
            1e6,
            "fastest change of the output in auto; 0 for no limit"
        );
        if (feedforward is not null)
        {
            _feedforward = (
                feedforward,
                Input(
                    "feedforward_gain",
                    Units.Percent.Per(feedforward.Unit),
                    null,
                    -1e9,
                    1e9,
                    $"output per change of {feedforward.Name}"
                ),
                Parameter("feedforward_lag", Units.Second, 0, 0, 1e6, "time constant of the feedforward")
            );
        }

        _overrides = overrides;
        if (overrides is { Main: var main })
        {
            main._overriders = [.. main._overriders, this];
            Indicator("selected", $"it has taken over from {main.Name}", () =>
                IsActing && main.IsActing && main._limited != 0 && main.Output.Value == Output.Value
            );
        }

        WarnWhen(
            () => _swings.IsSwinging,
            $"its output swings every few ticks, so it is too fast for this tick or its sensor's noise; shorten the step, or lower {Gain.Name} and lengthen {IntegralTime.Name}",
            once: true
        );
    }

    public Tag SetpointTag { get; }

    public Tag Gain { get; }

    public Tag IntegralTime { get; }

    public Tag DerivativeTime { get; }

    public IEnumerable<PidLoop> Overriders => _overriders;

    public LoopPerformance Performance { get; } = new();

    public override IEnumerable<string> Remarks =>
        IsActing && _overrides is null && (Output.Value < _lowLimit + 1e-6 || Output.Value > _highLimit - 1e-6)
            ? ["its output is at a limit, so it cannot hold its setpoint"]
            : [];

    internal override IEnumerable<Tag> Reads =>
        [
            .. base.Reads,
            .. _overriders.SelectMany(overrider => overrider.Tags),
            .. _overrides?.Main.Tags ?? [],
            .. _feedforward is { Signal: var signal } ? new[] { signal } : [],
        ];

    private double FilterTime => DerivativeTime / _filterRatio;

    internal override void SaveOrLoad(Archive archive)
    {
        base.SaveOrLoad(archive);
        archive.SaveOrLoad("integral", ref _integral);
        archive.SaveOrLoad("last measurement", ref _lastMeasurement);
        archive.SaveOrLoad("slope", ref _slope);
        archive.SaveOrLoad("last gain", ref _lastGain);
        archive.SaveOrLoad("last derivative time", ref _lastDerivativeTime);
        archive.SaveOrLoad("last setpoint", ref _lastSetpoint);
        archive.SaveOrLoad("disturbance", ref _disturbance);
        archive.SaveOrLoad("limited", ref _limited);
        _swings.SaveOrLoad(archive);
        Performance.SaveOrLoad(archive);
    }

    internal override void Link(IReadOnlyList<UnitOperation> units)
    {
        base.Link(units);
        if (_lowLimit > _highLimit)
        {
            throw new UnitException(this, $"{_lowLimit.Name} is above {_highLimit.Name}", "swap them");
        }
    }

    private protected override string Kind => "pid";

    private protected override double Demand(Clock clock, Start start)
    {
        double tick = clock.TickLength;
        double before = Output.Value;
        double feedforward = Sample(tick);
        double error = SetpointTag - Measurement.Value;
        double action = Gain * (error - (DerivativeTime * _slope));

        // What a new gain or derivative time alone would change the action by.
        double bump = action - (_lastGain * (error - (_lastDerivativeTime * _slope)));
        (double low, double high) = Limits(before, tick);
        if (_overrides is not null)
        {
            _integral = ResetExternally(_overrides, start, action, bump, tick);
        }
        else if (start == Start.No)
        {
            double unweighted = Gain * (1 - _weight) * (SetpointTag - _lastSetpoint);
            double gained = IntegralTime > 0 ? Gain * error * tick / IntegralTime : 0;
            double unbumped = WithoutWindDown(_integral - bump, before, action, from: _integral);
            _integral = Integrate(unbumped - unweighted + feedforward, action, gained, low, high);
        }
        else
        {
            _integral = start == Start.First ? before : WithoutWindDown(before - action, before, action, from: before);
        }

        double output = Math.Clamp(_integral + action, low, high);
        _limited = LimitReached(output, low, high, push: Gain * error);
        _lastGain = Gain;
        _lastDerivativeTime = DerivativeTime;
        _lastSetpoint = SetpointTag;
        if (start != Start.No)
        {
            // Something else has moved the output, such as an interlock that refuses it.
            _swings.Excuse();
        }

        _swings.Observe(output);
        Performance.Add(tick, error, Math.Abs(output - before), isLimited: _limited != 0);
        return output;
    }

    private protected override void Idle(Clock clock)
    {
        Sample(clock.TickLength);
        _integral = Output.Value;
        _limited = 0;
        _lastSetpoint = SetpointTag;
    }

    /// <summary>dI/dt = (K e + u − v)/T_i, where u is the demand v within its limits. So it cannot wind up either.</summary>
    private protected override Expr? ContinuousDemand(IContinuousPlant plant)
    {
        State integral = plant.AddState(this, "integral", scale: 1, _integral);
        Expr gain = plant[Gain.Effective];
        Expr setpoint = plant[SetpointTag.Effective];
        Expr error = setpoint - plant[Measurement];
        Expr unweighted = (1 - _weight.Value) * (setpoint - _lastSetpoint);
        Expr demand =
            integral.Value + (gain * (error - unweighted - ContinuousDerivative(plant))) + ContinuousFeedforward(plant);

        Expr output = Expr.Clamp(demand, _lowLimit.Value, _highLimit.Value);
        foreach (PidLoop other in _overriders.Where(other => other.IsActing))
        {
            output = other._overrides!.SelectsLow
                ? Expr.Min(output, other._continuousDemand)
                : Expr.Max(output, other._continuousDemand);
        }

        Expr selected = _overrides is null ? output : plant[_overrides.Main.Output];
        integral.AddRate(IntegralTime > 0 ? ((gain * error) + selected - demand) / plant[IntegralTime.Effective] : 0);
        _continuousDemand = output;
        return output;
    }

    private protected override void OnInput(Tag input, Span<double> state)
    {
        base.OnInput(input, state);
        _swings.Excuse();
    }

    /// <param name="push">Positive where the error would raise the output.</param>
    private static int LimitReached(double output, double low, double high, double push)
    {
        if (push > 0 && output >= high)
        {
            return 1;
        }

        return push < 0 && output <= low ? -1 : 0;
    }

    /// <summary>An integral that takes up a bump, but does not pass the far limit while the error holds the output at the near one.</summary>
    /// <remarks>The output stays at its limit either way. Past the far limit, it would leave it while the error is still large.</remarks>
    /// <param name="from">The integral without the bump.</param>
    private double WithoutWindDown(double integral, double output, double action, double from)
    {
        if (action > 0 && output >= _highLimit.Value)
        {
            return Math.Max(integral, Math.Min(from, _lowLimit.Value));
        }

        return action < 0 && output <= _lowLimit.Value
            ? Math.Min(integral, Math.Max(from, _highLimit.Value))
            : integral;
    }

    /// <summary>T_d times the filtered slope of the measurement.</summary>
    private Expr ContinuousDerivative(IContinuousPlant plant)
    {
        if (DerivativeTime == 0)
        {
            return 0;
        }

        State filtered = plant.AddState(
            this,
            "derivative filter",
            Measurement.Unit.Scale,
            Measurement.Value - (_slope * FilterTime)
        );
        Expr derivativeTime = plant[DerivativeTime.Effective];
        filtered.AddRate((plant[Measurement] - filtered.Value) * _filterRatio.Value / derivativeTime);
        return derivativeTime * filtered.Rate;
    }

    private Expr ContinuousFeedforward(IContinuousPlant plant)
    {
        if (_feedforward is not var (signal, gain, lag))
        {
            return 0;
        }

        Expr disturbance = plant[signal];
        if (lag > 0)
        {
            State lagged = plant.AddState(this, "feedforward", signal.Unit.Scale, _disturbance);
            lagged.AddRate((disturbance - lagged.Value) / lag.Value);
            disturbance = lagged.Value;
        }

        return plant[gain.Effective] * (disturbance - _disturbance);
    }

    /// <summary>Filters the measurement's slope and the disturbance, and returns the feedforward's change.</summary>
    private double Sample(double tick)
    {
        bool isFirst = double.IsNaN(_lastMeasurement);
        _slope = isFirst ? 0 : ((FilterTime * _slope) + (Measurement.Value - _lastMeasurement)) / (FilterTime + tick);
        _lastMeasurement = Measurement.Value;
        if (_feedforward is not var (signal, gain, lag))
        {
            return 0;
        }

        double change = (signal.Value - _disturbance) * (isFirst ? 1 : tick / (lag + tick));
        _disturbance += change;
        return gain * change;
    }

    /// <summary>An override wins over the output's limits, and those win over the rate limit.</summary>
    private (double Low, double High) Limits(double before, double tick)
    {
        double reach = _rateLimit > 0 ? _rateLimit * tick : 1;
        double low = Math.Clamp(before - reach, _lowLimit, _highLimit);
        double high = Math.Clamp(before + reach, _lowLimit, _highLimit);
        foreach (PidLoop other in _overriders)
        {
            if (other.IsActing)
            {
                low = other._overrides!.Select(low, other.Output.Value);
                high = other._overrides.Select(high, other.Output.Value);
            }
        }

        return (low, high);
    }

    /// <summary>An override's integral follows the selected output, so it takes over just as its error passes zero.</summary>
    private double ResetExternally(Override overrides, Start start, double action, double bump, double tick)
    {
        double selected = overrides.Main.Output.Value;
        if (start == Start.No)
        {
            return _integral
                - bump
                + (IntegralTime > 0 ? (selected - _integral) * Math.Min(tick / IntegralTime, 1) : 0);
        }

        bool wouldTakeOver = action < 0 == overrides.SelectsLow;
        return start == Start.Bumpless && wouldTakeOver ? selected - action : selected;
    }

    /// <summary>The integral with what it has gained in this tick, as far as the output's limits let it.</summary>
    private double Integrate(double integral, double action, double gained, double low, double high)
    {
        // An inner loop that is at its limit could not follow a setpoint that moves further.
        if (Inner is PidLoop inner && inner._limited * inner.Gain * Legs[0].Span * gained > 0)
        {
            return integral;
        }

        // At a limit, the integral keeps no more than the limit itself. It is also kept inside the opposite limit.
        double next = integral + gained;
        if (gained > 0)
        {
            return next + action > high
                ? Math.Max(Math.Min(integral, high), high - action)
                : Math.Max(next, low - action);
        }

        if (gained < 0)
        {
            return next + action < low
                ? Math.Min(Math.Max(integral, low), low - action)
                : Math.Min(next, high - action);
        }

        return next;
    }

    /// <summary>A selector: the main loop's output is the lower, or the higher, of its own and this loop's.</summary>
    public sealed record Override(PidLoop Main, bool SelectsLow)
    {
        internal double Select(double one, double other) => SelectsLow ? Math.Min(one, other) : Math.Max(one, other);
    }
}
