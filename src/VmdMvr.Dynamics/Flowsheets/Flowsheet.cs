using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Fluids;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>All the units' holdups as one system of differential equations, in one run.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Flowsheet : IOdeSystem
{
    // A milligram, or a microjoule: keeps the balance of an amount that is absent from being 0/0.
    private const double NegligibleAmount = 1e-6;

    // As a share of its scale: an amount that another solver has worked out may be this far under zero.
    private const double LargestDeficit = 1e-3;

    private readonly Evaluation _evaluation;
    private readonly Tag[] _parameters;
    private readonly Tag[] _inputs;
    private readonly double[] _initialState;
    private readonly double[] _spareRates;
    private readonly double[] _spareOutputs;

    /// <exception cref="UnitException">A unit is not connected as it must be, or values depend on each other.</exception>
    internal Flowsheet(IReadOnlyList<ProcessUnit> units, Solution solution)
    {
        Units = [.. units];
        Layout = new FlowsheetLayout(FlowsheetBuilder.Record(units, solution), this);
        _evaluation = new Evaluation(Layout.Model);
        _parameters = Layout.Parameters;
        _inputs = [.. Layout.Inputs.Select(input => input.Effective)];
        _spareRates = new double[Origins.Count];
        _spareOutputs = new double[Layout.Model.Nodes.Outputs.Length];
        foreach ((Tag tag, (int group, int place)) in Layout.OnDemand)
        {
            tag.Reader = () => _evaluation.Read(group, place);
        }

        foreach ((ProcessUnit unit, UnitSlice slice) in Units.Zip(Layout.Slices))
        {
            unit.Own(slice);
        }

        // Initial values and scales depend on no state, so any state serves to work them out.
        _evaluation.SetParameters(_parameters);
        Evaluate(new double[Origins.Count], _spareRates, _spareOutputs);
        _initialState = [.. Origins.Select((_, index) => _evaluation.Read(FlowsheetLayout.InitialValues, index))];
        States =
        [
            .. Origins.Select((origin, index) => VariableOf(origin, _evaluation.Read(FlowsheetLayout.Scales, index))),
        ];
    }

    internal ProcessUnit[] Units { get; }

    internal FlowsheetLayout Layout { get; }

    internal Evaluation Evaluation => _evaluation;

    /// <summary>Called when an input has overwritten states.</summary>
    internal Action? Overwritten { get; set; }

    public IReadOnlyList<StateVariable> States { get; }

    /// <summary>For each state, whose it is and what it counts for.</summary>
    public IReadOnlyList<StateOrigin> Origins => Layout.Origins;

    /// <summary>The places of the states that users see: all but those of the balances' check, and meters with nothing to count.</summary>
    public IEnumerable<int> OwnStates =>
        Enumerable.Range(0, Origins.Count).Where(index => !Origins[index].IsOfLedger && !IsIdleMeter(index));

    internal ReadOnlySpan<double> InitialState => _initialState;

    internal int OutputCount => _spareOutputs.Length;

    /// <summary>All holdups, as their units have last committed them.</summary>
    internal double[] CommittedState() => [.. Units.SelectMany(unit => unit.Holdups.ToArray())];

    /// <summary>Takes the inputs' present values for the evaluations that follow. True if any has changed.</summary>
    internal bool TakeInputs() => _evaluation.SetInputs(_inputs);

    /// <summary>The rates and all units' outputs, with the inputs' present values. Signals on demand follow this state too.</summary>
    internal void Evaluate(ReadOnlySpan<double> state, Span<double> rates, Span<double> outputs)
    {
        TakeInputs();
        _evaluation.Evaluate(state, rates, outputs);
    }

    /// <summary>Gives every unit its holdups and signals at a state, outside the rounds of a run.</summary>
    internal void MoveTo(ReadOnlySpan<double> state)
    {
        Evaluate(state, _spareRates, _spareOutputs);
        foreach (ProcessUnit unit in Units)
        {
            unit.Commit(state, _spareOutputs);
        }
    }

    public void ComputeRates(ReadOnlySpan<double> state, Span<double> rates) => _evaluation.ComputeRates(state, rates);

    public SparseMatrix CreateJacobian() => new(Layout.Model.Pattern);

    public void ComputeJacobian(ReadOnlySpan<double> state, SparseMatrix jacobian) =>
        _evaluation.ComputeJacobian(state, jacobian);

    /// <summary>Changes the states so that an input which is also a state has the value that it was set to.</summary>
    internal void Overwrite(Tag input, Span<double> state)
    {
        (int group, int[] places) = Layout.Overwrites[input];
        _evaluation.SetParameters(_parameters);
        Evaluate(state, _spareRates, _spareOutputs);
        for (int index = 0; index < places.Length; index++)
        {
            state[places[index]] = _evaluation.Read(group, index);
        }

        Overwritten?.Invoke();
    }

    /// <summary>For an input that is also a state: how much each state that it overwrites moves with it.</summary>
    internal IEnumerable<(int State, double Slope)> OverwritingSlopes(Tag input, double[] state)
    {
        (int group, int[] places) = Layout.Overwrites[input];
        ModelGraph nodes = Layout.Model.Nodes;
        Dictionary<int, double> values = nodes
            .States.Zip(state)
            .Concat(nodes.Parameters.Zip(_parameters.Select(tag => tag.Value)))
            .Concat(nodes.Inputs.Zip(_inputs.Select(tag => tag.Value)))
            .ToDictionary();
        Expr written = nodes.Graph.ExprOf(nodes.Parameters[Array.IndexOf(_parameters, input)]);
        Tangent tangent = Tangent.Of(nodes.Graph, nodes.Groups[group].Select(nodes.Graph.ExprOf), [written], values);
        return places.Select((place, row) => (place, tangent.Slopes[row, 0]));
    }

    /// <summary>The state with other values in its <see cref="OwnStates"/>. The balances book what that adds or removes.</summary>
    /// <exception cref="ArgumentException">The plant cannot be in that state.</exception>
    internal double[] WithOwnStates(ReadOnlySpan<double> values)
    {
        double[] state = CommittedState();
        int[] own = [.. OwnStates];
        if (values.Length != own.Length)
        {
            throw new ArgumentException(
                FormattableString.Invariant($"The plant has {own.Length} states, not {values.Length}.")
            );
        }

        foreach ((int place, int index) in own.Index())
        {
            double value = values[place];
            if (
                !double.IsFinite(value)
                || (States[index].IsAmount && value < Math.Min(state[index], -LargestDeficit * States[index].Scale))
            )
            {
                throw new ArgumentException(FormattableString.Invariant($"{States[index].Name} cannot be {value:G6}."));
            }

            if (Origins[index].Balance is { } amount)
            {
                state[Ledger.PlaceOfNet(amount)] += state[index] - value;
                state[Ledger.PlaceOfGross(amount)] += Math.Abs(state[index] - value);
            }

            state[index] = value;
        }

        Evaluate(state, _spareRates, _spareOutputs);
        Tag? lost = FirstLostSignal(_spareOutputs);
        Evaluate(CommittedState(), _spareRates, _spareOutputs);
        return lost is null
            ? state
            : throw new ArgumentException($"In that state, {lost.Name} is not a finite number.");
    }

    /// <summary>Of the signals that are not finite, the one that the others may have it from; null if all are finite.</summary>
    internal Tag? FirstLostSignal(double[] outputs)
    {
        // The cause has the lowest node, because a node comes after all that it is worked out from.
        // The plant's total can share a node with the one unit's signal that it adds up. The later signal is that unit's.
        int[] nodes = Layout.Model.Nodes.Outputs;
        return Layout
            .Slices.SelectMany(slice =>
                slice.Signals.Select((signal, place) => (Signal: signal, Output: slice.FirstOutput + place))
            )
            .Where(entry => !double.IsFinite(outputs[entry.Output]))
            .OrderBy(entry => (nodes[entry.Output], -entry.Output))
            .Select(entry => entry.Signal)
            .FirstOrDefault();
    }

    /// <summary>In W, at the last evaluation. Unlike the unit's tag, it shows a value under zero.</summary>
    internal double ExergyDestroyedIn(ProcessUnit unit) =>
        _evaluation.Read(FlowsheetLayout.ExergyAudit, Array.IndexOf(Units, unit));

    /// <summary>What the units advise against a drift, at the last evaluation.</summary>
    public IEnumerable<string> AdviceAgainst(Conserved amount, Trend trend) =>
        Layout
            .Advice.Where(
                (advice, place) =>
                    advice.Amount == amount
                    && advice.Trend == trend
                    && _evaluation.Read(FlowsheetLayout.AdviceApplies, place) != 0
            )
            .Select(advice => advice.Text);

    /// <summary>What has gone missing or appeared, as a fraction of what was held plus what crossed the boundary.</summary>
    internal double BalanceError(Conserved amount, ReadOnlySpan<double> state)
    {
        double change = 0;
        double held = 0;
        for (int index = 0; index < state.Length; index++)
        {
            if (Origins[index].Balance == amount)
            {
                change += state[index] - _initialState[index];
                held += Math.Abs(_initialState[index]);
            }
        }

        double crossed = Math.Abs(state[Ledger.PlaceOfGross(amount)]);
        return Math.Abs(change) / Math.Max(held + crossed, NegligibleAmount);
    }

    /// <summary>Each state by its name, with the first value that the balances count from.</summary>
    internal void SaveOrLoad(Archive archive, Span<double> state)
    {
        HashSet<int> missing = [];
        for (int index = 0; index < state.Length; index++)
        {
            // A scenario may add or remove equations and prices when it resumes, so their states stand apart. The clock has the time.
            if (Origins[index].Kind != StateKind.Time)
            {
                archive.Section(Origins[index].IsOptional ? "equation state" : "state");
                Span<double> pair = [state[index], _initialState[index]];
                if (!archive.SaveOrLoad(Origins[index].SavedName, pair))
                {
                    missing.Add(index);
                }

                state[index] = pair[0];
                _initialState[index] = pair[1];
            }
        }

        foreach ((int place, int index) in Layout.AddedStates.Index().Where(added => missing.Contains(added.Item)))
        {
            Evaluate(state, _spareRates, _spareOutputs);
            state[index] = _evaluation.Read(FlowsheetLayout.AddedStateValues, place);
        }
    }

    private bool IsIdleMeter(int state)
    {
        ModelGraph nodes = Layout.Model.Nodes;
        return Origins[state].Kind == StateKind.Meter && nodes.Graph.ExprOf(nodes.Rates[state]).Is(0);
    }

    private static StateVariable VariableOf(StateOrigin origin, double scale) =>
        new(origin.Name, scale)
        {
            IsTotal = origin.IsTotal,
            IsAmount = !origin.IsTotal && origin.Balance is not (null or Conserved.Energy),
            MayStall = origin.Kind == StateKind.UserWritten,
        };
}
