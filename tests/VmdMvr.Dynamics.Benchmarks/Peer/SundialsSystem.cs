using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Benchmarks.Peer;

/// <summary>The project's rates, Jacobian and error weights as SUNDIALS takes them, with a linear solver.</summary>
[SuppressMessage("Style", "IDE0060", Justification = "SUNDIALS fixes the parameters of its callbacks.")]
internal sealed unsafe class SundialsSystem
{
    // In restarts. Newton's method also gets a new one whenever it asks for it.
    private const int JacobianLife = 400;

    // One runs at a time, so the callbacks need no handle.
    private static SundialsSystem _current = null!;

    private readonly Flowsheet _flowsheet;
    private readonly bool _isSparse;
    private readonly SparseMatrix _jacobian;
    private readonly (int Row, int Entry)[][] _columns;
    private readonly int _size;
    private int _jacobianAge = JacobianLife;
    private bool _mayKeepJacobian;

    public SundialsSystem(Flowsheet flowsheet, double tolerance, bool isSparse)
    {
        _current = this;
        _flowsheet = flowsheet;
        _isSparse = isSparse;
        _jacobian = flowsheet.CreateJacobian();
        _size = flowsheet.States.Count;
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
        Context = context;
        State = Sundials.N_VNew_Serial(_size, context);
        AbsoluteTolerances = Sundials.N_VNew_Serial(_size, context);
        flowsheet.InitialState.CopyTo(Values(State));
        foreach ((int index, StateVariable state) in flowsheet.States.Index())
        {
            // The same weights as the project's solver: totals do not limit the step.
            Values(AbsoluteTolerances)[index] = state.IsTotal ? 1e30 : tolerance * state.Scale;
        }

        Matrix = isSparse
            ? Sundials.SUNSparseMatrix(_size, _size, _columns.Sum(column => column.Length), Sundials.ByColumns, context)
            : Sundials.SUNDenseMatrix(_size, _size, context);
        LinearSolver = isSparse
            ? Sundials.SUNLinSol_KLU(State, Matrix, context)
            : Sundials.SUNLinSol_Dense(State, Matrix, context);

        // A restart would have KLU analyze the same pattern again. Without its "initialize", the seventh of its operations in SUNDIALS 6, it only refactors.
        ((nint**)LinearSolver)[1][6] = 0;
    }

    public nint Context { get; }

    public nint State { get; }

    public nint AbsoluteTolerances { get; }

    public nint Matrix { get; }

    public nint LinearSolver { get; }

    public long Evaluations { get; private set; }

    /// <summary>Ends a solver's work even inside a tick, as a failure.</summary>
    public static CancellationToken Deadline { get; set; }

    public static void Check(int flag)
    {
        if (flag < 0)
        {
            throw new ArithmeticException($"SUNDIALS has failed with the flag {flag}.");
        }
    }

    [UnmanagedCallersOnly]
    public static int Rates(double time, nint state, nint rates, nint user)
    {
        if (Deadline.IsCancellationRequested)
        {
            return -1;
        }

        _current.Evaluations++;
        Span<double> values = _current.Values(rates);
        _current._flowsheet.ComputeRates(_current.Values(state), values);

        // The ledger's energy is NaN if anything is. A positive flag asks for a shorter step.
        return double.IsFinite(values[(int)Conserved.Energy]) ? 0 : 1;
    }

    [UnmanagedCallersOnly]
    public static int Jacobian(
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

    public Span<double> Values(nint vector) => new(Sundials.N_VGetArrayPointer(vector), _size);

    /// <summary>Answers the next request for a Jacobian with the last one, unless that is old.</summary>
    public void KeepJacobianOverRestart()
    {
        _mayKeepJacobian = true;
        _jacobianAge++;
    }

    private void Fill(nint state, nint matrix)
    {
        if (!(_mayKeepJacobian && _jacobianAge < JacobianLife))
        {
            _flowsheet.ComputeJacobian(Values(state), _jacobian);
            _jacobianAge = 0;
        }

        _mayKeepJacobian = false;
        double* values = _isSparse ? Sundials.SUNSparseMatrix_Data(matrix) : Sundials.SUNDenseMatrix_Data(matrix);
        long* rows = _isSparse ? Sundials.SUNSparseMatrix_IndexValues(matrix) : null;
        long* starts = _isSparse ? Sundials.SUNSparseMatrix_IndexPointers(matrix) : null;
        for (int column = 0, place = 0; column < _size; column++)
        {
            Span<double> slopes = _jacobian.Values(column);
            foreach ((int row, int entry) in _columns[column])
            {
                values[_isSparse ? place : (column * _size) + row] = entry < 0 ? 0 : slopes[entry];
                if (_isSparse)
                {
                    (rows[place], starts[0], starts[column + 1]) = (row, 0, ++place);
                }
            }
        }
    }
}
