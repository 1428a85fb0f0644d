using VmdMvr.Dynamics.Results;

namespace VmdMvr.Dynamics.Benchmarks;

/// <summary>How far one time series is from a more exact one.</summary>
internal static class TickErrors
{
    // A signal that is nearer than this, such as an input, says nothing about the solver.
    private const double LeastError = 1e-11;

    /// <summary>For each column, its largest error as a share of its largest value.</summary>
    public static Dictionary<string, double> Of(string path, string exactPath)
    {
        TimeSeriesReader series = new(path);
        double[] errors = new double[series.Headers.Count];
        double[] sizes = new double[series.Headers.Count];
        foreach ((double[] row, double[] exact) in series.Rows().Zip(new TimeSeriesReader(exactPath).Rows()))
        {
            for (int column = 0; column < row.Length; column++)
            {
                errors[column] = Math.Max(errors[column], Math.Abs(row[column] - exact[column]));
                sizes[column] = Math.Max(sizes[column], Math.Abs(exact[column]));
            }
        }

        return series
            .Headers.Select((header, column) => (Header: header, Error: errors[column] / sizes[column]))
            .Where(signal => double.IsFinite(signal.Error) && signal.Error > LeastError)
            .ToDictionary();
    }
}
