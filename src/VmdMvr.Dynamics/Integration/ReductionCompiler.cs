using System.Numerics;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace VmdMvr.Dynamics.Integration;

/// <summary>Some sums of a <see cref="ReductionList"/> as machine code. It takes the first values of its two lists, and in lanes serves all of them.</summary>
internal delegate void CompiledSums(ref double factors, ref double targets);

/// <summary>Turns sums of products into methods for the JIT. They do the loop's operations, so they give its bits.</summary>
internal sealed class ReductionCompiler(ILGenerator code, bool isForLanes)
{
    // The JIT does not optimize a method that is much longer.
    private const int ProductsOfMethod = 200;

    private static readonly OpCode Factors = OpCodes.Ldarg_1;
    private static readonly OpCode Targets = OpCodes.Ldarg_2;

    private Type ValueType => isForLanes ? typeof(Vector<double>) : typeof(double);

    /// <param name="name">What a profiler calls its methods.</param>
    public static CompiledSums[] Compile(string name, Reduction[] reductions, Product[] products, bool isForLanes)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled)
        {
            throw new PlatformNotSupportedException();
        }

        List<CompiledSums> stretches = [];
        foreach (
            var some in reductions
                .Index()
                .GroupBy(each => (each.Index + each.Item.Start) / ProductsOfMethod, each => each.Item)
        )
        {
            // A delegate that is bound to a first argument is called without a thunk.
            Type address = typeof(double).MakeByRefType();
            DynamicMethod method = new(
                name,
                null,
                [typeof(object), address, address],
                typeof(ReductionCompiler).Module,
                skipVisibility: true
            );
            ILGenerator code = method.GetILGenerator();
            ReductionCompiler compiler = new(code, isForLanes);
            foreach (Reduction reduction in some)
            {
                compiler.Emit(reduction, products.AsSpan(reduction.Start..reduction.End));
            }

            code.Emit(OpCodes.Ret);
            CompiledSums stretch = method.CreateDelegate<CompiledSums>(target: null);
            stretches.Add(isForLanes && LaneValues.VectorsOfPlace > 1 ? ForAllLanes(stretch) : stretch);
        }

        // The JIT compiles a method at its first call, which must not hold up a run.
        IEnumerable<int> places = products
            .Select(product => Math.Max(product.Left, product.Right))
            .Concat(reductions.Select(each => Math.Max(each.Target, each.Pivot)));
        double[] scratch = new double[(places.DefaultIfEmpty().Max() + 1) * LaneValues.Lanes];
        stretches.ForEach(stretch => stretch(ref scratch[0], ref scratch[0]));
        return [.. stretches];
    }

    private static CompiledSums ForAllLanes(CompiledSums ofOneVector) =>
        (ref double factors, ref double targets) =>
        {
            for (int lane = 0; lane < LaneValues.Lanes; lane += Vector<double>.Count)
            {
                ofOneVector(ref Unsafe.Add(ref factors, lane), ref Unsafe.Add(ref targets, lane));
            }
        };

    private void Emit(Reduction reduction, ReadOnlySpan<Product> products)
    {
        EmitAddress(Targets, reduction.Target);
        if (reduction.IsInverted)
        {
            code.Emit(OpCodes.Ldc_R8, 1.0);
            if (isForLanes)
            {
                code.Emit(OpCodes.Call, new Func<double, Vector<double>>(Vector.Create).Method);
            }
        }

        EmitLoad(Targets, reduction.Target);
        foreach (Product product in products)
        {
            EmitLoad(Factors, product.Left);
            EmitLoad(Targets, product.Right);
            EmitArithmetic(OpCodes.Mul, Vector.Multiply);
            EmitArithmetic(OpCodes.Sub, Vector.Subtract);
        }

        if (reduction.Pivot >= 0)
        {
            EmitLoad(Factors, reduction.Pivot);
            EmitArithmetic(OpCodes.Mul, Vector.Multiply);
        }

        if (reduction.IsInverted)
        {
            EmitArithmetic(OpCodes.Div, Vector.Divide);
        }

        code.Emit(OpCodes.Stobj, ValueType);
    }

    private void EmitArithmetic(OpCode ofNumbers, Func<Vector<double>, Vector<double>, Vector<double>> ofVectors)
    {
        if (isForLanes)
        {
            code.Emit(OpCodes.Call, ofVectors.Method);
        }
        else
        {
            code.Emit(ofNumbers);
        }
    }

    private void EmitLoad(OpCode list, int place)
    {
        EmitAddress(list, place);
        code.Emit(OpCodes.Ldobj, ValueType);
    }

    private void EmitAddress(OpCode list, int place)
    {
        code.Emit(list);
        code.Emit(OpCodes.Ldc_I4, checked(place * sizeof(double) * (isForLanes ? LaneValues.Lanes : 1)));
        code.Emit(OpCodes.Add);
    }
}
