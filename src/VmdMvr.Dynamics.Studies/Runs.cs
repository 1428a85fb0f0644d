using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies;

/// <summary>Runs that a study starts from.</summary>
public static class Runs
{
    /// <summary>Runs a scenario, whose tags then hold its last values.</summary>
    /// <exception cref="StudyException">It has failed.</exception>
    /// <exception cref="OperationCanceledException">It was interrupted.</exception>
    public static Simulator ToEnd(this Scenario scenario, CancellationToken interrupt) =>
        ToEnd(scenario.CreateSimulator([], interrupt: interrupt), interrupt);

    /// <inheritdoc cref="ToEnd(Scenario, CancellationToken)"/>
    public static Simulator ToEnd(this Simulator simulator, CancellationToken interrupt)
    {
        new DirectHost().Run(simulator);
        simulator.RequireWhole(interrupt);
        return simulator;
    }

    /// <exception cref="StudyException">The run has failed.</exception>
    /// <exception cref="OperationCanceledException">It was interrupted.</exception>
    internal static void RequireWhole(this Simulator ended, CancellationToken interrupt)
    {
        interrupt.ThrowIfCancellationRequested();
        if (ended.Result is { Status: RunStatus.Failed } failure)
        {
            throw new StudyException(failure.Reason!);
        }
    }

    /// <summary>What a study that starts from the end of a run should know about that end.</summary>
    public static IEnumerable<string> RemarksOnEnd(this Simulator ended) =>
        ended
            .Result!.Unfinished.Select(procedure => $"the scenario ends while {procedure}")
            .Concat(
                ended
                    .Plant.Units.OfType<Control.Interlock>()
                    .Where(interlock => interlock.IsActive)
                    .Select(interlock => $"the scenario ends with {interlock.Name} tripped")
            );
}
