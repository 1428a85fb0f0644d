using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Equations in a graph of their own that can be evaluated, with the nodes of their variables and results.</summary>
internal sealed class ModelGraph
{
    /// <exception cref="CircleException">Some quantities are defined by each other.</exception>
    public ModelGraph(RecordedSystem recorded)
    {
        Graph = new Graph(recorded.Graph.Nodes.Length);
        Dictionary<int, Expr> variables = [];
        int[] Variables(IEnumerable<Expr> old) =>
            [.. old.Select(variable => (variables[variable.Node] = Graph.Variable()).Node)];
        States = Variables(recorded.States);
        Parameters = Variables(recorded.Parameters);
        Inputs = Variables(recorded.Inputs);

        GraphCopy copy = new(recorded.Graph, node => variables[node]);
        int[] Results(IEnumerable<Expr> old) => [.. old.Select(result => Graph.NodeOf(copy.Of(result)))];
        Rates = Results(recorded.Rates);
        Outputs = Results(recorded.Outputs);
        Groups = [.. recorded.Groups.Select(Results)];
        NeedsSlopes = [.. recorded.NeedsSlopes];
        PivotsAfter = recorded.PivotsAfter;
    }

    public Graph Graph { get; }

    public int[] States { get; }

    public int[] Parameters { get; }

    public int[] Inputs { get; }

    public int[] Rates { get; }

    public bool[] NeedsSlopes { get; }

    public IReadOnlyDictionary<int, int> PivotsAfter { get; }

    public int[] Outputs { get; }

    public int[][] Groups { get; }
}
