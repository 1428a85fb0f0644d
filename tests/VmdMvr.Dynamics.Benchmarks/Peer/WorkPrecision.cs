using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Results.Plots;

namespace VmdMvr.Dynamics.Benchmarks.Peer;

/// <summary>Time against error for the project's solver and CVODE, and their ratio at an error of 1e-4.</summary>
internal static class WorkPrecision
{
    private const double Target = 1e-4;
    private const long ShortRun = 7200;

    public static void Run(params Case[] cases)
    {
        Chart[] charts = [.. cases.Select(Measure)];
        Directory.CreateDirectory("output");
        Charts.Save("output/work-precision.png", "Work against precision, with the same rates and inputs", charts);
        Console.WriteLine("The plot is output/work-precision.png");
    }

    private static Chart Measure(Case benchmark)
    {
        Replay replay = new(benchmark);
        bool isLong = replay.Ticks > ShortRun;
        List<double[]> reference = replay
            .Run(flowsheet => new OwnSolver(flowsheet, isLong ? 1e-8 : 1e-9), replay.Ticks)
            .States;
        Point At(Func<Flowsheet, ISolver> create, long ticks)
        {
            try
            {
                var best = Enumerable
                    .Range(0, ticks == ShortRun ? 2 : 1)
                    .Select(_ => replay.Run(create, ticks))
                    .MinBy(run => run.Seconds);
                return new Point(
                    replay.Error(best.States, reference),
                    best.Seconds,
                    best.Evaluations / (double)Math.Min(ticks, replay.Ticks)
                );
            }
            catch (ArithmeticException)
            {
                return new Point(double.NaN, 0, 0);
            }
        }

        // Tightens the tolerance by half decades until the error is well under the target.
        List<Point> Curve(
            Func<Flowsheet, double, ISolver> create,
            long ticks,
            double least,
            double from = 1e-3,
            double mostSeconds = double.PositiveInfinity
        )
        {
            List<Point> points = [];
            for (
                double tolerance = from;
                tolerance > 1e-10
                    && !(points.LastOrDefault()?.Error < least)
                    && !(points.LastOrDefault()?.Seconds > mostSeconds);
                tolerance /= Math.Sqrt(10)
            )
            {
                points.Add(At(flowsheet => create(flowsheet, tolerance), ticks));
            }

            return points.FindAll(point => double.IsFinite(point.Error));
        }

        // Each set-up is tried on the start of the case, and given up once it is slower than the best so far.
        (CvodeSetup setup, double fastest) = (CvodeSetup.All.First(), double.PositiveInfinity);
        foreach (CvodeSetup tried in CvodeSetup.All)
        {
            double seconds = TimeAtTarget(
                Curve(
                    (flowsheet, tolerance) => new CvodeSolver(flowsheet, tolerance, tried),
                    ShortRun / 4,
                    Target,
                    1e-4,
                    fastest
                )
            ).Seconds;
            (setup, fastest) = seconds < fastest ? (tried, seconds) : (setup, fastest);
        }

        double agreement = replay.Error(
            replay
                .Run(
                    flowsheet => new CvodeSolver(
                        flowsheet,
                        isLong ? 1e-8 : 1e-9,
                        setup with
                        {
                            TriesWholeTick = false,
                        }
                    ),
                    replay.Ticks
                )
                .States,
            reference
        );
        double least = isLong ? Target : Target / 10;
        List<Point> own = Curve((flowsheet, tolerance) => new OwnSolver(flowsheet, tolerance), replay.Ticks, least);
        List<Point> peer = Curve(
            (flowsheet, tolerance) => new CvodeSolver(flowsheet, tolerance, setup),
            replay.Ticks,
            least,
            1e-4
        );
        (Point ours, Point theirs) = (TimeAtTarget(own), TimeAtTarget(peer));

        Console.WriteLine(
            $"{benchmark.Name}: inputs change in {replay.ShareOfTicksWithChanges:0%} of {replay.Ticks} ticks; at tight tolerances the solvers agree to {agreement:0e0}"
        );
        Console.WriteLine(
            $"  vmdmvr  {1e6 * ours.Seconds / replay.Ticks, 7:0.0} us and {ours.Evaluations, 5:0.0} evaluations a tick"
        );
        Console.WriteLine(
            $"  CVODE   {1e6 * theirs.Seconds / replay.Ticks, 7:0.0} us and {theirs.Evaluations, 5:0.0} evaluations a tick ({setup})"
        );
        Console.WriteLine($"  ratio   {theirs.Seconds / ours.Seconds, 7:0.0}");
        Series Line(string name, List<Point> points) =>
            new(
                $"{benchmark.Name}: {name}",
                [.. points.Select(point => (point.Error, 1e6 * point.Seconds / replay.Ticks))],
                SeriesStyle.MarkedLine
            );
        return new Chart("largest error", "time for a tick [µs]", [Line("vmdmvr", own), Line($"CVODE ({setup})", peer)])
        {
            IsLogX = true,
        };
    }

    /// <summary>Between the first point within the target and the one before it, on logarithmic scales.</summary>
    private static Point TimeAtTarget(List<Point> curve)
    {
        int first = curve.FindIndex(point => point.Error <= Target);
        if (first <= 0)
        {
            return first == 0 ? curve[0] : new Point(Target, double.PositiveInfinity, 0);
        }

        (Point loose, Point tight) = (curve[first - 1], curve[first]);
        double share = Math.Log(Target / loose.Error) / Math.Log(tight.Error / loose.Error);
        return new Point(
            Target,
            Math.Min(loose.Seconds * Math.Pow(tight.Seconds / loose.Seconds, share), tight.Seconds),
            loose.Evaluations * Math.Pow(tight.Evaluations / loose.Evaluations, share)
        );
    }

    private sealed record Point(double Error, double Seconds, double Evaluations);
}
