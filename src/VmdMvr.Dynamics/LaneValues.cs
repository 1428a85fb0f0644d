using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace VmdMvr.Dynamics;

/// <summary>A list of values for each of several runs, side by side, so that one vector instruction serves them together.</summary>
/// <remarks>
/// The values of a place make as many vectors as the processor needs for them. The bits are the same with any width.
/// A run that goes alone has the same with one lane.
/// </remarks>
internal sealed class LaneValues
{
    // The widest vector has this many numbers. They fill a line of the processor's cache.
    private const int MostLanes = 8;
    private const int BytesOfLine = MostLanes * sizeof(double);

    private readonly double[] _memory;
    private readonly int _start;
    private readonly int _length;

    /// <param name="width">Its number of lanes: one, or <see cref="Lanes"/>.</param>
    public LaneValues(int room, int width)
    {
        Room = room;
        Width = width;
        _length = InWholeVectors(Math.Max(room, 1) * width);
        if (IsAlone)
        {
            _memory = new double[_length];
            return;
        }

        // No place straddles two lines of the cache. That needs an array which the garbage collector does not move.
        // It has one line to shift by, and one for a reference that has stepped past the last place.
        _memory = GC.AllocateArray<double>(_length + (2 * MostLanes), pinned: true);
        long misalignment = Marshal.UnsafeAddrOfPinnedArrayElement(_memory, 0) % BytesOfLine;
        _start = (int)((BytesOfLine - misalignment) % BytesOfLine / sizeof(double));
    }

    /// <summary>How many runs go together. Compiled code is quickest with four, which fit the cache, and an interpreter with eight, which share its loops.</summary>
    public static int Lanes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get =>
            (RuntimeFeature.IsDynamicCodeCompiled || X86Base.IsSupported) && Vector<double>.Count <= 4 ? 4 : MostLanes;
    }

    public static int VectorsOfPlace
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Lanes / Vector<double>.Count;
    }

    /// <summary>How many places it has.</summary>
    public int Room { get; }

    public int Width { get; }

    public bool IsAlone => Width == 1;

    /// <summary>Place after place, and then zeros up to the end of the widest vector.</summary>
    public Span<double> All => _memory.AsSpan(_start, _length);

    public ref double this[int place, int lane] => ref _memory[_start + (place * Width) + lane];

    /// <summary>A length rounded up, so that a processor's vectors of any width fill it.</summary>
    public static int InWholeVectors(int length) => (length + MostLanes - 1) / MostLanes * MostLanes;

    public static bool HoldsInAnyLane(Vector<double> condition) => condition != Vector<double>.Zero;

    public bool HoldsInAnyLane(int condition) => At(condition).ContainsAnyExcept(0);

    /// <summary>All lanes of a place.</summary>
    public Span<double> At(int place) => All.Slice(place * Width, Width);

    /// <summary>Sets some places of a lane, one after the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Put(int lane, ReadOnlySpan<double> values, int first = 0)
    {
        if (IsAlone)
        {
            values.CopyTo(All[first..]);
            return;
        }

        ref double place = ref Unsafe.Add(ref FirstOf(lane, first + values.Length), first * Lanes);
        foreach (double value in values)
        {
            place = value;
            place = ref Unsafe.Add(ref place, Lanes);
        }
    }

    /// <summary>Reads a lane's first places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(int lane, Span<double> values)
    {
        if (IsAlone)
        {
            All[..values.Length].CopyTo(values);
            return;
        }

        ref double place = ref FirstOf(lane, values.Length);
        foreach (ref double value in values)
        {
            value = place;
            place = ref Unsafe.Add(ref place, Lanes);
        }
    }

    /// <summary>Reads some places of one lane among several.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(int[] places, int lane, Span<double> values)
    {
        ReadOnlySpan<double> all = All[lane..];
        values = values[..places.Length];
        for (int index = 0; index < places.Length; index++)
        {
            values[index] = all[places[index] * Lanes];
        }
    }

    /// <summary>Copies some places of all lanes into the first places of other lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gather(int[] places, LaneValues target)
    {
        ReadOnlySpan<Vector<double>> from = MemoryMarshal.Cast<double, Vector<double>>(All);
        Span<Vector<double>> to = MemoryMarshal.Cast<double, Vector<double>>(target.All);
        for (int index = 0; index < places.Length; index++)
        {
            for (int part = 0; part < VectorsOfPlace; part++)
            {
                to[(index * VectorsOfPlace) + part] = from[(places[index] * VectorsOfPlace) + part];
            }
        }
    }

    /// <summary>Checks once that so many places lie within it, which a loop then need not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref double FirstOf(int lane, int places)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(places, Room);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)lane, (uint)Lanes);
        return ref this[0, lane];
    }
}
