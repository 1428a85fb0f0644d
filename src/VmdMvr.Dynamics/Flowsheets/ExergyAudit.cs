namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>The exergy that each unit destroys at the last evaluation: T_ambient times the entropy that its transfers generate.</summary>
/// <remarks>It costs about two evaluations, so it is made only when a value is asked for.</remarks>
internal sealed class ExergyAudit(FlowsheetBuilder built)
{
    private readonly Dictionary<UnitOperation, int> _places = [];
    private (Transfer Transfer, int Place)[] _transfers = [];
    private double[] _destroyed = [];
    private double[] _scratch = [];
    private bool _isCurrent;

    /// <summary>In K.</summary>
    public Func<double> AmbientTemperature { get; set; } = () => double.NaN;

    /// <summary>In W, over all units.</summary>
    public double Total
    {
        get
        {
            Refresh();
            double sum = 0;
            foreach (double destroyed in _destroyed)
            {
                sum += Math.Max(destroyed, 0);
            }

            return sum;
        }
    }

    public void Invalidate() => _isCurrent = false;

    /// <summary>In W. Near equilibrium, rounding and the approximations in the rate laws can leave it a little under zero.</summary>
    public double DestroyedIn(UnitOperation unit)
    {
        Refresh();
        return _places.TryGetValue(unit, out int place) ? _destroyed[place] : 0;
    }

    private void Refresh()
    {
        if (_isCurrent)
        {
            return;
        }

        if (_scratch.Length == 0)
        {
            _transfers =
            [
                .. built.Transfers.Select(transfer =>
                    (
                        transfer,
                        _places.TryAdd(transfer.Owner, _places.Count) ? _places.Count - 1 : _places[transfer.Owner]
                    )
                ),
            ];
            (_destroyed, _scratch) = (new double[_places.Count], new double[built.States.Count]);
        }

        foreach (Node node in built.Nodes)
        {
            node.DerivePotentials();
        }

        Rates rates = built.Rates;
        (double[] evaluated, double ambient) = (rates.Values, AmbientTemperature());
        (rates.Values, rates.IsAuditing) = (_scratch, true);
        Array.Clear(_destroyed);
        foreach ((Transfer transfer, int place) in _transfers)
        {
            (rates.EntropyGenerated, rates.PowerWasted) = (0, 0);
            transfer.AddRates(rates);
            _destroyed[place] += (ambient * rates.EntropyGenerated) + rates.PowerWasted;
        }

        (rates.Values, rates.IsAuditing, _isCurrent) = (evaluated, false, true);
    }
}
