using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics;

/// <summary>Something has ended a run before its time.</summary>
/// <param name="culprit">The unit, the procedure or the like that the events name as its source.</param>
[Experimental(Surface.ForSiblings)]
public sealed class RunFailureException(string culprit, string problem, Exception? cause = null)
    : Exception(problem, cause)
{
    internal string Culprit { get; } = culprit;
}
