using System.Runtime.InteropServices;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Benchmarks.Peer;

/// <param name="KeepsJacobian">Whether a restart gets the last Jacobian again, which CVODE by itself would work out anew.</param>
/// <param name="TriesWholeTick">Whether a restart first tries a step of one tick, rather than CVODE's own cautious guess.</param>
internal sealed record CvodeSetup(bool IsSparse, bool KeepsJacobian, bool TriesWholeTick)
{
    public static IEnumerable<CvodeSetup> All =>
        Enumerable.Range(0, 8).Select(bits => new CvodeSetup((bits & 2) == 0, (bits & 4) == 0, (bits & 1) != 0));

    public override string ToString() =>
        $"{(IsSparse ? "KLU" : "dense")}{(KeepsJacobian ? ", Jacobian kept" : "")}{(TriesWholeTick ? ", first step a tick" : "")}";
}

/// <summary>CVODE's BDF on the project's rates and Jacobian. It steps past ticks and interpolates, and restarts only for a changed input.</summary>
internal sealed unsafe class CvodeSolver : ISolver
{
    // In restarts. Newton's method also gets a new one whenever it asks for it.
    private const int JacobianLife = 400;

    // One runs at a time, so the callbacks need no handle.
    private static CvodeSolver _current = null!;

    private readonly Flowsheet _flowsheet;
    private readonly CvodeSetup _setup;
    private readonly SparseMatrix _jacobian;
    private readonly (int Row, int Entry)[][] _columns;
    private readonly nint _state;
    private readonly int _size;
    private nint _memory;
    private double _time = double.NaN;
    private int _jacobianAge = JacobianLife;
    private bool _hasRestarted;

    public CvodeSolver(Flowsheet flowsheet, double tolerance, CvodeSetup setup)
    {
        (_current, _flowsheet, _setup, _jacobian, _size) = (
            this,
            flowsheet,
            setup,
            flowsheet.CreateJacobian(),
            flowsheet.States.Count
        );
        _columns =
        [
            .. Enumerable
                .Range(0, _size)
                .Select(column =>
                    _jacobian
                        .Rows(column)
                        .ToArray()
                        .Select((row, entry) => (Row: row, Entry: entry))
                        .Append((column, -1))
                        .DistinctBy(cell => cell.Item1)
                        .Order()
                        .ToArray()
                ),
        ];
        Check(Sundials.SUNContext_Create(0, out nint context));
        (_state, nint absolute) = (Sundials.N_VNew_Serial(_size, context), Sundials.N_VNew_Serial(_size, context));
        flowsheet.InitialState.CopyTo(Values(_state));
        for (int index = 0; index < _size; index++)
        {
            // The same weights as the project's solver: totals do not limit the step.
            Values(absolute)[index] = flowsheet.States[index].IsTotal
                ? 1e30
                : tolerance * flowsheet.States[index].Scale;
        }

        nint matrix = setup.IsSparse
            ? Sundials.SUNSparseMatrix(_size, _size, _columns.Sum(column => column.Length), Sundials.ByColumns, context)
            : Sundials.SUNDenseMatrix(_size, _size, context);
        _memory = Sundials.CVodeCreate(Sundials.Bdf, context);
        Check(Sundials.CVodeInit(_memory, &Rates, 0, _state));
        Check(Sundials.CVodeSVtolerances(_memory, tolerance, absolute));
        nint solver = setup.IsSparse
            ? Sundials.SUNLinSol_KLU(_state, matrix, context)
            : Sundials.SUNLinSol_Dense(_state, matrix, context);

        // A restart would have KLU analyze the same pattern again. Without its "initialize", the seventh of its operations in SUNDIALS 6, it only refactors.
        ((nint**)solver)[1][6] = 0;
        Check(Sundials.CVodeSetLinearSolver(_memory, solver, matrix));
        Check(Sundials.CVodeSetJacFn(_memory, &Jacobian));
        Check(Sundials.CVodeSetMaxNumSteps(_memory, new CLong(1_000_000)));
    }

    public long Evaluations { get; private set; }

    public void Advance(Span<double> state, double tick, bool hasInputChanged)
    {
        if (hasInputChanged || double.IsNaN(_time))
        {
            state.CopyTo(Values(_state));
            (_time, _hasRestarted, _jacobianAge) = (0, true, _jacobianAge + 1);
            Check(Sundials.CVodeReInit(_memory, 0, _state));
            Check(Sundials.CVodeSetInitStep(_memory, _setup.TriesWholeTick ? tick : 0));
        }

        Check(Sundials.CVode(_memory, _time += tick, _state, out _, Sundials.Normal));
        Values(_state).CopyTo(state);
    }

    public void Dispose() => Sundials.CVodeFree(ref _memory);

    private static void Check(int flag)
    {
        if (flag < 0)
        {
            throw new ArithmeticException($"CVODE has failed with the flag {flag}.");
        }
    }

    [UnmanagedCallersOnly]
    private static int Rates(double time, nint state, nint rates, nint user)
    {
        _current.Evaluations++;
        Span<double> values = _current.Values(rates);
        _current._flowsheet.ComputeRates(_current.Values(state), values);

        // The ledger's energy is NaN if anything is. A positive flag asks for a shorter step.
        return double.IsFinite(values[(int)Conserved.Energy]) ? 0 : 1;
    }

    [UnmanagedCallersOnly]
    private static int Jacobian(
        double time,
        nint state,
        nint rates,
        nint matrix,
        nint user,
        nint first,
        nint second,
        nint third
    )
    {
        _current.Fill(state, matrix);
        return 0;
    }

    private Span<double> Values(nint vector) => new(Sundials.N_VGetArrayPointer(vector), _size);

    private void Fill(nint state, nint matrix)
    {
        if (!(_setup.KeepsJacobian && _hasRestarted && _jacobianAge < JacobianLife))
        {
            _flowsheet.ComputeJacobian(Values(state), _jacobian);
            _jacobianAge = 0;
        }

        _hasRestarted = false;
        double* values = _setup.IsSparse ? Sundials.SUNSparseMatrix_Data(matrix) : Sundials.SUNDenseMatrix_Data(matrix);
        long* rows = _setup.IsSparse ? Sundials.SUNSparseMatrix_IndexValues(matrix) : null;
        long* starts = _setup.IsSparse ? Sundials.SUNSparseMatrix_IndexPointers(matrix) : null;
        for (int column = 0, place = 0; column < _size; column++)
        {
            Span<double> slopes = _jacobian.Values(column);
            foreach ((int row, int entry) in _columns[column])
            {
                values[_setup.IsSparse ? place : (column * _size) + row] = entry < 0 ? 0 : slopes[entry];
                if (_setup.IsSparse)
                {
                    (rows[place], starts[0], starts[column + 1]) = (row, 0, ++place);
                }
            }
        }
    }
}
