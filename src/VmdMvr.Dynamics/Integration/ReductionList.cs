using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Integration;

/// <summary>One product in a sum, by the places of its two factors.</summary>
internal readonly record struct Product(int Left, int Right);

/// <summary>target = (target − the products from Start to End) · pivot, where a pivot of −1 stands for none.</summary>
/// <param name="IsInverted">Whether the target then takes the reciprocal of that.</param>
internal readonly record struct Reduction(int Target, int Start, int End, int Pivot = -1, bool IsInverted = false);

/// <summary>Sums of products that are carried out in order, by a loop or as machine code, to the same bits.</summary>
/// <remarks>Left factors and pivots are entries of a matrix's factors. Right factors and targets are in a second list, which may be the same.</remarks>
internal sealed class ReductionList
{
    private readonly Reduction[] _reductions;
    private readonly Product[] _products;

    // The same products by the places of their first lanes, which the processor then need not work out.
    private readonly Product[] _productsInLanes;

    /// <param name="name">What a profiler calls it.</param>
    public ReductionList(string name, Reduction[] reductions, Product[] products)
    {
        _reductions = reductions;
        _products = products;
        _productsInLanes = Array.ConvertAll(products, each => new Product(each.Left * Lanes, each.Right * Lanes));
        Code = new(() => ReductionCompiler.Compile(name, reductions, products, isForLanes: false));
        CodeForLanes = new(() => ReductionCompiler.Compile($"{name} in lanes", reductions, products, isForLanes: true));
    }

    public Compiled<CompiledSums[]> Code { get; }

    public Compiled<CompiledSums[]> CodeForLanes { get; }

    private static int Lanes => LaneValues.Lanes;

    /// <summary>The sums are short, so checking each index would cost more than the arithmetic. The caller checks both lengths.</summary>
    public void Run(LaneValues factors, LaneValues targets)
    {
        ref double left = ref factors[0, 0];
        ref double right = ref targets[0, 0];
        if ((factors.IsAlone ? Code : CodeForLanes).ForRun() is { } stretches)
        {
            foreach (CompiledSums stretch in stretches)
            {
                stretch(ref left, ref right);
            }
        }
        else if (factors.IsAlone)
        {
            RunAlone(ref left, ref right);
        }
        else
        {
            RunInLanes(ref left, ref right);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref double At(ref double first, int place) => ref Unsafe.Add(ref first, (uint)place);

    private void RunAlone(ref double left, ref double right)
    {
        ref Product first = ref MemoryMarshal.GetArrayDataReference(_products);
        foreach (ref readonly Reduction reduction in _reductions.AsSpan())
        {
            double sum = At(ref right, reduction.Target);
            for (nint place = reduction.Start; place < reduction.End; place++)
            {
                Product product = Unsafe.Add(ref first, place);
                sum -= At(ref left, product.Left) * At(ref right, product.Right);
            }

            sum = reduction.Pivot >= 0 ? sum * At(ref left, reduction.Pivot) : sum;
            At(ref right, reduction.Target) = reduction.IsInverted ? 1 / sum : sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunInLanes(ref double left, ref double right)
    {
        ref Product first = ref MemoryMarshal.GetArrayDataReference(_productsInLanes);
        foreach (ref readonly Reduction reduction in _reductions.AsSpan())
        {
            ref double target = ref At(ref right, reduction.Target * Lanes);
            LaneVector sum = new(ref target);
            for (nint place = reduction.Start, end = reduction.End; place < end; place++)
            {
                Product product = Unsafe.Add(ref first, place);
                sum.SubtractProduct(ref At(ref left, product.Left), ref At(ref right, product.Right));
            }

            if (reduction.Pivot >= 0)
            {
                sum.MultiplyBy(ref At(ref left, reduction.Pivot * Lanes));
            }

            if (reduction.IsInverted)
            {
                sum.Invert();
            }

            sum.Store(ref target);
        }
    }
}
