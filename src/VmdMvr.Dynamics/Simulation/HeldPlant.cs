using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>A plant after its run, with its inputs and deposits held, and its sensors and loops in continuous time.</summary>
/// <remarks>Without ticks, the solver's steps can grow to months. Each loop's output lags, so there is no algebraic loop.</remarks>
internal sealed class HeldPlant : IOdeSystem
{
    private readonly Plant _plant;
    private readonly (ControlUnit Unit, Range States)[] _controls;
    private readonly int _holdups;
    private readonly double[] _baseline,
        _probe;

    /// <param name="commands">Inputs to change first.</param>
    /// <param name="holdLag">In s: the lag of each loop's output.</param>
    public HeldPlant(Plant plant, IEnumerable<Command> commands, double holdLag = 1)
    {
        double[] holdups = [.. plant.Units.SelectMany(unit => unit.Holdups.ToArray())];
        List<Command> all = [.. commands, new Command(plant["plant.fouling_pace"], 0, "hold")];
        for (int index = 0; index < all.Count; index++)
        {
            all[index].Tag.Owner.Obey(all[index], holdups, all, []);
        }

        List<(StateVariable State, double Value)> states = [.. plant.Flowsheet.States.Zip(holdups)];
        (_plant, _holdups) = (plant, holdups.Length);
        _controls =
        [
            .. plant.ControlUnits.Select(unit =>
            {
                int first = states.Count;
                states.AddRange(unit.BeginContinuous(holdLag));
                return (unit, first..states.Count);
            }),
        ];
        (States, Start) = ([.. states.Select(state => state.State)], [.. states.Select(state => state.Value)]);
        (_baseline, _probe) = (new double[States.Count], new double[States.Count]);
    }

    public IReadOnlyList<StateVariable> States { get; }

    /// <summary>The state at the end of the run.</summary>
    public IReadOnlyList<double> Start { get; }

    /// <summary>Units' warnings, and what the continuous form cannot do, at the state last published.</summary>
    public IEnumerable<string> Remarks =>
        _plant.Units.SelectMany(unit =>
            unit.PresentWarnings.Concat((unit as ControlUnit)?.Remarks ?? []).Select(text => $"{unit.Name}: {text}")
        );

    public void ComputeRates(ReadOnlySpan<double> state, Span<double> rates)
    {
        foreach ((ControlUnit unit, Range own) in _controls)
        {
            unit.ApplyContinuous(state[own]);
        }

        _plant.Flowsheet.ComputeRates(state[.._holdups], rates[.._holdups]);
        foreach ((ControlUnit unit, Range own) in _controls)
        {
            unit.ContinuousRates(state[own], rates[own]);
        }
    }

    /// <summary>Dense but for the totals, because a loop can tie any state to any other.</summary>
    public SparseMatrix CreateJacobian()
    {
        int[] rows = [.. Enumerable.Range(0, States.Count).Where(Ledger.HasSlopes)];
        return new SparseMatrix([.. States.Select(state => state.IsTotal ? [] : rows)]);
    }

    public void ComputeJacobian(ReadOnlySpan<double> state, SparseMatrix jacobian)
    {
        double[] shifted = state.ToArray();
        ComputeRates(state, _baseline);
        for (int column = 0; column < States.Count; column++)
        {
            if (States[column].IsTotal)
            {
                continue;
            }

            shifted[column] += FlowsheetJacobian.Increment(state[column], States[column]);
            ComputeRates(shifted, _probe);
            ReadOnlySpan<int> rows = jacobian.Rows(column);
            Span<double> slopes = jacobian.Values(column);
            for (int entry = 0; entry < rows.Length; entry++)
            {
                slopes[entry] = (_probe[rows[entry]] - _baseline[rows[entry]]) / (shifted[column] - state[column]);
            }

            FlowsheetJacobian.Balance(rows, slopes, _plant.Flowsheet.Balances);
            shifted[column] = state[column];
        }
    }

    /// <summary>Gives every signal its value at a state. Totals keep the values that they had at the end of the run.</summary>
    public void Publish(ReadOnlySpan<double> state)
    {
        for (int index = 0; index < state.Length; index++)
        {
            _probe[index] = States[index].IsTotal ? Start[index] : state[index];
        }

        ComputeRates(_probe, _baseline);
        foreach (UnitOperation unit in _plant.Units)
        {
            unit.Publish(0, []);
        }
    }
}
