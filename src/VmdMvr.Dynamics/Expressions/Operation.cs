using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace VmdMvr.Dynamics.Expressions;

/// <summary>Three expressions in the order of an operation's operands. Those that it does not take are zero.</summary>
internal readonly record struct Operands(Expr A, Expr B, Expr C);

/// <summary>One use of an operation on a tape, by the places of its result and its operands among the values.</summary>
internal readonly record struct Instruction(int Result, int A, int B, int C)
{
    public int Operand(int place) =>
        place switch
        {
            0 => A,
            1 => B,
            _ => C,
        };
}

/// <summary>The arithmetic of one operation. It is a struct, so that each gets its own compiled loop.</summary>
internal interface IArithmetic
{
    static abstract double Value(double a, double b, double c);

    /// <summary>The same bits in each lane.</summary>
    static abstract Vector<double> Value(Vector<double> a, Vector<double> b, Vector<double> c);

    /// <summary>The result's slope by the operand in a place, from 0.</summary>
    static abstract Partial Slope(Operands x, Expr result, int place);

    /// <summary>The same as the operator or function that records it, which may simplify.</summary>
    static abstract Expr Record(Operands x);
}

/// <summary>What a node of a graph does with its operands.</summary>
[Experimental(Surface.ForSiblings)]
public abstract class Operation
{
    private protected Operation() { }

    /// <summary>Whether its value takes a call, because a processor has no instruction for it.</summary>
    public bool IsCall { get; internal init; }

    /// <summary>Its place in <see cref="Operations.All"/>.</summary>
    internal int Code { get; init; }

    internal int Arity { get; init; }

    /// <summary>The one instruction of .NET that gives its value from two numbers, if there is one, with the name of that operator for vectors.</summary>
    internal (OpCode OfNumbers, string OfVectors)? Arithmetic { get; init; }

    /// <summary>The static method that gives its value, for compiled code to call.</summary>
    internal abstract MethodInfo ValueMethod { get; }

    /// <summary>The same for all lanes.</summary>
    internal abstract MethodInfo LanesMethod { get; }

    internal abstract double Value(double a, double b, double c);

    /// <inheritdoc cref="IArithmetic.Slope"/>
    internal abstract Partial Slope(Operands x, Expr result, int place);

    /// <inheritdoc cref="IArithmetic.Record"/>
    internal abstract Expr Record(Operands x);

    /// <summary>Carries out instructions in order. The tape has checked that their places lie within the values.</summary>
    internal abstract void Run(Instruction[] instructions, ref double first);

    /// <inheritdoc cref="Run"/>
    internal abstract void RunInLane(Instruction[] instructions, LaneValues values, int lane);

    /// <inheritdoc cref="Run"/>
    internal abstract void RunInAllLanes(Instruction[] instructions, ref double values);
}

internal sealed class Operation<TArithmetic> : Operation
    where TArithmetic : struct, IArithmetic
{
    internal override MethodInfo ValueMethod => new Func<double, double, double, double>(TArithmetic.Value).Method;

    internal override MethodInfo LanesMethod =>
        new Func<Vector<double>, Vector<double>, Vector<double>, Vector<double>>(TArithmetic.Value).Method;

    internal override double Value(double a, double b, double c) => TArithmetic.Value(a, b, c);

    internal override Partial Slope(Operands x, Expr result, int place) => TArithmetic.Slope(x, result, place);

    internal override Expr Record(Operands x) => TArithmetic.Record(x);

    internal override void Run(Instruction[] instructions, ref double first)
    {
        foreach (ref readonly Instruction instruction in instructions.AsSpan())
        {
            double a = Unsafe.Add(ref first, (uint)instruction.A);
            double b = Unsafe.Add(ref first, (uint)instruction.B);
            double c = Unsafe.Add(ref first, (uint)instruction.C);
            Unsafe.Add(ref first, (uint)instruction.Result) = TArithmetic.Value(a, b, c);
        }
    }

    internal override void RunInLane(Instruction[] instructions, LaneValues values, int lane)
    {
        ref double first = ref values[0, lane];
        foreach (ref readonly Instruction instruction in instructions.AsSpan())
        {
            double a = Unsafe.Add(ref first, instruction.A * LaneValues.Lanes);
            double b = Unsafe.Add(ref first, instruction.B * LaneValues.Lanes);
            double c = Unsafe.Add(ref first, instruction.C * LaneValues.Lanes);
            Unsafe.Add(ref first, instruction.Result * LaneValues.Lanes) = TArithmetic.Value(a, b, c);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal override void RunInAllLanes(Instruction[] instructions, ref double values)
    {
        ref Vector<double> first = ref Unsafe.As<double, Vector<double>>(ref values);
        uint parts = (uint)LaneValues.VectorsOfPlace;
        foreach (ref readonly Instruction instruction in instructions.AsSpan())
        {
            ref Vector<double> a = ref Unsafe.Add(ref first, (uint)instruction.A * parts);
            ref Vector<double> b = ref Unsafe.Add(ref first, (uint)instruction.B * parts);
            ref Vector<double> c = ref Unsafe.Add(ref first, (uint)instruction.C * parts);
            ref Vector<double> result = ref Unsafe.Add(ref first, (uint)instruction.Result * parts);
            for (int part = 0; part < LaneValues.VectorsOfPlace; part++)
            {
                Unsafe.Add(ref result, part) = TArithmetic.Value(
                    Unsafe.Add(ref a, part),
                    Unsafe.Add(ref b, part),
                    Unsafe.Add(ref c, part)
                );
            }
        }
    }
}
