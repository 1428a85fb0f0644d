using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Optimizing;

/// <summary>Tries batches of points in parallel within a budget, and remembers and ranks them.</summary>
/// <remarks>Results are kept in the order of their batch, so nothing depends on the number of workers.</remarks>
/// <param name="budget">The most points to try.</param>
internal sealed class Trials(ILandscape landscape, int budget, int workers) : IComparer<Trial>
{
    private readonly Dictionary<string, Trial> _known = [];
    private readonly List<Trial> _all = [];

    // For each constraint, the usual size of its margin. It puts constraints in different units on one footing.
    private double[]? _sizes;

    public IReadOnlyList<Trial> All => _all;

    /// <summary>Null until a point has been tried.</summary>
    public Trial? Best { get; private set; }

    public int Left => budget - _all.Count;

    /// <summary>The trials of the points, in their order. It is shorter than they are once the budget is spent.</summary>
    /// <exception cref="OperationCanceledException">It was interrupted. The trials that had ended are kept.</exception>
    public Trial[] Try(IEnumerable<double[]> points)
    {
        double[][] rounded = [.. points.Select(landscape.Rounded)];
        double[][] fresh = [.. rounded.DistinctBy(KeyOf).Where(point => !_known.ContainsKey(KeyOf(point))).Take(Left)];
        Trial?[] results = new Trial?[fresh.Length];
        try
        {
            LaneHost.RunAll(
                fresh.Length,
                place => landscape.Try(fresh[place], trial => results[place] = trial),
                workers
            );
        }
        finally
        {
            Keep([.. results.OfType<Trial>()]);
        }

        return [.. rounded.Select(KeyOf).TakeWhile(_known.ContainsKey).Select(key => _known[key])];
    }

    /// <summary>Deb's rules (2000): a feasible point beats any other, and of two others the one that violates less wins.</summary>
    public int Compare(Trial? one, Trial? other) => RankOf(one!).CompareTo(RankOf(other!));

    private static string KeyOf(double[] point) => string.Join(' ', point.Select(BitConverter.DoubleToInt64Bits));

    private (double Violation, double Objective) RankOf(Trial trial) =>
        trial.HasFailed
            ? (double.PositiveInfinity, 0)
            : (trial.Margins.Zip(_sizes!, (margin, size) => Math.Max(-margin, 0) / size).Sum(), trial.Objective);

    private void Keep(Trial[] batch)
    {
        Trial[] whole = [.. batch.Where(trial => !trial.HasFailed)];
        if (_sizes is null && whole.Length > 0)
        {
            _sizes = [.. whole[0].Margins.Select((_, constraint) => MedianSize(whole, constraint))];
        }

        foreach (Trial trial in batch)
        {
            _known.Add(KeyOf(trial.Point), trial);
            _all.Add(trial);
            Best = Best is null || Compare(trial, Best) < 0 ? trial : Best;
        }
    }

    private static double MedianSize(Trial[] trials, int constraint)
    {
        double[] sizes =
        [
            .. trials.Select(trial => Math.Abs(trial.Margins[constraint])).Where(size => size > 0).Order(),
        ];
        return sizes.Length > 0 ? sizes[sizes.Length / 2] : 1;
    }
}
