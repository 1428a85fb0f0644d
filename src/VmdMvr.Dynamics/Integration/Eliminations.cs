namespace VmdMvr.Dynamics.Integration;

/// <summary>A pattern's whole elimination, and a shorter one for the entries that its matrices have used so far.</summary>
/// <remarks>
/// About half of a plant's entries are zero unless a flow reverses, a line boils or a surface fouls.
/// Both eliminations have the same pivots, and the short one only leaves out products with zero.
/// So they give the same solution, and it does not matter what other runs have taught it.
/// </remarks>
internal sealed class Eliminations
{
    // Working out a short elimination takes about as long as this many Jacobians and their factors.
    private const int MisfitsBeforeRenewal = 100;

    private readonly SparsePattern _pattern;
    private readonly int[] _order;
    private readonly bool[] _wasUsed;
    private readonly Lock _learning = new();
    private volatile Elimination? _short;
    private int _misfits;

    public Eliminations(SparsePattern pattern)
    {
        _pattern = pattern;
        _order = FillIn.MarkowitzOrder(pattern);
        _wasUsed = new bool[pattern.EntryCount];
        Whole = new Elimination(pattern, _order, [.. _wasUsed.Select(_ => true)]);
    }

    public Elimination Whole { get; }

    public Elimination For(ReadOnlySpan<double> entries)
    {
        if (_short is { } known && known.Fits(entries))
        {
            return known;
        }

        // No run waits for another to learn.
        if (_learning.TryEnter())
        {
            try
            {
                Learn(entries);
            }
            finally
            {
                _learning.Exit();
            }
        }

        return Whole;
    }

    private void Learn(ReadOnlySpan<double> entries)
    {
        for (int entry = 0; entry < entries.Length; entry++)
        {
            _wasUsed[entry] |= entries[entry] != 0;
        }

        if (++_misfits % MisfitsBeforeRenewal == 0)
        {
            _short = new Elimination(_pattern, _order, _wasUsed);
        }
    }
}
