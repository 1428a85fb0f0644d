using System.Runtime.InteropServices;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>The values of a model's nodes in one run. It works out only what a change has reached, and allocates nothing.</summary>
internal sealed class Evaluation(Model model)
{
    // The slopes take several times the room of the rates. So a thread's runs share it, and it stays in the processor's cache.
    [ThreadStatic]
    private static double[]? _slopeValues;

    private readonly ModelGraph _nodes = model.Nodes;
    private readonly NodeValues _values = new(model);
    private readonly List<int> _changedInputs = new(model.Nodes.Inputs.Length);
    private readonly bool[] _isGroupCurrent = new bool[model.Groups.Length];
    private bool _areInputsCurrent;

    // Whether the outputs belong to the state that the values hold.
    private bool _hasOutputs;

    public Model Model => model;

    public NodeValues Values => _values;

    /// <param name="parameters">Tags whose values the parameters take, in their order.</param>
    public void SetParameters(ReadOnlySpan<Tag> parameters)
    {
        _values.FollowParameters(parameters);
        _areInputsCurrent = false;
        _hasOutputs = false;
    }

    /// <summary>True if any has changed.</summary>
    /// <param name="inputs">Tags whose values the inputs take, in their order.</param>
    public bool SetInputs(ReadOnlySpan<Tag> inputs)
    {
        bool hasChanged = false;
        int[] places = _nodes.Inputs;
        double[] held = _values.Own;
        for (int input = 0; input < inputs.Length; input++)
        {
            double value = inputs[input].Value;
            if (BitConverter.DoubleToInt64Bits(value) != BitConverter.DoubleToInt64Bits(held[places[input]]))
            {
                hasChanged = true;
                SetInput(input, value);
            }
        }

        return hasChanged;
    }

    public void SetInput(int input, double value)
    {
        _values.SetInput(_nodes.Inputs[input], value);
        if (!_changedInputs.Contains(input))
        {
            _changedInputs.Add(input);
        }
    }

    /// <summary>The rates, as a solver needs them.</summary>
    /// <param name="withOutputs">Whether to work the outputs out too, so that <see cref="Evaluate"/> at this state costs nothing.</param>
    public void ComputeRates(ReadOnlySpan<double> state, Span<double> rates, bool withOutputs = false)
    {
        SetState(state);
        _values.Run(withOutputs ? model.RatesAndOutputs : model.Rates);
        _hasOutputs = withOutputs;
        _values.Gather(model.RatePlaces, rates);
    }

    /// <summary>After its lane has been served, which has left the rates and outputs of a state there.</summary>
    public void NoteServed(ReadOnlySpan<double> state)
    {
        state.CopyTo(_values.Own);
        _hasOutputs = true;
    }

    /// <summary>Runs seldom need one at the same time, so it is never worked out in a lane.</summary>
    public void ComputeJacobian(ReadOnlySpan<double> state, SparseMatrix jacobian)
    {
        if (_slopeValues is null || _slopeValues.Length < model.Slopes.Room)
        {
            _slopeValues = new double[model.Slopes.Room];
        }

        double[] values = _slopeValues;
        _values.Own.AsSpan(0, model.SharedPlaces).CopyTo(values);
        state.CopyTo(values);
        model.Slopes.Run(values);
        int[] places = model.EntryPlaces;
        Span<double> entries = jacobian.AllValues[..places.Length];
        for (int entry = 0; entry < places.Length; entry++)
        {
            entries[entry] = values[places[entry]];
        }
    }

    /// <summary>The rates and the outputs. At the state of the last such call, it follows only the inputs that have changed.</summary>
    public void Evaluate(ReadOnlySpan<double> state, Span<double> rates, Span<double> outputs)
    {
        if (_hasOutputs && IsAt(state) && WorkAfterInputs() < model.RatesAndOutputs.Length)
        {
            // What two inputs reach is worked out again after the second, so their order does not matter.
            foreach (int input in _changedInputs)
            {
                _values.Run(model.AfterInput[input]);
            }

            _changedInputs.Clear();
        }
        else
        {
            SetState(state);
            _values.Run(model.RatesAndOutputs);
            _hasOutputs = true;
        }

        Array.Clear(_isGroupCurrent);
        _values.Gather(model.RatePlaces, rates);
        _values.Gather(model.OutputPlaces, outputs);
    }

    /// <summary>A result of a group, at the state and the inputs of the last <see cref="Evaluate"/>.</summary>
    public double Read(int group, int place)
    {
        if (!_isGroupCurrent[group])
        {
            _values.Run(model.Groups[group]);
            _isGroupCurrent[group] = true;
        }

        return _values[model.GroupPlaces[group][place]];
    }

    private void SetState(ReadOnlySpan<double> state)
    {
        _values.SetState(state);
        if (!_areInputsCurrent || _changedInputs.Count > 0)
        {
            _values.Run(model.OfInputs);
            _changedInputs.Clear();
            _areInputsCurrent = true;
        }
    }

    // The states have the first places.
    private bool IsAt(ReadOnlySpan<double> state) =>
        MemoryMarshal.AsBytes(state).SequenceEqual(MemoryMarshal.AsBytes(_values.Own.AsSpan(0, _nodes.States.Length)));

    private int WorkAfterInputs()
    {
        int operations = 0;
        foreach (int input in _changedInputs)
        {
            operations += model.AfterInput[input].Length;
        }

        return operations;
    }
}
