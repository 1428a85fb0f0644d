using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>Carries several runs of one model on a thread, and tries their solvers' steps together in the lanes of a vector.</summary>
/// <remarks>
/// A job is a sequence that yields a run whenever that is to be carried on, and goes on once the run has paused or ended.
/// Each run keeps its own time, steps and Jacobian, so its bits are those that it has alone, whatever its neighbors do.
/// </remarks>
[Experimental(Surface.ForSiblings)]
public sealed class LaneHost
{
    // Fewer runs than this are quicker one after the other.
    private const int LeastTogether = 3;

    // A vector environment comes back with the same model at every step.
    [ThreadStatic]
    private static ModelLanes? _spareLanes;

    private readonly Func<int, IEnumerable<Simulator>?> _take;
    private readonly IEnumerator<Simulator>?[] _jobs;
    private ModelLanes? _lanes;
    private int _seated;

    private LaneHost(Func<int, IEnumerable<Simulator>?> take, int lanes)
    {
        _take = take;
        _jobs = new IEnumerator<Simulator>?[lanes < LeastTogether ? 1 : Math.Min(lanes, Lanes)];
    }

    /// <summary>The most runs that it carries together: four or eight.</summary>
    public static int Lanes => LaneValues.Lanes;

    /// <summary>Does jobs on this thread, until there is none in hand and none to take.</summary>
    /// <param name="take">Gives a job for a free lane, by that lane's number; null if there is none just now.</param>
    /// <param name="lanes">The most jobs to hold at a time.</param>
    public static void Run(Func<int, IEnumerable<Simulator>?> take, int lanes = int.MaxValue) =>
        new LaneHost(take, lanes).Run();

    /// <summary>Does numbered jobs on some threads. After a job's exception no further job begins, and the caller gets that exception.</summary>
    /// <param name="threads">One stands for the caller's own.</param>
    public static void RunAll(int count, Func<int, IEnumerable<Simulator>> jobOf, int threads)
    {
        int taken = -1;
        ExceptionDispatchInfo? failure = null;
        int lanes = LanesFor(count, threads);
        IEnumerable<Simulator>? NextJob(int lane)
        {
            int job = Interlocked.Increment(ref taken);
            return job < count && failure is null ? jobOf(job) : null;
        }

        void Work(int thread)
        {
            try
            {
                Run(NextJob, lanes);
            }
            catch (Exception cause)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(cause), null);
            }
        }

        if (Math.Min(threads, count) > 1)
        {
            Parallel.For(0, Math.Min(threads, count), Work);
        }
        else
        {
            Work(0);
        }

        failure?.Throw();
    }

    /// <summary>As many lanes as share the jobs evenly among the threads, and among their turns.</summary>
    public static int LanesFor(int jobs, int threads)
    {
        int ofThread = (jobs + threads - 1) / threads;
        int turns = Math.Max((ofThread + Lanes - 1) / Lanes, 1);
        return (ofThread + turns - 1) / turns;
    }

    private static Evaluation EvaluationOf(Simulator run) => run.Plant.Flowsheet.Evaluation;

    private void Run()
    {
        try
        {
            Fill();
            while (_seated > 0)
            {
                if (_seated < LeastTogether)
                {
                    FinishAlone();
                    Fill();
                    continue;
                }

                _lanes!.Serve();
                if (CarrySeated())
                {
                    Fill();
                }
            }
        }
        finally
        {
            for (int lane = 0; lane < _jobs.Length; lane++)
            {
                Unseat(lane)?.Dispose();
            }

            _spareLanes = _lanes ?? _spareLanes;
        }
    }

    /// <summary>Takes jobs until every lane has a run that waits to be served, or none is left.</summary>
    /// <remarks>Runs of other models, or with the explicit solver, go alone. After a few of them it stops, so that the seated runs are not kept waiting.</remarks>
    private void Fill()
    {
        int taken = 0;
        for (int lane = 0; lane < _jobs.Length; lane++)
        {
            while (_jobs[lane] is null && (_seated == 0 || taken < 2 * Lanes) && _take(lane) is { } job)
            {
                taken++;
                SeatNextRun(job.GetEnumerator(), lane);
            }
        }
    }

    /// <summary>Carries each run on until it needs to be served again. True if a lane has come free.</summary>
    private bool CarrySeated()
    {
        int before = _seated;
        for (int lane = 0; lane < _jobs.Length; lane++)
        {
            if (_jobs[lane]?.Current is { } run && !CarryToLanes(run))
            {
                SeatNextRun(Unseat(lane)!, lane);
            }
        }

        return _seated < before;
    }

    private void FinishAlone()
    {
        for (int lane = 0; lane < _jobs.Length; lane++)
        {
            using IEnumerator<Simulator>? job = Unseat(lane);
            if (job is null)
            {
                continue;
            }

            do
            {
                DirectHost.Carry(job.Current);
            } while (job.MoveNext());
        }
    }

    /// <summary>Goes on with a job until a run of it waits in the lane, or the job is done.</summary>
    private void SeatNextRun(IEnumerator<Simulator> job, int lane)
    {
        while (job.MoveNext())
        {
            Evaluation evaluation = EvaluationOf(job.Current);
            if (_jobs.Length == 1 || !job.Current.FitsLanes || (_seated > 0 && evaluation.Model != _lanes!.Model))
            {
                DirectHost.Carry(job.Current);
                continue;
            }

            if (_seated == 0)
            {
                Prepare(evaluation);
            }

            evaluation.Values.EnterLane(_lanes!, lane);
            _jobs[lane] = job;
            _seated++;
            if (CarryToLanes(job.Current))
            {
                return;
            }

            Unseat(lane);
        }
    }

    /// <summary>False if the run has paused or ended instead.</summary>
    private static bool CarryToLanes(Simulator run)
    {
        DirectHost.Carry(run);
        return run.WaitsForLanes;
    }

    private IEnumerator<Simulator>? Unseat(int lane)
    {
        IEnumerator<Simulator>? job = _jobs[lane];
        if (job is not null)
        {
            EvaluationOf(job.Current).Values.LeaveLane();
            _jobs[lane] = null;
            _seated--;
        }

        return job;
    }

    private void Prepare(Evaluation first)
    {
        _lanes ??= Interlocked.Exchange(ref _spareLanes, null);
        if (_lanes?.Model != first.Model)
        {
            _lanes = new ModelLanes(first.Model, first.Values.Own);
        }
    }
}
