using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Has connected units record their equations in one graph.</summary>
internal sealed class FlowsheetBuilder
{
    private readonly OrderedDictionary<ProcessUnit, UnitBuilder> _builders = [];
    private readonly HashSet<ProcessUnit> _defined = [];
    private readonly List<ProcessUnit> _beingDefined = [];
    private readonly Dictionary<Tag, Deferred> _definitions = [];
    private readonly Dictionary<int, Tag> _tagsByNode = [];

    // From each of these nodes on, this unit was recording.
    private readonly List<(int FirstNode, ProcessUnit? Unit)> _authors = [(0, null)];
    private readonly EquipmentCatalog? _standIns;
    private readonly ProcessUnit _ambient;
    private readonly ProcessUnit _totals;

    /// <param name="units">The catalog's common units first.</param>
    /// <param name="standIns">Given only to learn what a kind declares.</param>
    private FlowsheetBuilder(IEnumerable<ProcessUnit> units, Solution solution, EquipmentCatalog? standIns)
    {
        Solution = solution;
        _standIns = standIns;
        foreach (ProcessUnit unit in units)
        {
            _builders.Add(unit, new UnitBuilder(this, unit));
        }

        _ambient = _builders.Keys.First(unit => unit.Apparatus is Ambient);
        _totals = _builders.Keys.First(unit => unit.Apparatus is PlantTotals);
        Ledger = new Ledger(_builders[_ambient]);
        ExergyDestroyed = Graph.Defer("plant (exergy destroyed in all units)");
    }

    public Graph Graph { get; } = new(expectedNodes: 12_000);

    public Solution Solution { get; }

    public Ledger Ledger { get; }

    public Ambient Ambient => (Ambient)Define(_ambient);

    public PlantTotals Totals => (PlantTotals)Define(_totals);

    /// <summary>What records the equations of the unit <c>plant</c>.</summary>
    public UnitBuilder BuilderOfTotals => _builders[_totals];

    /// <summary>In W, over all units.</summary>
    public Deferred ExergyDestroyed { get; }

    public List<Action> Afterwards { get; } = [];

    /// <summary>The variables that stay as they are during a run, or until a state is overwritten.</summary>
    public OrderedDictionary<Tag, Expr> Parameters { get; } = [];

    /// <summary>The variables that are held from one tick to the next: inputs, and what instruments and loops show.</summary>
    public OrderedDictionary<Tag, Expr> Inputs { get; } = [];

    /// <summary>Null unless an equation names the time.</summary>
    public State? Time { get; private set; }

    /// <summary>Whether it only learns the ports and tags of a kind.</summary>
    public bool IsDeclaring => _standIns is not null;

    public IEnumerable<UnitEquations> Recorded => _builders.Values.Select(builder => builder.Recorded);

    /// <summary>A unit with the ports and tags that some equipment declares.</summary>
    public static ProcessUnit Declare(Apparatus apparatus, EquipmentCatalog catalog)
    {
        ProcessUnit specimen = new("specimen", apparatus);
        ProcessUnit[] units = [new("ambient", new Ambient()), new("plant", new PlantTotals()), specimen];
        new FlowsheetBuilder(units, Solution.PureWater, catalog).Define(specimen);
        return specimen;
    }

    /// <exception cref="UnitException">A unit is not connected as it must be.</exception>
    public static FlowsheetBuilder Record(IReadOnlyList<ProcessUnit> units, Solution solution)
    {
        FlowsheetBuilder plant = new(units, solution, standIns: null);
        foreach (ProcessUnit unit in units)
        {
            plant.Define(unit);
        }

        plant.Afterwards.ForEach(action => action());
        foreach (UnitEquations unit in plant.Recorded)
        {
            // Gouy and Stodola: the ambient temperature times the entropy generated.
            unit.ExergyDestroyed.Definition =
                (plant.Ambient.Temperature * Sum(unit.EntropyGenerated)) + Sum(unit.PowerWasted);
            plant.ExergyDestroyed.Add(Max(unit.ExergyDestroyed.Value, 0));
        }

        return plant;
    }

    /// <summary>Has a unit record its equations, unless it has done so.</summary>
    public Apparatus Define(ProcessUnit unit)
    {
        if (_defined.Contains(unit))
        {
            return unit.Apparatus;
        }

        if (_beingDefined.Contains(unit))
        {
            string circle = string.Join(" > ", _beingDefined.SkipWhile(other => other != unit).Append(unit));
            throw new UnitException(
                unit,
                $"ports name each other in a circle ({circle})",
                "connect two units from one side only"
            );
        }

        _beingDefined.Add(unit);
        if (unit.Apparatus.ShowsExergy)
        {
            _builders[unit].ShowExergyDestruction("exergy destroyed in it, with its heat loss to the surroundings");
        }

        RecordAs(unit, () => unit.Apparatus.Define(_builders[unit]));
        _beingDefined.Remove(unit);
        _defined.Add(unit);
        return unit.Apparatus;
    }

    /// <summary>Notes whose equations the nodes are that an action records.</summary>
    public void RecordAs(ProcessUnit unit, Action record)
    {
        ProcessUnit? before = _authors[^1].Unit;
        _authors.Add((Graph.Nodes.Length, unit));
        record();
        _authors.Add((Graph.Nodes.Length, before));
    }

    /// <summary>The unit that has recorded a node; null for one that only adds up what several have.</summary>
    public ProcessUnit? AuthorOf(int node) => _authors.FindLast(author => author.FirstNode <= node).Unit;

    /// <summary>Equipment of any kind that fits a port, for learning what the port's owner declares.</summary>
    public Apparatus StandInFor(Port port)
    {
        Apparatus standIn = _standIns!
            .StandInsFor(port.Takes)
            .FirstOrDefault(kind => _beingDefined.TrueForAll(unit => unit.Apparatus.GetType() != kind.GetType()))
            ?? throw new InvalidOperationException(
                $"No other kind in the catalog fits the port '{port.Name}', which takes a {port.Takes.Name}."
            );
        ProcessUnit unit = new("stand_in", standIn);
        _builders.Add(unit, new UnitBuilder(this, unit));
        return Define(unit);
    }

    /// <summary>What stands for any tag of the plant in an equation.</summary>
    public Expr ValueOf(Tag tag)
    {
        if (tag.Declaration.Source == TagSource.Clock)
        {
            Time ??= AddTime();
            return Time.Value;
        }

        if (tag.Equation is { } equation && !_definitions.ContainsKey(tag))
        {
            Deferred definition = DefinitionOf(tag);
            definition.Definition = equation(ValueOf);
        }

        if (tag.Equation is not null || tag.Declaration.Source is TagSource.Published or TagSource.OnDemand)
        {
            return DefinitionOf(tag).Value;
        }

        return tag.Kind == TagKind.Parameter ? FixedValueOf(tag) : VariableOf(tag, Inputs);
    }

    public Expr FixedValueOf(Tag tag) => VariableOf(tag, Parameters);

    public Deferred DefinitionOf(Tag signal)
    {
        if (!_definitions.TryGetValue(signal, out Deferred? definition))
        {
            definition = _definitions[signal] = Graph.Defer(signal.Name);
        }

        return definition;
    }

    /// <summary>The parameter or input that an expression stands for.</summary>
    public Tag TagOf(Expr variable) =>
        !variable.IsNumber && _tagsByNode.TryGetValue(variable.Node, out Tag? tag)
            ? tag
            : throw new ArgumentException(
                "This must be a parameter or an input, just as it was declared.",
                nameof(variable)
            );

    /// <summary>A circle of definitions as a refusal of a unit that takes part in it.</summary>
    public UnitException Refusal(CircleException circle)
    {
        Tag[] signals =
        [
            .. circle
                .Circle.SelectMany(member => _definitions.Where(entry => entry.Value == member))
                .Select(entry => entry.Key),
        ];
        return new UnitException(
            signals.FirstOrDefault()?.Owner ?? _totals,
            $"values depend on each other: {circle.Message}",
            "make one of them a state, which follows its value with a short lag"
        );
    }

    private State AddTime()
    {
        State time = _builders[_totals].AddState("time", 1, StateKind.Time, "s");
        time.AddRate(1);
        return time;
    }

    private Expr VariableOf(Tag tag, OrderedDictionary<Tag, Expr> variables)
    {
        if (!variables.TryGetValue(tag, out Expr variable))
        {
            variable = variables[tag] = Graph.Variable();
            _tagsByNode[variable.Node] = tag;
        }

        return variable;
    }
}
