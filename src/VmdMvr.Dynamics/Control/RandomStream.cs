using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Control;

/// <summary>Random numbers that depend only on a seed, a name and their place in the stream.</summary>
/// <remarks>SplitMix64 (Steele, Lea and Flood 2014) at any index, so there is no state to save and no order to keep.</remarks>
[Experimental(Surface.ForSiblings)]
public readonly struct RandomStream(ulong seed, string name)
{
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    private readonly ulong _start = name.Aggregate(Mix(seed + GoldenGamma), (hash, letter) =>
        Mix((hash ^ letter) + GoldenGamma)
    );

    public ulong Bits(long index) => Mix(_start + (((ulong)index + 1) * GoldenGamma));

    /// <summary>Strictly between 0 and 1.</summary>
    public double Uniform(long index) => ((Bits(index) >> 12) + 0.5) / (1UL << 52);

    /// <summary>Standard normal, by Box and Muller's transform.</summary>
    internal double Normal(long index) =>
        Math.Sqrt(-2 * Elementary.Log(Uniform(2 * index))) * Elementary.SinOfTurns(Uniform((2 * index) + 1) + 0.25);

    internal static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
