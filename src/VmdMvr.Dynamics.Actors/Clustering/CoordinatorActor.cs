using Akka.Actor;
using Akka.Cluster;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Actors.Clustering;

/// <summary>Answers workers, and knows which episode each of their threads has, so that a lost worker's are run again.</summary>
internal sealed class CoordinatorActor(IEpisodeQueue queue, Action<string> log) : UntypedActor
{
    private const int LargestResult = 256 << 20;

    private readonly HashSet<Address> _members = [];
    private readonly Dictionary<(Address Worker, int Thread), (int Episode, byte[] Result)> _assigned = [];

    protected override void PreStart() =>
        Cluster
            .Get(Context.System)
            .Subscribe(
                Self,
                ClusterEvent.InitialStateAsEvents,
                typeof(ClusterEvent.IMemberEvent),
                typeof(ClusterEvent.IReachabilityEvent)
            );

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Message question:
                Sender.Tell(Answer(question, Sender.Path.Address));
                break;
            case ClusterEvent.MemberJoined or ClusterEvent.MemberUp or ClusterEvent.MemberWeaklyUp:
                Admit(((ClusterEvent.IMemberEvent)message).Member.Address);
                break;
            case ClusterEvent.ReachableMember back:
                Admit(back.Member.Address);
                break;
            case ClusterEvent.UnreachableMember lost:
                Release(lost.Member.Address, "is lost");
                break;
            case ClusterEvent.IMemberEvent leaving:
                Release(leaving.Member.Address, "has left");
                break;
        }
    }

    private Message Answer(Message question, Address worker) =>
        question.Kind switch
        {
            MessageKind.Hello when question.Text == Product.Version => new Message(
                MessageKind.Welcome,
                Size: queue.Job.Length
            ),
            MessageKind.Hello => Refuse(
                $"the coordinator is of version {Product.Version}, and the worker of {question.Text}"
            ),
            _ when queue.IsClosed => new Message(MessageKind.End),
            MessageKind.Fetch when question.Offset < queue.Job.Length => new Message(
                MessageKind.Piece,
                Bytes: queue.Job.AsMemory(
                    question.Offset,
                    Math.Min(Message.LargestPiece, queue.Job.Length - question.Offset)
                )
            ),

            // Only a member gets work, because only a member's loss is noticed.
            MessageKind.Pull when _members.Contains(worker) => Assign((worker, question.Thread)),
            MessageKind.Upload => Receive((worker, question.Thread), question),
            _ => new Message(MessageKind.Wait),
        };

    private Message Refuse(string reason)
    {
        log($"refused a worker: {reason}");
        return Message.WithText(MessageKind.Refusal, reason);
    }

    private Message Assign((Address, int) thread)
    {
        if (!_assigned.ContainsKey(thread) && queue.Take() is { } episode)
        {
            _assigned[thread] = (episode, []);
        }

        return _assigned.TryGetValue(thread, out var work)
            ? new Message(MessageKind.Assignment, Episode: work.Episode)
            : new Message(MessageKind.Wait);
    }

    private Message Receive((Address, int) thread, Message piece)
    {
        if (
            !_assigned.TryGetValue(thread, out var work)
            || work.Episode != piece.Episode
            || piece.Size > LargestResult
            || piece.Bytes.Length > piece.Size - piece.Offset
            || (piece.Offset > 0 && work.Result.Length != piece.Size)
        )
        {
            return new Message(MessageKind.Wait);
        }

        work = _assigned[thread] = piece.Offset == 0 ? (work.Episode, new byte[piece.Size]) : work;
        piece.Bytes.CopyTo(work.Result.AsMemory(piece.Offset));
        if (piece.Offset + piece.Bytes.Length == piece.Size)
        {
            _assigned.Remove(thread);
            try
            {
                queue.Complete(work.Episode, work.Result);
            }
            catch (InvalidDataException)
            {
                queue.Return(work.Episode);
                return Refuse("its result is damaged");
            }
        }

        return new Message(MessageKind.Received);
    }

    private void Admit(Address worker)
    {
        if (worker != Cluster.Get(Context.System).SelfAddress && _members.Add(worker))
        {
            log($"worker {worker.Host}:{worker.Port} has joined");
        }
    }

    private void Release(Address worker, string how)
    {
        var held = _assigned.Where(entry => entry.Key.Worker == worker).ToList();
        foreach ((var thread, (int episode, _)) in held)
        {
            _assigned.Remove(thread);
            queue.Return(episode);
        }

        if (_members.Remove(worker) && !queue.IsClosed)
        {
            log(
                $"worker {worker.Host}:{worker.Port} {how}{(held.Count > 0 ? $"; {held.Count} of its episodes will be run again" : "")}"
            );
        }
    }
}
