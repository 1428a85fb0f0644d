using MathNet.Numerics.LinearAlgebra;

namespace VmdMvr.Dynamics.Studies.Optimizing;

/// <summary>The local search: sequential quadratic programming, on differences that start wide and narrow as it stalls.</summary>
/// <remarks>Wide differences look past the small jumps that ticks and events cause (Kelley's implicit filtering, 2011).</remarks>
/// <param name="free">The variables that it moves.</param>
internal sealed class LocalFinish(Trials trials, int[] free, Trial start)
{
    // These are shares of the ranges.
    private const double FirstWidth = 0.03;
    private const double LastWidth = 1e-6;

    private const double Narrowing = 4;
    private const int MostIterations = 100;

    // It aims this share of the width inside each constraint, so that its points are feasible and not just nearly so.
    private const double Clearance = 0.01;

    // A constraint gives way where holding it would cost this many times the objective's slope.
    private const double LargestPull = 1e3;

    private static readonly double[] StepShares = [1, 0.5, 0.2, 0.05];

    private readonly double[] _penalties = new double[start.Margins.Length];
    private double[] _multipliers = new double[start.Margins.Length];
    private Trial _center = start;
    private double _width = FirstWidth;

    // Of the Lagrangian; null until it has been estimated, and after it has twice led nowhere.
    private Matrix<double>? _hessian;

    public void Run()
    {
        (Stencil Stencil, Trial Center)? before = null;
        bool hasStalled = false;
        for (int iteration = 0; iteration < MostIterations && _width >= LastWidth; iteration++)
        {
            if (Stencil.Around(_center, free, _width, trials) is not { } stencil || IsFlat(stencil))
            {
                return;
            }

            _hessian ??= CreateMatrix.DenseIdentity<double>(free.Length) * (SlopeOf(stencil) / (Narrowing * _width));
            if (before is var (earlier, earlierCenter))
            {
                Vector<double> change =
                    stencil.GradientOfLagrangian(_multipliers) - earlier.GradientOfLagrangian(_multipliers);
                _hessian = Updated(_hessian, FreePart(_center) - FreePart(earlierCenter), change);
            }

            Trial next = NextPoint(stencil);
            double distance = next.DistanceTo(_center);
            bool isStalled = distance == 0;
            before = isStalled ? null : (stencil, _center);
            _hessian = isStalled && hasStalled ? null : _hessian;
            _width /= distance < _width ? Narrowing : 1;
            hasStalled = isStalled;
            _center = next;
        }
    }

    /// <summary>The BFGS update, damped so that the result stays positive definite (Powell 1978).</summary>
    private static Matrix<double> Updated(Matrix<double> hessian, Vector<double> step, Vector<double> change)
    {
        Vector<double> expected = hessian * step;
        double curvature = step * expected;
        double found = step * change;
        double share = found >= 0.2 * curvature ? 1 : 0.8 * curvature / (curvature - found);
        Vector<double> damped = (share * change) + ((1 - share) * expected);
        return hessian
            + (damped.OuterProduct(damped) / (step * damped))
            - (expected.OuterProduct(expected) / curvature);
    }

    private static double SlopeOf(Stencil stencil) => stencil.Gradient.L2Norm() is > 0 and var slope ? slope : 1;

    private Vector<double> FreePart(Trial trial) => CreateVector.Dense(free.Length, place => trial.Point[free[place]]);

    private bool IsFlat(Stencil stencil) =>
        _center.IsFeasible && stencil.Points.All(point => point.Objective == _center.Objective);

    /// <summary>The best of the center, its stencil and some points along the quadratic model's step.</summary>
    private Trial NextPoint(Stencil stencil)
    {
        (Vector<double> step, _multipliers) = StepFrom(_center, stencil.Gradient, stencil);
        for (int constraint = 0; constraint < _penalties.Length; constraint++)
        {
            _penalties[constraint] = Math.Max(2 * _multipliers[constraint], _penalties[constraint] / 2);
        }

        Trial[] along = trials.Try(StepShares.Select(share => Moved(_center, share * step)));

        // A step along a curved constraint leaves it. A second, short step leads back.
        Trial[] corrected = trials.Try(
            along
                .Take(2)
                .Where(trial => !trial.HasFailed && !trial.IsFeasible)
                .Select(trial => Moved(trial, StepFrom(trial, 0 * stencil.Gradient, stencil).Step))
        );
        return new[] { _center }.Concat(along).Concat(corrected).Concat(stencil.Points).MinBy(MeritOf)!;
    }

    private double MeritOf(Trial trial) =>
        trial.HasFailed
            ? double.PositiveInfinity
            : trial.Objective
                + trial.Margins.Zip(_penalties, (margin, penalty) => penalty * Math.Max(-margin, 0)).Sum();

    private (Vector<double> Step, double[] Multipliers) StepFrom(Trial from, Vector<double> gradient, Stencil stencil)
    {
        // Each row has unit length, so that its right side is a distance in the box.
        double[] lengths = [.. stencil.Normals.Select(normal => normal.L2Norm() is > 0 and var length ? length : 1)];
        Matrix<double> identity = CreateMatrix.DenseIdentity<double>(free.Length);
        Vector<double> place = FreePart(from);
        (Vector<double> step, Vector<double> multipliers) = QuadraticProgram.Solve(
            _hessian!,
            gradient,
            CreateMatrix.DenseOfRowVectors([
                .. stencil.Normals.Zip(lengths, (normal, length) => normal / length),
                .. identity.EnumerateRows(),
                .. (-identity).EnumerateRows(),
            ]),
            CreateVector.Dense<double>([
                .. from.Margins.Zip(lengths, (margin, length) => (Clearance * _width) - (margin / length)),
                .. -place,
                .. place - 1,
            ]),
            CreateVector.Dense(lengths.Length + (2 * free.Length), row =>
                row < lengths.Length ? LargestPull * SlopeOf(stencil) : double.PositiveInfinity
            )
        );
        return (step, [.. lengths.Zip(multipliers, (length, multiplier) => multiplier / length)]);
    }

    private double[] Moved(Trial from, Vector<double> step)
    {
        double[] point = [.. from.Point];
        foreach ((int variable, double move) in free.Zip(step).Where(pair => double.IsFinite(pair.Second)))
        {
            point[variable] = Math.Clamp(point[variable] + move, 0, 1);
        }

        return point;
    }
}
