using System.Diagnostics.CodeAnalysis;
using Akka.Actor;
using Akka.Configuration;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Actors;

/// <summary>Runs a plant as one actor, with a child for each unit operation.</summary>
public sealed class ActorHost : IHost, IDisposable
{
    internal const string Dispatcher = "plant-dispatcher";

    // One message is under way at a time, so a second thread would only add wake-ups.
    // Failures reach the user through the run's result, so Akka's own log stays off standard output.
    private const string Settings = $$"""
        akka {
          loglevel = OFF
          stdout-loglevel = OFF
          log-dead-letters = off
          coordinated-shutdown.run-by-clr-shutdown-hook = off
        }
        {{Dispatcher}} {
          type = ForkJoinDispatcher
          dedicated-thread-pool { thread-count = 1, threadtype = background }
        }
        """;

    // Creating the system takes a fifth of a second, which passes while the caller reads its scenario.
    private readonly Task<ActorSystem> _system = Task.Run(() =>
        ActorSystem.Create("vmdmvr", ConfigurationFactory.ParseString(Settings))
    );

    /// <summary>Ends when its actor system is ready. A run waits for that by itself.</summary>
    [Experimental(Surface.ForSiblings)]
    public Task Started => _system;

    public RunResult Run(Simulator simulator)
    {
        IActorRef plant = Spawn(simulator);
        try
        {
            Carry(plant);
            return simulator.Result!;
        }
        finally
        {
            plant.Tell(PoisonPill.Instance);
        }
    }

    /// <summary>Gives a run its actors. Each call of the action carries it on until it pauses or ends.</summary>
    [Experimental(Surface.ForSiblings)]
    public Action Attach(Simulator simulator)
    {
        IActorRef plant = Spawn(simulator);
        return () => Carry(plant);
    }

    /// <summary>Starts the system's shut-down without waiting for it: no run is under way by then.</summary>
    public void Dispose() =>
        _system.ContinueWith(
            created => created.Result.Terminate(),
            CancellationToken.None,
            TaskContinuationOptions.OnlyOnRanToCompletion,
            TaskScheduler.Default
        );

    private static void Carry(IActorRef plant)
    {
        TaskCompletionSource pause = new(TaskCreationOptions.RunContinuationsAsynchronously);
        plant.Tell(pause);
        pause.Task.GetAwaiter().GetResult();
    }

    private IActorRef Spawn(Simulator simulator) =>
        _system
            .GetAwaiter()
            .GetResult()
            .ActorOf(Props.Create(() => new PlantActor(simulator)).WithDispatcher(Dispatcher));
}
