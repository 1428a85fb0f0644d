using System.Runtime.InteropServices;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>The values of a model's nodes in one run. It works out only what a change has reached, and allocates nothing.</summary>
internal sealed class Evaluation(Model model)
{
    private readonly ModelGraph _nodes = model.Nodes;
    private readonly double[] _values = model.Nodes.Graph.CreateValues();
    private readonly List<int> _changedInputs = new(model.Nodes.Inputs.Length);
    private readonly bool[] _isGroupCurrent = new bool[model.Groups.Length];
    private bool _areInputsCurrent;

    // Whether the outputs belong to the state that the values hold.
    private bool _hasOutputs;

    public Model Model => model;

    /// <param name="parameters">Tags whose values the parameters take, in their order.</param>
    public void SetParameters(ReadOnlySpan<Tag> parameters)
    {
        for (int index = 0; index < parameters.Length; index++)
        {
            _values[_nodes.Parameters[index]] = parameters[index].Value;
        }

        model.OfParameters.Run(_values);
        _areInputsCurrent = false;
        _hasOutputs = false;
    }

    /// <summary>True if any has changed.</summary>
    /// <param name="inputs">Tags whose values the inputs take, in their order.</param>
    public bool SetInputs(ReadOnlySpan<Tag> inputs)
    {
        bool hasChanged = false;
        for (int index = 0; index < inputs.Length; index++)
        {
            hasChanged |= SetInput(index, inputs[index].Value);
        }

        return hasChanged;
    }

    /// <summary>True if that is a change.</summary>
    public bool SetInput(int input, double value)
    {
        ref double held = ref _values[_nodes.Inputs[input]];
        if (BitConverter.DoubleToInt64Bits(value) == BitConverter.DoubleToInt64Bits(held))
        {
            return false;
        }

        held = value;
        if (!_changedInputs.Contains(input))
        {
            _changedInputs.Add(input);
        }

        return true;
    }

    /// <summary>The rates alone, as a solver needs them. Outputs and groups are then not current.</summary>
    public void ComputeRates(ReadOnlySpan<double> state, Span<double> rates)
    {
        SetState(state);
        model.Rates.Run(_values);
        Gather(_nodes.Rates, rates);
    }

    public void ComputeJacobian(ReadOnlySpan<double> state, SparseMatrix jacobian)
    {
        SetState(state);
        model.Rates.Run(_values);
        model.Slopes.Run(_values);
        Gather(model.JacobianEntries, jacobian.AllValues);
    }

    /// <summary>The rates and the outputs. At the state of the last such call, it follows only the inputs that have changed.</summary>
    public void Evaluate(ReadOnlySpan<double> state, Span<double> rates, Span<double> outputs)
    {
        if (_hasOutputs && IsAt(state) && WorkAfterInputs() < model.RatesAndOutputs.Length)
        {
            // What two inputs reach is worked out again after the second, so their order does not matter.
            foreach (int input in _changedInputs)
            {
                model.AfterInput[input].Run(_values);
            }

            _changedInputs.Clear();
        }
        else
        {
            SetState(state);
            model.RatesAndOutputs.Run(_values);
            _hasOutputs = true;
        }

        Array.Clear(_isGroupCurrent);
        Gather(_nodes.Rates, rates);
        Gather(_nodes.Outputs, outputs);
    }

    /// <summary>A result of a group, at the state and the inputs of the last <see cref="Evaluate"/>.</summary>
    public double Read(int group, int place)
    {
        if (!_isGroupCurrent[group])
        {
            model.Groups[group].Run(_values);
            _isGroupCurrent[group] = true;
        }

        return _values[_nodes.Groups[group][place]];
    }

    // The states are the graph's first nodes.
    private bool IsAt(ReadOnlySpan<double> state) =>
        MemoryMarshal.AsBytes(state).SequenceEqual(MemoryMarshal.AsBytes(_values.AsSpan(0, _nodes.States.Length)));

    private void SetState(ReadOnlySpan<double> state)
    {
        state.CopyTo(_values.AsSpan(0, _nodes.States.Length));
        _hasOutputs = false;
        if (!_areInputsCurrent || _changedInputs.Count > 0)
        {
            model.OfInputs.Run(_values);
            _changedInputs.Clear();
            _areInputsCurrent = true;
        }
    }

    private int WorkAfterInputs()
    {
        int operations = 0;
        foreach (int input in _changedInputs)
        {
            operations += model.AfterInput[input].Length;
        }

        return operations;
    }

    private void Gather(int[] nodes, Span<double> results)
    {
        double[] values = _values;
        for (int index = 0; index < nodes.Length; index++)
        {
            results[index] = values[nodes[index]];
        }
    }
}
