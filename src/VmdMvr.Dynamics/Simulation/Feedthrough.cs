using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>Which tags can change at once when an input is set, before any time has passed.</summary>
/// <remarks>It follows the equations' graph, and the sensors, loops and safeguards. It lists what can happen in any state.</remarks>
[Experimental(Surface.ForSiblings)]
public sealed class Feedthrough
{
    // From each tag to the tags that follow it directly.
    private readonly Dictionary<Tag, HashSet<Tag>> _followers = [];

    public Feedthrough(Plant plant)
    {
        AddEquations(plant.Flowsheet.Layout);
        foreach (Instrument instrument in plant.Units.OfType<Instrument>())
        {
            AddInstrument(instrument);
        }

        foreach (Tag drive in plant.Tags.Where(tag => tag.Contactor is not null))
        {
            Link([drive], [drive.Contactor!]);
            Link([plant.Mains.Switch], [drive]);
        }

        CommandCounter[] counters = [.. plant.Units.OfType<ProcessUnit>().SelectMany(unit => unit.Counters)];
        foreach (CommandCounter counter in counters)
        {
            Link(
                [counter.Input],
                [
                    counter.Signal,
                    .. counter.Price is not null && plant.Find("plant.cost") is { } cost ? new[] { cost } : [],
                ]
            );
        }
    }

    /// <summary>The input itself is among them.</summary>
    public HashSet<Tag> ReachedFrom(Tag input)
    {
        HashSet<Tag> reached = [input];
        Queue<Tag> open = new(reached);
        while (open.TryDequeue(out Tag? tag))
        {
            foreach (Tag follower in _followers.GetValueOrDefault(tag, []).Where(reached.Add))
            {
                open.Enqueue(follower);
            }
        }

        return reached;
    }

    private void AddEquations(FlowsheetLayout layout)
    {
        ModelGraph nodes = layout.Model.Nodes;
        (Tag Signal, int Node)[] signals = [.. layout.SignalNodes];
        void LinkToSignals(Tag input, IEnumerable<int> sources)
        {
            bool[] reached = nodes.Graph.ReachedFrom(sources);
            Link([input], signals.Where(signal => reached[signal.Node]).Select(signal => signal.Signal));
        }

        foreach ((Tag input, int node) in layout.Inputs.Zip(nodes.Inputs))
        {
            if (!input.IsState)
            {
                LinkToSignals(input, [node]);
            }
        }

        // Setting an input that is a state overwrites holdups.
        foreach ((Tag input, (_, int[] states)) in layout.Overwrites)
        {
            LinkToSignals(input, states.Select(state => nodes.States[state]));
        }
    }

    /// <summary>All that it reads, and its own inputs, can move its signals and the inputs that it acts on.</summary>
    private void AddInstrument(Instrument instrument)
    {
        bool IsResult(Tag tag) => tag.Kind == TagKind.Signal || Loop.MovesItself(tag);
        List<Tag> inputs = [.. instrument.Tags.Where(tag => tag.Kind == TagKind.Input)];
        if (instrument is Watch watch)
        {
            inputs.Remove(watch.AcknowledgeButton);
            Link([watch.AcknowledgeButton], [watch.Unacknowledged]);
        }

        Link([.. instrument.Reads, .. inputs], [.. instrument.Moves, .. instrument.Tags.Where(IsResult)]);
    }

    private void Link(IEnumerable<Tag> causes, IEnumerable<Tag> effects)
    {
        foreach (Tag cause in causes)
        {
            _followers.TryAdd(cause, []);
            _followers[cause].UnionWith(effects);
        }
    }
}
