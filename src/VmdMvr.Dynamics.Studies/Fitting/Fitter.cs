using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Tables;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Fitting;

/// <summary>In SI units, with its 95 % interval.</summary>
public sealed record Estimate(Tag Tag, double Value, double Low, double High);

/// <param name="Simulated">For each log, the fitted scenario's values at its times.</param>
/// <param name="Scatter">For each log, the root mean square of what is left.</param>
public sealed record FitResult(
    IReadOnlyList<Estimate> Estimates,
    Matrix<double> Correlations,
    Scenario Fitted,
    double[][] Simulated,
    double[] Scatter,
    int Runs,
    bool HasConverged,
    IReadOnlyList<string> Remarks
);

/// <summary>Bounded least squares, with each log weighted by its own scatter. It works on each unknown's share of its range.</summary>
public sealed class Fitter(FitFile fit, Action<int> onRun, CancellationToken interrupt)
{
    // As a share of each range. It is wide, because procedures move by whole ticks.
    private const double Increment = 2e-3;
    private const double Margin = 0.02;
    private const int MostIterations = 40;

    private readonly double[] _logged = [.. fit.Logs.SelectMany(log => log.Values)];
    private readonly int[] _logOfRow = [.. fit.Logs.SelectMany((log, index) => log.Values.Select(_ => index))];
    private readonly double[] _means = [.. fit.Logs.Select(log => log.Values.Average())];
    private int _runs;

    /// <exception cref="StudyException">A run has failed.</exception>
    public FitResult Run()
    {
        // The first weights are each log's own spread. Then they follow the scatter, as maximum likelihood has it.
        double[] scatter = ScatterOf([.. _logOfRow.Select(log => _means[log])]);
        Vector<double> shares = BestStart(scatter);
        bool hasConverged = false;
        for (int round = 0; round < 4 && !hasConverged; round++)
        {
            (shares, bool isMinimum) = Minimize(shares, scatter);
            double[] before = scatter;
            scatter = ScatterOf(Simulate(shares));
            double[] ratios = [.. scatter.Zip(before, (now, then) => now / then)];
            hasConverged = isMinimum && ratios.Max() < 1.1 * ratios.Min();
        }

        return Conclude(shares, scatter, hasConverged);
    }

    private (Vector<double> Shares, bool IsMinimum) Minimize(Vector<double> start, double[] scatter)
    {
        // The minimizer maps each bound to a point where the slope is zero, so it starts inside them.
        Vector<double> rows = CreateVector.Dense<double>(_logged.Length);
        Vector<double> zero = CreateVector.Dense<double>(start.Count);
        NonlinearMinimizationResult result = new LevenbergMarquardtMinimizer(
            gradientTolerance: 1e-9,
            stepTolerance: 1e-5,
            functionTolerance: 1e-9,
            maximumIterations: MostIterations
        ).FindMinimum(
            ObjectiveFunction.NonlinearModel(
                (shares, _) => Residuals(Simulate(shares), scatter),
                (shares, _) => Jacobian(shares, scatter),
                rows,
                rows
            ),
            start.Map(share => Math.Clamp(share, 1e-3, 1 - 1e-3)),
            zero,
            zero + 1
        );
        return (
            result.MinimizingPoint,
            result.ReasonForExit is not (ExitCondition.ExceedIterations or ExitCondition.InvalidValues)
        );
    }

    /// <summary>The scenario's own values, the middle, or one of a few points on the diagonals of the box.</summary>
    private Vector<double> BestStart(double[] scatter)
    {
        int count = fit.Unknowns.Count;
        Vector<double>[] starts =
        [
            CreateVector.Dense(count, index =>
                fit.Unknowns[index] is var unknown
                    ? Math.Clamp(
                        (fit.Scenario.Plant.FirstValues[unknown.Tag] - unknown.Low) / (unknown.High - unknown.Low),
                        Margin,
                        1 - Margin
                    )
                    : 0
            ),
            CreateVector.Dense(count, 0.5),
            .. Enumerable
                .Range(0, 4)
                .Select(corner => CreateVector.Dense(count, index => ((corner >> (index % 2)) & 1) == 0 ? 0.15 : 0.85))
                .Distinct(),
        ];
        return starts.Zip(SimulateAll(starts)).MinBy(start => Residuals(start.Second, scatter).L2Norm()).First;
    }

    private Matrix<double> Jacobian(Vector<double> shares, double[] scatter)
    {
        Vector<double>[] points =
        [
            .. Enumerable
                .Range(0, 2 * shares.Count)
                .Select(point =>
                    shares.MapIndexed(
                        (index, share) =>
                            index == point / 2
                                ? Math.Clamp(share + (point % 2 == 0 ? Increment : -Increment), 0, 1)
                                : share,
                        Zeros.Include
                    )
                ),
        ];
        double[][] runs = SimulateAll(points);
        return CreateMatrix.Dense(_logged.Length, shares.Count, (row, column) =>
            (runs[2 * column][row] - runs[(2 * column) + 1][row])
            / (points[2 * column][column] - points[(2 * column) + 1][column])
            / scatter[_logOfRow[row]]
        );
    }

    private Vector<double> Residuals(double[] simulated, double[] scatter) =>
        CreateVector.Dense(_logged.Length, row => (simulated[row] - _logged[row]) / scatter[_logOfRow[row]]);

    /// <summary>No less than the solver's own error, so that a log without noise has a finite weight.</summary>
    private double[] ScatterOf(double[] simulated) =>
        [
            .. Split(simulated)
                .Zip(fit.Logs, (values, log) =>
                    Math.Max(
                        Math.Sqrt(
                            values.Zip(log.Values, (value, logged) => (value - logged) * (value - logged)).Average()
                        ),
                        1e-6 * (log.Values.Max(Math.Abs) + (1e-6 * log.Tag.Unit.Scale))
                    )
                ),
        ];

    private double[][] Split(double[] values) =>
        [.. fit.Logs.Select((_, log) => values.Where((_, row) => _logOfRow[row] == log).ToArray())];

    private double[][] SimulateAll(Vector<double>[] points)
    {
        double[][] values = new double[points.Length][];
        IEnumerable<Simulator> Run(int point)
        {
            Scenario scenario = fit.At(points[point]);
            Sampler[] samplers = [.. fit.Logs.Select(log => new Sampler(scenario.Plant[log.Tag.Name], log.Times))];
            double end = Math.Max(fit.Logs.Max(log => log.Times[^1]), scenario.StartTime);
            Simulator run = scenario.CreateBareSimulator(end, samplers, interrupt: interrupt);
            yield return run;
            run.RequireWhole(interrupt);
            onRun(Interlocked.Increment(ref _runs));
            values[point] = [.. samplers.SelectMany(sampler => sampler.Values)];
        }

        LaneHost.RunAll(points.Length, Run, Environment.ProcessorCount);
        return values;
    }

    private double[] Simulate(Vector<double> shares) => SimulateAll([shares])[0];

    private FitResult Conclude(Vector<double> shares, double[] scatter, bool hasConverged)
    {
        double[][] simulated = Split(Simulate(shares));
        List<string> remarks = hasConverged
            ? []
            : ["the search has not converged, so these are not the best values; narrow the bounds, or estimate fewer"];

        // Residuals that follow each other count as fewer, as for a first-order autoregression.
        double[] widened = [.. scatter];
        foreach ((int index, LoggedSeries log) in fit.Logs.Index())
        {
            double[] left = [.. simulated[index].Zip(log.Values, (value, logged) => value - logged)];
            double follows = Math.Min(
                left.Zip(left.Skip(1), (one, next) => one * next).Sum()
                    / (left.Length * scatter[index] * scatter[index]),
                1 - (2.0 / left.Length)
            );
            widened[index] *= follows > 2 / Math.Sqrt(left.Length) ? Math.Sqrt((1 + follows) / (1 - follows)) : 1;
            remarks.AddRange(
                follows > Math.Max(0.5, 3 / Math.Sqrt(left.Length))
                    ?
                    [
                        $"what is left of {log.Tag.Name} is no white noise, so the scenario misses something in the log; the intervals are widened, but look at fit.png",
                    ]
                    : []
            );
        }

        // Without information, an unknown's standard error is a hundred times its range.
        Matrix<double> slopes = Jacobian(shares, widened);
        Matrix<double> information = slopes.TransposeThisAndMultiply(slopes);
        Matrix<double> covariance = (
            information + CreateMatrix.DenseOfDiagonalVector((1e-12 * information.Diagonal()) + 1e-4)
        ).Inverse();
        Matrix<double> correlations = covariance.MapIndexed(
            (row, column, value) => value / Math.Sqrt(covariance[row, row] * covariance[column, column]),
            Zeros.Include
        );
        int freedom = _logged.Length - shares.Count;
        double[] halfWidths =
        [
            .. covariance
                .Diagonal()
                .Select(variance =>
                    StudentT.InvCDF(0, 1, freedom, 0.975) * Math.Sqrt(variance * _logged.Length / freedom)
                ),
        ];
        remarks.AddRange(Doubts(shares, halfWidths, information, correlations));
        return new FitResult(
            [
                .. fit.Unknowns.Select(
                    (unknown, index) =>
                        new Estimate(
                            unknown.Tag,
                            unknown.At(shares[index]),
                            unknown.At(Math.Max(shares[index] - halfWidths[index], 0)),
                            unknown.At(Math.Min(shares[index] + halfWidths[index], 1))
                        )
                ),
            ],
            correlations,
            fit.At(shares),
            simulated,
            scatter,
            _runs,
            hasConverged,
            remarks
        );
    }

    private IEnumerable<string> Doubts(
        Vector<double> shares,
        double[] halfWidths,
        Matrix<double> information,
        Matrix<double> correlations
    )
    {
        foreach ((int index, Unknown unknown) in fit.Unknowns.Index())
        {
            // The variance inflation factor: 50 is a multiple correlation of 0.99.
            bool isSeen = information[index, index] > 16;
            bool isEntangled = isSeen && information[index, index] * Math.Pow(halfWidths[index] / 2, 2) > 50;
            int[] partners =
            [
                .. Enumerable
                    .Range(0, shares.Count)
                    .Where(other => other != index && Math.Abs(correlations[index, other]) > 0.7),
            ];
            if (!isSeen)
            {
                yield return $"the log says little or nothing about {unknown.Tag.Name}; match a tag that it moves, or leave it out";
            }
            else if (isEntangled && partners.Any(other => other > index) == (partners.Length > 0))
            {
                yield return $"the log cannot tell {unknown.Tag.Name} apart from {(partners.Length > 0 ? string.Join(" and ", partners.Select(other => fit.Unknowns[other].Tag.Name)) : "the others")}; fix one, or match more tags";
            }
            else if (
                shares[index] is < 1e-3 or > 1 - 1e-3
                && unknown.At(Math.Round(shares[index])) is var bound
                && bound != unknown.Tag.Minimum
                && bound != unknown.Tag.Maximum
            )
            {
                yield return $"{unknown.Tag.Name} is at a bound; widen its range";
            }
        }
    }

    /// <summary>A tag at a log's times, linearly between ticks. Past a run that has stopped, its last value holds.</summary>
    private sealed class Sampler(Tag tag, double[] times) : IRunObserver
    {
        private int _next;
        private double _last = double.NaN;

        public double[] Values { get; } = new double[times.Length];

        // The log has noise of its own.
        private double Present => tag.Owner is Sensor sensor && tag == sensor.Reading ? sensor.Noiseless : tag.Value;

        public void OnTick(Clock clock)
        {
            if (_next < times.Length && times[_next] < clock.Time + (2 * clock.TickLength))
            {
                double value = Present;
                for (; _next < times.Length && times[_next] <= clock.Time + 1e-7; _next++)
                {
                    Values[_next] = double.IsNaN(_last)
                        ? value
                        : value + ((_last - value) * (clock.Time - times[_next]) / clock.TickLength);
                }

                _last = value;
            }
        }

        public void OnLastTick(Clock clock) => Array.Fill(Values, Present, _next, times.Length - _next);
    }
}
