using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A quantity that the solver integrates, in SI units.</summary>
public sealed class State
{
    private readonly Deferred _rate;

    internal State(Graph graph, StateOrigin origin, Expr scale)
    {
        Origin = origin;
        Scale = scale;
        Value = graph.Variable();
        _rate = graph.Defer($"the rate of {origin.Name}");
    }

    public Expr Value { get; }

    /// <summary>The sum of all that any unit adds to it, per second.</summary>
    public Expr Rate => _rate.Value;

    /// <summary>Its value at the start, which may depend on parameters and on inputs' first values. It is zero by default.</summary>
    public Expr Initial { get; set; }

    /// <summary>For a state that a kind has gained since a release: its value in terms of the states that older snapshots hold.</summary>
    public Expr? WhereSnapshotsLackIt { get; set; }

    internal StateOrigin Origin { get; }

    /// <summary>A typical size, from which its absolute tolerance comes.</summary>
    internal Expr Scale { get; }

    /// <summary>Adds a term to its rate.</summary>
    /// <exception cref="InvalidOperationException">It counts in a balance, so it can only be moved.</exception>
    public void AddRate(Expr rate)
    {
        if (Origin.Balance is not null)
        {
            throw new InvalidOperationException(
                $"{Origin.Name} is conserved, so it can only be moved from one holdup to another."
            );
        }

        Gain(rate);
    }

    internal void Gain(Expr rate) => _rate.Add(rate);
}

/// <summary>Whose a state is, and what it counts for.</summary>
/// <param name="Label">What its unit calls it.</param>
/// <param name="Balance">The balance that it counts in, if any.</param>
[Experimental(Surface.ForSiblings)]
public sealed record StateOrigin(UnitOperation Owner, string Label, StateKind Kind, Conserved? Balance = null)
{
    /// <summary>For an optional state, a text that differs between dimensions.</summary>
    internal string Dimension { get; init; } = "";

    /// <summary>Its SI unit, for exported equations.</summary>
    public string Unit { get; init; } = "-";

    /// <summary>Whether a scenario may add or remove it when it resumes.</summary>
    internal bool IsOptional => Kind is StateKind.UserWritten or StateKind.Cost;

    /// <summary>Whether it only serves the check of the balances.</summary>
    internal bool IsOfLedger => Kind is StateKind.LedgerNet or StateKind.LedgerGross;

    public string Name => Kind == StateKind.UserWritten ? $"{Owner.Name}.{Label}" : $"{Owner.Name} ({Label})";

    /// <summary>Snapshots know it by this. So a user's state that has got another dimension starts anew.</summary>
    internal string SavedName => IsOptional ? $"{Name} [{Dimension}]" : Name;

    /// <summary>Whether it only adds something up, so that it does not limit the solver's step.</summary>
    internal bool IsTotal => Kind is not (StateKind.Physical or StateKind.UserWritten);
}

[Experimental(Surface.ForSiblings)]
public enum StateKind
{
    /// <summary>An amount that a unit holds, a speed, a position or the like.</summary>
    Physical,

    /// <summary>One from the <c>equations</c> of a file.</summary>
    UserWritten,
    Meter,

    /// <summary>What has left the plant, less what has come in.</summary>
    LedgerNet,

    /// <summary>What has crossed the plant's boundary either way.</summary>
    LedgerGross,

    /// <summary>The time, for equations that name it.</summary>
    Time,

    /// <summary>A total that only a scenario with prices has.</summary>
    Cost,
}
