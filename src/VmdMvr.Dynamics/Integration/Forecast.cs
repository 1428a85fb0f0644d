using System.Numerics;
using System.Runtime.CompilerServices;
using static VmdMvr.Dynamics.Integration.Vectors;

namespace VmdMvr.Dynamics.Integration;

/// <summary>The linear algebra of a <see cref="StiffStep"/>, for one run or for several in lanes.</summary>
/// <remarks>
/// Over a step h, it forecasts the rates as f(y0) + J (y − y0) + d t/h, with a kept Jacobian J and a drift d.
/// The L-stable method of order 3 of Alexander 1977 integrates that forecast, which takes three solves and no evaluation.
/// The true rates at the end then give a correction, as in the Adams-Moulton method.
/// The correction passes through the same factors, which damp it for stiff states.
/// Unless they are the point's own, rates are multiplied by the step here, so that all lanes have the same weights.
/// </remarks>
internal sealed class Forecast(SparsePattern pattern, int width)
{
    /// <summary>The root of 6γ³ − 18γ² + 9γ − 1 that makes the method L-stable.</summary>
    public const double Gamma = 0.43586652150845900;

    /// <summary>A solve weighs a slow state's rate with γ, and the Adams-Moulton method of order 3 asks for 5/12.</summary>
    public const double WeightOfMissed = 5.0 / 12 / Gamma;

    // Alexander's tableau. Its stages lie at γ, (1 + γ)/2 and 1, and the last is the result.
    private const double A21 = (1 - Gamma) / 2;
    private const double A31 = -((6 * Gamma * Gamma) - (16 * Gamma) + 1) / 4;
    private const double A32 = ((6 * Gamma * Gamma) - (20 * Gamma) + 5) / 4;

    // In terms of the stages' increments z: (I/γ − h J) z_i = h f(y0) + d t_i + Σ c_ij z_j.
    private const double C21 = A21 / (Gamma * Gamma);
    private const double C32 = A32 / (Gamma * Gamma);
    private const double C31 = (A31 / (Gamma * Gamma)) - (C32 * A21 / Gamma);

    // The weights of the first two increments in a result of order 2.
    private const double Embedded2 = (1 - (2 * Gamma)) / ((1 - Gamma) * Gamma);
    private const double Embedded1 = (1 / (1 - Gamma)) - (Embedded2 * A21 / Gamma);

    private readonly SparseLu _factors = new(pattern, width, shift: 1 / Gamma);
    private readonly long[] _jacobianStamps = new long[width];
    private readonly LaneValues _vanishingPoints = new(pattern.Size, width);
    private readonly LaneValues _first = new(pattern.Size, width);
    private readonly LaneValues _second = new(pattern.Size, width);
    private readonly LaneValues _third = new(pattern.Size, width);

    // A lane's step, in each of its places.
    private readonly LaneValues _steps = new(pattern.Size, width);

    /// <summary>y0, which the caller sets like the next two.</summary>
    public LaneValues Start { get; } = new(pattern.Size, width);

    /// <summary>h f(y0).</summary>
    public LaneValues StartRates { get; } = new(pattern.Size, width);

    /// <summary>h d.</summary>
    public LaneValues Drift { get; } = new(pattern.Size, width);

    /// <summary>After <see cref="Predict"/>: the forecast end of the step.</summary>
    public LaneValues Point { get; } = new(pattern.Size, width);

    /// <summary>After <see cref="Predict"/>: the error of integrating the forecast at order 2.</summary>
    public LaneValues Error { get; } = new(pattern.Size, width);

    /// <summary>The true rates at the point, which the caller sets before <see cref="Correct"/>.</summary>
    public LaneValues PointRates { get; } = new(pattern.Size, width);

    /// <summary>After <see cref="Correct"/>: those rates less their forecast, times the step.</summary>
    public LaneValues Missed { get; } = new(pattern.Size, width);

    /// <summary>After <see cref="Correct"/>: what the point lacks.</summary>
    public LaneValues Correction { get; } = new(pattern.Size, width);

    /// <summary>Gives a lane what seldom changes, unless it has that already.</summary>
    /// <param name="vanishingPoints">For each state, the size under which it counts as zero.</param>
    public void Use(int lane, KeptJacobian jacobian, double step, ReadOnlySpan<double> vanishingPoints)
    {
        if (_jacobianStamps[lane] != jacobian.Stamp)
        {
            _jacobianStamps[lane] = jacobian.Stamp;
            _factors.SetMatrix(lane, jacobian.Slopes.AllValues);
            _vanishingPoints.Put(lane, vanishingPoints);
        }

        if (_steps[0, lane] != step)
        {
            _factors.SetStep(lane, step);
            for (int state = 0; state < _steps.Room; state++)
            {
                _steps[state, lane] = step;
            }
        }
    }

    public void Predict()
    {
        SetToSum(_first.All, StartRates.All, Gamma, Drift.All);
        _factors.Solve(_first);
        SetToSum(_second.All, StartRates.All, (1 + Gamma) / 2, Drift.All, C21, _first.All);
        _factors.Solve(_second);
        SetToSum(_third.All, StartRates.All, 1, Drift.All);
        SetToSum(_third.All, _third.All, C31, _first.All, C32, _second.All);
        _factors.Solve(_third);

        SetToSum(Error.All, _third.All, -Embedded1, _first.All, -Embedded2, _second.All);
        SetToSum(Point.All, Start.All, 1, _third.All);
        DropSmall(Point.All, _vanishingPoints.All);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Correct()
    {
        Span<Vector<double>> missed = AsVectors(Missed.All);
        Span<Vector<double>> correction = AsVectors(Correction.All);
        Span<Vector<double>> steps = AsVectors(_steps.All);
        Span<Vector<double>> rates = AsVectors(PointRates.All);
        Span<Vector<double>> first = AsVectors(_first.All);
        Span<Vector<double>> second = AsVectors(_second.All);
        Span<Vector<double>> third = AsVectors(_third.All);
        for (int index = 0; index < missed.Length; index++)
        {
            // The last stage's equation gives the forecast rates at the point.
            Vector<double> forecast = (1 / Gamma * third[index]) - (C31 * first[index]) - (C32 * second[index]);
            missed[index] = (steps[index] * rates[index]) - forecast;
            correction[index] = WeightOfMissed * missed[index];
        }

        _factors.Solve(Correction);
    }
}
