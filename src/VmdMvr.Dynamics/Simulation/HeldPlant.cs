using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>A plant after its run, with its inputs and deposits held, and its sensors and loops in continuous time.</summary>
/// <remarks>Without ticks, the solver's steps can grow to months.</remarks>
[Experimental(Surface.ForSiblings)]
public sealed class HeldPlant : IOdeSystem
{
    private readonly Plant _plant;
    private readonly Evaluation _evaluation;
    private readonly bool[] _isReadByRates;

    private readonly Action<double>[] _setters;
    private readonly double[] _outputs;

    /// <param name="commands">Inputs to change first.</param>
    /// <param name="holdLag">In s: the lag of each loop's output.</param>
    /// <exception cref="RunFailureException">Signals and sensors without a lag depend on each other.</exception>
    public HeldPlant(Plant plant, IEnumerable<Command> commands, double holdLag = 1)
    {
        _plant = plant;
        double[] holdups = plant.Flowsheet.CommittedState();
        List<Command> all = [.. commands, new Command(plant["plant.fouling_pace"], 0, "hold")];
        for (int index = 0; index < all.Count; index++)
        {
            all[index].Tag.Owner.Execute(all[index], holdups, all, []);
        }

        ContinuousPlant recorded = new(plant, holdLag);
        _evaluation = new Evaluation(recorded.BuildModel());
        _evaluation.SetParameters([.. recorded.Parameters]);
        _isReadByRates = _evaluation.Model.Nodes.Graph.NeededFor(_evaluation.Model.Nodes.Rates);

        _setters = [.. recorded.OutputSetters];
        _outputs = new double[_setters.Length];
        Origins = [.. plant.Flowsheet.Origins, .. recorded.AddedStates.Select(state => state.Origin)];
        Start = [.. holdups, .. recorded.AddedStates.Select(state => state.Initial.Number)];
        States =
        [
            .. plant.Flowsheet.States.Select(
                (state, index) => OnlyAccumulates(index) ? state with { IsTotal = true } : state
            ),
            .. recorded.AddedStates.Select(state => new StateVariable(state.Origin.Name, state.Scale.Number)),
        ];
        _evaluation.SetInputs([.. recorded.GivenTags]);
    }

    public IReadOnlyList<StateVariable> States { get; }

    /// <summary>For each state, whose it is and what it counts for.</summary>
    public IReadOnlyList<StateOrigin> Origins { get; }

    /// <summary>The state at the end of the run.</summary>
    public IReadOnlyList<double> Start { get; }

    /// <summary>Units' warnings, and what the continuous form cannot do, at the state last moved to.</summary>
    public IEnumerable<string> Remarks =>
        _plant.Units.SelectMany(unit =>
            unit.PresentWarnings.Concat((unit as ControlUnit)?.Remarks ?? []).Select(text => $"{unit.Name}: {text}")
        );

    /// <summary>The states of users' equations that nothing depends on, and which therefore never settle.</summary>
    public IEnumerable<string> Accumulators =>
        Origins.Where((_, index) => OnlyAccumulates(index)).Select(origin => origin.Name);

    public void ComputeRates(ReadOnlySpan<double> state, Span<double> rates) => _evaluation.ComputeRates(state, rates);

    public SparseMatrix CreateJacobian() => new(_evaluation.Model.Pattern);

    public void ComputeJacobian(ReadOnlySpan<double> state, SparseMatrix jacobian) =>
        _evaluation.ComputeJacobian(state, jacobian);

    /// <summary>The rates at a state. Every tag then has its value there.</summary>
    public void MoveTo(ReadOnlySpan<double> state, Span<double> rates)
    {
        _evaluation.Evaluate(state, rates, _outputs);
        for (int index = 0; index < _setters.Length; index++)
        {
            _setters[index](_outputs[index]);
        }

        _plant.Flowsheet.MoveTo(state[.._plant.Flowsheet.States.Count]);
    }

    /// <summary>The same, with totals as they were at the end of the run.</summary>
    /// <exception cref="NotFiniteNumberException">A signal has no value there.</exception>
    public void Publish(IReadOnlyList<double> state)
    {
        MoveTo(
            [.. state.Select((value, index) => States[index].IsTotal ? Start[index] : value)],
            new double[state.Count]
        );
        foreach (ProcessUnit unit in _plant.Flowsheet.Units)
        {
            unit.Publish(0, []);
        }
    }

    private bool OnlyAccumulates(int state) =>
        Origins[state].Kind == StateKind.UserWritten && !_isReadByRates[_evaluation.Model.Nodes.States[state]];
}
