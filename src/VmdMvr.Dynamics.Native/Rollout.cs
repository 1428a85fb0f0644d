using System.Runtime.InteropServices;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Native;

/// <summary>The <c>vmdmvr_episodes</c> of <c>vmdmvr.h</c>: plans for the inputs, each tried on a twin of a session.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Rollout
{
    public int* Inputs;
    public double* Values;
    public long InputCount;
    public int* Outputs;
    public double* Results;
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
        void Try(long episode)
        {
            Session twin = session.Twins.TryTake(out Session? idle) ? idle : session.CreateTwin();
            twin.Restore(start);
            endings[episode] = plans.Play(twin, episode);
            twin.Events.Clear();
            session.Twins.Add(twin);
        }

        if (Workers == 1)
        {
            for (long episode = 0; episode < Episodes; episode++)
            {
                Try(episode);
            }
        }
        else
        {
            int workers = Workers > 0 ? (int)Workers : Environment.ProcessorCount;
            Parallel.For(0, Episodes, new ParallelOptions { MaxDegreeOfParallelism = workers }, Try);
        }

        int failed = Array.FindIndex(endings, ending => ending?.Status == RunStatus.Failed);
        int worst = failed >= 0 ? failed : Array.FindIndex(endings, ending => ending is not null);
        return worst >= 0 ? (worst, endings[worst]!) : null;
    }

    private readonly void RequireSound(Session session)
    {
        if (session.Result is not null)
        {
            throw new ArgumentException("The run has ended, so there is nothing to roll out; restore a snapshot first.");
        }

        if (Ticks < 1)
        {
            throw new ArgumentException("A step of a rollout takes at least one tick.");
        }

        for (long output = 0; output < OutputCount; output++)
        {
            _ = session[Outputs[output]];
        }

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

    private readonly ReadOnlySpan<double> ValuesOf(long step) => new(Values + (step * InputCount), (int)InputCount);

    private readonly RunResult? Play(Session twin, long episode)
    {
        for (long step = episode * Steps; step < (episode + 1) * Steps; step++)
        {
            bool hasRow = twin.Result is null;
            if (hasRow)
            {
                twin.Set(new ReadOnlySpan<int>(Inputs, (int)InputCount), ValuesOf(step));
                twin.Step(Ticks);
                hasRow = twin.Result?.Status != RunStatus.Failed;
            }

            for (long output = 0; output < OutputCount; output++)
            {
                Results[(step * OutputCount) + output] = hasRow ? twin.Get(Outputs[output]) : double.NaN;
            }
        }

        return twin.Result;
    }
}
