using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies.Optimizing;

namespace VmdMvr.Dynamics.Tests.Studies;

/// <summary>Constrained problems with published optima, typed as equations.</summary>
/// <remarks>Those named g are from the CEC 2006 set (Liang et al. 2006), and hs71 is from Hock and Schittkowski 1981.</remarks>
internal static class TestProblems
{
    public static readonly Dictionary<string, Known> All = new()
    {
        ["g01"] = new(
            -15,
            "5 * (x1 + x2 + x3 + x4) - 5 * (x1^2 + x2^2 + x3^2 + x4^2) - (x5 + x6 + x7 + x8 + x9 + x10 + x11 + x12 + x13)",
            [.. Enumerable.Repeat((0, 1), 9), .. Enumerable.Repeat((0, 100), 3), (0, 1)],
            "2 * x1 + 2 * x2 + x10 + x11 - 10",
            "2 * x1 + 2 * x3 + x10 + x12 - 10",
            "2 * x2 + 2 * x3 + x11 + x12 - 10",
            "x10 - 8 * x1",
            "x11 - 8 * x2",
            "x12 - 8 * x3",
            "x10 - 2 * x4 - x5",
            "x11 - 2 * x6 - x7",
            "x12 - 2 * x8 - x9"
        ),
        ["g04"] = new(
            -30665.539,
            "5.3578547 * x3^2 + 0.8356891 * x1 * x5 + 37.293239 * x1 - 40792.141",
            [(78, 102), (33, 45), (27, 45), (27, 45), (27, 45)],
            "abs(85.334407 + 0.0056858 * x2 * x5 + 0.0006262 * x1 * x4 - 0.0022053 * x3 * x5 - 46) - 46",
            "abs(80.51249 + 0.0071317 * x2 * x5 + 0.0029955 * x1 * x2 + 0.0021813 * x3^2 - 100) - 10",
            "abs(9.300961 + 0.0047026 * x3 * x5 + 0.0012547 * x1 * x3 + 0.0019085 * x3 * x4 - 22.5) - 2.5"
        ),
        ["g06"] = new(
            -6961.81388,
            "(x1 - 10)^3 + (x2 - 20)^3",
            [(13, 100), (0, 100)],
            "100 - (x1 - 5)^2 - (x2 - 5)^2",
            "(x1 - 6)^2 + (x2 - 5)^2 - 82.81"
        ),
        ["g07"] = new(
            24.3062091,
            "x1^2 + x2^2 + x1 * x2 - 14 * x1 - 16 * x2 + (x3 - 10)^2 + 4 * (x4 - 5)^2 + (x5 - 3)^2 + 2 * (x6 - 1)^2"
                + " + 5 * x7^2 + 7 * (x8 - 11)^2 + 2 * (x9 - 10)^2 + (x10 - 7)^2 + 45",
            [.. Enumerable.Repeat((-10, 10), 10)],
            "4 * x1 + 5 * x2 - 3 * x7 + 9 * x8 - 105",
            "10 * x1 - 8 * x2 - 17 * x7 + 2 * x8",
            "2 * x2 - 8 * x1 + 5 * x9 - 2 * x10 - 12",
            "3 * (x1 - 2)^2 + 4 * (x2 - 3)^2 + 2 * x3^2 - 7 * x4 - 120",
            "5 * x1^2 + 8 * x2 + (x3 - 6)^2 - 2 * x4 - 40",
            "x1^2 + 2 * (x2 - 2)^2 - 2 * x1 * x2 + 14 * x5 - 6 * x6",
            "0.5 * (x1 - 8)^2 + 2 * (x2 - 4)^2 + 3 * x5^2 - x6 - 30",
            "6 * x2 - 3 * x1 + 12 * (x9 - 8)^2 - 7 * x10"
        ),
        ["g09"] = new(
            680.630057,
            "(x1 - 10)^2 + 5 * (x2 - 12)^2 + x3^4 + 3 * (x4 - 11)^2 + 10 * x5^6 + 7 * x6^2 + x7^4 - 4 * x6 * x7 - 10 * x6 - 8 * x7",
            [.. Enumerable.Repeat((-10, 10), 7)],
            "2 * x1^2 + 3 * x2^4 + x3 + 4 * x4^2 + 5 * x5 - 127",
            "7 * x1 + 3 * x2 + 10 * x3^2 + x4 - x5 - 282",
            "23 * x1 + x2^2 + 6 * x6^2 - 8 * x7 - 196",
            "4 * x1^2 + x2^2 - 3 * x1 * x2 + 2 * x3^2 + 5 * x6 - 11 * x7"
        ),
        ["g10"] = new(
            7049.24802,
            "x1 + x2 + x3",
            [(100, 1e4), (1e3, 1e4), (1e3, 1e4), .. Enumerable.Repeat((10, 1e3), 5)],
            "0.0025 * (x4 + x6) - 1",
            "0.0025 * (x5 + x7 - x4) - 1",
            "0.01 * (x8 - x5) - 1",
            "833.33252 * x4 + 100 * x1 - x1 * x6 - 83333.333",
            "1250 * x5 + x2 * x4 - x2 * x7 - 1250 * x4",
            "1250000 + x3 * x5 - x3 * x8 - 2500 * x5"
        ),
        ["g24"] = new(
            -5.50801327,
            "-x1 - x2",
            [(0, 3), (0, 4)],
            "8 * x1^3 - 2 * x1^4 - 8 * x1^2 + x2 - 2",
            "32 * x1^3 - 4 * x1^4 - 88 * x1^2 + 96 * x1 + x2 - 36"
        ),

        // Its equality is met within a narrow band.
        ["hs71"] = new(
            17.0140173,
            "x1 * x4 * (x1 + x2 + x3) + x3",
            [.. Enumerable.Repeat((1, 5), 4)],
            "25 - x1 * x2 * x3 * x4",
            "x1^2 + x2^2 + x3^2 + x4^2 - 40.001",
            "39.999 - x1^2 - x2^2 - x3^2 - x4^2"
        ),

        // The weight of a coil spring (Arora 1989).
        ["spring"] = new(
            0.0126652,
            "(x3 + 2) * x2 * x1^2",
            [(0.05, 2), (0.25, 1.3), (2, 15)],
            "1 - x2^3 * x3 / (71785 * x1^4)",
            "(4 * x2^2 - x1 * x2) / (12566 * (x2 * x1^3 - x1^4)) + 1 / (5108 * x1^2) - 1",
            "1 - 140.45 * x1 / (x2^2 * x3)",
            "(x1 + x2) / 1.5 - 1"
        ),
    };

    /// <summary>A problem on a scenario, with any other files that it names.</summary>
    public static Problem Read(string problem, string scenario, params (string Name, string Text)[] others) =>
        Problem.Read(
            new SourceFile("problem.yaml", $"scenario: case.yaml\n{problem}")
            {
                Bundle = others
                    .Append((Name: "case.yaml", Text: scenario))
                    .ToDictionary(file => file.Name, file => System.Text.Encoding.UTF8.GetBytes(file.Text)),
            }
        );

    public static Optimum Solve(this Problem problem, int workers = 1) =>
        new Optimizer(problem, workers, (_, _) => { }, CancellationToken.None).Run();

    /// <param name="Constraints">None may be above zero.</param>
    public sealed record Known(
        double Least,
        string Objective,
        (double Low, double High)[] Ranges,
        params string[] Constraints
    )
    {
        public Problem WithSeed(int seed)
        {
            static string Lines<T>(IEnumerable<T> items, Func<T, int, string> line) =>
                string.Join('\n', items.Select((item, index) => line(item, index + 1)));
            string plant = $"""
                equations:
                  p:
                    parameters:
                {Lines(Ranges, (range, number) => $"      x{number}: {range.Low}")}
                    signals:
                      f: {Objective}
                {Lines(Constraints, (text, number) => $"      g{number}: {text}")}
                """;
            return Read(
                $"""
                minimize: p.f
                seed: {seed}
                vary:
                {Lines(Ranges, (range, number) => $"  p.x{number}: [{range.Low}, {range.High}]")}
                subject_to:
                {Lines(Constraints, (_, number) => $"  - {{ at: end, that: p.g{number} <= 0 }}")}
                """,
                "plant: own.yaml\nduration: 1 s",
                ("own.yaml", plant)
            );
        }
    }
}
