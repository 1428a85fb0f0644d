namespace VmdMvr.Dynamics.Actors.Clustering;

/// <summary>What a worker asks, and what the coordinator answers. Every question can safely be asked twice.</summary>
internal enum MessageKind : byte
{
    /// <summary>With the worker's version as text. The answer is a welcome, with the job's size, or a refusal.</summary>
    Hello,
    Welcome,
    Refusal,

    /// <summary>For the piece of the job at an offset.</summary>
    Fetch,
    Piece,

    /// <summary>For a thread's episode. The answer is an assignment, a wait or the end.</summary>
    Pull,
    Assignment,
    Wait,
    End,

    /// <summary>A piece of that episode's result, at an offset within its size.</summary>
    Upload,
    Received,
}

/// <summary>The one type that crosses the network. It holds numbers and bytes, so reading one can create nothing else.</summary>
internal sealed record Message(
    MessageKind Kind,
    int Thread = 0,
    int Episode = 0,
    int Offset = 0,
    int Size = 0,
    ReadOnlyMemory<byte> Bytes = default
)
{
    /// <summary>Small enough that heartbeats never wait long behind one.</summary>
    public const int LargestPiece = 200_000;

    public string Text => System.Text.Encoding.UTF8.GetString(Bytes.Span);

    public static Message WithText(MessageKind kind, string text) =>
        new(kind, Bytes: System.Text.Encoding.UTF8.GetBytes(text));
}
