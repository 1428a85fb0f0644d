using System.Buffers.Binary;
using System.Net;
using System.Net.Sockets;

namespace VmdMvr.Dynamics.Panel.Modbus;

/// <summary>One client's connection.</summary>
internal sealed class Connection(Socket socket)
{
    public Socket Socket { get; } = socket;

    /// <summary>Whether it has sent a whole frame.</summary>
    public bool HasAsked { get; set; }
}

/// <summary>Takes Modbus TCP frames from several clients, and sends each its answer. A slow client holds only itself up.</summary>
/// <param name="answer">From a request's protocol data unit to that of its answer.</param>
internal sealed class Listener(IPEndPoint endpoint, TimeSpan idleTime, Func<byte[], byte[]> answer) : IDisposable
{
    public const int MostConnections = 32;

    // The header has a transaction's number, the protocol's, the length of the rest, and the unit's number.
    private const int HeaderLength = 7;
    private const int LongestUnit = 253;

    private static readonly TimeSpan FrameTime = TimeSpan.FromSeconds(5);

    private readonly TcpListener _listener = new(endpoint);
    private readonly List<Connection> _connections = [];
    private readonly CancellationTokenSource _closing = new();

    public IPEndPoint Endpoint => (IPEndPoint)_listener.LocalEndpoint;

    public int Clients
    {
        get
        {
            lock (_connections)
            {
                return _connections.Count;
            }
        }
    }

    /// <exception cref="SocketException">The address cannot be used.</exception>
    public void Start()
    {
        _listener.Start();
        _ = Accept(_closing.Token);
    }

    public void Dispose()
    {
        _closing.Cancel();
        _listener.Dispose();
        _closing.Dispose();
    }

    private static bool IsLoss(Exception cause) =>
        cause is IOException or SocketException or OperationCanceledException or ObjectDisposedException;

    private async Task Accept(CancellationToken closing)
    {
        while (!closing.IsCancellationRequested)
        {
            try
            {
                Connection connection = new(await _listener.AcceptSocketAsync(closing));
                if (TryAdmit(connection))
                {
                    _ = Task.Run(() => Serve(connection, closing), CancellationToken.None);
                }
            }
            catch (Exception cause) when (IsLoss(cause))
            {
                // A client has hung up before it was accepted, or the server is closing.
            }
        }
    }

    /// <summary>When all places are taken, the oldest client that has never asked anything gives way. So none that works is pushed out.</summary>
    private bool TryAdmit(Connection connection)
    {
        lock (_connections)
        {
            _connections.Add(connection);
            Connection? surplus =
                _connections.Count > MostConnections ? _connections.First(each => !each.HasAsked) : null;
            if (surplus is not null)
            {
                Close(surplus);
            }

            return surplus != connection;
        }
    }

    private void Close(Connection connection)
    {
        lock (_connections)
        {
            _connections.Remove(connection);
            connection.Socket.Dispose();
        }
    }

    private async Task Serve(Connection connection, CancellationToken closing)
    {
        try
        {
            connection.Socket.NoDelay = true;
            await using NetworkStream stream = new(connection.Socket);
            using CancellationTokenSource patience = CancellationTokenSource.CreateLinkedTokenSource(closing);
            while (await TryAnswerFrame(connection, stream, patience))
            {
                // A client that sends without pause must leave the thread to others.
                await Task.Yield();
            }
        }
        catch (Exception cause) when (IsLoss(cause))
        {
            // The client has hung up or stalled.
        }
        finally
        {
            Close(connection);
        }
    }

    /// <summary>False for a header that is not one of Modbus. The start of the next frame cannot be found after that.</summary>
    private async Task<bool> TryAnswerFrame(
        Connection connection,
        NetworkStream stream,
        CancellationTokenSource patience
    )
    {
        byte[] header = new byte[HeaderLength];
        patience.CancelAfter(idleTime);
        await stream.ReadExactlyAsync(header.AsMemory(0, 1), patience.Token);
        patience.CancelAfter(FrameTime);
        await stream.ReadExactlyAsync(header.AsMemory(1), patience.Token);
        int length = BinaryPrimitives.ReadUInt16BigEndian(header.AsSpan(4)) - 1;
        if (BinaryPrimitives.ReadUInt16BigEndian(header.AsSpan(2)) != 0 || length is < 1 or > LongestUnit)
        {
            return false;
        }

        byte[] request = new byte[length];
        await stream.ReadExactlyAsync(request, patience.Token);
        connection.HasAsked = true;

        // In lockstep, an answer waits for the plant.
        patience.CancelAfter(Timeout.InfiniteTimeSpan);
        byte[] pdu = answer(request);
        BinaryPrimitives.WriteUInt16BigEndian(header.AsSpan(4), (ushort)(pdu.Length + 1));
        patience.CancelAfter(FrameTime);
        await stream.WriteAsync((byte[])[.. header, .. pdu], patience.Token);
        return true;
    }
}
