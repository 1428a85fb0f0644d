using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Expressions.Compiling;

namespace VmdMvr.Dynamics.Native;

/// <summary>Compiles for x86-64 processors with AVX. It needs no JIT, which the native library lacks, and is done far sooner than that.</summary>
/// <remarks>
/// Machine code does the plain arithmetic, in straight stretches that call nothing.
/// Branches and functions such as exp stay in C#, between those stretches.
/// </remarks>
public sealed class AvxCompiler : ICompiler
{
    private static readonly Lazy<bool> IsSupported = new(HasAvx);

    /// <summary>The native library compiles on its caller's thread, because a forked process has no other.</summary>
    public bool WorksInBackground => RuntimeFeature.IsDynamicCodeCompiled;

    /// <summary>Takes the JIT's place for the equations, if the processor has AVX.</summary>
    public static void ReplaceJit()
    {
        if (Avx.X64.IsSupported)
        {
            Compiled.Compiler = new AvxCompiler();
        }
    }

    public CompiledStretch[]? Compile(string name, Statement[] statements, int width)
    {
        if (!IsSupported.Value)
        {
            return null;
        }

        AvxWriter code = new(width);
        ExecutableMemory memory = new();
        CompiledStretch[] stretches = Translate(statements, code, memory);
        return memory.TryLoad(code.Bytes) ? stretches : null;
    }

    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "A C library has no Main.")]
    internal static void UseWithoutJit() => Compiled.Compiler ??= new AvxCompiler();

    private static CompiledStretch[] Translate(Statement[] statements, AvxWriter code, ExecutableMemory memory)
    {
        List<CompiledStretch> stretches = [];
        List<Store> straight = [];
        void EndStraight()
        {
            if (straight.Count > 0)
            {
                int entry = code.WriteFunction(straight);
                stretches.Add((ref double values, ref double factors) => memory.Call(entry, ref values, ref factors));
                straight.Clear();
            }
        }

        foreach (Statement statement in statements)
        {
            switch (statement)
            {
                case Branch branch:
                    EndStraight();
                    stretches.Add(Branching(branch.Condition, Translate(branch.Body, code, memory), code.Width));
                    break;
                case Store { Value: Result { Operation.IsCall: true } call } store:
                    EndStraight();
                    stretches.Add(Calling(store.Target, call, code.Width));
                    break;
                case Store store:
                    straight.Add(store);
                    break;
            }
        }

        EndStraight();
        return [.. stretches];
    }

    /// <summary>The body is worked out for all lanes if one takes the branch.</summary>
    private static CompiledStretch Branching(Place condition, CompiledStretch[] body, int width)
    {
        int first = condition.Index * width;
        return (ref double values, ref double factors) =>
        {
            bool isTaken = false;
            for (int lane = 0; lane < width; lane++)
            {
                isTaken |= Unsafe.Add(ref values, first + lane) != 0;
            }

            foreach (CompiledStretch stretch in isTaken ? body : [])
            {
                stretch(ref values, ref factors);
            }
        };
    }

    private static CompiledStretch Calling(Place target, Result call, int width)
    {
        Operation function = call.Operation;
        int a = ((Place)call.Operands[0]).Index * width;
        int b = ((Place)call.Operands[^1]).Index * width;
        int result = target.Index * width;
        if (width == 1)
        {
            return (ref double values, ref double _) =>
                Unsafe.Add(ref values, result) = function.Value(
                    Unsafe.Add(ref values, a),
                    Unsafe.Add(ref values, b),
                    0
                );
        }

        return (ref double values, ref double _) =>
        {
            for (int lane = 0; lane < width; lane += Vector<double>.Count)
            {
                Vector<double> first = Vector.LoadUnsafe(ref values, (nuint)(a + lane));
                Vector<double> second = Vector.LoadUnsafe(ref values, (nuint)(b + lane));
                function.Value(first, second, default).StoreUnsafe(ref values, (nuint)(result + lane));
            }
        };
    }

    /// <summary>The check of Intel's manual, volume 1, section 14.3. In the native library the runtime's own says no, since that is built without AVX.</summary>
    private static bool HasAvx()
    {
        const int AvxAndXgetbv = (1 << 28) | (1 << 27);
        const int SavedVectorRegisters = 0b110;
        if (
            RuntimeInformation.ProcessArchitecture != Architecture.X64
            || !X86Base.IsSupported
            || (X86Base.CpuId(1, 0).Ecx & AvxAndXgetbv) != AvxAndXgetbv
        )
        {
            return false;
        }

        AvxWriter code = new(width: 1);
        ExecutableMemory memory = new();
        int entry = code.WriteQueryOfSavedRegisters();
        double unused = 0;
        return memory.TryLoad(code.Bytes)
            && (memory.Call(entry, ref unused, ref unused) & SavedVectorRegisters) == SavedVectorRegisters;
    }
}
