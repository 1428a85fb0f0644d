using System.Runtime.InteropServices;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Benchmarks.Peer.SundialsSystem;

namespace VmdMvr.Dynamics.Benchmarks.Peer;

/// <param name="StopsAtTicks">Whether a step ends at each tick, rather than going past it and being interpolated.</param>
/// <param name="Extrapolates">Whether Newton's method starts from the last step's interpolant, rather than from its end.</param>
internal sealed record ArkodeSetup(int Order, bool StopsAtTicks, bool Extrapolates) : ISetup
{
    public static IEnumerable<ArkodeSetup> All =>
        Enumerable.Range(0, 12).Select(bits => new ArkodeSetup(2 + (bits / 4), (bits & 2) == 0, (bits & 1) != 0));

    public ISolver Create(Flowsheet flowsheet, double tolerance) => new ArkodeSolver(flowsheet, tolerance, this);

    public override string ToString() =>
        $"order {Order}{(StopsAtTicks ? ", stops at ticks" : "")}{(Extrapolates ? ", extrapolates" : "")}";
}

/// <summary>ARKODE's diagonally implicit Runge-Kutta methods with KLU. A restart keeps the step size and the Jacobian.</summary>
internal sealed unsafe class ArkodeSolver : ISolver
{
    private const int VariableOrderPredictor = 2;

    private readonly SundialsSystem _system;
    private readonly ArkodeSetup _setup;
    private nint _memory;
    private double _time;

    public ArkodeSolver(Flowsheet flowsheet, double tolerance, ArkodeSetup setup)
    {
        _system = new SundialsSystem(flowsheet, tolerance, isSparse: true);
        _setup = setup;
        _memory = Sundials.ARKStepCreate(null, &Rates, 0, _system.State, _system.Context);
        Check(Sundials.ARKStepSVtolerances(_memory, tolerance, _system.AbsoluteTolerances));
        Check(Sundials.ARKStepSetLinearSolver(_memory, _system.LinearSolver, _system.Matrix));
        Check(Sundials.ARKStepSetJacFn(_memory, &Jacobian));
        Check(Sundials.ARKStepSetOrder(_memory, setup.Order));
        Check(Sundials.ARKStepSetPredictorMethod(_memory, setup.Extrapolates ? VariableOrderPredictor : 0));
        Check(Sundials.ARKStepSetMaxNumSteps(_memory, new CLong(1_000_000)));
        Check(Sundials.ARKStepSetMaxErrTestFails(_memory, 30));
    }

    public long Evaluations => _system.Evaluations;

    public void Advance(Span<double> state, double tick, bool hasInputChanged)
    {
        if (hasInputChanged && _time > 0)
        {
            state.CopyTo(_system.Values(_system.State));
            _system.KeepJacobianOverRestart();
            Check(Sundials.ARKStepReset(_memory, _time, _system.State));
        }

        _time += tick;
        if (_setup.StopsAtTicks)
        {
            Check(Sundials.ARKStepSetStopTime(_memory, _time));
        }

        Check(Sundials.ARKStepEvolve(_memory, _time, _system.State, out _, Sundials.Normal));
        _system.Values(_system.State).CopyTo(state);
    }

    public void Dispose() => Sundials.ARKStepFree(ref _memory);
}
