namespace VmdMvr.Dynamics.Integration;

/// <summary>LU factors of (shift · I − J) for a Jacobian whose pattern never changes.</summary>
internal sealed class SparseLu(Elimination elimination)
{
    private readonly double[] _factors = new double[elimination.EntryCount];

    public void Factor(SparseMatrix jacobian, double shift)
    {
        Array.Clear(_factors);
        ReadOnlySpan<double> entries = jacobian.AllValues;
        int[] places = elimination.PlaceOfEntry;
        for (int entry = 0; entry < entries.Length; entry++)
        {
            _factors[places[entry]] = -entries[entry];
        }

        foreach (int diagonal in elimination.Diagonals)
        {
            _factors[diagonal] += shift;
        }

        elimination.Factoring.Run(_factors, _factors);
    }

    /// <summary>Replaces the right-hand side with the solution.</summary>
    public void Solve(double[] vector)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Length, elimination.Diagonals.Length);
        elimination.Solving.Run(_factors, vector);
    }
}
