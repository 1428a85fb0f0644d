using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>What all loops share: a mode, and an output from 0 to 100 % that drives inputs.</summary>
/// <remarks>In manual it writes only when its output is set. Otherwise its output follows its inputs, so auto starts without a bump.</remarks>
internal abstract class Loop : ControlUnit
{
    // An input with a wider range than this, in its own unit, has no natural span.
    private const double WidestSpan = 1000;

    private bool _hasRun,
        _wasActing,
        _outputWasSet,
        _wasOverruled;
    private double _holdLag;

    /// <param name="driven">The one input that it drives, over a span that two parameters give; or null.</param>
    /// <param name="splitRange">Otherwise, the inputs that share its output.</param>
    protected Loop(string name, Tag measurement, Tag? driven, IEnumerable<Leg> splitRange)
        : base(name)
    {
        (Measurement, Legs) = (measurement, driven is null ? [.. splitRange] : [FullRange(driven)]);
        ModeTag = Choice("mode", TagKind.Input, ["manual", "auto"], "who sets the output");
        Output = Input(
            "output",
            Units.Percent,
            0,
            0,
            100,
            Legs.Length > 0
                ? $"drives {string.Join(" and ", Legs.Select(leg => leg.Input.Name))}; set it in manual"
                : "what it asks for"
        );
        foreach (Leg leg in Legs)
        {
            leg.Input.DriversMode = ModeTag;
        }

        WarnWhen(
            () => _wasOverruled,
            $"its output was set in auto, so it goes on from there; set {ModeTag.Name} to manual to hold it"
        );
    }

    public override ControlStage Stage => ControlStage.Loops;

    public Tag Measurement { get; }

    public Tag ModeTag { get; }

    public Tag Output { get; }

    public Leg[] Legs { get; }

    public bool IsInAuto => ModeTag.Value != 0;

    /// <summary>In auto, and not the outer loop of one that is not.</summary>
    public bool IsActing => IsInAuto && Inner?.IsActing != false;

    /// <summary>The loop whose setpoint it drives, in a cascade.</summary>
    protected Loop? Inner => Legs is [{ Input: { Quantity: "setpoint", Owner: Loop inner } }] ? inner : null;

    public sealed override void Control(Clock clock, List<Command> commands, List<Notice> notices)
    {
        bool isActing = IsActing,
            isSet = _outputWasSet || (!_hasRun && Output.Value != 0);
        bool isTracking = !isSet && Track();
        if (isActing)
        {
            Output.Value = Demand(
                clock,
                !_hasRun ? Start.First
                    : !_wasActing || isSet || isTracking ? Start.Bumpless
                    : Start.No
            );
        }
        else
        {
            Idle(clock);
        }

        _wasOverruled = isActing && _outputWasSet && _wasActing;
        (_hasRun, _wasActing, _outputWasSet) = (true, isActing, false);
        if (isActing || isSet)
        {
            Drive(commands);
        }
    }

    public override IEnumerable<(StateVariable State, double Value)> BeginContinuous(double holdLag)
    {
        _holdLag = holdLag;
        return IsActing ? [Continuous("output", 1, Output.Value)] : [];
    }

    public override void ApplyContinuous(ReadOnlySpan<double> states)
    {
        if (states.Length > 0 || _outputWasSet)
        {
            Output.Value = states.Length > 0 ? Math.Clamp(states[0], 0, 1) : Output.Value;
            Array.ForEach(Legs, leg => leg.Input.Value = leg.ValueAt(Output.Value));
            _outputWasSet = false;
        }
    }

    public sealed override void ContinuousRates(ReadOnlySpan<double> states, Span<double> rates)
    {
        if (states.Length > 0)
        {
            // An output that a permissive or an interlock refuses stays where it is.
            double demand = ContinuousDemand(states[1..], rates[1..]);
            rates[0] =
                Legs is [var leg] && leg.Input.Refusal(leg.ValueAt(demand)) is not null
                    ? 0
                    : (demand - states[0]) / _holdLag;
        }
    }

    internal override void Remember(Archive archive)
    {
        base.Remember(archive);
        archive.Keep("has run", ref _hasRun);
        archive.Keep("was acting", ref _wasActing);
        archive.Keep("output was set", ref _outputWasSet);
        archive.Keep("was overruled", ref _wasOverruled);
    }

    /// <summary>The output in auto, from 0 to 1.</summary>
    protected abstract double Demand(Clock clock, Start start);

    /// <summary>Called instead in a tick in which it is not acting.</summary>
    protected virtual void Idle(Clock clock) { }

    /// <summary>The same at the last evaluation of the flowsheet, with the rates of the states that it has added.</summary>
    protected abstract double ContinuousDemand(ReadOnlySpan<double> states, Span<double> rates);

    protected override void OnInput(Tag input) => _outputWasSet |= input == Output;

    protected Tag Setpoint()
    {
        UnitOfMeasure unit = Measurement.Unit;
        (double lowest, double highest) =
            unit == Units.Celsius ? (0, 200)
            : unit == Units.Kilopascal ? (0, 1e4)
            : unit == Units.Percent ? (0, 120)
            : (-1e9, 1e9);
        return Input("setpoint", unit, null, lowest, highest, $"target for {Measurement.Name}");
    }

    private Leg FullRange(Tag input)
    {
        if (input.IsWholeNumber)
        {
            return new Leg(input, (0, new Operand(null, input.Minimum)), (1, new Operand(null, input.Maximum)));
        }

        (double least, double most) = (input.Unit.FromSi(input.Minimum), input.Unit.FromSi(input.Maximum));
        Tag atZero = Parameter(
            "at_zero_output",
            input.Unit,
            least > -WidestSpan ? least : null,
            least,
            most,
            $"{input.Name} at an output of 0 %"
        );
        Tag atFull = Parameter(
            "at_full_output",
            input.Unit,
            most < WidestSpan ? most : null,
            least,
            most,
            $"{input.Name} at an output of 100 %"
        );
        return new Leg(input, (0, new Operand(atZero, 0)), (1, new Operand(atFull, 0)));
    }

    /// <summary>Moves the output to what fits its inputs best. False if it already does.</summary>
    private bool Track()
    {
        double before = Output.Value,
            least = Mismatch(before);
        foreach (Leg leg in least > 0 ? Legs : [])
        {
            double candidate = leg.OutputFor(leg.Input.Value),
                mismatch = Mismatch(candidate);
            (Output.Value, least) = mismatch < least ? (candidate, mismatch) : (Output.Value, least);
        }

        return Output.Value != before;
    }

    private double Mismatch(double output)
    {
        double sum = 0;
        foreach (Leg leg in Legs)
        {
            sum += leg.Mismatch(output);
        }

        return sum;
    }

    private void Drive(List<Command> commands)
    {
        bool isRefused = false;
        foreach (Leg leg in Legs)
        {
            double value = leg.ValueAt(Output.Value);
            if (value != leg.Input.Value)
            {
                commands.Add(new Command(leg.Input, value, Name) { Sender = this, Repeats = true });
                isRefused |= Legs.Length == 1 && leg.Input.Refusal(value) is not null;
            }
        }

        if (isRefused)
        {
            Track();
            _wasActing = false;
        }
    }

    protected enum Start
    {
        No,

        /// <summary>In auto from the first tick, with no earlier output to match.</summary>
        First,
        Bumpless,
    }
}
