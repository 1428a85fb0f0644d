using MathNet.Numerics.LinearAlgebra;
using VmdMvr.Dynamics.Integration;
using VmdMvr.Dynamics.Tests.Expressions;

namespace VmdMvr.Dynamics.Tests.Integration;

public class IntegratorTests
{
    [Theory]
    [InlineData(IntegrationMethod.Stiff, 1, 3, 320)]
    [InlineData(IntegrationMethod.Stiff, 0.3, 3, 320)] // it keeps its order with a wrong Jacobian
    [InlineData(IntegrationMethod.Explicit, 1, 5, 80)]
    public void Halving_the_step_shows_the_order(
        IntegrationMethod method,
        double jacobianFactor,
        double order,
        int steps
    )
    {
        TestSystem system = Spiral(jacobianFactor);
        double Error(int count) => SpiralError(system.SolveWithFixedSteps(method, [0.5, 0], 2, count));
        TestSystem circle = new(y => [-y[1], y[0]], [1, 1], jacobianFactor);
        double CircleError(int count) =>
            circle.SolveWithFixedSteps(method, [1, 0], 2, count) is var end
                ? double.Hypot(end[0] - Math.Cos(2), end[1] - Math.Sin(2))
                : 0;

        // Dormand and Prince made their leading error term so small that the next one still shows on the spiral.
        Assert.InRange(Math.Log2(Error(steps) / Error(2 * steps)), order - 0.1, order + 1);
        Near.Absolute(order, Math.Log2(CircleError(steps) / CircleError(2 * steps)), 0.1);
    }

    [Theory]
    [InlineData(IntegrationMethod.Stiff)]
    [InlineData(IntegrationMethod.Explicit)]
    public void The_error_follows_the_tolerance(IntegrationMethod method) =>
        Assert.All(new[] { 1e-4, 1e-6, 1e-8 }, tolerance =>
            Assert.InRange(SpiralError(Spiral(1).Solve(method, [0.5, 0], 2, tolerance).State), 0, 10 * tolerance)
        );

    [Theory]
    [InlineData(IntegrationMethod.Stiff)]
    [InlineData(IntegrationMethod.Explicit)]
    public void An_amount_follows_a_law_that_ends_a_little_under_zero_at_a_tight_tolerance(IntegrationMethod method)
    {
        const double End = -3e-7;
        static double[] Draining(double[] y) => [End - y[0]];
        TestSystem plain = new(Draining, [1]);
        TestSystem amount = new(Draining, [1]) { States = [new StateVariable("water", 1) { IsAmount = true }] };

        (double[] state, SolverStatistics work) = amount.Solve(method, [1], 20, 1e-11);

        Near.Absolute(End + ((1 - End) * Math.Exp(-20)), state[0], 1e-10);
        Assert.Equal(plain.Solve(method, [1], 20, 1e-11).Work.Steps, work.Steps);
    }

    /// <summary>A flow that starts against quadratic friction, as in a compressor's surge. The first try is the whole interval.</summary>
    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-3)]
    [InlineData(1e-6)]
    public void A_step_that_is_far_off_does_not_lead_the_next_further_off(double tolerance)
    {
        const double Friction = 900;
        List<double> tried = [];
        double[] Acceleration(double[] flow)
        {
            tried.Add(Math.Abs(flow[0]));
            return [1 - (Friction * flow[0] * Math.Abs(flow[0]))];
        }

        double end = new TestSystem(Acceleration, [1]).Solve(IntegrationMethod.Stiff, [0], 1, tolerance).State[0];

        Near.Absolute(Math.Tanh(Math.Sqrt(Friction)) / Math.Sqrt(Friction), end, tolerance);

        // Even without friction, the flow would end at 1.
        Assert.InRange(tried.Max(), 0, 1);
    }

    // Reference values of the Test Set for IVP Solvers (Mazzia and Magherini) and of Hairer and Wanner, section IV.10.
    [Theory]
    [InlineData(40, 0.7158270687, 9.185534764e-6, 0.2841637457, 1e-6)]
    [InlineData(1e11, 2.083340149701255e-8, 8.333360770334713e-14, 0.9999999791665050, 1e-4)]
    public void Robertsons_reaction_ends_at_the_published_values(double end, double a, double b, double c, double error)
    {
        TestSystem robertson = new(
            y =>
                [
                    (-0.04 * y[0]) + (1e4 * y[1] * y[2]),
                    (0.04 * y[0]) - (1e4 * y[1] * y[2]) - (3e7 * y[1] * y[1]),
                    3e7 * y[1] * y[1],
                ],
            [1e-8, 1e-13, 1e-2]
        );

        // In stages, as ticks would come: one interval cannot span twenty orders of magnitude.
        double[] state = robertson.Solve(IntegrationMethod.Stiff, [1, 0, 0], 40, 1e-8).State;
        state = end > 40 ? robertson.Solve(IntegrationMethod.Stiff, state, end - 40, 1e-8).State : state;

        Assert.All(new[] { a, b, c }.Zip(state), pair => Near.Relative(pair.First, pair.Second, error));
    }

    [Fact]
    public void Van_der_Pols_oscillator_ends_at_the_published_values()
    {
        TestSystem oscillator = new(y => [y[1], (((1 - (y[0] * y[0])) * y[1]) - y[0]) / 1e-6], [1, 1]);
        (double[] state, SolverStatistics work) = oscillator.Solve(IntegrationMethod.Stiff, [2, 0], 2, 1e-7);

        Near.Relative(1.706167732170483, state[0], 1e-5);
        Near.Relative(-0.8928097010247975, state[1], 1e-5);
        Assert.InRange(work.Steps, 1, 100_000); // an explicit method needs over a million
    }

    [Fact]
    public void One_long_step_damps_a_fast_mode_completely() =>
        Near.Absolute(
            0,
            new TestSystem(y => [-1e9 * y[0]], [1]).SolveWithFixedSteps(IntegrationMethod.Stiff, [1], 1, 1)[0],
            1e-7
        );

    [Fact]
    public void A_fast_lag_follows_an_input_that_jumps_at_every_interval()
    {
        // y' = (u − y³) / 50 ms. It settles on the cube root of u within each interval.
        Random random = new(1);
        double input = 1;
        TestSystem system = new(y => [(input - Math.Pow(y[0], 3)) / 0.05], [1]);
        Integrator integrator = Integrator.Create(IntegrationMethod.Stiff, system, 1e-6);
        double[] state = [1];
        double[] rates = new double[1];
        for (int tick = 0; tick < 200; tick++)
        {
            input = 1 + random.NextDouble();
            system.ComputeRates(state, rates);
            integrator.Advance(state, rates, 1);
            Near.Absolute(Math.Cbrt(input), state[0], 2e-6);
        }
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e-6)]
    [InlineData(1)]
    public void A_fast_lag_that_was_at_rest_follows_an_inputs_jump(double jump)
    {
        // y1' = (u − y1) / 1 ms rests while the Jacobian is taken. The decay of y2 keeps the solver going.
        double input = 0;
        TestSystem system = new(y => [(input - y[0]) / 1e-3, -1e-3 * y[1]], [1, 1]);
        Integrator integrator = Integrator.Create(IntegrationMethod.Stiff, system, 1e-6);
        double[] state = [0, 1];
        double[] rates = new double[2];
        for (int tick = 0; tick < 40; tick++)
        {
            input = tick < 20 ? 0 : jump;
            system.ComputeRates(state, rates);
            integrator.Advance(state, rates, 1);
            Near.Absolute(input, state[0], 2e-6);
        }
    }

    [Theory]
    [InlineData(IntegrationMethod.Stiff)]
    [InlineData(IntegrationMethod.Explicit)]
    public void A_rate_that_is_not_a_number_fails_by_its_states_name(IntegrationMethod method)
    {
        TestSystem system = new(y => [-Math.Sqrt(y[0]) - 1], [1]);
        Assert.Equal("y1", Assert.Throws<IntegrationException>(() => system.Solve(method, [1], 5, 1e-6)).StateName);
    }

    [Fact]
    public void Quiet_intervals_take_one_evaluation_each_and_follow_the_closed_form()
    {
        // A slow decay, and a fast state that follows it: y2 = y1 / (1 − 1e-5).
        TestSystem system = new(y => [-1e-3 * y[0], 100 * (y[0] - y[1])], [1, 1]);
        Integrator integrator = Integrator.Create(IntegrationMethod.Stiff, system, 1e-6);
        double[] state = [1, 1 / (1 - 1e-5)];
        double[] rates = new double[2];
        for (int tick = 1; tick <= 1000; tick++)
        {
            system.ComputeRates(state, rates);
            integrator.Advance(state, rates, 1);
            Near.Absolute(Math.Exp(-1e-3 * tick), state[0], 1e-7);
            Near.Absolute(Math.Exp(-1e-3 * tick) / (1 - 1e-5), state[1], 1e-7);
        }

        Assert.InRange(integrator.Statistics.RateEvaluations, 1000, 1010);
    }

    [Theory]
    [MemberData(nameof(Compilers.Names), MemberType = typeof(Compilers))]
    public void Sparse_factors_solve_as_dense_ones_do(string compiler)
    {
        // The first row is full, and so longer than one term of compiled code.
        const int Size = 80;
        Random random = new(1);
        SparsePattern pattern = new([
            .. Enumerable
                .Range(0, Size)
                .Select(_ => Enumerable.Range(0, Size).Where(row => row == 0 || random.NextDouble() < 0.04).ToArray()),
        ]);
        SparseMatrix jacobian = new(pattern);
        Matrix<double> dense = Matrix<double>.Build.DenseIdentity(Size) * 5;
        for (int column = 0; column < Size; column++)
        {
            for (int entry = 0; entry < jacobian.Rows(column).Length; entry++)
            {
                dense[jacobian.Rows(column)[entry], column] -= jacobian.Values(column)[entry] =
                    random.NextDouble() - 0.5;
            }
        }

        double[] vector = [.. Enumerable.Range(0, Size).Select(_ => random.NextDouble())];
        Vector<double> expected = dense.Solve(Vector<double>.Build.DenseOfArray(vector));
        double[] Solve(int width)
        {
            // The other lanes have other matrices and steps.
            SparseLu factors = new(pattern, width, shift: 5);
            LaneValues vectors = new(Size, width);
            for (int lane = 0; lane < width; lane++)
            {
                factors.SetMatrix(lane, [.. jacobian.AllValues.ToArray().Select(entry => entry / (width - lane))]);
                factors.SetStep(lane, 1.0 / (width - lane));
                vectors.Put(lane, vector);
            }

            factors.Solve(vectors);
            double[] solution = new double[Size];
            vectors.Take(width - 1, solution);
            return solution;
        }

        double[] interpreted = Solve(1);
        Assert.Equal(interpreted, Solve(LaneValues.Lanes));
        foreach (
            ReductionList sums in new[] { pattern.Eliminations.Whole.Factoring, pattern.Eliminations.Whole.Solving }
        )
        {
            Compilers.Compile(compiler, sums.Code, sums.CodeForLanes);
        }

        Assert.Equal(interpreted, Solve(1));
        Assert.Equal(interpreted, Solve(LaneValues.Lanes));
        Assert.All(expected.Zip(interpreted), pair => Near.Absolute(pair.First, pair.Second, 1e-13));
    }

    [Fact]
    public void Factors_leave_out_entries_that_stay_zero_and_take_them_back_when_they_do_not()
    {
        SparsePattern pattern = new([
            [0, 1, 2],
            [0, 1, 2],
            [0, 1, 2],
        ]);
        SparseMatrix jacobian = new(pattern);
        SparseLu factors = new(pattern, width: 1, shift: 1);
        factors.SetStep(0, 1);
        double[] Solve()
        {
            LaneValues solution = new(room: 3, width: 1);
            solution.Put(0, [1, 2, 3]);
            factors.SetMatrix(0, jacobian.AllValues);
            factors.Solve(solution);
            return [.. solution.All[..3]];
        }

        // x0 = 1, x1 − 2 x0 = 2 and x2 = 3.
        jacobian.Values(0)[1] = 2;
        Assert.All(Enumerable.Range(0, 1000), _ => Assert.Equal([1, 4, 3], Solve()));
        Assert.Equal(1, factors.Elimination.UsedCount);

        // Now x2 − 5 x1 = 3.
        jacobian.Values(1)[2] = 5;
        Assert.All(Enumerable.Range(0, 1000), _ => Assert.Equal([1, 4, 23], Solve()));
        Assert.Equal(2, factors.Elimination.UsedCount);
    }

    /// <summary>r' = r (1 − r²) and θ' = 1, so r = (1 + 3 e^−2t)^−½ from r = ½.</summary>
    private static TestSystem Spiral(double jacobianFactor) =>
        new(
            y =>
                [
                    -y[1] + (y[0] * (1 - (y[0] * y[0]) - (y[1] * y[1]))),
                    y[0] + (y[1] * (1 - (y[0] * y[0]) - (y[1] * y[1]))),
                ],
            [1, 1],
            jacobianFactor
        );

    private static double SpiralError(double[] atTwo)
    {
        double radius = 1 / Math.Sqrt(1 + (3 * Math.Exp(-4)));
        return double.Hypot(atTwo[0] - (radius * Math.Cos(2)), atTwo[1] - (radius * Math.Sin(2)));
    }
}
