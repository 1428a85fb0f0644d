using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Equations that are ready to evaluate: their graph, their tapes and their Jacobian.</summary>
/// <remarks>It holds no value of any run, so all runs of one structure share it, on any thread. Compiling changes only its speed.</remarks>
internal sealed class Model
{
    private readonly Lazy<int[]> _retained;

    public Model(ModelGraph nodes)
    {
        Nodes = nodes;
        _retained = new(FindRetained);
        Graph graph = nodes.Graph;
        bool[] varies = graph.ReachedFrom([.. nodes.States, .. nodes.Inputs]);
        bool[] followsState = graph.ReachedFrom(nodes.States);
        bool[] forRates = graph.NeededFor(nodes.Rates);
        bool[] forTick = graph.NeededFor([.. nodes.Rates, .. nodes.Outputs]);
        RareBranches rare = new(
            graph,
            [.. nodes.Rates, .. nodes.Outputs, .. nodes.Groups.SelectMany(group => group)],
            node => varies[node]
        );
        OfInputs = new Tape(graph, node => forTick[node] && varies[node] && !followsState[node], rare);
        Rates = new Tape(graph, node => forRates[node] && followsState[node], rare);
        RatesAndOutputs = new Tape(graph, node => forTick[node] && followsState[node], rare);
        AfterInput =
        [
            .. nodes
                .Inputs.Select(input => graph.ReachedFrom([input]))
                .Select(reached => new Tape(graph, node => forTick[node] && reached[node], rare)),
        ];
        Groups =
        [
            .. nodes
                .Groups.Select(graph.NeededFor)
                .Select(needed => new Tape(graph, node => needed[node] && varies[node] && !forTick[node], rare)),
        ];

        // The slopes come after all other nodes.
        (Pattern, JacobianEntries) = Differentiate(nodes);
        graph.EndRecording();
        bool[] variesWithSlopes = graph.ReachedFrom([.. nodes.States, .. nodes.Inputs]);
        bool[] forSlopes = graph.NeededFor(JacobianEntries);
        Slopes = new Tape(graph, node => forSlopes[node] && variesWithSlopes[node]);
        OfParameters = new Tape(graph, node => !variesWithSlopes[node]);
        GivenToSlopes =
        [
            .. Enumerable
                .Range(0, forSlopes.Length)
                .Where(node => forSlopes[node] && (!variesWithSlopes[node] || graph.Nodes[node].IsLeaf)),
        ];
        Rates.AllowCompiling("rates", () => Nodes.Rates);
        RatesAndOutputs.AllowCompiling("rates and outputs", () => Retained);
        Slopes.AllowCompiling("slopes", () => JacobianEntries);
    }

    public ModelGraph Nodes { get; }

    /// <summary>Where a rate can depend on a state, whatever the values are.</summary>
    public SparsePattern Pattern { get; }

    /// <summary>The node of each entry of the pattern, column after column.</summary>
    public int[] JacobianEntries { get; }

    /// <summary>All that depends on parameters alone.</summary>
    public Tape OfParameters { get; }

    /// <summary>What a tick needs that depends on inputs, but on no state.</summary>
    public Tape OfInputs { get; }

    /// <summary>The rest of what the rates need.</summary>
    public Tape Rates { get; }

    /// <summary>The same with what the outputs need.</summary>
    public Tape RatesAndOutputs { get; }

    /// <summary>The Jacobian's entries, from the states, the inputs and what the parameters give.</summary>
    public Tape Slopes { get; }

    /// <summary>The nodes that the Jacobian needs, and its tape does not work out.</summary>
    public int[] GivenToSlopes { get; }

    /// <summary>For each input, the part of the rates and outputs that its change reaches.</summary>
    public Tape[] AfterInput { get; }

    /// <summary>For each group, what it needs after <see cref="RatesAndOutputs"/>.</summary>
    public Tape[] Groups { get; }

    /// <summary>The nodes whose values outlast a tape's run, in rising order: the variables, the results, and what one tape leaves for another.</summary>
    public int[] Retained => _retained.Value;

    private int[] FindRetained()
    {
        Tape[] tapes = [OfInputs, RatesAndOutputs, .. AfterInput, .. Groups];
        int[][] ends = [Nodes.States, Nodes.Inputs, Nodes.Rates, Nodes.Outputs, .. Nodes.Groups];
        return [.. tapes.SelectMany(tape => tape.Given).Union(ends.SelectMany(nodes => nodes)).Order()];
    }

    private static (SparsePattern, int[]) Differentiate(ModelGraph nodes)
    {
        int[] rows = [.. Enumerable.Range(0, nodes.Rates.Length).Where(row => nodes.NeedsSlopes[row])];
        Slope[][] slopes = Differentiation.Of(nodes.Graph, [.. rows.Select(row => nodes.Rates[row])], nodes.States);

        // The states are the graph's first nodes, so a state's node is its column.
        List<(int Row, int Node)>[] columns = [.. nodes.States.Select(_ => new List<(int, int)>())];
        for (int place = 0; place < rows.Length; place++)
        {
            foreach ((int column, Expr slope) in slopes[place])
            {
                columns[column].Add((rows[place], nodes.Graph.NodeOf(slope)));
            }
        }

        SparsePattern pattern = new(
            [.. columns.Select(column => column.ConvertAll(entry => entry.Row))],
            nodes.PivotsAfter
        );
        return (pattern, [.. columns.SelectMany(column => column.ConvertAll(entry => entry.Node))]);
    }
}
