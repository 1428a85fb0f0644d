namespace VmdMvr.Dynamics.Integration;

/// <summary>LU factors of (shift · I − step · J), for one run or for several in lanes. Each lane has its own step and its own J of one pattern.</summary>
internal sealed class SparseLu
{
    private readonly SparsePattern _pattern;

    // Laid out as an elimination needs it.
    private readonly LaneValues _factors;
    private readonly Elimination?[] _neededByLane;
    private bool _areCurrent;

    public SparseLu(SparsePattern pattern, int width, double shift)
    {
        _pattern = pattern;
        Elimination = pattern.Eliminations.Whole;
        _factors = new LaneValues(Elimination.Room, width);
        _factors.At(Elimination.One).Fill(1);
        _factors.At(Elimination.Shift).Fill(shift);
        _neededByLane = new Elimination?[width];
    }

    /// <summary>The one that the factors are from.</summary>
    public Elimination Elimination { get; private set; }

    public void SetMatrix(int lane, ReadOnlySpan<double> entries)
    {
        _factors.Put(lane, entries, Elimination.FirstEntry);
        _areCurrent = false;

        // Of two eliminations, the one that uses more entries uses all of the other's.
        Elimination widest = _neededByLane[lane] = _pattern.Eliminations.For(entries);
        foreach (Elimination? needed in _neededByLane)
        {
            widest = needed?.UsedCount > widest.UsedCount ? needed : widest;
        }

        Elimination = widest;
    }

    public void SetStep(int lane, double step)
    {
        _factors[Elimination.Step, lane] = step;
        _areCurrent = false;
    }

    /// <summary>Replaces the right-hand sides with the solutions. It first factors all lanes anew if one has changed.</summary>
    public void Solve(LaneValues vector)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Room, _pattern.Size);
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Width, _factors.Width);
        if (!_areCurrent)
        {
            Elimination.Factoring.Run(_factors, _factors);
            _areCurrent = true;
        }

        Elimination.Solving.Run(_factors, vector);
    }
}
