using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Expressions.Compiling;

namespace VmdMvr.Dynamics.Integration;

/// <summary>One product in a sum, by the places of its two factors.</summary>
internal readonly record struct Product(int Left, int Right);

/// <summary>target = (source − the products from Start to End) · pivot, where a pivot of −1 stands for none.</summary>
/// <param name="IsInverted">Whether the target instead takes the value in the pivot's place, divided by that difference.</param>
internal readonly record struct Reduction(
    int Target,
    int Source,
    int Start,
    int End,
    int Pivot = -1,
    bool IsInverted = false
);

/// <summary>Sums of products that are carried out in order, by a loop or as machine code, to the same bits.</summary>
/// <remarks>Left factors and pivots are entries of a matrix's factors. All else is in a second list, which may be the same.</remarks>
internal sealed class ReductionList
{
    // A compiler goes down a term by recursion, so a longer sum is stored in between.
    private const int MostProductsOfTerm = 64;

    private readonly Reduction[] _reductions;
    private readonly Product[] _products;

    /// <param name="name">What a profiler calls it.</param>
    public ReductionList(string name, Reduction[] reductions, Product[] products)
    {
        _reductions = reductions;
        _products = products;
        Statement[] Statements() => [.. reductions.SelectMany(StoresOf)];
        Code = new Compiled(name, width: 1, Statements);
        CodeForLanes = new Compiled(name, Lanes, Statements);
    }

    public Compiled Code { get; }

    public Compiled CodeForLanes { get; }

    private static int Lanes => LaneValues.Lanes;

    /// <summary>The sums are short, so checking each index would cost more than the arithmetic. The caller checks both lengths.</summary>
    public void Run(LaneValues factors, LaneValues targets)
    {
        ref double left = ref factors[0, 0];
        ref double right = ref targets[0, 0];
        if ((factors.IsAlone ? Code : CodeForLanes).TryRun(values: ref right, factors: ref left))
        {
            return;
        }

        if (factors.IsAlone)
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

    private static Place Factor(int place) => new(place, isFactor: true);

    private IEnumerable<Store> StoresOf(Reduction reduction)
    {
        Place target = new(reduction.Target);
        Term sum = new Place(reduction.Source);
        for (int place = reduction.Start; place < reduction.End; place++)
        {
            (int left, int right) = _products[place];
            sum = new Result(Operations.Subtract, sum, new Result(Operations.Multiply, Factor(left), new Place(right)));
            if ((place + 1 - reduction.Start) % MostProductsOfTerm == 0)
            {
                yield return new Store(target, sum);
                sum = target;
            }
        }

        if (reduction.IsInverted)
        {
            sum = new Result(Operations.Divide, Factor(reduction.Pivot), sum);
        }
        else if (reduction.Pivot >= 0)
        {
            sum = new Result(Operations.Multiply, sum, Factor(reduction.Pivot));
        }

        yield return new Store(target, sum);
    }

    private void RunAlone(ref double left, ref double right)
    {
        ref Product first = ref MemoryMarshal.GetArrayDataReference(_products);
        foreach (ref readonly Reduction reduction in _reductions.AsSpan())
        {
            double sum = At(ref right, reduction.Source);
            for (nint place = reduction.Start; place < reduction.End; place++)
            {
                Product product = Unsafe.Add(ref first, place);
                sum -= At(ref left, product.Left) * At(ref right, product.Right);
            }

            if (reduction.Pivot >= 0)
            {
                double pivot = At(ref left, reduction.Pivot);
                sum = reduction.IsInverted ? pivot / sum : sum * pivot;
            }

            At(ref right, reduction.Target) = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunInLanes(ref double left, ref double right)
    {
        ref Product first = ref MemoryMarshal.GetArrayDataReference(_products);
        foreach (ref readonly Reduction reduction in _reductions.AsSpan())
        {
            LaneVector sum = new(ref At(ref right, reduction.Source * Lanes));
            for (nint place = reduction.Start, end = reduction.End; place < end; place++)
            {
                Product product = Unsafe.Add(ref first, place);
                sum.SubtractProduct(ref At(ref left, product.Left * Lanes), ref At(ref right, product.Right * Lanes));
            }

            if (reduction.IsInverted)
            {
                sum.DivideInto(ref At(ref left, reduction.Pivot * Lanes));
            }
            else if (reduction.Pivot >= 0)
            {
                sum.MultiplyBy(ref At(ref left, reduction.Pivot * Lanes));
            }

            sum.Store(ref At(ref right, reduction.Target * Lanes));
        }
    }
}
