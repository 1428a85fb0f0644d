namespace VmdMvr.Dynamics.Integration;

/// <summary>A Rosenbrock method in the form of Hairer and Wanner IV.7, which needs no products with the Jacobian.</summary>
/// <remarks>Its stages solve (I/(γh) − J) u_i = f(y + Σ a_ij u_j) + Σ c_ij u_j / h. Both methods are L-stable and stiffly accurate.</remarks>
/// <param name="Solution">The weights of the stages in the step's increment.</param>
/// <param name="Error">Their weights in its error estimate.</param>
/// <param name="EstimateOrder">The order of the solution that the estimate compares with.</param>
/// <param name="IsW">Whether it keeps its order with any matrix in place of the Jacobian.</param>
internal sealed record Tableau(
    double Gamma,
    double[][] A,
    double[][] C,
    double[] Solution,
    double[] Error,
    int EstimateOrder,
    bool IsW
)
{
    /// <summary>The root of 6γ³ − 18γ² + 9γ − 1 that makes a method of order 3 L-stable.</summary>
    public const double GammaOfOrder3 = 4.3586652150845900e-1;

    /// <summary>ROS34PW2 of Rang and Angermann 2005: four stages, and order 3(2).</summary>
    public static Tableau Ros34Pw2 { get; } = CreateRos34Pw2();

    /// <summary>Rodas5P of Steinebach 2023: eight stages, and order 5(4).</summary>
    public static Tableau Rodas5P { get; } = CreateRodas5P();

    private static Tableau CreateRos34Pw2()
    {
        const double Gamma = GammaOfOrder3;

        // Γ⁻¹ turns the published tableau into the form above.
        double[][] inverse = InvertLower([
            [Gamma],
            [-8.7173304301691801e-1, Gamma],
            [-9.0338057013044082e-1, 5.4180672388095326e-2, Gamma],
            [2.4212380706095346e-1, -1.2232505839045147, 5.4526025533510214e-1, Gamma],
        ]);
        double[] Transformed(params double[] weights) =>
            [
                .. weights.Select(
                    (_, column) =>
                        Enumerable.Range(column, weights.Length - column).Sum(k => weights[k] * inverse[k][column])
                ),
            ];
        double[] solution = Transformed(2.4212380706095346e-1, -1.2232505839045147, 1.5452602553351020, Gamma);
        double[] embedded = Transformed(3.7810903145819369e-1, -9.6042292212423178e-2, 0.5, Gamma / 2);
        return new Tableau(
            Gamma,
            A:
            [
                [],
                Transformed(8.7173304301691801e-1),
                Transformed(8.4457060015369423e-1, -1.1299064236484185e-1),
                Transformed(0, 0, 1),
            ],
            C: [.. inverse.Select(row => Array.ConvertAll(row[..^1], entry => -entry))],
            solution,
            Error: [.. solution.Zip(embedded, (one, other) => one - other)],
            EstimateOrder: 2,
            IsW: true
        );
    }

    private static Tableau CreateRodas5P()
    {
        // Its published estimate is the last stage. On the built-in plants, this share of that gives the errors that ROS34PW2 has.
        const double Pessimism = 6;
        double[] sixth =
        [
            -7.502846399306121,
            2.561846144803919,
            -11.627539656261098,
            -0.18268767659942256,
            0.030198172008377946,
        ];
        return new Tableau(
            Gamma: 0.21193756319429014,
            A:
            [
                [],
                [3],
                [2.849394379747939, 0.45842242204463923],
                [-6.954028509809101, 2.489845061869568, -10.358996098473584],
                [2.8029986275628964, 0.5072464736228206, -0.3988312541770524, -0.04721187230404641],
                sixth,
                [.. sixth, 1],
                [.. sixth, 1, 1],
            ],
            C:
            [
                [],
                [-14.155112264123755],
                [-17.97296035885952, -2.859693295451294],
                [147.12150275711716, -1.41221402718213, 71.68940251302358],
                [165.43517024871676, -0.4592823456491126, 42.90938336958603, -5.961986721573306],
                [24.854864614690072, -3.0009227002832186, 47.4931110020768, 5.5814197821558125, -0.6610691825249471],
                [
                    30.91273214028599,
                    -3.1208243349937974,
                    77.79954646070892,
                    34.28646028294783,
                    -19.097331116725623,
                    -28.087943162872662,
                ],
                [
                    37.80277123390563,
                    -3.2571969029072276,
                    112.26918849496327,
                    66.9347231244047,
                    -40.06618937091002,
                    -54.66780262877968,
                    -9.48861652309627,
                ],
            ],
            Solution: [.. sixth, 1, 1, 1],
            Error: [0, 0, 0, 0, 0, 0, 0, 1 / Pessimism],
            EstimateOrder: 4,
            IsW: false
        );
    }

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
}
