using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Results;

/// <summary>A table is not as a run writes it.</summary>
/// <param name="line">Counted from 1; zero for the whole file.</param>
[Experimental(Surface.ForSiblings)]
public sealed class DamagedTableException(long line, string problem, Exception? cause = null)
    : IOException(problem, cause)
{
    public long Line { get; } = line;
}
