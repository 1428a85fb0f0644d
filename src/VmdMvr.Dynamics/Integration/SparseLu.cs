namespace VmdMvr.Dynamics.Integration;

/// <summary>LU factors of (shift · I − step · J), for one run or for several in lanes. Each lane has its own step and its own J of one pattern.</summary>
internal sealed class SparseLu(SparsePattern pattern, int width, double shift)
{
    private readonly LaneValues _entries = new(pattern.EntryCount, width);
    private readonly LaneValues _steps = new(room: 1, width);
    private readonly LaneValues _factors = new(pattern.Eliminations.Whole.EntryCount, width);
    private readonly Elimination?[] _neededByLane = new Elimination?[width];
    private bool _areCurrent;

    /// <summary>The one that the factors are from.</summary>
    public Elimination Elimination { get; private set; } = pattern.Eliminations.Whole;

    public void SetMatrix(int lane, ReadOnlySpan<double> entries)
    {
        _entries.Put(lane, entries);
        _areCurrent = false;

        // Of two eliminations, the one that uses more entries uses all of the other's.
        Elimination widest = _neededByLane[lane] = pattern.Eliminations.For(entries);
        foreach (Elimination? needed in _neededByLane)
        {
            widest = needed?.UsedCount > widest.UsedCount ? needed : widest;
        }

        Elimination = widest;
    }

    public void SetStep(int lane, double step)
    {
        _steps[0, lane] = step;
        _areCurrent = false;
    }

    /// <summary>Replaces the right-hand sides with the solutions. It first factors all lanes anew if one has changed.</summary>
    public void Solve(LaneValues vector)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Room, pattern.Size);
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Width, width);
        if (!_areCurrent)
        {
            Elimination.Factor(_entries, _steps, shift, _factors);
            _areCurrent = true;
        }

        Elimination.Solving.Run(_factors, vector);
    }
}
