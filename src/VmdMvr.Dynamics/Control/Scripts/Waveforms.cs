using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Control;

/// <summary>The endless test signals of system identification, a value a tick. Times are in ticks, and shares run from 0 to 1.</summary>
[Experimental(Surface.ForSiblings)]
public static class Waveforms
{
    // x^10 + x^7 + 1 is primitive, so the register goes through all 1,023 states.
    private const int PrbsStates = 1023;
    private const int PrbsTaps = 0x240;

    /// <summary>Each level for a time drawn between two limits.</summary>
    public static IEnumerable<double> Held(
        IEnumerable<double> levels,
        (long Shortest, long Longest) hold,
        RandomStream random
    )
    {
        long count = 0;
        foreach (double level in levels)
        {
            for (
                long left = hold.Shortest + (long)(random.Uniform(count++) * (hold.Longest - hold.Shortest + 1));
                left > 0;
                left--
            )
            {
                yield return level;
            }
        }
    }

    public static IEnumerable<double> Cycle(IReadOnlyList<double> levels) =>
        Ticks().Select(index => levels[(int)(index % levels.Count)]);

    public static IEnumerable<double> Uniform(RandomStream random) => Ticks().Select(random.Uniform);

    /// <summary>A maximum-length sequence from a Galois shift register, entered at a random place.</summary>
    public static IEnumerable<double> Prbs(RandomStream random)
    {
        for (
            int register = 1 + (int)(random.Bits(0) % PrbsStates);
            ;
            register = (register >> 1) ^ (-(register & 1) & PrbsTaps)
        )
        {
            yield return register & 1;
        }
    }

    /// <summary>Harmonics of the longest period, evenly spaced in their logarithm, with equal amplitudes and random phases. Its extremes are 0 and 1.</summary>
    public static IEnumerable<double> Multisine(double shortest, long longest, int tones, RandomStream random)
    {
        double highest = Math.Floor(longest / shortest);
        double[] harmonics =
        [
            .. Enumerable
                .Range(0, tones)
                .Select(tone => Math.Round(Elementary.Pow(highest, tone / Math.Max(tones - 1.0, 1))))
                .Distinct(),
        ];
        double[] period = new double[longest];
        foreach ((int tone, double harmonic) in harmonics.Index())
        {
            for (int tick = 0; tick < period.Length; tick++)
            {
                period[tick] += Elementary.SinOfTurns((harmonic * tick / longest) + random.Uniform(tone));
            }
        }

        double low = period.Min();
        double high = period.Max();
        return Cycle([.. period.Select(sum => (sum - low) / (high - low))]);
    }

    /// <summary>A sine whose frequency changes by the same factor in each tick of a sweep, and which then starts again.</summary>
    public static IEnumerable<double> Chirp(double firstPeriod, double lastPeriod, long sweep)
    {
        double growth = Elementary.Log(firstPeriod / lastPeriod) / sweep;
        return Ticks()
            .Select(tick => tick % (sweep + 1))
            .Select(tick =>
                0.5
                + (
                    0.5
                    * Elementary.SinOfTurns(
                        (growth == 0 ? tick : (Elementary.Exp(growth * tick) - 1) / growth) / firstPeriod
                    )
                )
            );
    }

    /// <summary>Gaussian noise through a first-order lag, with its limits three standard deviations out.</summary>
    public static IEnumerable<double> Noise(double lag, RandomStream random)
    {
        double memory = Elementary.Exp(-1 / lag);
        double value = random.Normal(0);
        foreach (long tick in Ticks())
        {
            yield return Math.Clamp(0.5 + (value / 6), 0, 1);
            value = (memory * value) + (Math.Sqrt(1 - (memory * memory)) * random.Normal(tick + 1));
        }
    }

    private static IEnumerable<long> Ticks() => Enumerable.InfiniteSequence(0L, 1L);
}
