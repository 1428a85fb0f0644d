using System.Buffers.Binary;
using VmdMvr.Dynamics.Scenarios.Modbus;

namespace VmdMvr.Dynamics.Panel.Modbus;

internal enum ExceptionCode : byte
{
    IllegalFunction = 1,
    IllegalDataAddress = 2,
    IllegalDataValue = 3,
    ServerDeviceFailure = 4,
}

/// <summary>A request is refused as a whole. The message is for the plant's log.</summary>
internal sealed class ModbusException(ExceptionCode code, string message) : Exception(message)
{
    public ExceptionCode Code { get; } = code;
}

/// <summary>A read or a write of some addresses in a row.</summary>
/// <param name="Written">A word for each address, and 0 or 1 for a coil; null for a read.</param>
internal sealed record Request(RegisterTable Table, int Start, int Count, ushort[]? Written = null);

/// <summary>Functions 1 to 6, 15 and 16 of the Modbus Application Protocol Specification V1.1b3, as bytes.</summary>
internal static class Protocol
{
    private const int MostBitsRead = 2000;
    private const int MostWordsRead = 125;
    private const int MostBitsWritten = 1968;
    private const int MostWordsWritten = 123;
    private const ushort CoilOn = 0xFF00;
    private const byte ExceptionFlag = 0x80;

    // The function's code, an address, and a count or a value. A write is answered with these.
    private const int HeadLength = 5;

    /// <param name="pdu">A request's protocol data unit, which has at least the function's code.</param>
    /// <exception cref="ModbusException">The function is unknown, or the rest does not fit it.</exception>
    public static Request Parse(ReadOnlySpan<byte> pdu) =>
        pdu[0] switch
        {
            1 => Read(RegisterTable.Coils, pdu, MostBitsRead),
            2 => Read(RegisterTable.DiscreteInputs, pdu, MostBitsRead),
            3 => Read(RegisterTable.HoldingRegisters, pdu, MostWordsRead),
            4 => Read(RegisterTable.InputRegisters, pdu, MostWordsRead),
            5 => WriteCoil(pdu),
            6 => WriteRegister(pdu),
            15 => WriteCoils(pdu),
            16 => WriteRegisters(pdu),
            _ => throw new ModbusException(ExceptionCode.IllegalFunction, $"function {pdu[0]} is not offered"),
        };

    public static byte[] AnswerToWrite(ReadOnlySpan<byte> pdu) => pdu[..HeadLength].ToArray();

    public static byte[] AnswerToRead(byte function, RegisterTable table, ushort[] values)
    {
        bool areBits = table is RegisterTable.Coils or RegisterTable.DiscreteInputs;
        byte[] data = new byte[areBits ? (values.Length + 7) / 8 : 2 * values.Length];
        foreach ((int place, ushort value) in values.Index())
        {
            if (areBits)
            {
                data[place / 8] |= (byte)(value << (place % 8));
            }
            else
            {
                BinaryPrimitives.WriteUInt16BigEndian(data.AsSpan(2 * place), value);
            }
        }

        return [function, (byte)data.Length, .. data];
    }

    public static byte[] Refusal(byte function, ExceptionCode code) => [(byte)(function | ExceptionFlag), (byte)code];

    private static ushort WordAt(ReadOnlySpan<byte> pdu, int place) =>
        BinaryPrimitives.ReadUInt16BigEndian(pdu[place..]);

    private static void Require(bool isSound)
    {
        if (!isSound)
        {
            throw new ModbusException(
                ExceptionCode.IllegalDataValue,
                "its length, count or value does not fit its function"
            );
        }
    }

    private static int CountOf(ReadOnlySpan<byte> pdu, int most)
    {
        Require(pdu.Length >= HeadLength && WordAt(pdu, 3) >= 1 && WordAt(pdu, 3) <= most);
        return WordAt(pdu, 3);
    }

    /// <summary>What follows the head and the count of bytes.</summary>
    private static byte[] DataOf(ReadOnlySpan<byte> pdu, int length)
    {
        Require(pdu.Length == HeadLength + 1 + length && pdu[HeadLength] == length);
        return pdu[(HeadLength + 1)..].ToArray();
    }

    private static Request Read(RegisterTable table, ReadOnlySpan<byte> pdu, int most)
    {
        Require(pdu.Length == HeadLength);
        return new Request(table, WordAt(pdu, 1), CountOf(pdu, most));
    }

    private static Request WriteCoil(ReadOnlySpan<byte> pdu)
    {
        Require(pdu.Length == HeadLength && WordAt(pdu, 3) is 0 or CoilOn);
        return new Request(RegisterTable.Coils, WordAt(pdu, 1), 1, [(ushort)(WordAt(pdu, 3) / CoilOn)]);
    }

    private static Request WriteRegister(ReadOnlySpan<byte> pdu)
    {
        Require(pdu.Length == HeadLength);
        return new Request(RegisterTable.HoldingRegisters, WordAt(pdu, 1), 1, [WordAt(pdu, 3)]);
    }

    private static Request WriteCoils(ReadOnlySpan<byte> pdu)
    {
        int count = CountOf(pdu, MostBitsWritten);
        byte[] data = DataOf(pdu, (count + 7) / 8);
        ushort[] bits = [.. Enumerable.Range(0, count).Select(place => (ushort)((data[place / 8] >> (place % 8)) & 1))];
        return new Request(RegisterTable.Coils, WordAt(pdu, 1), count, bits);
    }

    private static Request WriteRegisters(ReadOnlySpan<byte> pdu)
    {
        int count = CountOf(pdu, MostWordsWritten);
        byte[] data = DataOf(pdu, 2 * count);
        ushort[] words = [.. Enumerable.Range(0, count).Select(place => WordAt(data, 2 * place))];
        return new Request(RegisterTable.HoldingRegisters, WordAt(pdu, 1), count, words);
    }
}
