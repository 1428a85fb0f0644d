using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Lanes = System.Numerics.Vector<double>;

namespace VmdMvr.Dynamics.Expressions;

/// <summary>Every operation of a graph, each with its value and its slope.</summary>
/// <remarks>Each rounds as IEEE 754 or <see cref="Elementary"/> says, so every evaluator gives the same bits.</remarks>
[Experimental(Surface.ForSiblings)]
public static class Operations
{
    internal static List<Operation> All { get; } = [];

    public static Operation Add { get; } = Define<AddArithmetic>(arity: 2, (OpCodes.Add, "op_Addition"));

    public static Operation Subtract { get; } = Define<SubtractArithmetic>(arity: 2, (OpCodes.Sub, "op_Subtraction"));

    public static Operation Multiply { get; } = Define<MultiplyArithmetic>(arity: 2, (OpCodes.Mul, "op_Multiply"));

    public static Operation Divide { get; } = Define<DivideArithmetic>(arity: 2, (OpCodes.Div, "op_Division"));

    public static Operation Sqrt { get; } = Define<SqrtArithmetic>(arity: 1);

    public static Operation Exp { get; } = Define<ExpArithmetic>(arity: 1, isCall: true);

    public static Operation Log { get; } = Define<LogArithmetic>(arity: 1, isCall: true);

    public static Operation Pow { get; } = Define<PowArithmetic>(arity: 2, isCall: true);

    public static Operation Tanh { get; } = Define<TanhArithmetic>(arity: 1, isCall: true);

    public static Operation Abs { get; } = Define<AbsArithmetic>(arity: 1);

    public static Operation Min { get; } = Define<MinArithmetic>(arity: 2);

    public static Operation Max { get; } = Define<MaxArithmetic>(arity: 2);

    public static Operation If { get; } = Define<IfArithmetic>(arity: 3);

    public static Operation IfRarely { get; } = Define<IfRarelyArithmetic>(arity: 3);

    public static Operation Less { get; } = Define<LessArithmetic>(arity: 2);

    public static Operation AtMost { get; } = Define<AtMostArithmetic>(arity: 2);

    public static Operation Equal { get; } = Define<EqualArithmetic>(arity: 2);

    public static Operation Not { get; } = Define<NotArithmetic>(arity: 1);

    public static Operation And { get; } = Define<AndArithmetic>(arity: 2);

    public static Operation Or { get; } = Define<OrArithmetic>(arity: 2);

    /// <summary>a · b, which is zero for a = 0 even where b is not finite. The chain rule needs it behind an If.</summary>
    public static Operation MultiplyOrZero { get; } = Define<WeighArithmetic>(arity: 2);

    private static Operation Define<TArithmetic>(int arity, (OpCode, string)? arithmetic = null, bool isCall = false)
        where TArithmetic : struct, IArithmetic
    {
        All.Add(
            new Operation<TArithmetic>
            {
                Code = All.Count,
                Arity = arity,
                Arithmetic = arithmetic,
                IsCall = isCall,
            }
        );
        return All[^1];
    }

    /// <summary>Choices are made by masks in a vector's lowest lane, because thousands of branches would overtax the processor's prediction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Low(double value) => Vector128.CreateScalarUnsafe(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> IsZero(double value) => Vector128.Equals(Low(value), Vector128<double>.Zero);

    private readonly struct AddArithmetic : IArithmetic
    {
        public static double Value(double a, double b, double c) => a + b;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) => a + b;

        public static Partial Slope(Operands x, Expr result, int place) => new(1);

        public static Expr Record(Operands x) => x.A + x.B;
    }

    private readonly struct SubtractArithmetic : IArithmetic
    {
        public static double Value(double a, double b, double c) => a - b;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) => a - b;

        public static Partial Slope(Operands x, Expr result, int place) => new(1, IsNegated: place == 1);

        public static Expr Record(Operands x) => x.A - x.B;
    }

    private readonly struct MultiplyArithmetic : IArithmetic
    {
        public static double Value(double a, double b, double c) => a * b;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) => a * b;

        public static Partial Slope(Operands x, Expr result, int place) => place == 0 ? x.B : x.A;

        public static Expr Record(Operands x) => x.A * x.B;
    }

    private readonly struct DivideArithmetic : IArithmetic
    {
        public static double Value(double a, double b, double c) => a / b;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) => a / b;

        public static Partial Slope(Operands x, Expr result, int place) =>
            place == 0 ? 1 / x.B : -new Partial(result * (1 / x.B));

        public static Expr Record(Operands x) => x.A / x.B;
    }

    private readonly struct SqrtArithmetic : IArithmetic
    {
        public static double Value(double a, double b, double c) => Math.Sqrt(a);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) => Vector.SquareRoot(a);

        public static Partial Slope(Operands x, Expr result, int place) => Expr.If(result > 0, 0.5 / result, 0);

        public static Expr Record(Operands x) => Expr.Sqrt(x.A);
    }

    private readonly struct ExpArithmetic : IArithmetic
    {
        public static double Value(double a, double b, double c) => Elementary.Exp(a);

        public static Lanes Value(Lanes a, Lanes b, Lanes c) => Elementary.Exp(a);

        public static Partial Slope(Operands x, Expr result, int place) => result;

        public static Expr Record(Operands x) => Expr.Exp(x.A);
    }

    private readonly struct LogArithmetic : IArithmetic
    {
        public static double Value(double a, double b, double c) => Elementary.Log(a);

        public static Lanes Value(Lanes a, Lanes b, Lanes c) => Elementary.Log(a);

        public static Partial Slope(Operands x, Expr result, int place) => 1 / x.A;

        public static Expr Record(Operands x) => Expr.Log(x.A);
    }

    private readonly struct PowArithmetic : IArithmetic
    {
        public static double Value(double a, double b, double c) => Elementary.Pow(a, b);

        public static Lanes Value(Lanes a, Lanes b, Lanes c) => Elementary.Exp(b * Elementary.Log(a));

        public static Partial Slope(Operands x, Expr result, int place) =>
            new(Expr.If(x.A > 0, place == 0 ? result * x.B * (1 / x.A) : result * Expr.Log(x.A), 0), IsGated: true);

        public static Expr Record(Operands x) => Expr.Pow(x.A, x.B);
    }

    private readonly struct TanhArithmetic : IArithmetic
    {
        public static double Value(double a, double b, double c) => Elementary.Tanh(a);

        public static Lanes Value(Lanes a, Lanes b, Lanes c) => Elementary.Tanh(a);

        public static Partial Slope(Operands x, Expr result, int place) => 1 - (result * result);

        public static Expr Record(Operands x) => Expr.Tanh(x.A);
    }

    private readonly struct AbsArithmetic : IArithmetic
    {
        public static double Value(double a, double b, double c) => Math.Abs(a);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) => Vector.Abs(a);

        public static Partial Slope(Operands x, Expr result, int place) => Expr.If(x.A >= 0, 1, -1);

        public static Expr Record(Operands x) => Expr.Abs(x.A);
    }

    /// <summary>The first operand if it is less, and otherwise the second, as x86 has it in one instruction. A NaN in either gives NaN.</summary>
    private readonly struct MinArithmetic : IArithmetic
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static double Value(double a, double b, double c) =>
            (
                (Sse2.IsSupported ? Sse2.MinScalar(Low(a), Low(b)) : Low(a < b ? a : b)) | Vector128.IsNaN(Low(a))
            ).ToScalar();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) =>
            (Sse2.IsSupported ? Vector.MinNative(a, b) : Vector.ConditionalSelect(Vector.LessThan<double>(a, b), a, b))
            | Vector.IsNaN(a);

        public static Partial Slope(Operands x, Expr result, int place) =>
            Partial.Gate(place == 0 ? x.A <= x.B : !(x.A <= x.B));

        public static Expr Record(Operands x) => Expr.Min(x.A, x.B);
    }

    /// <summary>Like the minimum.</summary>
    private readonly struct MaxArithmetic : IArithmetic
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static double Value(double a, double b, double c) =>
            (
                (Sse2.IsSupported ? Sse2.MaxScalar(Low(a), Low(b)) : Low(a > b ? a : b)) | Vector128.IsNaN(Low(a))
            ).ToScalar();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) =>
            (
                Sse2.IsSupported
                    ? Vector.MaxNative(a, b)
                    : Vector.ConditionalSelect(Vector.GreaterThan<double>(a, b), a, b)
            ) | Vector.IsNaN(a);

        public static Partial Slope(Operands x, Expr result, int place) =>
            Partial.Gate(place == 0 ? x.A >= x.B : !(x.A >= x.B));

        public static Expr Record(Operands x) => Expr.Max(x.A, x.B);
    }

    private readonly struct IfArithmetic : IArithmetic
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static double Value(double a, double b, double c) =>
            Vector128.ConditionalSelect(IsZero(a), Low(c), Low(b)).ToScalar();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) =>
            Vector.ConditionalSelect(Vector.Equals<double>(a, Lanes.Zero), c, b);

        public static Partial Slope(Operands x, Expr result, int place) =>
            place == 0 ? default : Partial.Gate(place == 1 ? new Truth(x.A) : !new Truth(x.A));

        public static Expr Record(Operands x) => Expr.If(new Truth(x.A), x.B, x.C);
    }

    private readonly struct IfRarelyArithmetic : IArithmetic
    {
        public static double Value(double a, double b, double c) => IfArithmetic.Value(a, b, c);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) => IfArithmetic.Value(a, b, c);

        public static Partial Slope(Operands x, Expr result, int place) => IfArithmetic.Slope(x, result, place);

        public static Expr Record(Operands x) => Expr.IfRarely(new Truth(x.A), x.B, x.C);
    }

    private readonly struct LessArithmetic : IArithmetic
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static double Value(double a, double b, double c) =>
            (Vector128.LessThan(Low(a), Low(b)) & Vector128<double>.One).ToScalar();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) => Vector.LessThan<double>(a, b) & Lanes.One;

        public static Partial Slope(Operands x, Expr result, int place) => default;

        public static Expr Record(Operands x) => (x.A < x.B).AsNumber;
    }

    private readonly struct AtMostArithmetic : IArithmetic
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static double Value(double a, double b, double c) =>
            (Vector128.LessThanOrEqual(Low(a), Low(b)) & Vector128<double>.One).ToScalar();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) => Vector.LessThanOrEqual<double>(a, b) & Lanes.One;

        public static Partial Slope(Operands x, Expr result, int place) => default;

        public static Expr Record(Operands x) => (x.A <= x.B).AsNumber;
    }

    private readonly struct EqualArithmetic : IArithmetic
    {
        public static double Value(double a, double b, double c) => a == b ? 1 : 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) => Vector.Equals<double>(a, b) & Lanes.One;

        public static Partial Slope(Operands x, Expr result, int place) => default;

        public static Expr Record(Operands x) => Expr.Equal(x.A, x.B).AsNumber;
    }

    private readonly struct NotArithmetic : IArithmetic
    {
        public static double Value(double a, double b, double c) => 1 - a;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) => Lanes.One - a;

        public static Partial Slope(Operands x, Expr result, int place) => default;

        public static Expr Record(Operands x) => (!new Truth(x.A)).AsNumber;
    }

    private readonly struct AndArithmetic : IArithmetic
    {
        public static double Value(double a, double b, double c) => a * b;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) => a * b;

        public static Partial Slope(Operands x, Expr result, int place) => default;

        public static Expr Record(Operands x) => (new Truth(x.A) & new Truth(x.B)).AsNumber;
    }

    private readonly struct OrArithmetic : IArithmetic
    {
        public static double Value(double a, double b, double c) => a + b - (a * b);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) => a + b - (a * b);

        public static Partial Slope(Operands x, Expr result, int place) => default;

        public static Expr Record(Operands x) => (new Truth(x.A) | new Truth(x.B)).AsNumber;
    }

    private readonly struct WeighArithmetic : IArithmetic
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static double Value(double a, double b, double c) => Vector128.AndNot(Low(a * b), IsZero(a)).ToScalar();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Lanes Value(Lanes a, Lanes b, Lanes c) =>
            Vector.AndNot(a * b, Vector.Equals<double>(a, Lanes.Zero));

        public static Partial Slope(Operands x, Expr result, int place) => MultiplyArithmetic.Slope(x, result, place);

        public static Expr Record(Operands x) => Graph.Apply(MultiplyOrZero, x.A, x.B);
    }
}
