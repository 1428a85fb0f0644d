using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>The values that the units were last given, unit after unit. Only a unit whose values have changed needs a turn.</summary>
internal sealed class Delivered
{
    private readonly int[] _unitOfValue;
    private readonly long[] _bits;

    /// <param name="counts">How many values each unit has.</param>
    public Delivered(IEnumerable<int> counts)
    {
        _unitOfValue = [.. counts.SelectMany((count, unit) => Enumerable.Repeat(unit, count))];
        _bits = new long[_unitOfValue.Length];
    }

    /// <summary>Marks each unit that has a new value, and takes all values as delivered.</summary>
    public void MarkNews(ReadOnlySpan<double> values, bool[] hasNews)
    {
        long[] delivered = _bits;
        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(values)[..delivered.Length];
        for (int place = 0; place < delivered.Length; place++)
        {
            if (bits[place] != delivered[place])
            {
                delivered[place] = bits[place];
                hasNews[_unitOfValue[place]] = true;
            }
        }
    }
}
