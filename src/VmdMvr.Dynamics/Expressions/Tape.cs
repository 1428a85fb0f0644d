using System.Numerics;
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
    private Lazy<Batch[]> _interpreted;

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
        _interpreted = new(_batches);
    }

    /// <summary>The number of its operations.</summary>
    public int Length { get; }

    /// <summary>Null for a tape that is always interpreted.</summary>
    public Compiled<CompiledStretch[]>? Code { get; private set; }

    /// <inheritdoc cref="Code"/>
    public Compiled<CompiledStretch[]>? CodeForLanes { get; private set; }

    /// <summary>The nodes that it reads, and does not work out itself.</summary>
    public IEnumerable<int> Given =>
        _batches.SelectMany(batch => batch.Operands).Except(_batches.SelectMany(batch => batch.Results));

    /// <param name="values">By node, from <see cref="Graph.CreateValues"/>.</param>
    public void Run(double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, _valuesNeeded);
        if (Code?.ForRun() is not { } stretches)
        {
            Run(_interpreted.Value, values);
            return;
        }

        foreach (CompiledStretch stretch in stretches)
        {
            stretch(ref MemoryMarshal.GetArrayDataReference(values));
        }
    }

    public void RunInLane(LaneValues values, int lane)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.NodeCount, _valuesNeeded);
        RunInLane(_interpreted.Value, values, lane);
    }

    public void RunInAllLanes(LaneValues values)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.NodeCount, _valuesNeeded);
        if (CodeForLanes?.ForRun() is not { } stretches)
        {
            RunInAllLanes(_interpreted.Value, values);
            return;
        }

        foreach (CompiledStretch stretch in stretches)
        {
            for (int lane = 0; lane < LaneValues.Lanes; lane += Vector<double>.Count)
            {
                stretch(ref values[0, lane]);
            }
        }
    }

    /// <summary>Lets it reuse the places of its values, and be compiled once it has run often.</summary>
    /// <param name="name">What a profiler calls it.</param>
    /// <param name="kept">Gives the nodes whose values are read after it has run. The others are then lost.</param>
    public void AllowCompiling(string name, Func<IEnumerable<int>> kept)
    {
        _interpreted = new(() => new Slots(_batches, kept()).Assign(_batches));
        Code = new(() => Compile(name, kept(), isForLanes: false));
        CodeForLanes = new(() => Compile($"{name} in lanes", kept(), isForLanes: true));
    }

    private CompiledStretch[] Compile(string name, IEnumerable<int> kept, bool isForLanes)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled)
        {
            throw new PlatformNotSupportedException();
        }

        // The JIT compiles a method at its first call, which must not hold up a run.
        CompiledStretch[] stretches = TapeCompiler.Compile(name, _batches, kept, isForLanes);
        double[] scratch = new double[(_valuesNeeded + 1) * LaneValues.Lanes];
        Array.ForEach(stretches, stretch => stretch(ref scratch[0]));
        return stretches;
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

    private static void RunInLane(Batch[] batches, LaneValues values, int lane)
    {
        foreach (Batch batch in batches)
        {
            if (batch.Branch is not null && values[batch.Instructions[0].A, lane] != 0)
            {
                RunInLane(batch.Branch, values, lane);
            }

            batch.Operation.RunInLane(batch.Instructions, values, lane);
        }
    }

    /// <summary>A branch is worked out for all lanes if one takes it. The others do not use its result.</summary>
    private static void RunInAllLanes(Batch[] batches, LaneValues values)
    {
        foreach (Batch batch in batches)
        {
            if (batch.Branch is not null && values.HoldsInAnyLane(batch.Instructions[0].A))
            {
                RunInAllLanes(batch.Branch, values);
            }

            batch.Operation.RunInAllLanes(batch.Instructions, values);
        }
    }
}

/// <summary>Instructions of one kind.</summary>
/// <param name="Branch">For a single <see cref="Expr.IfRarely"/>, what must be worked out first where its condition holds.</param>
internal readonly record struct Batch(Operation Operation, Instruction[] Instructions, Batch[]? Branch = null)
{
    /// <summary>Each use of a node, those in its branch included.</summary>
    public IEnumerable<int> Operands
    {
        get
        {
            foreach (Instruction instruction in Instructions)
            {
                for (int place = 0; place < Operation.Arity; place++)
                {
                    yield return instruction.Operand(place);
                }
            }

            foreach (int operand in Branch?.SelectMany(batch => batch.Operands) ?? [])
            {
                yield return operand;
            }
        }
    }

    /// <summary>The nodes that it works out, those in its branch included.</summary>
    public IEnumerable<int> Results =>
        Instructions.Select(instruction => instruction.Result).Concat(Branch?.SelectMany(batch => batch.Results) ?? []);
}
