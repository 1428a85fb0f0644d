using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Benchmarks.Peer;

/// <summary>The parts of SUNDIALS 6 that CVODE and ARKODE need, with 64-bit indices.</summary>
internal static unsafe partial class Sundials
{
    public const int Bdf = 2,
        Normal = 1,
        ByColumns = 0;

    private const string Cvode = "sundials_cvode",
        Arkode = "sundials_arkode",
        Klu = "sundials_sunlinsolklu";

    [LibraryImport(Cvode)]
    public static partial int SUNContext_Create(nint communicator, out nint context);

    [LibraryImport(Cvode)]
    public static partial nint N_VNew_Serial(long length, nint context);

    [LibraryImport(Cvode)]
    [SuppressGCTransition]
    public static partial double* N_VGetArrayPointer(nint vector);

    [LibraryImport(Cvode)]
    public static partial nint SUNDenseMatrix(long rows, long columns, nint context);

    [LibraryImport(Cvode)]
    public static partial double* SUNDenseMatrix_Data(nint matrix);

    [LibraryImport(Cvode)]
    public static partial nint SUNSparseMatrix(long rows, long columns, long entries, int layout, nint context);

    [LibraryImport(Cvode)]
    public static partial double* SUNSparseMatrix_Data(nint matrix);

    [LibraryImport(Cvode)]
    public static partial long* SUNSparseMatrix_IndexValues(nint matrix);

    [LibraryImport(Cvode)]
    public static partial long* SUNSparseMatrix_IndexPointers(nint matrix);

    [LibraryImport(Cvode)]
    public static partial nint SUNLinSol_Dense(nint vector, nint matrix, nint context);

    [LibraryImport(Klu)]
    public static partial nint SUNLinSol_KLU(nint vector, nint matrix, nint context);

    [LibraryImport(Cvode)]
    public static partial nint CVodeCreate(int method, nint context);

    [LibraryImport(Cvode)]
    public static partial int CVodeInit(
        nint memory,
        delegate* unmanaged<double, nint, nint, nint, int> rates,
        double time,
        nint state
    );

    [LibraryImport(Cvode)]
    public static partial int CVodeReInit(nint memory, double time, nint state);

    [LibraryImport(Cvode)]
    public static partial int CVodeSVtolerances(nint memory, double relative, nint absolute);

    [LibraryImport(Cvode)]
    public static partial int CVodeSetLinearSolver(nint memory, nint solver, nint matrix);

    [LibraryImport(Cvode)]
    public static partial int CVodeSetJacFn(
        nint memory,
        delegate* unmanaged<double, nint, nint, nint, nint, nint, nint, nint, int> jacobian
    );

    [LibraryImport(Cvode)]
    public static partial int CVodeSetMaxNumSteps(nint memory, CLong steps);

    [LibraryImport(Cvode)]
    public static partial int CVodeSetInitStep(nint memory, double step);

    [LibraryImport(Cvode)]
    public static partial int CVodeSetStopTime(nint memory, double time);

    [LibraryImport(Cvode)]
    public static partial int CVode(nint memory, double until, nint state, out double reached, int task);

    [LibraryImport(Cvode)]
    public static partial void CVodeFree(ref nint memory);

    [LibraryImport(Arkode)]
    public static partial nint ARKStepCreate(
        delegate* unmanaged<double, nint, nint, nint, int> explicitRates,
        delegate* unmanaged<double, nint, nint, nint, int> implicitRates,
        double time,
        nint state,
        nint context
    );

    [LibraryImport(Arkode)]
    public static partial int ARKStepReset(nint memory, double time, nint state);

    [LibraryImport(Arkode)]
    public static partial int ARKStepSVtolerances(nint memory, double relative, nint absolute);

    [LibraryImport(Arkode)]
    public static partial int ARKStepSetLinearSolver(nint memory, nint solver, nint matrix);

    [LibraryImport(Arkode)]
    public static partial int ARKStepSetJacFn(
        nint memory,
        delegate* unmanaged<double, nint, nint, nint, nint, nint, nint, nint, int> jacobian
    );

    [LibraryImport(Arkode)]
    public static partial int ARKStepSetOrder(nint memory, int order);

    [LibraryImport(Arkode)]
    public static partial int ARKStepSetPredictorMethod(nint memory, int method);

    [LibraryImport(Arkode)]
    public static partial int ARKStepSetMaxNumSteps(nint memory, CLong steps);

    [LibraryImport(Arkode)]
    public static partial int ARKStepSetMaxErrTestFails(nint memory, int fails);

    [LibraryImport(Arkode)]
    public static partial int ARKStepSetStopTime(nint memory, double time);

    [LibraryImport(Arkode)]
    public static partial int ARKStepEvolve(nint memory, double until, nint state, out double reached, int task);

    [LibraryImport(Arkode)]
    public static partial void ARKStepFree(ref nint memory);
}
