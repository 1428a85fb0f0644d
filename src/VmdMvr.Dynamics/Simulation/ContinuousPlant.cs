using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>Records a plant's equations again, with its sensors, loops and actuators closed around them.</summary>
internal sealed class ContinuousPlant : IContinuousPlant
{
    private readonly Graph _graph = new();
    private readonly FlowsheetLayout _layout;
    private readonly Dictionary<Tag, Deferred> _values = [];
    private readonly OrderedDictionary<Tag, Expr> _given = [];
    private readonly OrderedDictionary<Tag, Expr> _parameters = [];
    private readonly OrderedDictionary<Tag, Action<double>> _defined = [];
    private readonly Dictionary<Tag, int> _signalNodes;
    private readonly Expr[] _holdups;
    private readonly GraphCopy _flowsheet;

    public ContinuousPlant(Plant plant, double holdLag)
    {
        HoldLag = holdLag;
        _layout = plant.Flowsheet.Layout;
        _signalNodes = _layout.SignalNodes.ToDictionary();

        ModelGraph nodes = _layout.Model.Nodes;
        _holdups = [.. nodes.States.Select(_ => _graph.Variable())];
        Dictionary<int, Expr> variables = nodes
            .States.Zip(_holdups)
            .Concat(nodes.Parameters.Zip(_layout.Parameters.Select(tag => _parameters[tag] = _graph.Variable())))
            .Concat(nodes.Inputs.Zip(_layout.Inputs.Select(tag => ValueOf(tag.Effective).Value)))
            .ToDictionary();
        _flowsheet = new GraphCopy(nodes.Graph, node => variables[node]);
        foreach (ControlUnit unit in plant.ControlUnits)
        {
            unit.DefineContinuous(this);
        }
    }

    public double HoldLag { get; }

    /// <summary>Those of the control units. They come after the flowsheet's.</summary>
    public List<State> AddedStates { get; } = [];

    /// <summary>The tags of the model's parameters.</summary>
    public IEnumerable<Tag> Parameters => _parameters.Keys;

    /// <summary>The tags of the model's inputs.</summary>
    public IEnumerable<Tag> GivenTags => _given.Keys;

    /// <summary>For each of the model's outputs, what gives its value to a tag.</summary>
    public IEnumerable<Action<double>> OutputSetters => _defined.Values;

    private IEnumerable<Expr> States => _holdups.Concat(AddedStates.Select(state => state.Value));

    private IEnumerable<Expr> Rates =>
        _layout.Model.Nodes.Rates.Select(Copy).Concat(AddedStates.Select(state => state.Rate));

    public Expr this[Tag tag] => _signalNodes.TryGetValue(tag, out int node) ? Copy(node) : ValueOf(tag).Value;

    public Expr Given(Tag tag)
    {
        if (!_given.TryGetValue(tag, out Expr variable))
        {
            variable = _given[tag] = _graph.Variable();
        }

        return variable;
    }

    public void Define(Tag tag, Expr value, Action<double>? show = null)
    {
        ValueOf(tag).Definition = value;
        _defined[tag] = show ?? (shown => tag.Value = shown);
    }

    public State AddState(UnitOperation owner, string name, double scale, double value)
    {
        AddedStates.Add(new State(_graph, new StateOrigin(owner, name, StateKind.Physical), scale) { Initial = value });
        return AddedStates[^1];
    }

    /// <exception cref="RunFailureException">Signals and sensors without a lag depend on each other.</exception>
    public Model BuildModel()
    {
        // The time stands still, like the inputs.
        Expr[] rates = [.. Rates.Select((rate, state) => state == _layout.TimeState ? 0 : rate)];
        return WithoutCircles(() =>
            ModelCache.ModelOf(
                new RecordedSystem(
                    _graph,
                    [.. States],
                    [.. _parameters.Values],
                    [.. _given.Values],
                    rates,
                    [.. _layout.Model.Nodes.NeedsSlopes, .. AddedStates.Select(_ => true)],
                    _layout.Model.Nodes.PivotsAfter,
                    [.. _defined.Keys.Select(tag => _values[tag].Value)],
                    Groups: []
                )
            )
        );
    }

    /// <summary>The rates and then the outputs, by the states and then the inputs, in SI units.</summary>
    /// <inheritdoc cref="BuildModel"/>
    public Tangent TangentAt(IEnumerable<double> state, IReadOnlyList<Tag> inputs, IEnumerable<Tag> outputs)
    {
        Expr[] results = [.. Rates, .. outputs.Select(tag => this[tag])];
        Expr[] variables = [.. States, .. inputs.Select(Given)];
        Dictionary<int, double> values = States
            .Zip(state, (variable, value) => (variable.Node, value))
            .Concat(_parameters.Concat(_given).Select(entry => (entry.Value.Node, entry.Key.Value)))
            .ToDictionary();

        // At a bound an input can move only one way, so the slopes are those just inside its range.
        const double Inside = 1e-12;
        foreach (Tag input in inputs.Where(_given.ContainsKey))
        {
            double margin = Inside * Math.Max(Math.Abs(input.Value), input.Unit.Scale);
            values[_given[input].Node] = Math.Min(
                Math.Max(input.Value, input.Minimum + margin),
                input.Maximum - margin
            );
        }

        // A command to run gives a drive its power back after a trip.
        foreach (Tag contactor in inputs.Select(input => input.Contactor).OfType<Tag>().Where(_given.ContainsKey))
        {
            values[_given[contactor].Node] = 1;
        }

        return WithoutCircles(() => Tangent.Of(_graph, results, variables, values));
    }

    private static T WithoutCircles<T>(Func<T> build)
    {
        try
        {
            return build();
        }
        catch (CircleException circle)
        {
            throw new RunFailureException(
                "plant",
                $"without ticks, {circle.Message}; give a sensor in that circle a lag"
            );
        }
    }

    private Expr Copy(int node) => _flowsheet.Of(_layout.Model.Nodes.Graph.ExprOf(node));

    private Deferred ValueOf(Tag tag)
    {
        if (!_values.TryGetValue(tag, out Deferred? value))
        {
            value = _values[tag] = _graph.Defer(tag.Name);
            value.Definition = Given(tag);
        }

        return value;
    }
}
