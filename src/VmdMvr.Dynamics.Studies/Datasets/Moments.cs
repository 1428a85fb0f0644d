namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>A column's statistics, which can be merged (Chan, Golub and LeVeque 1979).</summary>
/// <param name="Squares">The sum of squared differences from the mean.</param>
internal sealed record Moments(long Count, double Mean, double Squares, double Minimum, double Maximum)
{
    public static Moments None { get; } = new(0, 0, 0, 0, 0);

    public static Moments Of(double[] rows, int column, int width)
    {
        // Counting from the first value keeps a constant column's scatter at exactly zero.
        (double sum, double squares, double low, double high, int count) = (
            0,
            0,
            double.MaxValue,
            double.MinValue,
            rows.Length / width
        );
        for (int place = column; place < rows.Length; place += width)
        {
            double value = rows[place];
            (sum, low, high) = (sum + (value - rows[column]), value < low ? value : low, value > high ? value : high);
        }

        double mean = count > 0 ? rows[column] + (sum / count) : 0;
        for (int place = column; place < rows.Length; place += width)
        {
            squares += (rows[place] - mean) * (rows[place] - mean);
        }

        return count > 0 ? new Moments(count, mean, squares, low, high) : None;
    }

    public Moments With(Moments other)
    {
        (long count, double shift) = (Count + other.Count, other.Mean - Mean);
        return other.Count == 0 ? this
            : Count == 0 ? other
            : new Moments(
                count,
                Mean + (shift * other.Count / count),
                Squares + other.Squares + (shift * shift * Count * other.Count / count),
                Math.Min(Minimum, other.Minimum),
                Math.Max(Maximum, other.Maximum)
            );
    }
}
