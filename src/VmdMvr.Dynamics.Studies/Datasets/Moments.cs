namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>A column's statistics, which can be merged (Chan, Golub and LeVeque 1979).</summary>
/// <param name="Squares">The sum of squared differences from the mean.</param>
internal sealed record Moments(long Count, double Mean, double Squares, double Minimum, double Maximum)
{
    public static Moments None { get; } = new(0, 0, 0, 0, 0);

    public static Moments Of(double[] rows, int column, int width)
    {
        // Counting from the first value keeps a constant column's scatter at exactly zero.
        double sum = 0;
        double squares = 0;
        double low = double.MaxValue;
        double high = double.MinValue;
        int count = rows.Length / width;
        for (int place = column; place < rows.Length; place += width)
        {
            double value = rows[place];
            sum = sum + (value - rows[column]);
            low = value < low ? value : low;
            high = value > high ? value : high;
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
        long count = Count + other.Count;
        double shift = other.Mean - Mean;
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
