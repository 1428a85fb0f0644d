using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;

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
[Experimental(Surface.ForSiblings)]
public abstract class ControlUnit(string name) : Instrument(name)
{
    internal abstract ControlStage Stage { get; }

    /// <summary>What its continuous form leaves out, or finds amiss at the values that its tags show.</summary>
    public virtual IEnumerable<string> Remarks => [];

    /// <summary>Whether its turn would change nothing just now, so that it need not get one.</summary>
    internal virtual bool IsIdle => false;

    /// <summary>Called before the first tick.</summary>
    internal virtual void Prepare(Clock clock, ulong seed) { }

    /// <summary>Its turn. Its commands are carried out before the next unit's turn.</summary>
    internal abstract void Control(Clock clock, List<Command> commands, List<Notice> notices);

    /// <summary>Records its form in continuous time, from where it is now, for steady states and linear models.</summary>
    internal virtual void DefineContinuous(IContinuousPlant plant) { }

    /// <summary>Lets an input fall back by itself, like a push button. True if it was pressed.</summary>
    private protected static bool Release(Tag button)
    {
        bool wasPressed = button.Value != 0;
        button.Value = 0;
        return wasPressed;
    }
}
