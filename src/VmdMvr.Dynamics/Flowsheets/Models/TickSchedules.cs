using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Splits a model's equations by what makes them change and by who reads them. <see cref="Model"/> says what each part is for.</summary>
internal sealed class TickSchedules
{
    public TickSchedules(ModelGraph nodes)
    {
        Graph graph = nodes.Graph;
        int[] results = [.. nodes.Rates, .. nodes.Outputs, .. nodes.Groups.SelectMany(group => group)];
        bool[] varies = graph.ReachedFrom([.. nodes.States, .. nodes.Inputs]);
        bool[] followsState = graph.ReachedFrom(nodes.States);
        bool[] forRates = graph.NeededFor(nodes.Rates);
        bool[] forTick = graph.NeededFor([.. nodes.Rates, .. nodes.Outputs]);
        RareBranches rare = new(graph, results, node => varies[node]);
        OfInputs = new Schedule(graph, node => forTick[node] && varies[node] && !followsState[node], rare);
        Rates = new Schedule(graph, node => forRates[node] && followsState[node], rare);
        RatesAndOutputs = new Schedule(graph, node => forTick[node] && followsState[node], rare);
        AfterInput =
        [
            .. nodes
                .Inputs.Select(input => graph.ReachedFrom([input]))
                .Select(reached => new Schedule(graph, node => forTick[node] && reached[node], rare)),
        ];
        Groups =
        [
            .. nodes
                .Groups.Select(graph.NeededFor)
                .Select(needed => new Schedule(graph, node => needed[node] && varies[node] && !forTick[node], rare)),
        ];
        Schedule[] all = [Rates, RatesAndOutputs, OfInputs, .. AfterInput, .. Groups];
        Lasting = [.. results, .. all.SelectMany(schedule => schedule.Given)];
    }

    public Schedule OfInputs { get; }

    public Schedule Rates { get; }

    public Schedule RatesAndOutputs { get; }

    public Schedule[] AfterInput { get; }

    public Schedule[] Groups { get; }

    /// <summary>The nodes whose values must outlast a tape's run: the results, and what one part leaves for another.</summary>
    public int[] Lasting { get; }
}
