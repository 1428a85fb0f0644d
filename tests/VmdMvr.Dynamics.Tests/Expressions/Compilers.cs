using System.Runtime.Intrinsics.X86;
using VmdMvr.Dynamics.Expressions.Compiling;
using VmdMvr.Dynamics.Native;

namespace VmdMvr.Dynamics.Tests.Expressions;

/// <summary>The compilers that this processor can use.</summary>
public static class Compilers
{
    public static TheoryData<string> Names => Avx.X64.IsSupported ? ["JIT", "AVX"] : ["JIT"];

    internal static void Compile(string name, params Compiled[] pieces)
    {
        ICompiler compiler = name == "JIT" ? new JitCompiler() : new AvxCompiler();
        Assert.All(pieces, piece => Assert.True(piece.CompileWith(compiler)));
    }
}
