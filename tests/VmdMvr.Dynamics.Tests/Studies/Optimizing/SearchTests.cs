using VmdMvr.Dynamics.Studies.Optimizing;

namespace VmdMvr.Dynamics.Tests.Studies;

public class SearchTests
{
    /// <summary>SEEDS=6 tries that many seeds on every problem, and prints how often the optimum was found.</summary>
    [Fact]
    public void It_finds_the_published_optima()
    {
        bool isLong = int.TryParse(Environment.GetEnvironmentVariable("SEEDS"), out int seeds);
        List<string> misses = [];
        foreach (string name in isLong ? [.. TestProblems.All.Keys] : new[] { "g04", "g06", "g24", "spring" })
        {
            TestProblems.Known known = TestProblems.All[name];
            Optimum[] optima =
            [
                .. Enumerable.Range(1, isLong ? seeds : 1).AsParallel().Select(seed => known.WithSeed(seed).Solve()),
            ];
            double[] errors =
            [
                .. optima.Select(optimum =>
                    optimum.After.IsFeasible ? Math.Abs((optimum.After.Objective / known.Least) - 1) : 1
                ),
            ];
            int found = errors.Count(error => error < 1e-3);
            string report =
                $"{name}: {found} of {optima.Length}, worst error {errors.Max():G2}, {optima.Average(optimum => optimum.Runs):0} runs";
            Console.WriteLine(report);
            misses.AddRange(found < optima.Length ? [report] : []);
        }

        Assert.Empty(misses);
    }
}
