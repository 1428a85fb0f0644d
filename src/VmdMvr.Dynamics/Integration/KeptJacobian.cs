namespace VmdMvr.Dynamics.Integration;

/// <summary>A Jacobian that serves for many steps.</summary>
internal sealed class KeptJacobian(IOdeSystem system, SolverStatistics statistics)
{
    // In steps. An old Jacobian can hold the step down without ever failing one, and it shows in large corrections.
    // So a correction as large as the tolerance ages it as much as many steps do.
    private const int Life = 400;
    private const int AgeOfFullCorrection = 60;

    private static long _stamps;

    private int _age = Life;

    public SparseMatrix Slopes { get; } = system.CreateJacobian();

    /// <summary>Tells these slopes from all others in the process, so that a lane knows which it has.</summary>
    public long Stamp { get; private set; }

    public bool IsOld => _age >= Life;

    /// <summary>True if it has.</summary>
    public bool RenewIfOld(ReadOnlySpan<double> state, ReadOnlySpan<double> rates)
    {
        if (!IsOld)
        {
            return false;
        }

        statistics.Jacobians++;
        system.ComputeJacobian(state, Slopes);
        DropEndlessSlopes();
        DropSlopesOfDormantStates(rates);
        _age = 0;
        Stamp = Interlocked.Increment(ref _stamps);
        return true;
    }

    /// <param name="correction">Of the step that has been taken, as a share of the tolerance.</param>
    public void Age(double correction) => _age += 1 + (int)(AgeOfFullCorrection * correction);

    public void DiscardUnlessNew() => _age = _age > 0 ? Life : 0;

    /// <summary>False if it is loading, and the archive is of other equations. The solver's saved vectors then mean nothing.</summary>
    public bool SaveOrLoad(Archive archive)
    {
        archive.SaveOrLoad("jacobian age", ref _age);
        double own = Fingerprint();
        bool fits =
            archive.SaveOrLoadValue("fingerprint", archive.IsLoading ? double.NaN : own) == own
            && archive.SaveOrLoad("jacobian", Slopes.AllValues);
        _age = fits ? _age : Life;
        Stamp = archive.IsLoading ? Interlocked.Increment(ref _stamps) : Stamp;
        return fits;
    }

    /// <summary>The pattern's, continued over the states' names.</summary>
    private uint Fingerprint()
    {
        uint hash = Slopes.Pattern.Fingerprint;
        foreach (StateVariable state in system.States)
        {
            foreach (char letter in state.Name)
            {
                hash = SparsePattern.Mix(hash, letter);
            }
        }

        return hash;
    }

    /// <summary>A state is dormant if it rests and no other state can move it, like the deposit on a clean surface.</summary>
    /// <remarks>
    /// While it rests, its column only multiplies zeros, and the factors are shorter without it.
    /// An input can wake it. The missing slopes then show in the corrections, which renew the Jacobian.
    /// </remarks>
    private void DropSlopesOfDormantStates(ReadOnlySpan<double> rates)
    {
        for (int state = 0; state < rates.Length; state++)
        {
            if (rates[state] == 0 && !Slopes.HasEntryBesideDiagonal(row: state))
            {
                Slopes.Values(state).Clear();
            }
        }
    }

    /// <summary>Any matrix keeps the method's order. It keeps the balances too, if a whole column goes.</summary>
    private void DropEndlessSlopes()
    {
        if (Vectors.AreFinite(Slopes.AllValues))
        {
            return;
        }

        for (int column = 0; column < Slopes.Size; column++)
        {
            if (!Vectors.AreFinite(Slopes.Values(column)))
            {
                Slopes.Values(column).Clear();
            }
        }
    }
}
