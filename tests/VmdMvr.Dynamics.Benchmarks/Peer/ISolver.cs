using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Benchmarks.Peer;

internal interface ISolver : IDisposable
{
    long Evaluations { get; }

    /// <summary>Moves the state on by a tick.</summary>
    void Advance(Span<double> state, double tick, bool hasInputChanged);
}

/// <summary>The project's stiff method, called as a run calls it.</summary>
internal sealed class OwnSolver(Flowsheet flowsheet, double tolerance) : ISolver
{
    private readonly Integrator _integrator = Integrator.Create(IntegrationMethod.Stiff, flowsheet, tolerance);
    private readonly double[] _rates = new double[flowsheet.States.Count];
    private long _ticks;

    public long Evaluations => _ticks + _integrator.Statistics.RateEvaluations;

    public void Advance(Span<double> state, double tick, bool hasInputChanged)
    {
        _ticks++;
        flowsheet.ComputeRates(state, _rates);
        _integrator.Advance(state, _rates, tick);
    }

    public void Dispose() { }
}
