using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Exports;

/// <summary>A parameter, an input or a signal in an exported graph, in its tag's unit.</summary>
/// <param name="Value">Its present one.</param>
internal sealed record ExportedTag(Tag Tag, int Node, double Value);

/// <summary>A state in an exported graph, in SI units.</summary>
/// <param name="Scale">A typical size.</param>
internal sealed record ExportedState(StateOrigin Origin, int Node, int Rate, double Value, double Scale);

/// <summary>A plant's own equations from where it now is, in a graph that knows which unit each node is of.</summary>
/// <remarks>It leaves out all that works in ticks, and the states and signals that only audit the plant.</remarks>
internal sealed class OpenLoopPlant
{
    // Every digit that a file can have given, and none that the way through SI has added.
    private const int Digits = 14;

    private readonly Dictionary<int, UnitOperation> _owners = [];

    public OpenLoopPlant(Plant plant)
    {
        Plant = plant;
        Flowsheet flowsheet = plant.Flowsheet;
        FlowsheetBuilder recording = flowsheet.Layout.Recording;
        Dictionary<int, Expr> variables = [];
        Dictionary<Tag, Expr> inSi = [];
        ExportedTag Declare(Tag tag, Expr recorded)
        {
            Expr shown = Graph.Variable();
            inSi[tag] = variables[recorded.Node] = (shown * tag.Unit.Scale) + tag.Unit.Offset;
            NameAfter(tag, inSi[tag]);
            return new ExportedTag(tag, shown.Node, tag.Unit.Shown(tag.Effective.Value, Digits));
        }

        ExportedTag[] parameters = [.. recording.Parameters.Select(entry => Declare(entry.Key, entry.Value))];
        Dictionary<Tag, Tag> drives = plant
            .Tags.Where(tag => tag.Contactor is not null)
            .ToDictionary(tag => tag.Contactor!);
        Inputs =
        [
            .. recording
                .Inputs.Where(entry => !drives.ContainsKey(entry.Key))
                .Select(entry => Declare(entry.Key, entry.Value)),
        ];
        foreach ((Tag contactor, Expr recorded) in recording.Inputs.Where(entry => drives.ContainsKey(entry.Key)))
        {
            // A drive that has tripped has power again while it is told to run.
            variables[recorded.Node] = contactor.Value != 0 ? 1 : (!Expr.Equal(inSi[drives[contactor]], 0)).AsNumber;
        }

        State[] states = [.. flowsheet.OwnStates.Select(index => flowsheet.Layout.States[index])];
        double[] values = flowsheet.CommittedState();
        foreach ((State state, double value) in flowsheet.Layout.States.Zip(values))
        {
            // A state that is left out keeps its value.
            variables[state.Value.Node] = value;
        }

        Array.ForEach(states, state => variables[state.Value.Node] = Graph.Variable());
        GraphCopy copy = new(recording.Graph, node => variables[node]);

        States =
        [
            .. flowsheet.OwnStates.Zip(states, (index, state) =>
                new ExportedState(
                    state.Origin,
                    variables[state.Value.Node].Node,
                    Graph.NodeOf(copy.Of(state.Rate)),
                    values[index],
                    flowsheet.States[index].Scale
                )
            ),
        ];
        Tag[] signals = [.. recording.Recorded.SelectMany(unit => unit.Signals.Except(unit.AuditSignals))];
        Expr[] results = [.. signals.Select(signal => copy.Of(recording.ValueOf(signal)))];
        foreach ((int source, Expr copied) in copy.Copies.Where(entry => !entry.Copy.IsNumber))
        {
            if (!recording.Graph.Nodes[source].IsLeaf && recording.AuthorOf(source) is { } author)
            {
                _owners.TryAdd(copied.Node, author);
            }
        }

        // The plant's totals come last, so that a value which both show is named after the unit.
        Signals = [.. signals.Zip(results, Show).OrderBy(signal => signal.Tag.Owner.Name == "plant")];
        bool[] needed = Graph.NeededFor(Results);
        Parameters = [.. parameters.Where(parameter => needed[parameter.Node])];
        HandDownOwners();
    }

    public Plant Plant { get; }

    public Graph Graph { get; } = new();

    public IReadOnlyList<ExportedTag> Parameters { get; }

    /// <summary>The inputs, and the tags of sensors, loops and counters that the equations read.</summary>
    public IReadOnlyList<ExportedTag> Inputs { get; }

    public IReadOnlyList<ExportedState> States { get; }

    public IReadOnlyList<ExportedTag> Signals { get; }

    /// <summary>The nodes that are a tag's value in SI units.</summary>
    public Dictionary<int, Tag> TagsInSi { get; } = [];

    public IEnumerable<int> Results => States.Select(state => state.Rate).Concat(Signals.Select(signal => signal.Node));

    public UnitOperation OwnerOf(int node) => _owners[node];

    private ExportedTag Show(Tag signal, Expr value)
    {
        Expr shown = (value - signal.Unit.Offset) / signal.Unit.Scale;
        if (!value.IsNumber && signal.Owner.Name != "plant")
        {
            TagsInSi.TryAdd(value.Node, signal);
        }

        return new ExportedTag(signal, Graph.NodeOf(shown), signal.Shown);
    }

    private void NameAfter(Tag tag, Expr value)
    {
        TagsInSi[value.Node] = tag;
        _owners[value.Node] = tag.Owner;
    }

    /// <summary>A sum that no unit has recorded belongs to the unit that uses it.</summary>
    private void HandDownOwners()
    {
        foreach (ExportedState state in States)
        {
            _owners.TryAdd(state.Rate, state.Origin.Owner);
        }

        foreach (ExportedTag signal in Signals)
        {
            _owners.TryAdd(signal.Node, signal.Tag.Owner);
        }

        for (int node = Graph.Nodes.Length - 1; node >= 0; node--)
        {
            for (
                int place = 0;
                _owners.TryGetValue(node, out UnitOperation? owner) && place < Graph.Nodes[node].Arity;
                place++
            )
            {
                _owners.TryAdd(Graph.Nodes[node].Operand(place), owner);
            }
        }
    }
}
