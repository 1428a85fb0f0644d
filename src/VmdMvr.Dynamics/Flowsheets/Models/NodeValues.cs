using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Where one run keeps the values of its model's nodes: in its own array, or for a while in a lane beside other runs.</summary>
internal sealed class NodeValues(Model model)
{
    private LaneValues? _lanes;
    private int _lane;

    /// <summary>While it is in a lane, only the model's shared places in this are current.</summary>
    public double[] Own { get; } = model.CreateValues();

    public bool IsInLane => _lanes is not null;

    public double this[int place] => _lanes is null ? Own[place] : _lanes[place, _lane];

    public void EnterLane(LaneValues lanes, int lane)
    {
        _lanes = lanes;
        _lane = lane;
        for (int place = 0; place < model.LastingPlaces; place++)
        {
            lanes[place, lane] = Own[place];
        }
    }

    public void LeaveLane()
    {
        for (int place = 0; place < model.LastingPlaces; place++)
        {
            Own[place] = this[place];
        }

        _lanes = null;
    }

    /// <summary>Takes the parameters, and works out what depends on them alone. Whatever else it holds is then out of date.</summary>
    public void FollowParameters(ReadOnlySpan<Tag> parameters)
    {
        LaneValues? lanes = _lanes;
        _lanes = null;
        for (int index = 0; index < parameters.Length; index++)
        {
            Own[model.Nodes.Parameters[index]] = parameters[index].Value;
        }

        model.OfParameters.Run(Own);
        if (lanes is not null)
        {
            EnterLane(lanes, _lane);
        }
    }

    public void SetInput(int place, double value)
    {
        Own[place] = value;
        if (_lanes is not null)
        {
            _lanes[place, _lane] = value;
        }
    }

    /// <summary>The states have the first places.</summary>
    public void SetState(ReadOnlySpan<double> state)
    {
        state.CopyTo(Own);
        if (_lanes is not null)
        {
            Span<double> lane = _lanes.Lane(_lane);
            for (int index = 0; index < state.Length; index++)
            {
                lane[index * LaneValues.Lanes] = state[index];
            }
        }
    }

    public void Run(Tape tape)
    {
        if (_lanes is null)
        {
            tape.Run(Own);
        }
        else
        {
            tape.RunInLane(_lanes, _lane);
        }
    }

    public void Gather(int[] places, Span<double> results)
    {
        ReadOnlySpan<double> values = _lanes is null ? Own : _lanes.Lane(_lane);
        int spacing = _lanes is null ? 1 : LaneValues.Lanes;
        for (int index = 0; index < places.Length; index++)
        {
            results[index] = values[places[index] * spacing];
        }
    }
}
