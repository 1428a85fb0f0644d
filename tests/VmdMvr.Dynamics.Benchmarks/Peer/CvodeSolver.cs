using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Benchmarks.Peer.SundialsSystem;

namespace VmdMvr.Dynamics.Benchmarks.Peer;

/// <param name="KeepsJacobian">Whether a restart gets the last Jacobian again, which CVODE by itself would work out anew.</param>
/// <param name="TriesWholeTick">Whether a restart first tries a step of one tick, rather than CVODE's own cautious guess.</param>
/// <param name="Restarts">Whether a changed input restarts it, as its manual asks. If not, it stops at each tick and keeps its history.</param>
internal sealed record CvodeSetup(
    bool IsSparse,
    bool KeepsJacobian = false,
    bool TriesWholeTick = false,
    bool Restarts = true
) : ISetup
{
    /// <summary>The first two win as a rule.</summary>
    public static IEnumerable<CvodeSetup> WithRestarts =>
        Enumerable.Range(0, 8).Select(bits => new CvodeSetup((bits & 2) == 0, (bits & 4) == 0, (bits & 1) != 0));

    public static CvodeSetup[] WithoutRestarts =>
        [new(IsSparse: true, Restarts: false), new(IsSparse: false, Restarts: false)];

    public ISolver Create(Flowsheet flowsheet, double tolerance) => new CvodeSolver(flowsheet, tolerance, this);

    public override string ToString() =>
        $"{(IsSparse ? "KLU" : "dense")}{(KeepsJacobian ? ", Jacobian kept" : "")}{(TriesWholeTick ? ", first step a tick" : "")}";
}

/// <summary>CVODE's BDF. With restarts, it steps past ticks and interpolates until an input changes.</summary>
internal sealed unsafe class CvodeSolver : ISolver
{
    private readonly SundialsSystem _system;
    private readonly CvodeSetup _setup;
    private nint _memory;
    private double _time = double.NaN;

    public CvodeSolver(Flowsheet flowsheet, double tolerance, CvodeSetup setup)
    {
        _system = new SundialsSystem(flowsheet, tolerance, setup.IsSparse);
        _setup = setup;
        _memory = Sundials.CVodeCreate(Sundials.Bdf, _system.Context);
        Check(Sundials.CVodeInit(_memory, &Rates, 0, _system.State));
        Check(Sundials.CVodeSVtolerances(_memory, tolerance, _system.AbsoluteTolerances));
        Check(Sundials.CVodeSetLinearSolver(_memory, _system.LinearSolver, _system.Matrix));
        Check(Sundials.CVodeSetJacFn(_memory, &Jacobian));
        Check(Sundials.CVodeSetMaxNumSteps(_memory, new System.Runtime.InteropServices.CLong(1_000_000)));
    }

    public long Evaluations => _system.Evaluations;

    public void Advance(Span<double> state, double tick, bool hasInputChanged)
    {
        if ((hasInputChanged && _setup.Restarts) || double.IsNaN(_time))
        {
            state.CopyTo(_system.Values(_system.State));
            _time = 0;
            if (_setup.KeepsJacobian)
            {
                _system.KeepJacobianOverRestart();
            }

            Check(Sundials.CVodeReInit(_memory, 0, _system.State));
            Check(Sundials.CVodeSetInitStep(_memory, _setup.TriesWholeTick ? tick : 0));
        }

        _time += tick;
        if (!_setup.Restarts)
        {
            Check(Sundials.CVodeSetStopTime(_memory, _time));
        }

        Check(Sundials.CVode(_memory, _time, _system.State, out _, Sundials.Normal));
        _system.Values(_system.State).CopyTo(state);
    }

    public void Dispose() => Sundials.CVodeFree(ref _memory);
}
