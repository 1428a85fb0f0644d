using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Expressions.Compiling;

/// <summary>Calls of one function, such as exp, which machine code leaves to the interpreter.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class CallList
{
    private readonly Operation _function;
    private readonly Instruction[] _calls;
    private readonly bool _isForLanes;

    /// <param name="calls">Each stores a result of that function, from places among the values.</param>
    /// <param name="width">One, or the number of lanes.</param>
    public CallList(Operation function, IEnumerable<Store> calls, int width)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(function.Arity, 2);
        if (width != 1)
        {
            ArgumentOutOfRangeException.ThrowIfNotEqual(width, LaneValues.Lanes);
        }

        _function = function;
        _calls = [.. calls.Select(InstructionOf)];
        _isForLanes = width > 1;
    }

    public void Run(ref double values)
    {
        if (_isForLanes)
        {
            _function.RunInAllLanes(_calls, ref values);
        }
        else
        {
            _function.Run(_calls, ref values);
        }
    }

    private static Instruction InstructionOf(Store call)
    {
        // A function of one argument gets that twice.
        Term[] operands = ((Result)call.Value).Operands;
        return new Instruction(call.Target.Index, ((Place)operands[0]).Index, ((Place)operands[^1]).Index, C: 0);
    }
}
