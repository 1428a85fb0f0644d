using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Scenarios.Modbus;

/// <summary>How a number is held in a Modbus table.</summary>
/// <param name="Width">How many addresses it takes.</param>
[Experimental(Surface.ForSiblings)]
public sealed record RegisterType(string Name, int Width, double Lowest, double Highest, bool IsWhole = true)
{
    internal static RegisterType Bit { get; } = new("bit", 1, 0, 1);

    internal static RegisterType Float { get; } = new("float32", 2, float.MinValue, float.MaxValue, IsWhole: false);

    internal static RegisterType Word { get; } = new("uint16", 1, 0, ushort.MaxValue);

    /// <summary>Those that a register can have.</summary>
    internal static RegisterType[] Numbers { get; } =
    [
        Float,
        new("int16", 1, short.MinValue, short.MaxValue),
        Word,
        new("int32", 2, int.MinValue, int.MaxValue),
        new("uint32", 2, 0, uint.MaxValue),
    ];
}
