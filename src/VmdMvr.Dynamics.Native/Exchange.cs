using System.Runtime.InteropServices;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Native;

/// <summary>The <c>vmdmvr_exchange</c> of <c>vmdmvr.h</c>.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Exchange
{
    public long Plant;
    public int* Inputs;
    public double* Values;
    public long InputCount;
    public int* Outputs;
    public double* Results;
    public long OutputCount;
    public long Ticks;
    public long Rows;
    public long Status;

    /// <exception cref="ArgumentException">Something in the exchange is wrong. No input has then been set.</exception>
    public readonly void SetInputs(Session session)
    {
        if (Ticks < 0)
        {
            throw new ArgumentException("A plant cannot step back; give zero or more ticks, or restore a snapshot.");
        }

        session.RequireVariables(new ReadOnlySpan<int>(Outputs, (int)OutputCount));
        session.Set(new ReadOnlySpan<int>(Inputs, (int)InputCount), new ReadOnlySpan<double>(Values, (int)InputCount));
    }

    /// <exception cref="InvalidOperationException">The run has failed.</exception>
    public void AddRow(Session session)
    {
        if (session.Result is { Status: RunStatus.Failed } failure)
        {
            throw new InvalidOperationException(failure.Reason);
        }

        for (long output = 0; output < OutputCount; output++)
        {
            Results[(Rows * OutputCount) + output] = session.Get(Outputs[output]);
        }

        Rows++;
    }
}
