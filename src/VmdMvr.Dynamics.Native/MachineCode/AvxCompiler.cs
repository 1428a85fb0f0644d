using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using VmdMvr.Dynamics.Expressions.Compiling;

namespace VmdMvr.Dynamics.Native;

/// <summary>Compiles for x86-64 processors with AVX. It needs no JIT, which the native library lacks, and is done far sooner than that.</summary>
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

    public CompiledCode? Compile(string name, Statement[] statements, int width) =>
        IsSupported.Value ? AvxProgram.Compile(statements, width) : null;

    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "A C library has no Main.")]
    internal static void UseWithoutJit() => Compiled.Compiler ??= new AvxCompiler();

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
        int entry = code.Position;
        code.WriteQueryOfSavedRegisters();
        ExecutableMemory memory = new();
        double unused = 0;
        return memory.TryLoad(code.Bytes)
            && (memory.Call(entry, ref unused, ref unused) & SavedVectorRegisters) == SavedVectorRegisters;
    }
}
