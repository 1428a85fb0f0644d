using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Expressions;

/// <summary>The values of a graph's nodes in eight evaluations, side by side, so that one vector instruction serves several.</summary>
/// <remarks>The eight make as many vectors as the processor needs for them. The bits are the same with any width.</remarks>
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

    public static int VectorsOfNode => Lanes / Vector<double>.Count;

    /// <summary>The first vector of the first node. Its other vectors follow, and then those of the other nodes.</summary>
    public ref Vector<double> First => ref Unsafe.As<double, Vector<double>>(ref _memory[_start]);

    public ref double this[int node, int lane] => ref _memory[_start + (node * Lanes) + lane];

    public static bool HoldsInAnyLane(Vector<double> condition) => condition != Vector<double>.Zero;

    public bool HoldsInAnyLane(int condition) =>
        _memory.AsSpan(_start + (condition * Lanes), Lanes).ContainsAnyExcept(0);

    public void SetAllLanes(int node, double value) => _memory.AsSpan(_start + (node * Lanes), Lanes).Fill(value);

    /// <summary>One lane, in which a node's value lies at <see cref="Lanes"/> times its number.</summary>
    public Span<double> Lane(int lane) => _memory.AsSpan(_start + lane);
}
