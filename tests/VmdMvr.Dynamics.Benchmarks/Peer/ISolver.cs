using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Benchmarks.Peer;

internal interface ISolver : IDisposable
{
    long Evaluations { get; }

    /// <summary>Moves the state on by a tick.</summary>
    void Advance(Span<double> state, double tick, bool hasInputChanged);
}

/// <summary>One choice of a solver's settings.</summary>
internal interface ISetup
{
    ISolver Create(Flowsheet flowsheet, double tolerance);
}

internal sealed record OwnSetup : ISetup
{
    public ISolver Create(Flowsheet flowsheet, double tolerance) => new OwnSolver(flowsheet, tolerance);

    public override string ToString() => "as in a run";
}

/// <summary>The project's stiff method, called as a run calls it. So it also works out each tick's signals, which no peer does.</summary>
internal sealed class OwnSolver(Flowsheet flowsheet, double tolerance) : ISolver
{
    private readonly Integrator _integrator = new(IntegrationMethod.Stiff, flowsheet, tolerance, (state, rates) =>
        flowsheet.Evaluation.ComputeRates(state, rates, withOutputs: true)
    );
    private readonly double[] _rates = new double[flowsheet.States.Count];
    private readonly double[] _outputs = new double[flowsheet.OutputCount];

    public long Evaluations => _integrator.Statistics.RateEvaluations;

    public void Advance(Span<double> state, double tick, bool hasInputChanged)
    {
        flowsheet.Evaluation.Evaluate(state, _rates, _outputs);
        _integrator.Advance(state, _rates, tick);
    }

    public void Dispose() { }
}
