using MathNet.Numerics.LinearAlgebra;

namespace VmdMvr.Dynamics.Studies.Optimizing;

/// <summary>The slopes at a point, from trials a step to either side of it in each free variable.</summary>
/// <param name="Gradient">Of the objective.</param>
/// <param name="Normals">For each constraint, the slopes of its margin.</param>
internal sealed record Stencil(Trial[] Points, Vector<double> Gradient, Vector<double>[] Normals)
{
    /// <summary>Null once the budget is spent.</summary>
    /// <param name="free">The variables that move.</param>
    /// <param name="width">As a share of their ranges.</param>
    public static Stencil? Around(Trial center, int[] free, double width, Trials trials)
    {
        double[] Moved(int variable, double step)
        {
            double[] point = [.. center.Point];
            point[variable] = Math.Clamp(point[variable] + step, 0, 1);
            return point;
        }

        Trial[] points = trials.Try(
            free.SelectMany(variable => new[] { Moved(variable, -width), Moved(variable, width) })
        );
        if (points.Length < 2 * free.Length)
        {
            return null;
        }

        // Where one side has failed, the difference is taken on the other.
        Trial[] ends = [.. points.Select(point => point.HasFailed ? center : point)];
        Vector<double> SlopesOf(Func<Trial, double> value) => CreateVector.Dense(free.Length, place =>
            {
                Trial below = ends[2 * place];
                Trial above = ends[(2 * place) + 1];
                double distance = above.Point[free[place]] - below.Point[free[place]];
                return distance > 0 ? (value(above) - value(below)) / distance : 0;
            });
        return new Stencil(
            points,
            SlopesOf(trial => trial.Objective),
            [.. center.Margins.Select((_, constraint) => SlopesOf(trial => trial.Margins[constraint]))]
        );
    }

    public Vector<double> GradientOfLagrangian(double[] multipliers) =>
        Normals.Zip(multipliers).Aggregate(Gradient, (sum, constraint) => sum - (constraint.Second * constraint.First));
}
