namespace VmdMvr.Dynamics.Integration;

/// <summary>LU factors of (shift · I − J) for a Jacobian whose pattern never changes.</summary>
internal sealed class SparseLu(SparsePattern pattern)
{
    private readonly double[] _factors = new double[pattern.Eliminations.Whole.EntryCount];

    /// <summary>The one that the factors are from.</summary>
    public Elimination Elimination { get; private set; } = pattern.Eliminations.Whole;

    public void Factor(SparseMatrix jacobian, double shift)
    {
        Elimination = pattern.Eliminations.For(jacobian.AllValues);
        Elimination.Factor(jacobian.AllValues, shift, _factors);
    }

    /// <summary>Replaces the right-hand side with the solution.</summary>
    public void Solve(double[] vector)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Length, pattern.Size);
        Elimination.Solving.Run(_factors, vector);
    }
}
