using System.Runtime.InteropServices;
using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Serialization;

namespace VmdMvr.Dynamics.Actors.Clustering;

/// <summary>Writes a <see cref="Message"/> as its kind, four numbers and its bytes, and refuses every other type.</summary>
internal sealed class MessageSerializer(ExtendedActorSystem system) : Serializer(system)
{
    private const int HeaderSize = 1 + (4 * sizeof(int));

    /// <summary>Akka calls this one where the serializer that is replaced has settings.</summary>
    public MessageSerializer(ExtendedActorSystem system, Akka.Configuration.Config _)
        : this(system) { }

    public override int Identifier => 7741;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) =>
        obj is Message message
            ?
            [
                (byte)message.Kind,
                .. MemoryMarshal.AsBytes([message.Thread, message.Episode, message.Offset, message.Size]),
                .. message.Bytes.Span,
            ]
            : throw new SerializationException($"{obj.GetType()} is not a message of the cluster.");

    public override object FromBinary(byte[] bytes, Type type) =>
        bytes.Length >= HeaderSize
        && Enum.IsDefined((MessageKind)bytes[0])
        && MemoryMarshal.Cast<byte, int>(bytes.AsSpan(1..HeaderSize))
            is [>= 0 and var thread, >= 0 and var episode, >= 0 and var offset, >= 0 and var size]
            ? new Message((MessageKind)bytes[0], thread, episode, offset, size, bytes.AsMemory(HeaderSize))
            : throw new SerializationException("These bytes are not a message of the cluster.");
}
