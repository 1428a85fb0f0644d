using VmdMvr.Dynamics.Results.Plots;

namespace VmdMvr.Dynamics.Benchmarks.Peer;

/// <summary>Time against error for the project's solver and its peers on one case, and their ratios at an error of 1e-4.</summary>
internal sealed class WorkPrecision
{
    private const long ShortRun = 7200;

    // A set-up that is slower than this is given up.
    private const double MostSecondsOfTick = 2e-3;

    private readonly Case _case;
    private readonly Replay _replay;
    private readonly List<double[]> _reference;
    private readonly List<Series> _lines = [];
    private readonly Curve _own;

    private WorkPrecision(Case benchmark)
    {
        _case = benchmark;
        _replay = new Replay(benchmark);
        _reference = _replay.Run(flowsheet => new OwnSolver(flowsheet, TightTolerance), _replay.Ticks).States;
        Console.WriteLine(
            $"{benchmark.Name}: inputs change in {_replay.ShareOfTicksWithChanges:0.#%} of {_replay.Ticks} ticks"
        );
        _own = CurveOf(new OwnSetup(), _replay.Ticks, from: 1e-3, LeastError);
        Report("vmdmvr", "as in a run", _own);
    }

    private double TightTolerance => _replay.Ticks > ShortRun ? 1e-8 : 1e-9;

    private double LeastError => _replay.Ticks > ShortRun ? Curve.Target : Curve.Target / 10;

    /// <summary>Against CVODE and ARKODE, each with the best of its set-ups.</summary>
    public static void AgainstSundials(params Case[] cases)
    {
        List<Chart> charts = [];
        foreach (WorkPrecision trial in cases.Select(benchmark => new WorkPrecision(benchmark)))
        {
            trial.Measure("CVODE", trial.BestOf(CvodeSetup.WithRestarts));
            trial.MeasureWithoutRestarts(CvodeSetup.WithoutRestarts);
            trial.Measure("ARKODE", trial.BestOf(ArkodeSetup.All));
            trial.CheckAgreement();
            charts.Add(new Chart("largest error", $"{trial._case.Name} [µs a tick]", trial._lines) { IsLogX = true });
        }

        Directory.CreateDirectory("output");
        Charts.Save("output/work-precision.png", "Work against precision, with the same rates and inputs", charts);
        Console.WriteLine("The plot is output/work-precision.png");
    }

    /// <summary>Against CVODE with its likely set-ups only.</summary>
    public static void Briefly(params Case[] cases)
    {
        foreach (WorkPrecision trial in cases.Select(benchmark => new WorkPrecision(benchmark)))
        {
            trial.MeasureWithoutRestarts(CvodeSetup.WithoutRestarts.Take(1));
            trial.Measure("CVODE", trial.BestOf(CvodeSetup.WithRestarts.Take(2)));
        }
    }

    /// <summary>Against CasADi and OpenModelica on the export.</summary>
    public static void AgainstExports(Workspace workspace, params Case[] cases)
    {
        foreach (Case benchmark in cases)
        {
            WorkPrecision trial = new(benchmark);
            foreach (var setups in ExportedPeers.Measure(workspace, benchmark, trial._replay))
            {
                var best = setups.MinBy(setup => setup.Curve.AtTarget.Seconds);
                trial.Report(setups.Key, best.Setup, best.Curve);
            }
        }
    }

    private void Measure(string peer, ISetup setup) =>
        Report(peer, $"{setup}", CurveOf(setup, _replay.Ticks, from: 1e-4, LeastError));

    /// <summary>Each set-up is tried on the start of the case, and given up once it is slower than the best so far.</summary>
    private ISetup BestOf(IEnumerable<ISetup> setups)
    {
        ISetup best = setups.First();
        if (setups.Count() == 1)
        {
            return best;
        }

        double fastest = double.PositiveInfinity;
        foreach (ISetup setup in setups)
        {
            double seconds = CurveOf(setup, ShortRun / 4, from: 1e-4, Curve.Target, fastest).AtTarget.Seconds;
            if (seconds < fastest)
            {
                best = setup;
                fastest = seconds;
            }
        }

        return best;
    }

    private void CheckAgreement()
    {
        CvodeSetup cautious = new(IsSparse: true, KeepsJacobian: true);
        Point? tight = PointAt(cautious, TightTolerance, Math.Min(_replay.Ticks, ShortRun), repeats: 1);
        Console.WriteLine($"  at tight tolerances, CVODE agrees to {tight?.Error:0e0} over the first {ShortRun} ticks");
    }

    private Curve CurveOf(
        ISetup setup,
        long ticks,
        double from,
        double leastError,
        double mostSeconds = double.PositiveInfinity
    ) =>
        Curve.Of(
            tolerance => PointAt(setup, tolerance, ticks, repeats: ticks == ShortRun ? 3 : 1),
            from,
            leastError,
            mostSeconds
        );

    private Point? PointAt(ISetup setup, double tolerance, long ticks, int repeats)
    {
        try
        {
            var best = Enumerable
                .Range(0, repeats)
                .Select(_ =>
                    _replay.Run(flowsheet => setup.Create(flowsheet, tolerance), ticks, MostSecondsOfTick * ticks)
                )
                .MinBy(run => run.Seconds);
            return new Point(
                _replay.Error(best.States, _reference),
                best.Seconds,
                best.Evaluations / (double)Math.Min(ticks, _replay.Ticks)
            );
        }
        catch (ArithmeticException) when (!SundialsSystem.Deadline.IsCancellationRequested)
        {
            return null;
        }
        catch (Exception cause) when (cause is TimeoutException or ArithmeticException)
        {
            return new Point(Error: 1, Seconds: double.PositiveInfinity);
        }
    }

    /// <summary>Why a curve does not reach the target.</summary>
    private string WhyShort(Curve curve) =>
        curve.Points switch
        {
            [] => "fails at every tolerance",
            [.., var last] when last.Seconds >= MostSecondsOfTick * _replay.Ticks =>
                $"given up at {1e6 * MostSecondsOfTick:0} us a tick",
            var points => $"its least error is {points.Min(point => point.Error):0e0}",
        };

    /// <summary>It stops at every tick, which is fair only where most ticks change an input.</summary>
    private void MeasureWithoutRestarts(IEnumerable<ISetup> setups)
    {
        if (_replay.ShareOfTicksWithChanges > 0.5)
        {
            Measure("CVODE, no restarts", BestOf(setups));
        }
    }

    private void Report(string solver, string setup, Curve curve)
    {
        double Microseconds(Point point) => 1e6 * point.Seconds / _replay.Ticks;
        Point found = curve.AtTarget;
        if (double.IsInfinity(found.Seconds))
        {
            Console.WriteLine($"  {solver, -19}{WhyShort(curve)} ({setup})");
            return;
        }

        string evaluations = found.Evaluations > 0 ? $"{found.Evaluations:0.0} evaluations, " : "";
        Console.WriteLine(
            $"  {solver, -19}{Microseconds(found), 8:0.0} us a tick, ratio {found.Seconds / _own.AtTarget.Seconds, 5:0.0#} ({evaluations}{setup})"
        );
        _lines.Add(
            new Series(
                solver,
                [
                    .. curve
                        .Points.Where(point => double.IsFinite(point.Seconds))
                        .Select(point => (point.Error, Microseconds(point))),
                ],
                SeriesStyle.MarkedLine
            )
        );
    }
}
