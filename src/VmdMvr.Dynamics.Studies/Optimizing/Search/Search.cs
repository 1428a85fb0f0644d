using VmdMvr.Dynamics.Control;

namespace VmdMvr.Dynamics.Studies.Optimizing;

/// <summary>Rounds of a global search and a local finish, until the budget is spent or new rounds find nothing better.</summary>
internal static class Search
{
    // The share of the budget that is kept for the local finish.
    private const double LocalShare = 0.3;

    // It ends once this many rounds in a row have not beaten the best by the share that follows.
    private const int FruitlessRounds = 2;
    private const double NotableGain = 1e-4;

    // As a share of the ranges: how near a point must be to show what holds the optimum back.
    private const double Neighborhood = 0.05;

    // As a share of its limit: a constraint with less room than this is at it.
    private const double AtLimit = 1e-3;

    /// <summary>True if it has ended by itself, before its budget.</summary>
    /// <param name="start">The first guess.</param>
    public static bool Run(Trials trials, IReadOnlyList<bool> isWhole, double[] start, ulong seed)
    {
        int[] free = [.. Enumerable.Range(0, isWhole.Count).Where(variable => !isWhole[variable])];
        int reserve = free.Length > 0 ? (int)(LocalShare * trials.Left) : 0;

        // A small budget gets a small population, which still has a dozen generations.
        int size = Math.Clamp(Math.Min(6 + (4 * isWhole.Count), (trials.Left - reserve) / 12), 6, 60);
        int fruitless = 0;
        for (int round = 0; fruitless < FruitlessRounds; round++)
        {
            if (round > 0 && trials.Left < (reserve / 2) + (4 * size))
            {
                return fruitless > 0;
            }

            Trial? before = trials.Best;
            RandomStream random = new(seed, FormattableString.Invariant($"round {round}"));
            Trial found = new DifferentialEvolution(trials, isWhole.Count, size, random).Run(
                round == 0 ? start : null,
                round == 0 ? reserve : reserve / 2
            );
            if (free.Length > 0 && !found.HasFailed)
            {
                new LocalFinish(trials, free, found).Run();
            }

            fruitless = before is null || IsNotablyBetter(trials.Best!, before) ? 0 : fruitless + 1;
        }

        return true;
    }

    /// <summary>For each constraint, whether the optimum is at its limit, or it rules out one of the nearest points that have a better objective.</summary>
    public static bool[] Binding(IReadOnlyList<Trial> all, Trial optimum)
    {
        Trial[] better =
        [
            .. all.Where(trial => trial.Objective < optimum.Objective && trial.DistanceTo(optimum) < Neighborhood)
                .OrderBy(optimum.DistanceTo)
                .Take(10 * optimum.Point.Length),
        ];
        bool IsBrokenIn(IEnumerable<Trial> trials, int constraint) =>
            trials.Any(trial => !trial.HasFailed && trial.Margins[constraint] < 0);
        return
        [
            .. optimum.Margins.Select((margin, constraint) => IsBrokenIn(margin < AtLimit ? all : better, constraint)),
        ];
    }

    private static bool IsNotablyBetter(Trial best, Trial before) =>
        best.IsFeasible
        && (!before.IsFeasible || best.Objective < before.Objective - (NotableGain * Math.Abs(before.Objective)));
}
