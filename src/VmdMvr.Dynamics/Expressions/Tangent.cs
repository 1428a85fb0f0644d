namespace VmdMvr.Dynamics.Expressions;

/// <summary>The values of some expressions at one point, and their exact slopes there.</summary>
/// <param name="Slopes">A row for each expression, and a column for each variable.</param>
internal sealed record Tangent(double[] Values, double[,] Slopes)
{
    /// <param name="variables">Those of the source graph that the slopes are taken by.</param>
    /// <param name="values">The value of every variable of the source graph, by its node.</param>
    /// <exception cref="CircleException">Some quantities are defined by each other.</exception>
    public static Tangent Of(
        Graph source,
        IEnumerable<Expr> results,
        IReadOnlyList<Expr> variables,
        IReadOnlyDictionary<int, double> values
    )
    {
        // The variables are the new graph's first nodes. All others become numbers, and fold away.
        Graph graph = new();
        Dictionary<int, Expr> free = variables.ToDictionary(variable => variable.Node, _ => graph.Variable());
        GraphCopy copy = new(source, node => free.TryGetValue(node, out Expr variable) ? variable : values[node]);
        int[] nodes = [.. results.Select(result => graph.NodeOf(copy.Of(result)))];
        (int Row, int Column, int Node)[] entries =
        [
            .. Differentiation
                .Of(graph, nodes, Enumerable.Range(0, variables.Count))
                .SelectMany((row, index) => row.Select(slope => (index, slope.By, graph.NodeOf(slope.Value)))),
        ];

        Places places = Places.OfAll(graph);
        double[] found = places.CreateValues();
        foreach ((int column, Expr variable) in variables.Index())
        {
            found[column] = values[variable.Node];
        }

        new Tape("tangent", new Schedule(graph, _ => true), places).Run(found);
        double[,] slopes = new double[nodes.Length, variables.Count];
        foreach ((int row, int column, int node) in entries)
        {
            slopes[row, column] = found[node];
        }

        return new Tangent([.. nodes.Select(node => found[node])], slopes);
    }
}
