using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>A PID controller in the ISA form, with its filtered derivative on the measurement.</summary>
/// <remarks>
/// u = I + K (e − T_d s), where s is the measurement's slope and I gains K e Δt/T_i at each tick. I stops where u
/// meets a limit, so it cannot wind up. It also takes up the bump of a switch to auto or of a new gain, the part
/// of a setpoint's change that the weight leaves out, and the feedforward.
/// </remarks>
internal sealed class PidLoop : Loop
{
    private readonly Tag _filterRatio,
        _weight,
        _lowLimit,
        _highLimit,
        _rateLimit;
    private readonly (Tag Signal, Tag Gain, Tag Lag)? _feedforward;
    private readonly Override? _overrides;
    private readonly SwingDetector _swings = new();
    private PidLoop[] _overriders = [];
    private double _integral,
        _lastMeasurement = double.NaN,
        _slope,
        _lastGain,
        _lastDerivativeTime,
        _lastSetpoint,
        _disturbance,
        _continuousDemand;

    // +1 or −1 while its output is held at an upper or a lower limit.
    private int _limited;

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
        SetpointTag = Setpoint();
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

        if ((_overrides = overrides) is { Main: var main })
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

    private double FilterTime => DerivativeTime / _filterRatio;

    public override IEnumerable<(StateVariable State, double Value)> BeginContinuous(double holdLag) =>
        !IsActing
            ? []
            :
            [
                .. base.BeginContinuous(holdLag),
                Continuous("integral", 1, _integral),
                Continuous("derivative filter", Measurement.Unit.Scale, Measurement.Value - (_slope * FilterTime)),
                Continuous("feedforward", _feedforward?.Signal.Unit.Scale ?? 1, _disturbance),
            ];

    internal override void Remember(Archive archive)
    {
        base.Remember(archive);
        archive.Keep("integral", ref _integral);
        archive.Keep("last measurement", ref _lastMeasurement);
        archive.Keep("slope", ref _slope);
        archive.Keep("last gain", ref _lastGain);
        archive.Keep("last derivative time", ref _lastDerivativeTime);
        archive.Keep("last setpoint", ref _lastSetpoint);
        archive.Keep("disturbance", ref _disturbance);
        archive.Keep("limited", ref _limited);
        _swings.Remember(archive);
        Performance.Remember(archive);
    }

    protected internal override void Link(FlowsheetBuilder plant)
    {
        if (_lowLimit > _highLimit)
        {
            throw new UnitException(this, $"{_lowLimit.Name} is above {_highLimit.Name}; swap them");
        }
    }

    protected override double Demand(Clock clock, Start start)
    {
        double tick = clock.TickLength,
            before = Output.Value,
            feedforward = Sample(tick);
        double error = SetpointTag - Measurement.Value,
            action = Gain * (error - (DerivativeTime * _slope));
        double bump = action - (_lastGain * (error - (_lastDerivativeTime * _slope)));
        (double low, double high) = Limits(before, tick);
        if (_overrides is { Main: var main })
        {
            // External reset: the integral follows the selected output, so it takes over just as its error passes zero.
            _integral =
                start != Start.No
                    ? main.Output.Value - (start == Start.Bumpless && action < 0 == _overrides.SelectsLow ? action : 0)
                    : _integral
                        - bump
                        + (IntegralTime > 0 ? (main.Output.Value - _integral) * Math.Min(tick / IntegralTime, 1) : 0);
        }
        else
        {
            double unweighted = Gain * (1 - _weight) * (SetpointTag - _lastSetpoint);
            _integral =
                start == Start.First ? before
                : start == Start.Bumpless ? before - action
                : Integrate(
                    _integral - bump - unweighted + feedforward,
                    action,
                    IntegralTime > 0 ? Gain * error * tick / IntegralTime : 0,
                    low,
                    high
                );
        }

        double output = Math.Clamp(_integral + action, low, high);
        _limited =
            output >= high && Gain * error > 0 ? 1
            : output <= low && Gain * error < 0 ? -1
            : 0;
        (_lastGain, _lastDerivativeTime, _lastSetpoint) = (Gain, DerivativeTime, SetpointTag);
        _swings.Observe(output);
        Performance.Add(tick, error, Math.Abs(output - before), isLimited: _limited != 0);
        return output;
    }

    protected override void Idle(Clock clock)
    {
        Sample(clock.TickLength);
        (_integral, _limited, _lastSetpoint) = (Output.Value, 0, SetpointTag);
    }

    /// <summary>dI/dt = (K e + u − v)/T_i, where u is the demand v within its limits. So it cannot wind up either.</summary>
    protected override double ContinuousDemand(ReadOnlySpan<double> states, Span<double> rates)
    {
        double measurement = Measurement.Present,
            error = SetpointTag - measurement;
        double slope = rates[1] = DerivativeTime > 0 ? (measurement - states[1]) / FilterTime : 0;
        double demand =
            states[0] + (Gain * (error - ((1 - _weight) * (SetpointTag - _lastSetpoint)) - (DerivativeTime * slope)));
        rates[2] = 0;
        if (_feedforward is var (signal, gain, lag))
        {
            rates[2] = lag > 0 ? (signal.Present - states[2]) / lag : 0;
            demand += gain * ((lag > 0 ? states[2] : signal.Present) - _disturbance);
        }

        double output = Math.Clamp(demand, _lowLimit, _highLimit);
        foreach (PidLoop other in _overriders.Where(other => other.IsActing))
        {
            output = other._overrides!.SelectsLow
                ? Math.Min(output, other._continuousDemand)
                : Math.Max(output, other._continuousDemand);
        }

        rates[0] =
            IntegralTime > 0 ? ((Gain * error) + (_overrides?.Main.Output.Value ?? output) - demand) / IntegralTime : 0;
        return _continuousDemand = output;
    }

    protected override void OnInput(Tag input)
    {
        base.OnInput(input);
        _swings.Excuse();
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

    /// <summary>An override wins over the output's limits, and those over the rate limit.</summary>
    private (double Low, double High) Limits(double before, double tick)
    {
        double reach = _rateLimit > 0 ? _rateLimit * tick : 1;
        (double low, double high) = (
            Math.Clamp(before - reach, _lowLimit, _highLimit),
            Math.Clamp(before + reach, _lowLimit, _highLimit)
        );
        foreach (PidLoop other in _overriders)
        {
            double limit = other.Output.Value;
            (low, high) =
                !other.IsActing ? (low, high)
                : other._overrides!.SelectsLow ? (Math.Min(low, limit), Math.Min(high, limit))
                : (Math.Max(low, limit), Math.Max(high, limit));
        }

        return (low, high);
    }

    /// <summary>Integrates only as far as the output's limit, and at a limit keeps no more than the limit itself. Nor does it stay past the other one.</summary>
    private double Integrate(double integral, double action, double gained, double low, double high)
    {
        double next = integral + gained;
        return Inner is PidLoop inner && inner._limited * inner.Gain * Legs[0].Span * gained > 0 ? integral
            : gained > 0 && next + action > high ? Math.Max(Math.Min(integral, high), high - action)
            : gained < 0 && next + action < low ? Math.Min(Math.Max(integral, low), low - action)
            : gained > 0 ? Math.Max(next, low - action)
            : gained < 0 ? Math.Min(next, high - action)
            : next;
    }

    /// <summary>A selector: the main loop's output is the lower, or the higher, of its own and this loop's.</summary>
    internal sealed record Override(PidLoop Main, bool SelectsLow);
}
