namespace VmdMvr.Dynamics;

/// <summary>Something has ended a run before its time.</summary>
/// <param name="culprit">The unit, the procedure or the like that the events name as its source.</param>
internal sealed class RunFailure(string culprit, string problem, Exception? cause = null) : Exception(problem, cause)
{
    public string Culprit { get; } = culprit;
}
