using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Equations that are ready to evaluate: their graph, their tapes and their Jacobian.</summary>
/// <remarks>It holds no value of any run, so all runs of one structure share it, on any thread. Compiling changes only its speed.</remarks>
internal sealed class Model
{
    private readonly double[] _numbers;

    public Model(ModelGraph nodes)
    {
        Nodes = nodes;
        Graph graph = nodes.Graph;
        TickSchedules tick = new(nodes);

        // The slopes come after all other nodes.
        (Pattern, int[] entries) = Differentiate(nodes);
        graph.EndRecording();
        bool[] varies = graph.ReachedFrom([.. nodes.States, .. nodes.Inputs]);
        bool[] forSlopes = graph.NeededFor(entries);
        Schedule slopes = new(graph, node => forSlopes[node] && varies[node]);
        Schedule ofParameters = new(graph, node => !varies[node]);

        // The variables are the graph's first nodes, so each one's place is its node.
        int[] shared = [.. Enumerable.Range(0, varies.Length).Where(node => graph.Nodes[node].IsLeaf || !varies[node])];
        Places places = new(graph, [.. shared, .. tick.Lasting]);
        Places slopePlaces = new(graph, [.. shared, .. entries]);
        SharedPlaces = shared.Length;
        _numbers = places.CreateValues();
        RatePlaces = places.Of(nodes.Rates);
        OutputPlaces = places.Of(nodes.Outputs);
        GroupPlaces = Array.ConvertAll(nodes.Groups, places.Of);
        EntryPlaces = slopePlaces.Of(entries);

        OfParameters = new Tape("of parameters", ofParameters, places);
        OfInputs = new Tape("of inputs", tick.OfInputs, places);
        Rates = new Tape("rates", tick.Rates, places, nodes.Rates.ToHashSet().Contains);
        RatesAndOutputs = new Tape("rates and outputs", tick.RatesAndOutputs, places);
        AfterInput = Array.ConvertAll(tick.AfterInput, schedule => new Tape("after an input", schedule, places));
        Groups = Array.ConvertAll(tick.Groups, schedule => new Tape("group", schedule, places));
        Slopes = new Tape("slopes", slopes, slopePlaces);
        Tape[] ofRun = [OfParameters, OfInputs, Rates, RatesAndOutputs, .. AfterInput, .. Groups];
        Room = ofRun.Max(tape => tape.Room);
    }

    public ModelGraph Nodes { get; }

    /// <summary>Where a rate can depend on a state, whatever the values are.</summary>
    public SparsePattern Pattern { get; }

    /// <summary>How many values a run needs room for.</summary>
    public int Room { get; }

    /// <summary>How many of them, from the first, outlast a tape's run.</summary>
    public int LastingPlaces => _numbers.Length;

    /// <summary>How many of them, from the first, the slopes need: the variables, the numbers, and what the parameters give.</summary>
    public int SharedPlaces { get; }

    /// <summary>Where the rates lie among a run's values. The next two are alike.</summary>
    public int[] RatePlaces { get; }

    public int[] OutputPlaces { get; }

    public int[][] GroupPlaces { get; }

    /// <summary>Where the pattern's entries lie among the slopes' values, column after column.</summary>
    public int[] EntryPlaces { get; }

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

    /// <summary>For each input, the part of the rates and outputs that its change reaches.</summary>
    public Tape[] AfterInput { get; }

    /// <summary>For each group, what it needs after <see cref="RatesAndOutputs"/>.</summary>
    public Tape[] Groups { get; }

    /// <summary>Room for one run's values, with the plain numbers in place.</summary>
    public double[] CreateValues()
    {
        double[] values = new double[Room];
        _numbers.CopyTo(values, 0);
        return values;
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
