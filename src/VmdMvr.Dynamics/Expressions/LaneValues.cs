using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace VmdMvr.Dynamics.Expressions;

/// <summary>The values of a graph's nodes in eight evaluations, side by side, so that one vector instruction serves them all.</summary>
/// <remarks>A processor with narrower vectors takes several instructions for the eight, to the same bits.</remarks>
internal sealed class LaneValues
{
    public const int Lanes = 8;

    private const int BytesOfNode = Lanes * sizeof(double);

    private readonly double[] _memory;
    private readonly int _start;

    public LaneValues(int nodes)
    {
        // Each node gets a cache line of its own. That needs an array which the garbage collector does not move.
        NodeCount = nodes;
        _memory = GC.AllocateArray<double>((nodes + 1) * Lanes, pinned: true);
        long misalignment = Marshal.UnsafeAddrOfPinnedArrayElement(_memory, 0) % BytesOfNode;
        _start = (int)((BytesOfNode - misalignment) % BytesOfNode / sizeof(double));
    }

    public int NodeCount { get; }

    /// <summary>All lanes of the first node. Those of the other nodes follow.</summary>
    public ref Vector512<double> First => ref Unsafe.As<double, Vector512<double>>(ref _memory[_start]);

    public ref double this[int node, int lane] => ref _memory[_start + (node * Lanes) + lane];

    public static bool HoldsInAnyLane(Vector512<double> condition) => condition != Vector512<double>.Zero;

    public void SetAllLanes(int node, double value) => _memory.AsSpan(_start + (node * Lanes), Lanes).Fill(value);

    /// <summary>One lane, in which a node's value lies at <see cref="Lanes"/> times its number.</summary>
    public Span<double> Lane(int lane) => _memory.AsSpan(_start + lane);
}
