namespace VmdMvr.Dynamics.Integration;

/// <summary>ROS34PW2 of Rang and Angermann 2005: four stages, order 3(2), L-stable and stiffly accurate.</summary>
/// <remarks>
/// As a W-method it keeps its order with any matrix in place of the Jacobian, so one Jacobian serves until
/// a step fails. The stages are solved in the form of Hairer and Wanner IV.7, which needs no products with it:
/// (I/(γh) − J) u_i = f(y + Σ a_ij u_j) + Σ c_ij u_j / h.
/// </remarks>
internal sealed class RosenbrockW : Integrator
{
    private const int Stages = 4;
    private const double Gamma = 4.3586652150845900e-1;
    private const double ShortcutGamma = 1 - 0.70710678118654752;

    // An old Jacobian can hold the step down without ever failing one, so each short step ages it faster.
    private const int JacobianLife = 400;
    private const int AgeOfShortStep = 25;

    // Γ⁻¹ turns the published tableau into the form above.
    private static readonly double[][] InverseGamma = InvertLower([
        [Gamma],
        [-8.7173304301691801e-1, Gamma],
        [-9.0338057013044082e-1, 5.4180672388095326e-2, Gamma],
        [2.4212380706095346e-1, -1.2232505839045147, 5.4526025533510214e-1, Gamma],
    ]);

    private static readonly double[][] StageWeights =
    [
        [],
        Transformed([8.7173304301691801e-1]),
        Transformed([8.4457060015369423e-1, -1.1299064236484185e-1]),
        Transformed([0, 0, 1]),
    ];

    private static readonly double[] SolutionWeights = Transformed([
        2.4212380706095346e-1,
        -1.2232505839045147,
        1.5452602553351020,
        Gamma,
    ]);
    private static readonly double[] EmbeddedWeights = Transformed([
        3.7810903145819369e-1,
        -9.6042292212423178e-2,
        0.5,
        Gamma / 2,
    ]);

    private readonly SparseMatrix _jacobian;
    private readonly Factors _factors;
    private readonly Factors _shortcutFactors;
    private readonly StallCheck _stalls;
    private readonly double[][] _stages;
    private int _jacobianAge = JacobianLife;

    public RosenbrockW(IOdeSystem system, double tolerance)
        : base(system, tolerance, estimateOrder: 2)
    {
        _jacobian = system.CreateJacobian();
        _factors = new Factors(_jacobian.Pattern.CreateFactors(), Gamma);
        _shortcutFactors = new Factors(_jacobian.Pattern.CreateFactors(), ShortcutGamma);
        _stalls = new StallCheck(system.States);
        _stages = [.. Enumerable.Range(0, Stages).Select(_ => new double[_jacobian.Size])];
    }

    internal override void Attempt(
        ReadOnlySpan<double> state,
        ReadOnlySpan<double> rates,
        double step,
        Span<double> next,
        Span<double> error
    )
    {
        SparseLu factors = Prepare(_factors, state, step);
        rates.CopyTo(_stages[0]);
        factors.Solve(_stages[0]);
        for (int stage = 1; stage < Stages; stage++)
        {
            state.CopyTo(next);
            for (int earlier = 0; earlier < stage; earlier++)
            {
                AddScaled(next, StageWeights[stage][earlier], _stages[earlier]);
            }

            Evaluate(next, _stages[stage]);
            _stalls.NoteRates(_stages[stage]);
            for (int earlier = 0; earlier < stage; earlier++)
            {
                AddScaled(_stages[stage], -InverseGamma[stage][earlier] / step, _stages[earlier]);
            }

            factors.Solve(_stages[stage]);
        }

        // The increment is summed first, so that the state is rounded once a step.
        next.Clear();
        error.Clear();
        for (int stage = 0; stage < Stages; stage++)
        {
            AddScaled(next, SolutionWeights[stage], _stages[stage]);
            AddScaled(error, SolutionWeights[stage] - EmbeddedWeights[stage], _stages[stage]);
        }

        _stalls.Check(rates, step, increment: next, error);
        AddScaled(next, 1, state);
    }

    /// <summary>ROS2 of Verwer, Spee, Blom and Hundsdorfer 1999: L-stable, of order 2 with any matrix, and with an estimate of order 1.</summary>
    internal override bool AttemptShortcut(
        ReadOnlySpan<double> state,
        ReadOnlySpan<double> rates,
        double step,
        Span<double> next,
        Span<double> error
    )
    {
        SparseLu factors = Prepare(_shortcutFactors, state, step);
        double[] first = _stages[0];
        double[] second = _stages[1];
        rates.CopyTo(first);
        factors.Solve(first);
        state.CopyTo(next);
        AddScaled(next, 1 / ShortcutGamma, first);
        Evaluate(next, second);
        _stalls.NoteRates(second);
        AddScaled(second, -2 / (ShortcutGamma * step), first);
        factors.Solve(second);

        error.Clear();
        AddScaled(error, 0.5 / ShortcutGamma, first);
        AddScaled(error, 0.5 / ShortcutGamma, second);
        error.CopyTo(next);
        AddScaled(next, 1 / ShortcutGamma, first);
        _stalls.Check(rates, step, increment: next, error);
        AddScaled(next, 1, state);
        return true;
    }

    internal override void SaveOrLoad(Archive archive)
    {
        base.SaveOrLoad(archive);
        archive.SaveOrLoad("jacobian age", ref _jacobianAge);

        // The entries of another pattern mean nothing here, even if there are as many.
        double pattern = archive.SaveOrLoadValue(
            "jacobian pattern",
            archive.IsLoading ? double.NaN : _jacobian.Pattern.Fingerprint
        );
        if (pattern != _jacobian.Pattern.Fingerprint || !archive.SaveOrLoad("jacobian", _jacobian.AllValues))
        {
            _jacobianAge = JacobianLife;
        }

        foreach (
            (string name, Factors factors) in new[]
            {
                ("factored step", _factors),
                ("factored shortcut", _shortcutFactors),
            }
        )
        {
            factors.Step = archive.SaveOrLoadValue(name, factors.Step);
            if (archive.IsLoading && factors.Step > 0)
            {
                factors.Renew(_jacobian, factors.Step);
            }
        }
    }

    private protected override bool TryImproveAfterRejection()
    {
        if (_jacobianAge == 0)
        {
            return false;
        }

        _jacobianAge = JacobianLife;
        return true;
    }

    private protected override void OnAccepted(bool limitedByError) =>
        _jacobianAge += limitedByError ? AgeOfShortStep : 1;

    private static double[][] InvertLower(double[][] lower)
    {
        double[][] inverse = [.. lower.Select(row => new double[row.Length])];
        for (int row = 0; row < lower.Length; row++)
        {
            inverse[row][row] = 1 / lower[row][row];
            for (int column = 0; column < row; column++)
            {
                double sum = Enumerable.Range(column, row - column).Sum(k => lower[row][k] * inverse[k][column]);
                inverse[row][column] = -sum / lower[row][row];
            }
        }

        return inverse;
    }

    private static double[] Transformed(double[] weights) =>
        [
            .. weights.Select(
                (_, column) =>
                    Enumerable.Range(column, weights.Length - column).Sum(k => weights[k] * InverseGamma[k][column])
            ),
        ];

    private SparseLu Prepare(Factors factors, ReadOnlySpan<double> state, double step)
    {
        if (_jacobianAge >= JacobianLife)
        {
            Statistics.Jacobians++;
            System.ComputeJacobian(state, _jacobian);
            DropEndlessSlopes();
            _jacobianAge = 0;
            _factors.Step = 0;
            _shortcutFactors.Step = 0;
        }

        if (step != factors.Step)
        {
            Statistics.Factorizations++;
            factors.Renew(_jacobian, step);
        }

        return factors.Lu;
    }

    /// <summary>Any matrix keeps the order. It keeps the balances too, if a whole column goes.</summary>
    private void DropEndlessSlopes()
    {
        for (int column = 0; column < _jacobian.Size; column++)
        {
            Span<double> slopes = _jacobian.Values(column);
            foreach (double slope in slopes)
            {
                if (!double.IsFinite(slope))
                {
                    slopes.Clear();
                    break;
                }
            }
        }
    }

    private sealed record Factors(SparseLu Lu, double Gamma)
    {
        /// <summary>The step that they are for; zero for none.</summary>
        public double Step { get; set; }

        public void Renew(SparseMatrix jacobian, double step)
        {
            Step = step;
            Lu.Factor(jacobian, 1 / (Gamma * step));
        }
    }
}
