using System.Runtime.CompilerServices;

namespace VmdMvr.Dynamics;

/// <summary>Machine code for something that is interpreted, which is made in the background once that has run often.</summary>
/// <remarks>Both give the same bits, so it does not matter when the code is ready. Without a JIT, or if compiling fails, it never is.</remarks>
internal sealed class Compiled<TCode>(Func<TCode> compile)
    where TCode : class
{
    // Compiling takes some ten times as long as this many interpreted runs, but on another core.
    private const int RunsBeforeCompiling = 2000;

    private volatile TCode? _code;
    private int _runs;

    /// <summary>Counts a run, and returns the code if it is ready.</summary>
    public TCode? ForRun() => _code ?? Count();

    public void CompileNow() => _code = compile();

    private TCode? Count()
    {
        if (
            RuntimeFeature.IsDynamicCodeCompiled
            && _runs < RunsBeforeCompiling
            && Interlocked.Increment(ref _runs) == RunsBeforeCompiling
        )
        {
            _ = Task.Run(CompileNow);
        }

        return null;
    }
}
