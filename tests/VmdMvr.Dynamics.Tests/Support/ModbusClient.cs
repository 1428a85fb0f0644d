using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;

namespace VmdMvr.Dynamics.Tests.Support;

/// <summary>Sends Modbus TCP frames that are written out in hexadecimal, as the specification prints them.</summary>
internal sealed class ModbusClient : IDisposable
{
    private readonly TcpClient _client = new() { NoDelay = true, ReceiveTimeout = 120_000 };

    public ModbusClient(IPEndPoint server) => _client.Connect(server);

    /// <summary>Waits for the server to hang up.</summary>
    public bool IsClosed
    {
        get
        {
            try
            {
                return _client.GetStream().ReadByte() < 0;
            }
            catch (IOException cause)
                when (cause.InnerException is SocketException { SocketErrorCode: SocketError.ConnectionReset })
            {
                return true;
            }
        }
    }

    public static byte[] Bytes(string hex) => Convert.FromHexString(hex.Replace(" ", ""));

    public static byte[] Frame(byte[] unit, byte transaction = 1) =>
        [0, transaction, 0, 0, 0, (byte)(unit.Length + 1), 0x11, .. unit];

    public static string Hex(float value) => $"{BitConverter.SingleToUInt32Bits(value):X8}";

    public void Send(byte[] bytes) => _client.GetStream().Write(bytes);

    public byte[] ReceiveFrame()
    {
        byte[] header = new byte[7];
        _client.GetStream().ReadExactly(header);
        byte[] unit = new byte[BinaryPrimitives.ReadUInt16BigEndian(header.AsSpan(4)) - 1];
        _client.GetStream().ReadExactly(unit);
        return [.. header, .. unit];
    }

    public string Ask(string request)
    {
        Send(Frame(Bytes(request)));
        return Convert.ToHexString(ReceiveFrame()[7..]);
    }

    public void Expect(string request, string answer) => Assert.Equal(answer.Replace(" ", ""), Ask(request));

    public void Dispose() => _client.Dispose();
}
