namespace VmdMvr.Dynamics.Benchmarks.Peer;

/// <summary>One run of a solver at some tolerance.</summary>
/// <param name="Evaluations">For each tick.</param>
internal sealed record Point(double Error, double Seconds, double Evaluations = 0);

/// <summary>A solver's time against its error, from the loosest tolerance on.</summary>
internal sealed record Curve(List<Point> Points)
{
    public const double Target = 1e-4;

    /// <summary>Between the first point within the target and the one before it, on logarithmic scales.</summary>
    public Point AtTarget
    {
        get
        {
            int first = Points.FindIndex(point => point.Error <= Target);
            if (first <= 0)
            {
                return first == 0 ? Points[0] : new Point(Target, double.PositiveInfinity);
            }

            Point loose = Points[first - 1];
            Point tight = Points[first];
            double share = Math.Log(Target / loose.Error) / Math.Log(tight.Error / loose.Error);
            return new Point(
                Target,
                Math.Min(loose.Seconds * Math.Pow(tight.Seconds / loose.Seconds, share), tight.Seconds),
                loose.Evaluations * Math.Pow(tight.Evaluations / loose.Evaluations, share)
            );
        }
    }

    /// <summary>Tightens the tolerance by half decades until the error is under a least one, or a run takes too long.</summary>
    /// <param name="pointAt">Null where the solver fails.</param>
    public static Curve Of(
        Func<double, Point?> pointAt,
        double from,
        double leastError,
        double mostSeconds = double.PositiveInfinity
    )
    {
        List<Point> points = [];
        for (double tolerance = from; tolerance > 1e-10; tolerance /= Math.Sqrt(10))
        {
            if (pointAt(tolerance) is { } point && double.IsFinite(point.Error))
            {
                points.Add(point);
                if (point.Error < leastError || point.Seconds >= mostSeconds)
                {
                    break;
                }
            }
        }

        return new Curve(points);
    }
}
