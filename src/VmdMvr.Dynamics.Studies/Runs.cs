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
        RunResult result = new DirectHost().Run(simulator);
        interrupt.ThrowIfCancellationRequested();
        return result.Status == RunStatus.Failed ? throw new StudyException(result.Reason!) : simulator;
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
