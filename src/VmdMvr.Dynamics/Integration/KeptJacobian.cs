using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Integration;

/// <summary>A Jacobian that serves for many steps, with the factors that each method has of it.</summary>
internal sealed class KeptJacobian
{
    // An old Jacobian can hold the step down without ever failing one, so each short step ages it faster.
    private const int Life = 400;
    private const int AgeOfShortStep = 25;

    private readonly IOdeSystem _system;
    private readonly SolverStatistics _statistics;
    private readonly SparseMatrix _slopes;
    private readonly List<Factors> _factors = [];
    private int _age = Life;

    public KeptJacobian(IOdeSystem system, SolverStatistics statistics)
    {
        _system = system;
        _statistics = statistics;
        _slopes = system.CreateJacobian();
    }

    /// <summary>Whether the last Jacobian had slopes that were not finite. Only a W-method can do without them.</summary>
    public bool LacksSlopes { get; private set; }

    public SparsePattern Pattern => _slopes.Pattern;

    /// <summary>It changes with each new Jacobian.</summary>
    public long Number => _statistics.Jacobians;

    /// <summary>Room for the factors of I/(γh) − J.</summary>
    /// <param name="name">What snapshots call their step.</param>
    public Factors AddFactors(string name, double gamma)
    {
        _factors.Add(new Factors(name, gamma, _slopes.Pattern.CreateFactors()));
        return _factors[^1];
    }

    /// <summary>Makes the factors fit a step, with a new Jacobian if this one is too old.</summary>
    public void Prepare(Factors factors, StepWork work, bool mustBeNew = false)
    {
        if (_age >= (mustBeNew ? 1 : Life))
        {
            _statistics.Jacobians++;
            _system.ComputeJacobian(work.State, _slopes);
            DropEndlessSlopes();
            _age = 0;
            _factors.ForEach(static each => each.Step = 0);
        }

        if (work.Step != factors.Step)
        {
            _statistics.Factorizations++;
            factors.Renew(_slopes, work.Step);
        }
    }

    public void Age(bool afterShortStep) => _age += afterShortStep ? AgeOfShortStep : 1;

    public void DiscardIfOld() => _age = _age > 0 ? Life : 0;

    /// <param name="areSameStates">False if the archive is of a scenario with other states, or with other entries.</param>
    public void SaveOrLoad(Archive archive, bool areSameStates)
    {
        archive.SaveOrLoad("jacobian age", ref _age);
        LacksSlopes = archive.SaveOrLoadValue("jacobian lacks slopes", LacksSlopes ? 1 : 0) != 0;
        if (!areSameStates || !archive.SaveOrLoad("jacobian", _slopes.AllValues))
        {
            _age = Life;
        }

        foreach (Factors factors in _factors)
        {
            factors.Step = archive.SaveOrLoadValue(factors.Name, factors.Step);
            if (archive.IsLoading && factors.Step > 0)
            {
                factors.Renew(_slopes, factors.Step);
            }
        }
    }

    /// <summary>By their bits, in which the numbers that are not finite have the largest exponent. That search takes whole vectors.</summary>
    private static bool AreFinite(ReadOnlySpan<double> slopes)
    {
        const ulong Infinity = 0x7FF0_0000_0000_0000;
        const ulong Sign = 0x8000_0000_0000_0000;
        ReadOnlySpan<ulong> bits = MemoryMarshal.Cast<double, ulong>(slopes);
        return !bits.ContainsAnyInRange(Infinity, Sign - 1) && !bits.ContainsAnyInRange(Sign + Infinity, ulong.MaxValue);
    }

    /// <summary>Any matrix keeps a W-method's order. It keeps the balances too, if a whole column goes.</summary>
    private void DropEndlessSlopes()
    {
        LacksSlopes = !AreFinite(_slopes.AllValues);
        for (int column = 0; LacksSlopes && column < _slopes.Size; column++)
        {
            if (!AreFinite(_slopes.Values(column)))
            {
                _slopes.Values(column).Clear();
            }
        }
    }

    internal sealed record Factors(string Name, double Gamma, SparseLu Lu)
    {
        /// <summary>The step that they are for; zero for none.</summary>
        public double Step { get; set; }

        public void Renew(SparseMatrix jacobian, double step)
        {
            Step = step;
            Lu.Factor(jacobian, 1 / (Gamma * step));
        }
    }
}
