using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Expressions;

/// <summary>A schedule whose values have places in an array. It is interpreted, or compiled once it has run often.</summary>
/// <remarks>The caller owns the values, so any number of runs can share a tape.</remarks>
internal sealed class Tape
{
    private readonly Batch[] _batches;

    /// <param name="places">Of what it is given, and of what it keeps.</param>
    /// <param name="isKept">Whether a node's value is read after it has run. By default, those of all nodes with a place are.</param>
    /// <param name="name">What a profiler calls its compiled code; null for a tape that is always interpreted.</param>
    public Tape(Schedule schedule, Places places, Func<int, bool>? isKept = null, string? name = null)
    {
        Slots NewSlots() => new(schedule, places, isKept ?? places.Has);
        Slots slots = NewSlots();
        _batches = slots.Assign(schedule.Batches);
        Length = schedule.Results.Count;
        Room = slots.Room;
        if (name is not null)
        {
            // Compiled code has another order, in which all values might be needed at once.
            Room = places.Count + Length;
            Code = new(() => Compile(name, schedule, NewSlots(), isForLanes: false));
            CodeForLanes = new(() => Compile($"{name} in lanes", schedule, NewSlots(), isForLanes: true));
        }
    }

    /// <summary>The number of its operations.</summary>
    public int Length { get; }

    /// <summary>How many values it needs room for.</summary>
    public int Room { get; }

    /// <summary>Null for a tape that is always interpreted.</summary>
    public Compiled<CompiledStretch[]>? Code { get; }

    /// <inheritdoc cref="Code"/>
    public Compiled<CompiledStretch[]>? CodeForLanes { get; }

    public void Run(double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, Room);
        if (Code?.ForRun() is not { } stretches)
        {
            Run(_batches, values);
            return;
        }

        foreach (CompiledStretch stretch in stretches)
        {
            stretch(ref MemoryMarshal.GetArrayDataReference(values));
        }
    }

    public void RunInLane(LaneValues values, int lane)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Room, Room);
        RunInLane(_batches, values, lane);
    }

    public void RunInAllLanes(LaneValues values)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Room, Room);
        if (CodeForLanes?.ForRun() is not { } stretches)
        {
            RunInAllLanes(_batches, values);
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

    private static CompiledStretch[] Compile(string name, Schedule schedule, Slots slots, bool isForLanes)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled)
        {
            throw new PlatformNotSupportedException();
        }

        // The JIT compiles a method at its first call, which must not hold up a run.
        CompiledStretch[] stretches = TapeCompiler.Compile(name, schedule.Batches, slots, isForLanes);
        double[] scratch = new double[(slots.Room + 1) * LaneValues.Lanes];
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
