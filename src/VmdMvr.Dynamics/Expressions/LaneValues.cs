using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Expressions;

/// <summary>A tape's values in eight evaluations, side by side, so that one vector instruction serves several.</summary>
/// <remarks>The eight make as many vectors as the processor needs for them. The bits are the same with any width.</remarks>
internal sealed class LaneValues
{
    public const int Lanes = 8;

    private const int BytesOfPlace = Lanes * sizeof(double);

    private readonly double[] _memory;
    private readonly int _start;

    public LaneValues(int room)
    {
        // Each place gets a cache line of its own. That needs an array which the garbage collector does not move.
        Room = room;
        _memory = GC.AllocateArray<double>((room + 1) * Lanes, pinned: true);
        long misalignment = Marshal.UnsafeAddrOfPinnedArrayElement(_memory, 0) % BytesOfPlace;
        _start = (int)((BytesOfPlace - misalignment) % BytesOfPlace / sizeof(double));
    }

    /// <summary>How many places it has.</summary>
    public int Room { get; }

    public static int VectorsOfPlace => Lanes / Vector<double>.Count;

    /// <summary>The first vector of the first place. Its other vectors follow, and then those of the other places.</summary>
    public ref Vector<double> First => ref Unsafe.As<double, Vector<double>>(ref _memory[_start]);

    public ref double this[int place, int lane] => ref _memory[_start + (place * Lanes) + lane];

    public static bool HoldsInAnyLane(Vector<double> condition) => condition != Vector<double>.Zero;

    public bool HoldsInAnyLane(int condition) =>
        _memory.AsSpan(_start + (condition * Lanes), Lanes).ContainsAnyExcept(0);

    public void SetAllLanes(int place, double value) => _memory.AsSpan(_start + (place * Lanes), Lanes).Fill(value);

    /// <summary>One lane, in which a place's value lies at <see cref="Lanes"/> times its number.</summary>
    public Span<double> Lane(int lane) => _memory.AsSpan(_start + lane);
}
