using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Which way an amount drifts in a plant that has no steady state.</summary>
public enum Trend
{
    Gathers,
    RunsOut,
}

/// <summary>What a user could do about an amount that drifts.</summary>
internal sealed record DriftAdvice(Conserved Amount, Trend Trend, string Text);

/// <summary>What one unit has recorded while its plant is built.</summary>
internal sealed class UnitEquations(ProcessUnit unit, Graph graph)
{
    public ProcessUnit Unit { get; } = unit;

    public List<State> States { get; } = [];

    /// <summary>The tags that its equations give.</summary>
    public List<Tag> Signals { get; } = [];

    public List<(Truth Applies, string Text, bool Once)> Warnings { get; } = [];

    /// <summary>Null unless it is a machine.</summary>
    public Truth? IsRunning { get; set; }

    public List<(Truth Applies, DriftAdvice Advice)> Advice { get; } = [];

    /// <summary>For each input that is also a state, the new values of the states when it is set.</summary>
    public List<(Tag Input, (State State, Expr Value)[] Changes)> Overwrites { get; } = [];

    /// <summary>In W/K, by each of its moves.</summary>
    public List<Expr> EntropyGenerated { get; } = [];

    /// <summary>In W: the power that it draws, less what reaches holdups.</summary>
    public List<Expr> PowerWasted { get; } = [];

    /// <summary>In W. Near equilibrium, rounding and the approximations in the rate laws can leave it a little under zero.</summary>
    public Deferred ExergyDestroyed { get; } = graph.Defer($"{unit.Name} (exergy destroyed)");

    /// <summary>Its signals that need the exergy audit.</summary>
    public List<Tag> AuditSignals { get; } = [];
}
