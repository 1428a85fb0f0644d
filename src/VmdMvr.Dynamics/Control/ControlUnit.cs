using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>The order in which control units take their turns in a tick.</summary>
internal enum ControlStage
{
    Sensors,
    Loops,
    Interlocks,
    Alarms,
    Actuators,
}

/// <summary>A unit that works once a tick, rather than in the flowsheet.</summary>
/// <remarks>For steady states and linear models, each also has a form in continuous time, with states of its own.</remarks>
internal abstract class ControlUnit(string name) : UnitOperation(name)
{
    public abstract ControlStage Stage { get; }

    /// <summary>What its continuous form leaves out, or finds amiss at the last evaluation.</summary>
    public virtual IEnumerable<string> Remarks => [];

    /// <summary>Called before the first tick.</summary>
    public virtual void Prepare(Clock clock, ulong seed) { }

    /// <summary>Its turn. Its commands are carried out before the next unit's turn.</summary>
    public abstract void Control(Clock clock, List<Command> commands, List<Notice> notices);

    /// <summary>Begins its continuous form, and gives that form's states with their present values.</summary>
    /// <param name="holdLag">In s: the lag that stands for a loop's sample and hold.</param>
    public virtual IEnumerable<(StateVariable State, double Value)> BeginContinuous(double holdLag) => [];

    /// <summary>Sets the inputs that it drives, before the flowsheet is evaluated.</summary>
    public virtual void ApplyContinuous(ReadOnlySpan<double> states) { }

    /// <summary>The rates of its states, after the flowsheet has been evaluated.</summary>
    public virtual void ContinuousRates(ReadOnlySpan<double> states, Span<double> rates) { }

    protected (StateVariable, double) Continuous(string name, double scale, double value) =>
        (new StateVariable($"{Name} ({name})", scale), value);

    /// <summary>An input that falls back by itself, like a push button. True if it was pressed.</summary>
    protected static bool Release(Tag button)
    {
        bool wasPressed = button.Value != 0;
        button.Value = 0;
        return wasPressed;
    }
}
