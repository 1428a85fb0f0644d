using VmdMvr.Dynamics.Control;

namespace VmdMvr.Dynamics.Studies.Datasets;

internal enum DesignKind
{
    Random,
    LatinHypercube,
    Sobol,
}

/// <summary>Gives each episode its shares between 0 and 1. None depends on how many episodes there are.</summary>
/// <param name="Block">How many episodes in a row make one Latin hypercube.</param>
internal sealed record Design(DesignKind Kind, int Block, ulong Seed)
{
    /// <summary>Short enough to be exact in a spreadsheet.</summary>
    public long SeedOf(int episode) => (long)(new RandomStream(Seed, "episodes").Bits(episode) >> 16);

    /// <summary>One that depends on no other.</summary>
    public double Independent(int episode, string name) => new RandomStream(Seed, name).Uniform(episode);

    public double Share(int episode, int dimension, string name) =>
        Kind switch
        {
            DesignKind.Random => Independent(episode, name),
            DesignKind.LatinHypercube => (Rank(episode, Block, $"{name} strata") + Independent(episode, name)) / Block,

            // A digital shift keeps the sequence's evenness, and moves its first point off the corner.
            _ => ((Sobol.At(episode, dimension) ^ (uint)new RandomStream(Seed, $"{name} shift").Bits(0)) + 0.5)
                / (1L << 32),
        };

    /// <summary>Every ten episodes fill the tenths, and every hundred the hundredths, so even a small dataset splits as asked.</summary>
    public double ShareForSplit(int episode) =>
        Rank(episode, 10, "split") is var tenth
            ? (tenth + ((Rank(episode / 10, 10, $"split {tenth}") + 0.5) / 10)) / 10
            : 0;

    /// <summary>The place of an index in a shuffle of its block.</summary>
    private int Rank(int index, int block, string name)
    {
        RandomStream random = new(Seed, name);
        return Enumerable.Range(index / block * block, block).Count(other => random.Bits(other) < random.Bits(index));
    }
}
