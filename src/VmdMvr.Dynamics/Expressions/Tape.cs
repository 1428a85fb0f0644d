using System.Runtime.InteropServices;
using VmdMvr.Dynamics.Expressions.Compiling;

namespace VmdMvr.Dynamics.Expressions;

/// <summary>A schedule whose values have places in an array. It is interpreted, or compiled once it has run often.</summary>
/// <remarks>The caller owns the values, so any number of runs can share a tape.</remarks>
internal sealed class Tape
{
    private readonly Func<Batch[]> _assignPlaces;

    /// <param name="name">What a profiler calls its compiled code.</param>
    /// <param name="places">Of what it is given, and of what it keeps.</param>
    /// <param name="isKept">Whether a node's value is read after it has run. By default, those of all nodes with a place are.</param>
    public Tape(string name, Schedule schedule, Places places, Func<int, bool>? isKept = null)
    {
        isKept ??= places.Has;
        Slots NewSlots() => new(schedule, places, isKept);
        Statement[] Statements(int spacing) => new Nesting(NewSlots(), spacing).StatementsOf(schedule.Batches);
        _assignPlaces = () => NewSlots().Assign(schedule.Batches);
        Code = new Compiled(name, width: 1, () => Statements(spacing: 1));
        CodeForOneLane = new Compiled(name, width: 1, () => Statements(spacing: LaneValues.Lanes));
        CodeForLanes = new Compiled(name, LaneValues.Lanes, () => Statements(spacing: 1));
        Length = schedule.Results.Count;

        // At worst, all the values that it does not keep are needed at once.
        Room = places.Count + schedule.Results.Count(node => !isKept(node));
    }

    /// <summary>The number of its operations.</summary>
    public int Length { get; }

    /// <summary>How many values it needs room for.</summary>
    public int Room { get; }

    public Compiled Code { get; }

    public Compiled CodeForOneLane { get; }

    public Compiled CodeForLanes { get; }

    /// <summary>What the interpreter runs. Many tapes of a model are never run, so it is made on demand.</summary>
    private Batch[] Batches => field ??= _assignPlaces();

    public void Run(double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, Room);
        ref double first = ref MemoryMarshal.GetArrayDataReference(values);
        if (!Code.TryRun(ref first, ref first))
        {
            Run(Batches, values);
        }
    }

    public void RunInLane(LaneValues values, int lane)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Room, Room);
        ref double first = ref values[0, lane];
        if (!CodeForOneLane.TryRun(ref first, ref first))
        {
            RunInLane(Batches, values, lane);
        }
    }

    public void RunInAllLanes(LaneValues values)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Room, Room);
        ref double first = ref values[0, 0];
        if (!CodeForLanes.TryRun(ref first, ref first))
        {
            RunInAllLanes(Batches, values);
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

            batch.Operation.Run(batch.Instructions, ref values[0]);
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

            batch.Operation.RunInAllLanes(batch.Instructions, ref values[0, 0]);
        }
    }
}
