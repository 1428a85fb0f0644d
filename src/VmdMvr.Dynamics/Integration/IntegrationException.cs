using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Integration;

/// <summary>No step could meet the tolerance.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class IntegrationException(string stateName, bool ranOutOfSteps)
    : Exception(
        ranOutOfSteps
            ? $"{stateName} needs too many steps for one tick; use the stiff method, a shorter tick or a looser tolerance"
            : $"no step keeps {stateName} within its tolerance; check the sizes of that unit and its neighbors"
    )
{
    /// <summary>Whether its steps were good, but too many.</summary>
    public bool RanOutOfSteps { get; } = ranOutOfSteps;

    /// <summary>The state with the largest error in the last attempt.</summary>
    public string StateName { get; } = stateName;
}
