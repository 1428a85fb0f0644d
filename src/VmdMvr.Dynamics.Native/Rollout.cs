using System.Runtime.InteropServices;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Native;

/// <summary>The <c>vmdmvr_episodes</c> of <c>vmdmvr.h</c>: plans for the inputs, each tried on a twin of a session.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct Rollout
{
    public unsafe int* Inputs;
    public unsafe double* Values;
    public long InputCount;
    public unsafe int* Outputs;
    public unsafe double* Results;
    public long OutputCount;
    public long Ticks;
    public long Steps;
    public long Episodes;
    public long Workers;

    /// <summary>Runs every episode. It returns the first of those that ended worst, or null if none has ended.</summary>
    /// <exception cref="ArgumentException">A variable or a value is wrong. No episode has then been run.</exception>
    public readonly (long Episode, RunResult Result)? Run(Session session)
    {
        RequireSound(session);
        Snapshot start = session.TakeSnapshot();
        Rollout plans = this;
        RunResult?[] endings = new RunResult?[Episodes];
        IEnumerable<Simulator> Play(int episode)
        {
            Session twin = session.TakeTwin();
            twin.Restore(start);
            for (long step = episode * plans.Steps; step < (episode + 1) * plans.Steps; step++)
            {
                bool goesOn = twin.Result is null;
                if (goesOn)
                {
                    plans.SetInputs(twin, step);
                    yield return twin.Allow(plans.Ticks);
                }

                plans.WriteRow(goesOn && twin.Result?.Status != RunStatus.Failed ? twin : null, step);
            }

            endings[episode] = twin.Result;
            twin.Events.Clear();
            session.Twins.Add(twin);
        }

        LaneHost.RunAll(checked((int)Episodes), Play, Workers > 0 ? (int)Workers : Environment.ProcessorCount);
        int failed = Array.FindIndex(endings, ending => ending?.Status == RunStatus.Failed);
        int worst = failed >= 0 ? failed : Array.FindIndex(endings, ending => ending is not null);
        return worst >= 0 ? (worst, endings[worst]!) : null;
    }

    private readonly unsafe void RequireSound(Session session)
    {
        if (session.Result is not null)
        {
            throw new ArgumentException(
                "The run has ended, so there is nothing to roll out; restore a snapshot first."
            );
        }

        if (Ticks < 1)
        {
            throw new ArgumentException("A step of a rollout takes at least one tick.");
        }

        session.RequireVariables(new ReadOnlySpan<int>(Outputs, (int)OutputCount));

        for (long step = 0; step < Episodes * Steps; step++)
        {
            try
            {
                session.RequireSettable(new ReadOnlySpan<int>(Inputs, (int)InputCount), ValuesOf(step));
            }
            catch (ArgumentException refusal)
            {
                throw new ArgumentException(
                    FormattableString.Invariant($"In episode {step / Steps}, step {step % Steps}: {refusal.Message}")
                );
            }
        }
    }

    private readonly unsafe ReadOnlySpan<double> ValuesOf(long step) =>
        new(Values + (step * InputCount), (int)InputCount);

    private readonly unsafe void SetInputs(Session twin, long step) =>
        twin.Set(new ReadOnlySpan<int>(Inputs, (int)InputCount), ValuesOf(step));

    /// <param name="twin">Null for a row after the episode's end.</param>
    private readonly unsafe void WriteRow(Session? twin, long step)
    {
        for (long output = 0; output < OutputCount; output++)
        {
            Results[(step * OutputCount) + output] = twin?.Get(Outputs[output]) ?? double.NaN;
        }
    }
}
