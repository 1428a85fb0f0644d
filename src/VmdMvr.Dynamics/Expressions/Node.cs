namespace VmdMvr.Dynamics.Expressions;

/// <summary>One entry of a graph: an operation on earlier nodes, or a leaf.</summary>
/// <param name="Code">The operation's code, or one of the three kinds of leaf.</param>
internal readonly record struct Node(int Code, int A = 0, int B = 0, int C = 0)
{
    /// <summary>A and B are the halves of the number's bits.</summary>
    public const int NumberCode = -1;

    /// <summary>A is the variable's place among the graph's variables.</summary>
    public const int VariableCode = -2;

    /// <summary>A is its place among the graph's deferred quantities.</summary>
    public const int DeferredCode = -3;

    public bool IsLeaf => Code < 0;

    public Operation Operation => Operations.All[Code];

    public int Arity => IsLeaf ? 0 : Operation.Arity;

    public double Number => BitConverter.Int64BitsToDouble(((long)A << 32) | (uint)B);

    public static Node OfNumber(double number)
    {
        long bits = BitConverter.DoubleToInt64Bits(number);
        return new Node(NumberCode, (int)(bits >> 32), (int)bits);
    }

    // Recording looks each node up, so this is most of the time that loading a plant takes.
    public override int GetHashCode() => (((((A * 31) + Code) * 486187739) + B) * 486187739) + C;

    public int Operand(int place) =>
        place switch
        {
            0 => A,
            1 => B,
            _ => C,
        };
}
