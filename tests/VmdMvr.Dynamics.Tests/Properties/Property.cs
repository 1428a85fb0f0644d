using System.Collections.Concurrent;
using System.Globalization;
using CsCheck;

namespace VmdMvr.Dynamics.Tests.Properties;

/// <summary>Checks a property on numbered cases, each from its own seed, so that any one can be run again alone.</summary>
internal static class Property
{
    /// <param name="count">Unless CASES gives another. FIRST_CASE gives the first number.</param>
    public static void Holds<T>(Gen<T> cases, int count, Action<T> assert)
    {
        static int Given(string name, int otherwise) =>
            Environment.GetEnvironmentVariable(name) is { } text
                ? int.Parse(text, CultureInfo.InvariantCulture)
                : otherwise;
        ConcurrentBag<(int Number, string Report)> failures = [];
        (int first, count) = (Given("FIRST_CASE", 0), Given("CASES", count));
        Parallel.ForEach(
            Partitioner.Create(first, first + count, 1),
            new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
            range =>
            {
                T drawn = cases.Generate(new PCG(1, (ulong)range.Item1 * 0x9E3779B97F4A7C15), null, out _);
                try
                {
                    assert(drawn);
                }
                catch (Exception cause)
                {
                    failures.Add(
                        (
                            range.Item1,
                            $"case {range.Item1}: {(cause is Xunit.Sdk.XunitException ? cause.Message : cause)}\n{drawn}\n"
                        )
                    );
                }
            }
        );
        Assert.True(
            failures.IsEmpty,
            $"{failures.Count} of {count} cases fail.\n{string.Join('\n', failures.Order().Take(100).Select(failure => failure.Report))}"
        );
    }
}
