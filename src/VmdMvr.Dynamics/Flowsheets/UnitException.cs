using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A unit cannot be built as it is connected, or has failed while running.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class UnitException(UnitOperation unit, string problem, string remedy) : Exception($"{problem}; {remedy}")
{
    public UnitOperation Unit { get; } = unit;

    public string Problem { get; } = problem;

    public string Remedy { get; } = remedy;
}
