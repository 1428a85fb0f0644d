using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A system of differential equations as it was recorded, from which a <see cref="Model"/> is made.</summary>
/// <param name="Parameters">Variables that seldom change, if ever.</param>
/// <param name="Inputs">Variables that are held from one tick to the next.</param>
/// <param name="Rates">For each state.</param>
/// <param name="NeedsSlopes">For each state, whether its rate has a row in the Jacobian.</param>
/// <param name="PivotsAfter">As in <see cref="Integration.SparsePattern.PivotsAfter"/>.</param>
/// <param name="Outputs">What is worked out at every tick.</param>
/// <param name="Groups">What is worked out on demand, a group at a time.</param>
internal sealed record RecordedSystem(
    Graph Graph,
    IReadOnlyList<Expr> States,
    IReadOnlyList<Expr> Parameters,
    IReadOnlyList<Expr> Inputs,
    IReadOnlyList<Expr> Rates,
    IReadOnlyList<bool> NeedsSlopes,
    IReadOnlyDictionary<int, int> PivotsAfter,
    IReadOnlyList<Expr> Outputs,
    IReadOnlyList<IReadOnlyList<Expr>> Groups
)
{
    /// <summary>It is the same for two plants that differ only in their values.</summary>
    public GraphKey CreateKey()
    {
        IEnumerable<Expr> needsSlopes = NeedsSlopes.Select(needs => (Expr)(needs ? 1 : 0));
        IEnumerable<Expr> pivots = PivotsAfter.SelectMany(pair => new[] { States[pair.Key], States[pair.Value] });
        return new GraphKey(Graph, [States, Parameters, Inputs, Rates, needsSlopes, pivots, Outputs, .. Groups]);
    }
}
