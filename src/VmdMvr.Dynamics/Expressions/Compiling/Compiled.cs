using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace VmdMvr.Dynamics.Expressions.Compiling;

/// <summary>Machine code for something that is interpreted, which is made once that has run often.</summary>
/// <remarks>Both give the same bits, so it does not matter when the code is ready. Without a compiler, it never is.</remarks>
[Experimental(Surface.ForSiblings)]
public sealed class Compiled
{
    // The quickest compiler takes about as long as this many interpreted runs.
    private const int RunsBeforeCompiling = 2000;

    private readonly string _name;
    private readonly int _width;
    private readonly Func<Statement[]> _statements;
    private volatile CompiledCode? _code;
    private int _runs;

    internal Compiled(string name, int width, Func<Statement[]> statements)
    {
        _name = width == 1 ? name : $"{name} in lanes";
        _width = width;
        _statements = statements;
    }

    /// <summary>At first the JIT, where there is one. The tool and the native library set their own.</summary>
    public static ICompiler? Compiler { get; set; } = RuntimeFeature.IsDynamicCodeCompiled ? new JitCompiler() : null;

    /// <summary>False while there is no code, so that the caller must interpret.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal bool TryRun(ref double values, ref double factors)
    {
        if (_code is not { } code)
        {
            CountRun();
            return false;
        }

        code(ref values, ref factors);
        return true;
    }

    /// <summary>False if that compiler cannot serve this machine.</summary>
    internal bool CompileWith(ICompiler compiler)
    {
        _code = compiler.Compile(_name, _statements(), _width);
        return _code is not null;
    }

    private void CountRun()
    {
        if (_runs < RunsBeforeCompiling && Interlocked.Increment(ref _runs) == RunsBeforeCompiling)
        {
            BeginCompiling();
        }
    }

    private void BeginCompiling()
    {
        if (Compiler is not { } compiler)
        {
            return;
        }

        if (compiler.WorksInBackground)
        {
            // A lambda would allocate its closure on entry, even where there is no compiler.
            ThreadPool.QueueUserWorkItem(TryToCompileWith, compiler, preferLocal: false);
        }
        else
        {
            TryToCompileWith(compiler);
        }
    }

    private void TryToCompileWith(ICompiler compiler)
    {
        try
        {
            CompileWith(compiler);
        }
        catch (Exception)
        {
            // The interpreter gives the same bits, so a run need not fail with its compiler.
        }
    }
}
