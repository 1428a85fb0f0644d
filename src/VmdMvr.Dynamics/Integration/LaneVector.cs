using System.Numerics;
using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace VmdMvr.Dynamics.Integration;

/// <summary>The lanes of one place in registers: as one, two or four of the processor's vectors.</summary>
/// <remarks>The compiler knows the vectors' width, and drops the parts that are not needed. A place is given by its first lane.</remarks>
internal struct LaneVector
{
    private Vector<double> _a;
    private Vector<double> _b;
    private Vector<double> _c;
    private Vector<double> _d;

    [MethodImpl(AggressiveInlining)]
    public LaneVector(ref double place)
    {
        _a = Part(ref place, 0);
        if (LaneValues.VectorsOfPlace > 1)
        {
            _b = Part(ref place, 1);
        }

        if (LaneValues.VectorsOfPlace > 2)
        {
            _c = Part(ref place, 2);
            _d = Part(ref place, 3);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void SubtractProduct(ref double left, ref double right)
    {
        _a -= Part(ref left, 0) * Part(ref right, 0);
        if (LaneValues.VectorsOfPlace > 1)
        {
            _b -= Part(ref left, 1) * Part(ref right, 1);
        }

        if (LaneValues.VectorsOfPlace > 2)
        {
            _c -= Part(ref left, 2) * Part(ref right, 2);
            _d -= Part(ref left, 3) * Part(ref right, 3);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void MultiplyBy(ref double factor)
    {
        _a *= Part(ref factor, 0);
        if (LaneValues.VectorsOfPlace > 1)
        {
            _b *= Part(ref factor, 1);
        }

        if (LaneValues.VectorsOfPlace > 2)
        {
            _c *= Part(ref factor, 2);
            _d *= Part(ref factor, 3);
        }
    }

    [MethodImpl(AggressiveInlining)]
    public void DivideInto(ref double dividend)
    {
        _a = Part(ref dividend, 0) / _a;
        if (LaneValues.VectorsOfPlace > 1)
        {
            _b = Part(ref dividend, 1) / _b;
        }

        if (LaneValues.VectorsOfPlace > 2)
        {
            _c = Part(ref dividend, 2) / _c;
            _d = Part(ref dividend, 3) / _d;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public readonly void Store(ref double place)
    {
        Part(ref place, 0) = _a;
        if (LaneValues.VectorsOfPlace > 1)
        {
            Part(ref place, 1) = _b;
        }

        if (LaneValues.VectorsOfPlace > 2)
        {
            Part(ref place, 2) = _c;
            Part(ref place, 3) = _d;
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static ref Vector<double> Part(ref double place, int part) =>
        ref Unsafe.Add(ref Unsafe.As<double, Vector<double>>(ref place), part);
}
