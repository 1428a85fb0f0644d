using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>What all loops share: a mode, and an output from 0 to 100 % that drives inputs.</summary>
/// <remarks>In manual it writes only when its output is set. Otherwise its output follows its inputs, so auto starts without a bump.</remarks>
[Experimental(Surface.ForSiblings)]
public abstract class Loop : ControlUnit
{
    // An input with a wider range than this, in its own unit, has no natural span.
    private const double WidestSpan = 1000;

    private bool _hasRun;
    private bool _wasActing;
    private bool _outputWasSet;
    private bool _wasOverruled;

    /// <param name="driven">The one input that it drives, over a span that two parameters give; or null.</param>
    /// <param name="splitRange">Otherwise, the inputs that share its output.</param>
    private protected Loop(string name, Tag measurement, Tag? driven, IEnumerable<Leg> splitRange)
        : base(name)
    {
        Measurement = measurement;
        Legs = driven is null ? [.. splitRange] : [FullRange(driven)];
        Inner = Legs is [{ Input: { Owner: Loop inner } input }] && input == inner.Setpoint ? inner : null;
        string job =
            Legs.Length > 0
                ? $"drives {string.Join(" and ", Legs.Select(leg => leg.Input.Name))}; set it in manual"
                : "what it asks for";
        ModeTag = Choice("mode", TagKind.Input, ["manual", "auto"], "who sets the output");
        Output = Input("output", Units.Percent, 0, 0, 100, job);
        foreach (Leg leg in Legs)
        {
            leg.Input.DriversMode = ModeTag;
        }

        WarnWhen(
            () => _wasOverruled,
            $"its output was set in auto, so it goes on from there; set {ModeTag.Name} to manual to hold it"
        );
    }

    private protected enum Start
    {
        No,

        /// <summary>In auto from the first tick, with no earlier output to match.</summary>
        First,
        Bumpless,
    }

    internal override ControlStage Stage => ControlStage.Loops;

    // A loop may get another sensor for the same quantity, and keep its memory.
    internal override string Job =>
        $"{Kind} loop in {Measurement.Unit.Symbol} on {string.Join(", ", Legs.Select(leg => leg.Input.Name))}";

    // Its output follows its inputs while it is in manual.
    internal override IEnumerable<Tag> Reads => [Measurement, .. Moves, .. Inner?.Tags ?? []];

    internal override IEnumerable<Tag> Moves => Legs.Select(leg => leg.Input);

    /// <summary>As a file calls it.</summary>
    private protected abstract string Kind { get; }

    public Tag Measurement { get; }

    public Tag ModeTag { get; }

    public Tag Output { get; }

    /// <summary>Null for a loop that has none.</summary>
    internal Tag? Setpoint { get; private set; }

    /// <summary>The parameter that gives its one input's value at no output; null for a split range or a switch.</summary>
    public Tag? AtZeroOutput { get; private set; }

    public Leg[] Legs { get; }

    public bool IsInAuto => ModeTag.Value != 0;

    /// <summary>In auto, and not the outer loop of one that is not.</summary>
    public bool IsActing => IsInAuto && Inner?.IsActing != false;

    /// <summary>The loop whose setpoint it drives, in a cascade.</summary>
    private protected Loop? Inner { get; }

    /// <summary>Whether a tag is a loop's mode or output, which the loop itself moves.</summary>
    public static bool MovesItself(Tag tag) => tag.Owner is Loop loop && (tag == loop.Output || tag == loop.ModeTag);

    /// <summary>The inputs that an output from 0 to 1 would set, with their values.</summary>
    public IEnumerable<(Tag Input, double Value)> SettingsAt(double output) =>
        Legs.Select(leg => (leg.Input, leg.ValueAt(output)));

    internal sealed override void Control(Clock clock, List<Command> commands, List<Notice> notices)
    {
        bool isActing = IsActing;
        bool isSet = _outputWasSet || (!_hasRun && Output.Value != 0);
        bool hasTracked = !isSet && Track();
        if (isActing)
        {
            Output.Value = Demand(clock, HowToStart(outputHasMoved: isSet || hasTracked));
        }
        else
        {
            Idle(clock);
        }

        _wasOverruled = isActing && _outputWasSet && _wasActing;
        _hasRun = true;
        _wasActing = isActing;
        _outputWasSet = false;
        if (isActing || isSet)
        {
            Drive(commands);
        }
    }

    internal sealed override void DefineContinuous(IContinuousPlant plant)
    {
        if (!IsActing || ContinuousDemand(plant) is not { } demand)
        {
            HoldOutput(plant);
            return;
        }

        // The output lags, so that the loop makes no circle of definitions. One that is refused stays where it is.
        State output = plant.AddState(this, "output", scale: 1, Output.Value);
        bool isRefused =
            Legs is [var only]
            && (only.Input.Refusal(only.ValueAt(0)) ?? only.Input.Refusal(only.ValueAt(1))) is not null;
        output.AddRate(isRefused ? 0 : (demand - output.Value) / plant.HoldLag);
        plant.Define(Output, Expr.Clamp(output.Value, 0, 1));
        foreach (Leg leg in Legs)
        {
            plant.Define(leg.Input, leg.ValueAt(plant[Output], plant));
        }
    }

    internal override void SaveOrLoad(Archive archive)
    {
        base.SaveOrLoad(archive);
        archive.SaveOrLoad("has run", ref _hasRun);
        archive.SaveOrLoad("was acting", ref _wasActing);
        archive.SaveOrLoad("output was set", ref _outputWasSet);
        archive.SaveOrLoad("was overruled", ref _wasOverruled);
    }

    /// <summary>The output in auto, from 0 to 1.</summary>
    private protected abstract double Demand(Clock clock, Start start);

    /// <summary>Called instead in a tick in which it is not acting.</summary>
    private protected virtual void Idle(Clock clock) { }

    /// <summary>Records the output in auto in continuous time; null for a loop that has no such form.</summary>
    private protected abstract Expr? ContinuousDemand(IContinuousPlant plant);

    private protected override void OnInput(Tag input, Span<double> state) => _outputWasSet |= input == Output;

    /// <summary>The last to set an input wins. So an output that was set earlier in the tick does not drive that input.</summary>
    private protected override void OnCommand(
        Command command,
        double before,
        List<Command> next,
        List<Notice> notices
    ) => _outputWasSet &= command.Sender is not Tag || Legs.Length > 1;

    private protected Tag DeclareSetpoint()
    {
        (double lowest, double highest) = SetpointRange(Measurement.Unit);
        Setpoint = Input("setpoint", Measurement.Unit, null, lowest, highest, $"target for {Measurement.Name}");
        return Setpoint;
    }

    private static (double Lowest, double Highest) SetpointRange(UnitOfMeasure unit)
    {
        if (unit == Units.Celsius)
        {
            return (0, 200);
        }

        if (unit == Units.Kilopascal)
        {
            return (0, 1e4);
        }

        return unit == Units.Percent ? (0, 120) : (-1e9, 1e9);
    }

    private Start HowToStart(bool outputHasMoved)
    {
        if (!_hasRun)
        {
            return Start.First;
        }

        return !_wasActing || outputHasMoved ? Start.Bumpless : Start.No;
    }

    /// <summary>In manual its inputs stay free, and a change of its output adds to them.</summary>
    private void HoldOutput(IContinuousPlant plant)
    {
        foreach (Leg leg in Legs)
        {
            if (_outputWasSet)
            {
                leg.Input.Value = leg.ValueAt(Output.Value);
            }

            if (!leg.Input.IsWholeNumber)
            {
                Expr change = leg.ValueAt(plant[Output], plant) - leg.ValueAt(Output.Value, plant);
                plant.Define(leg.Input, plant.Given(leg.Input) + change);
            }
        }

        _outputWasSet = false;
    }

    private Leg FullRange(Tag input)
    {
        if (input.IsWholeNumber)
        {
            return new Leg(input, (0, Formula.Of(input.Minimum)), (1, Formula.Of(input.Maximum)));
        }

        double least = input.Unit.FromSi(input.Minimum);
        double most = input.Unit.FromSi(input.Maximum);
        AtZeroOutput = Parameter(
            "at_zero_output",
            input.Unit,
            least > -WidestSpan ? least : null,
            least,
            most,
            $"{input.Name} at an output of 0 %"
        );
        Tag atFullOutput = Parameter(
            "at_full_output",
            input.Unit,
            most < WidestSpan ? most : null,
            least,
            most,
            $"{input.Name} at an output of 100 %"
        );
        return new Leg(input, (0, Formula.Of(AtZeroOutput)), (1, Formula.Of(atFullOutput)));
    }

    /// <summary>Moves the output to what fits its inputs best. False if it already does.</summary>
    private bool Track()
    {
        double before = Output.Value;
        double least = Mismatch(before);
        if (!(least > 0))
        {
            return false;
        }

        foreach (Leg leg in Legs)
        {
            double candidate = leg.OutputFor(leg.Input.Value);
            double mismatch = Mismatch(candidate);
            if (mismatch < least)
            {
                Output.Value = candidate;
                least = mismatch;
            }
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
}
