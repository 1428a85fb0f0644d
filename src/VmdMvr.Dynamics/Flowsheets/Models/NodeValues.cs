using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Where one run keeps the values of its model's nodes: in its own array, or for a while in a lane beside other runs.</summary>
internal sealed class NodeValues(Model model)
{
    /// <summary>While it is in a lane, only the model's shared places in this are current.</summary>
    public double[] Own { get; } = model.CreateValues();

    /// <summary>Null while it is in no lane.</summary>
    public ModelLanes? Lanes { get; private set; }

    public int Lane { get; private set; }

    private Span<double> Lasting => Own.AsSpan(0, model.LastingPlaces);

    public double this[int place] => Lanes is null ? Own[place] : Lanes.Values[place, Lane];

    public void EnterLane(ModelLanes lanes, int lane)
    {
        Lanes = lanes;
        Lane = lane;
        lanes.Values.Put(lane, Lasting);
    }

    public void LeaveLane()
    {
        Lanes?.Values.Take(Lane, Lasting);
        Lanes = null;
    }

    /// <summary>Takes the parameters, and works out what depends on them alone. Whatever else it holds is then out of date.</summary>
    public void FollowParameters(ReadOnlySpan<Tag> parameters)
    {
        for (int index = 0; index < parameters.Length; index++)
        {
            Own[model.Nodes.Parameters[index]] = parameters[index].Value;
        }

        model.OfParameters.Run(Own);
        Lanes?.Values.Put(Lane, Lasting);
    }

    public void SetInput(int place, double value)
    {
        Own[place] = value;
        Lanes?.Values[place, Lane] = value;
    }

    /// <summary>The states have the first places.</summary>
    public void SetState(ReadOnlySpan<double> state)
    {
        state.CopyTo(Own);
        Lanes?.Values.Put(Lane, state);
    }

    public void Run(Tape tape)
    {
        if (Lanes is null)
        {
            tape.Run(Own);
        }
        else
        {
            tape.RunInLane(Lanes.Values, Lane);
        }
    }

    public void Gather(int[] places, Span<double> results)
    {
        if (Lanes is not null)
        {
            Lanes.Values.Gather(places, Lane, results);
            return;
        }

        double[] own = Own;
        results = results[..places.Length];
        for (int index = 0; index < places.Length; index++)
        {
            results[index] = own[places[index]];
        }
    }
}
