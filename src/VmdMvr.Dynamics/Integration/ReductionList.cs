using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Integration;

/// <summary>Sums of products that are carried out in order, by a loop or as machine code, to the same bits.</summary>
/// <remarks>Left factors and pivots are entries of a matrix's factors. Right factors and targets are in a second array, which may be the same.</remarks>
internal sealed class ReductionList
{
    // The JIT does not optimize a method that is much longer.
    private const int ProductsOfMethod = 400;

    private readonly string _name;
    private readonly Reduction[] _reductions;
    private readonly Product[] _products;

    /// <param name="name">What a profiler calls it.</param>
    public ReductionList(string name, Reduction[] reductions, Product[] products)
    {
        _name = name;
        _reductions = reductions;
        _products = products;
        Code = new(Compile);
    }

    internal delegate void Stretch(ref double factors, ref double targets);

    public Compiled<Stretch[]> Code { get; }

    /// <summary>The sums are short, so checking each index would cost more than the arithmetic. The caller checks both lengths.</summary>
    public void Run(double[] factors, double[] targets)
    {
        ref double left = ref MemoryMarshal.GetArrayDataReference(factors);
        ref double right = ref MemoryMarshal.GetArrayDataReference(targets);
        if (Code.ForRun() is { } stretches)
        {
            foreach (Stretch stretch in stretches)
            {
                stretch(ref left, ref right);
            }

            return;
        }

        ref Product first = ref MemoryMarshal.GetArrayDataReference(_products);
        foreach (ref readonly Reduction reduction in _reductions.AsSpan())
        {
            double sum = Unsafe.Add(ref right, reduction.Target);
            for (nint place = reduction.Start; place < reduction.End; place++)
            {
                Product product = Unsafe.Add(ref first, place);
                sum -= Unsafe.Add(ref left, (uint)product.Left) * Unsafe.Add(ref right, (uint)product.Right);
            }

            sum = reduction.Pivot >= 0 ? sum * Unsafe.Add(ref left, reduction.Pivot) : sum;
            Unsafe.Add(ref right, reduction.Target) = reduction.IsInverted ? 1 / sum : sum;
        }
    }

    private Stretch[] Compile()
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled)
        {
            throw new PlatformNotSupportedException();
        }

        List<Stretch> stretches = [];
        foreach (
            var some in _reductions
                .Index()
                .GroupBy(each => (each.Index + each.Item.Start) / ProductsOfMethod, each => each.Item)
        )
        {
            Type address = typeof(double).MakeByRefType();

            // A delegate that is bound to a first argument is called without a thunk.
            DynamicMethod method = new(_name, null, [typeof(object), address, address], typeof(ReductionList).Module);
            ILGenerator code = method.GetILGenerator();
            foreach (Reduction reduction in some)
            {
                Emit(code, reduction);
            }

            code.Emit(OpCodes.Ret);
            stretches.Add(method.CreateDelegate<Stretch>(target: null));
        }

        // The JIT compiles a method at its first call, which must not hold up a run.
        IEnumerable<int> places = _products
            .Select(product => Math.Max(product.Left, product.Right))
            .Concat(_reductions.Select(each => Math.Max(each.Target, each.Pivot)));
        double[] scratch = new double[places.DefaultIfEmpty().Max() + 1];
        stretches.ForEach(stretch => stretch(ref scratch[0], ref scratch[0]));
        return [.. stretches];
    }

    private static void EmitAddress(ILGenerator code, OpCode array, int place)
    {
        code.Emit(array);
        code.Emit(OpCodes.Ldc_I4, checked(place * sizeof(double)));
        code.Emit(OpCodes.Add);
    }

    private static void EmitLoad(ILGenerator code, OpCode array, int place)
    {
        EmitAddress(code, array, place);
        code.Emit(OpCodes.Ldind_R8);
    }

    private void Emit(ILGenerator code, Reduction reduction)
    {
        OpCode factors = OpCodes.Ldarg_1;
        OpCode targets = OpCodes.Ldarg_2;
        EmitAddress(code, targets, reduction.Target);
        if (reduction.IsInverted)
        {
            code.Emit(OpCodes.Ldc_R8, 1.0);
        }

        EmitLoad(code, targets, reduction.Target);
        foreach (Product product in _products.AsSpan(reduction.Start..reduction.End))
        {
            EmitLoad(code, factors, product.Left);
            EmitLoad(code, targets, product.Right);
            code.Emit(OpCodes.Mul);
            code.Emit(OpCodes.Sub);
        }

        if (reduction.Pivot >= 0)
        {
            EmitLoad(code, factors, reduction.Pivot);
            code.Emit(OpCodes.Mul);
        }

        if (reduction.IsInverted)
        {
            code.Emit(OpCodes.Div);
        }

        code.Emit(OpCodes.Stind_R8);
    }
}
