using VmdMvr.Dynamics.Scenarios.Tables;

namespace VmdMvr.Dynamics.Scenarios.Solutions;

/// <summary>A law that is linear in its coefficients.</summary>
/// <param name="With">For some coefficients, what it gives for a row of a table.</param>
/// <param name="IsPhysical">Whether some coefficients behave, also between and past the rows.</param>
internal sealed record Candidate(
    int Count,
    Func<double[], Func<double[], double>> With,
    Func<double[], bool> IsPhysical
);

/// <summary>Fits the simplest law that follows a table, by least squares.</summary>
internal static class CurveFit
{
    // As shares of the largest value: a miss that is good enough, and one that shows the data to be inconsistent.
    private const double GoodMiss = 0.003;
    private const double WorstMiss = 0.05;

    /// <param name="values">For each row.</param>
    /// <param name="slack">A miss that rounding in a data sheet can explain.</param>
    /// <param name="candidates">The simplest first.</param>
    /// <param name="demand">What a physical law does, for the message.</param>
    /// <exception cref="InputException">None follows the table.</exception>
    public static (TCandidate Law, double[] Coefficients) Simplest<TCandidate>(
        DataTable table,
        string property,
        double[] values,
        double slack,
        IEnumerable<(TCandidate Law, Candidate Form)> candidates,
        string demand
    )
    {
        double largest = values.Max(Math.Abs);
        (TCandidate Law, double[] Coefficients, double[] Misses)? best = null;
        foreach ((TCandidate law, Candidate form) in candidates)
        {
            double[] coefficients = LeastSquares(form, table.Rows, values);
            double[] misses =
            [
                .. table.Rows.Select(form.With(coefficients)).Zip(values, (fitted, value) => Math.Abs(fitted - value)),
            ];
            if (misses.Max() < (best?.Misses.Max() ?? double.PositiveInfinity) && form.IsPhysical(coefficients))
            {
                best = (law, coefficients, misses);
            }

            if (best?.Misses.Max() <= GoodMiss * largest)
            {
                break;
            }
        }

        if (best is not { } fit)
        {
            throw new InputException(
                table.Where,
                $"the {property} is not physical: {demand}",
                "check its columns and their units"
            );
        }

        return fit.Misses.Max() <= Math.Max(WorstMiss * largest, slack)
            ? (fit.Law, fit.Coefficients)
            : throw new InputException(
                table.Places[Array.IndexOf(fit.Misses, fit.Misses.Max())],
                $"the {property} in this row does not agree with the other rows and with pure water",
                "check it and the columns' units, or leave it out"
            );
    }

    /// <summary>By modified Gram-Schmidt. A numerics library would not go into the native build for these few lines.</summary>
    private static double[] LeastSquares(Candidate form, IReadOnlyList<double[]> rows, double[] values)
    {
        double[] WithOnly(int unitAt) =>
            [
                .. rows.Select(
                    form.With([.. Enumerable.Range(0, form.Count).Select(index => index == unitAt ? 1.0 : 0)])
                ),
            ];
        static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
        static double[] Less(double[] a, double factor, double[] b) => [.. a.Zip(b, (x, y) => x - (factor * y))];

        // The values stand as one more column, after those of the terms.
        double[] offset = [.. rows.Select(form.With(new double[form.Count]))];
        double[][] columns =
        [
            .. Enumerable
                .Range(0, form.Count)
                .Select(WithOnly)
                .Append(values)
                .Select(column => Less(column, 1, offset)),
        ];
        double[][] shares = [.. columns.Select(_ => new double[columns.Length])];
        for (int term = 0; term < form.Count; term++)
        {
            for (int later = term + 1; later < columns.Length; later++)
            {
                shares[term][later] = Dot(columns[term], columns[later]) / Dot(columns[term], columns[term]);
                columns[later] = Less(columns[later], shares[term][later], columns[term]);
            }
        }

        double[] coefficients = new double[form.Count];
        for (int term = form.Count - 1; term >= 0; term--)
        {
            coefficients[term] = shares[term][form.Count] - Dot(shares[term], coefficients);
        }

        return coefficients;
    }
}
