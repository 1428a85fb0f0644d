using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Scenarios.Modbus;

/// <summary>The four tables of Modbus, each with addresses of its own.</summary>
[Experimental(Surface.ForSiblings)]
public enum RegisterTable
{
    Coils,
    DiscreteInputs,
    InputRegisters,
    HoldingRegisters,
}

/// <summary>A straight line between two values, in a tag's unit, and the counts that stand for them.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record Scaling(double Low, double High, double LowCount, double HighCount)
{
    internal double CountOf(double value) => LowCount + ((value - Low) / (High - Low) * (HighCount - LowCount));

    internal double ValueOf(double count) => Low + ((count - LowCount) / (HighCount - LowCount) * (High - Low));
}

/// <summary>One value in a Modbus table: a tag, a procedure's coil, or the register that steps the plant.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record Register(RegisterTable Table, int Address, string Name, RegisterType Type)
{
    /// <summary>In lockstep, writing a number to the register of this name moves the plant on by so many ticks.</summary>
    public const string Ticks = "lockstep.ticks";

    public Tag? Tag { get; init; }

    public string? Procedure { get; init; }

    public Scaling? Scaling { get; init; }

    public bool IsLowWordFirst { get; init; }

    /// <summary>A value in its tag's unit, as the words that a client reads. One that does not fit reads as the type's limit.</summary>
    public ushort[] Encode(double value)
    {
        double number = Math.Clamp(Scaling?.CountOf(value) ?? value, Type.Lowest, Type.Highest);
        uint bits = Type.IsWhole ? (uint)(long)Math.Round(number) : BitConverter.SingleToUInt32Bits((float)number);
        ushort high = (ushort)(bits >> 16);
        ushort low = (ushort)bits;
        if (Type.Width == 1)
        {
            return [low];
        }

        return IsLowWordFirst ? [low, high] : [high, low];
    }

    /// <summary>The value that a client has written, in its tag's unit; NaN for counts outside the scaling.</summary>
    public double Decode(ReadOnlySpan<ushort> words)
    {
        (uint high, uint low) = IsLowWordFirst ? (words[^1], words[0]) : (words[0], words[^1]);
        uint bits = Type.Width == 1 ? low : (high << 16) | low;
        if (!Type.IsWhole)
        {
            // The shortest digits of the float are what its sender meant: 50.1, and not 50.099998.
            string digits = BitConverter.UInt32BitsToSingle(bits).ToString(CultureInfo.InvariantCulture);
            return double.Parse(digits, CultureInfo.InvariantCulture);
        }

        // In two's complement, the bits above the highest number stand for the negative ones.
        double count = bits > Type.Highest ? bits - (Type.Highest - Type.Lowest + 1) : bits;
        if (Scaling is null)
        {
            return count;
        }

        return count >= Scaling.LowCount && count <= Scaling.HighCount ? Scaling.ValueOf(count) : double.NaN;
    }
}
