using Akka.Actor;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Actors;

/// <summary>Advances the coupled system, sends each round to its units, and supervises them.</summary>
/// <remarks>A <see cref="TaskCompletionSource"/> sets it going, and is completed when the run pauses or ends.</remarks>
internal sealed class PlantActor(Simulator simulator) : UntypedActor
{
    private readonly Dictionary<UnitOperation, IActorRef> _actors = [];
    private TaskCompletionSource _caller = null!;

    protected override void PreStart()
    {
        foreach ((int index, UnitOperation unit) in simulator.Plant.Units.Index())
        {
            string name = FormattableString.Invariant($"{index}-{Uri.EscapeDataString(unit.Name)}");
            _actors[unit] = Context.ActorOf(
                Props.Create(() => new UnitActor(_actors)).WithDispatcher(ActorHost.Dispatcher),
                name
            );
        }
    }

    // A unit's failure ends the run. Its actor stays, because a snapshot can give it its holdups again.
    protected override SupervisorStrategy SupervisorStrategy() =>
        new OneForOneStrategy(
            cause =>
            {
                Self.Tell(new UnitFailed(cause));
                return Directive.Resume;
            },
            loggingEnabled: false
        );

    protected override void OnReceive(object message)
    {
        _caller = message as TaskCompletionSource ?? _caller;
        try
        {
            if (message is UnitFailed failure)
            {
                simulator.FailRecipient(failure.Cause);
            }

            if (simulator.NextRound() is { } round)
            {
                _actors[round.Recipient!].Tell(round, Self);
                return;
            }

            _caller.SetResult();
        }
        catch (Exception cause)
        {
            // An observer's failure, such as a full disk, is the caller's to handle, as with the direct host.
            _caller.SetException(cause);
        }
    }

    private sealed record UnitFailed(Exception Cause);
}
