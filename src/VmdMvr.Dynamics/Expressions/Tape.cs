using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Expressions;

/// <summary>Some of a graph's operations, in an order that is quick to interpret.</summary>
/// <remarks>
/// Operations of one kind are gathered into batches, so that the kind is looked up once a batch.
/// The caller owns the values, so any number of runs can share a tape.
/// </remarks>
internal sealed class Tape
{
    private readonly Batch[] _batches;
    private readonly int _valuesNeeded;
    private volatile CompiledStretch[]? _compiled;

    /// <param name="isChosen">Whether a node is on the tape. Operands that are not must have their values when it runs.</param>
    /// <param name="branches">What it may skip. It then chooses only among the nodes that these know.</param>
    public Tape(Graph graph, Func<int, bool> isChosen, RareBranches? branches = null)
    {
        ReadOnlySpan<Node> nodes = graph.Nodes[..(branches?.NodeCount ?? graph.Nodes.Length)];
        List<int> chosen = [];
        for (int index = 0; index < nodes.Length; index++)
        {
            if (!nodes[index].IsLeaf && isChosen(branches?.OwnerOf(index) ?? index))
            {
                chosen.Add(index);
            }
        }

        Length = chosen.Count;
        _valuesNeeded = chosen.Count > 0 ? chosen[^1] + 1 : 0;
        _batches = [.. new Scheduler(graph, chosen, branches).Batches()];
    }

    /// <summary>The number of its operations.</summary>
    public int Length { get; }

    /// <param name="values">By node, from <see cref="Graph.CreateValues"/>.</param>
    public void Run(double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, _valuesNeeded);
        if (_compiled is not { } stretches)
        {
            Run(_batches, values);
            return;
        }

        foreach (CompiledStretch stretch in stretches)
        {
            stretch(ref MemoryMarshal.GetArrayDataReference(values));
        }
    }

    /// <summary>Makes it faster where there is a JIT, and changes no result. Other threads may run it meanwhile.</summary>
    public void Compile()
    {
        if (RuntimeFeature.IsDynamicCodeCompiled)
        {
            _compiled = TapeCompiler.Compile(_batches);
        }
    }

    private static void Run(Batch[] batches, double[] values)
    {
        foreach (Batch batch in batches)
        {
            if (batch.Branch is not null && values[batch.Instructions[0].A] != 0)
            {
                Run(batch.Branch, values);
            }

            batch.Operation.Run(batch.Instructions, values);
        }
    }
}

/// <summary>Instructions of one kind.</summary>
/// <param name="Branch">For a single <see cref="Expr.IfRarely"/>, what must be worked out first where its condition holds.</param>
internal readonly record struct Batch(Operation Operation, Instruction[] Instructions, Batch[]? Branch = null);
