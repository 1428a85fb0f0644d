using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

internal enum SensorFault
{
    None,
    Stuck,
    Spikes,
    Dropout,
    Offset,
}

/// <summary>An instrument. In order: lag, dead time, sampling, bias and drift, noise, faults, quantization, range.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Sensor : ControlUnit
{
    private readonly Tag _lag;
    private readonly Tag _delay;
    private readonly Tag _noise;
    private readonly Tag _bias;
    private readonly Tag _drift;
    private readonly Tag _quantization;
    private readonly Tag _samplePeriod;
    private readonly Tag _fault;
    private readonly Tag _faultSize;
    private readonly Tag _spikeShare;
    private readonly (double Low, double High)? _range;
    private RandomStream _noises;
    private RandomStream _spikes;

    // The lagged values of the last ticks, each at its tick's number modulo the length.
    private double[] _line = [];
    private double _lagged;
    private double _lastTrue;
    private double _lastTime;
    private double _reading = double.NaN;

    /// <param name="range">In SI units; null for none.</param>
    public Sensor(string name, Tag measured, (double Low, double High)? range)
        : base(name)
    {
        Measured = measured;
        _range = range;
        UnitOfMeasure difference = measured.Unit.Difference;
        _lag = Parameter("lag", Units.Second, 0, 0, 1e6, "time constant");
        _delay = Parameter("delay", Units.Second, 0, 0, 1e6, "dead time");
        _samplePeriod = Parameter("sample_period", Units.Second, 0, 0, 1e7, "time between readings; 0 for every tick");
        _noise = Parameter("noise", difference, 0, 0, 1e9, "standard deviation of each reading");
        _drift = Parameter("drift", difference.Per(Units.Hour), 0, -1e9, 1e9, "growth of its error from the start");
        _quantization = Parameter(
            "quantization",
            difference,
            0,
            0,
            1e9,
            "step between the values that it can show; 0 for none"
        );
        _spikeShare = Parameter(
            "spike_share",
            Units.Percent,
            5,
            0,
            100,
            "readings that are spikes while it has that fault"
        );
        _bias = Input("bias", difference, 0, -1e9, 1e9, "constant error");
        _fault = Choice(
            "fault",
            TagKind.Input,
            [.. Enum.GetNames<SensorFault>().Select(fault => fault.ToLowerInvariant())],
            "what is wrong with it",
            TagRole.Fault
        );
        _faultSize = Input(
            "fault_size",
            difference,
            0,
            -1e9,
            1e9,
            "size of an offset or a spike; 0 for a tenth of its range, or else of its reading",
            TagRole.Fault
        );
        Reading = Signal("value", measured.Unit, $"what it reads for {measured.Name}", () =>
            double.IsNaN(_reading) ? measured.Value : _reading
        );
    }

    internal override ControlStage Stage => ControlStage.Sensors;

    internal override string Job => $"measures {Measured.Name}";

    public Tag Measured { get; }

    public Tag Reading { get; }

    public Tag Delay => _delay;

    /// <summary>The standard deviation of its noise and rounding, in SI units.</summary>
    public double Scatter => Math.Sqrt((_noise * _noise) + (_quantization * _quantization / 12));

    /// <summary>What it would read at this tick with its lag and dead time alone.</summary>
    public double Ideal { get; private set; }

    public bool IsFaulty => Fault != SensorFault.None;

    /// <summary>The same with its bias and drift.</summary>
    public double Noiseless => Ideal + _bias + (_drift * _lastTime);

    public override IEnumerable<string> Remarks => Fault == SensorFault.None ? [] : ["its fault is left out"];

    internal override IEnumerable<Tag> Reads => [Measured];

    private SensorFault Fault => (SensorFault)(int)_fault.Value;

    // Sampling delays a signal by half its period on average.
    private double DeadTime => _delay + (_samplePeriod / 2);

    internal override void Prepare(Clock clock, ulong seed)
    {
        _noises = new RandomStream(seed, $"{Name}.noise");
        _spikes = new RandomStream(seed, $"{Name}.spikes");
        _line = new double[clock.TicksIn(_delay) + 1];
    }

    internal override void Control(Clock clock, List<Command> commands, List<Notice> notices)
    {
        double value = Measured.Value;
        bool isFirst = double.IsNaN(_reading);
        _lagged = isFirst ? value : Lagged(value, clock.TickLength);
        _lastTrue = value;
        _lastTime = clock.Time;
        if (isFirst)
        {
            Array.Fill(_line, value);
        }

        _line[clock.Tick % _line.Length] = _lagged;
        Ideal = Delayed(clock);
        bool isDue =
            _samplePeriod <= clock.TickLength || SampleAt(clock.Time) != SampleAt(clock.Time - clock.TickLength);
        if (isFirst || (isDue && Fault != SensorFault.Stuck))
        {
            _reading = Shown(WithFault(Noiseless + (_noise > 0 ? _noise * _noises.Normal(clock.Tick) : 0), clock.Tick));
        }
    }

    /// <summary>The lag, and Padé's second-order form of the dead time.</summary>
    internal override void DefineContinuous(IContinuousPlant plant)
    {
        double scale = Measured.Unit.Scale + (0.1 * Math.Abs(_lagged - Measured.Unit.Offset));
        Expr reading = plant[Measured];
        if (_lag > 0)
        {
            State lagged = plant.AddState(this, "lag", scale, _lagged);
            lagged.AddRate((reading - lagged.Value) / _lag.Value);
            reading = lagged.Value;
        }

        if (DeadTime > 0)
        {
            State delayed = plant.AddState(this, "dead time", scale, _lagged);
            State slope = plant.AddState(this, "dead time's slope", scale, 0);
            delayed.AddRate(slope.Value / DeadTime);
            slope.AddRate(((12 * (reading - delayed.Value)) - (6 * slope.Value)) / DeadTime);
            reading -= slope.Value;
        }

        plant.Define(Reading, reading + plant[_bias.Effective] + (_drift * _lastTime), value => _reading = value);
    }

    internal override void SaveOrLoad(Archive archive)
    {
        base.SaveOrLoad(archive);
        archive.SaveOrLoad("lagged", ref _lagged);
        archive.SaveOrLoad("last true value", ref _lastTrue);
        archive.SaveOrLoad("last time", ref _lastTime);
        archive.SaveOrLoad("reading", ref _reading);
        if (!archive.SaveOrLoad("delay line", _line))
        {
            Array.Fill(_line, _lagged);
        }
    }

    private double SampleAt(double time) => Math.Floor((time / _samplePeriod) + 1e-9);

    /// <summary>Exact for a value that moves linearly between ticks.</summary>
    private double Lagged(double value, double tick)
    {
        double decay = _lag > 0 ? Elementary.Exp(-tick / _lag) : 0;
        return value + (decay * (_lagged - _lastTrue)) - (_lag * (1 - decay) / tick * (value - _lastTrue));
    }

    /// <summary>Between the two ticks around the dead time.</summary>
    private double Delayed(Clock clock)
    {
        double older = _line[(clock.Tick + 1) % _line.Length];
        double newer = _line[(clock.Tick + 2) % _line.Length];
        return clock.IsWholeTicks(_delay)
            ? older
            : older + ((_line.Length - 1 - (_delay / clock.TickLength)) * (newer - older));
    }

    private double WithFault(double value, long tick)
    {
        double size =
            _faultSize != 0
                ? _faultSize
                : 0.1 * (_range is var (low, high) ? high - low : Math.Abs(value - Measured.Unit.Offset));
        return Fault switch
        {
            SensorFault.Offset => value + size,
            SensorFault.Spikes when _spikes.Uniform(2 * tick) < _spikeShare => value
                + (_spikes.Uniform((2 * tick) + 1) < 0.5 ? size : -size),
            SensorFault.Dropout => _range?.Low ?? Measured.Unit.Offset,
            _ => value,
        };
    }

    private double Shown(double value)
    {
        double zero = Measured.Unit.Offset;
        value = _quantization > 0 ? zero + (_quantization * Math.Round((value - zero) / _quantization)) : value;
        return _range is var (low, high) ? Math.Clamp(value, low, high) : value;
    }
}
