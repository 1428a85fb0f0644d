using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Expressions.Compiling;

/// <summary>Statements as machine code. It takes the first number of each list, and serves all lanes.</summary>
/// <remarks>Only a solve has a list of factors. Other callers give their values twice.</remarks>
[Experimental(Surface.ForSiblings)]
public delegate void CompiledCode(ref double values, ref double factors);

/// <summary>Makes machine code that does the interpreter's operations, and so gives its bits.</summary>
[Experimental(Surface.ForSiblings)]
public interface ICompiler
{
    /// <summary>Whether it is called on another thread, while the interpreter goes on.</summary>
    bool WorksInBackground { get; }

    /// <summary>Null if this machine cannot run such code.</summary>
    /// <param name="name">What a profiler calls the code.</param>
    /// <param name="width">How many numbers lie side by side in each place: one, or the number of lanes.</param>
    CompiledCode? Compile(string name, Statement[] statements, int width);
}
