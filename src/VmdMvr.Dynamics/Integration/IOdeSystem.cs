using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Integration;

/// <summary>dy/dt = f(y). Inputs are held over each interval, so time does not appear.</summary>
[Experimental(Surface.ForSiblings)]
public interface IOdeSystem
{
    IReadOnlyList<StateVariable> States { get; }

    void ComputeRates(ReadOnlySpan<double> state, Span<double> rates);

    /// <summary>A matrix with an entry wherever a rate can depend on a state.</summary>
    SparseMatrix CreateJacobian();

    void ComputeJacobian(ReadOnlySpan<double> state, SparseMatrix jacobian);
}

/// <summary>One state, as the solver sees it.</summary>
/// <param name="Scale">A typical size. Its absolute tolerance is the relative tolerance times this.</param>
[Experimental(Surface.ForSiblings)]
public sealed record StateVariable(string Name, double Scale)
{
    /// <summary>How far a step takes it under zero counts as an error.</summary>
    internal bool IsAmount { get; init; }

    /// <summary>It only accumulates, and does not limit the step.</summary>
    public bool IsTotal { get; init; }

    /// <summary>Its slopes may be endless or jump by orders of magnitude, so an old Jacobian could hold it still unseen.</summary>
    internal bool MayStall { get; init; }
}
