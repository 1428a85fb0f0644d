using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>The values that the units were last given, unit after unit. Only a unit whose values have changed needs a turn.</summary>
internal sealed class Delivered
{
    // For each unit: the place after its last value.
    private readonly int[] _ends;
    private readonly long[] _bits;

    /// <param name="counts">How many values each unit has.</param>
    public Delivered(IEnumerable<int> counts)
    {
        int total = 0;
        _ends = [.. counts.Select(count => total += count)];
        _bits = new long[total];
    }

    /// <summary>Marks each unit that has a new value, and takes all values as delivered.</summary>
    public void MarkNews(ReadOnlySpan<double> values, bool[] hasNews)
    {
        long[] delivered = _bits;
        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(values)[..delivered.Length];
        if (bits.SequenceEqual(delivered))
        {
            return;
        }

        int start = 0;
        for (int unit = 0; unit < _ends.Length; unit++)
        {
            int end = _ends[unit];
            int place = start;
            while (place < end && bits[place] == delivered[place])
            {
                place++;
            }

            hasNews[unit] |= place < end;
            start = end;
        }

        bits.CopyTo(delivered);
    }
}
