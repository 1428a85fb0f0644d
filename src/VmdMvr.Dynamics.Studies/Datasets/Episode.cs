using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>One episode as it is planned.</summary>
/// <param name="Load">Its scenario, which is refused where the drawn values do not go together.</param>
/// <param name="Occurrences">For each of the dataset's events.</param>
/// <param name="Drawn">Its cells in the table of episodes.</param>
public sealed record Episode(
    int Number,
    Func<Scenario> Load,
    IReadOnlyList<Occurrence?> Occurrences,
    IReadOnlyList<object?> Drawn
)
{
    /// <summary>It as a job for a <see cref="LaneHost"/>.</summary>
    /// <exception cref="OperationCanceledException">It was interrupted.</exception>
    internal IEnumerable<Simulator> Run(Action<EpisodeResult> onEnd, CancellationToken interrupt)
    {
        if (TryLoad(onEnd) is not { } scenario)
        {
            yield break;
        }

        Labels labels = new(Occurrences, scenario.Recording.FirstTick);
        LabeledRows rows = new(Number, scenario, labels);
        labels.Simulator = scenario.CreateBareSimulator(
            scenario.Settings.Duration,
            [labels, rows],
            interrupt: interrupt
        );
        yield return labels.Simulator;
        interrupt.ThrowIfCancellationRequested();
        RunResult result = labels.Simulator.Result!;
        int trips = scenario.Plant.Incidents.Where(incident => incident.IsTrip).Sum(trip => trip.Count);
        Outcome outcome = new(
            result.Status.ToString().ToLowerInvariant(),
            result.Reason,
            result.EndTime,
            rows.Count,
            result.Warnings,
            trips,
            result.BalanceErrors.Values.Max()
        )
        {
            ProcedureEnds = labels.ProcedureEnds,
        };
        onEnd(new EpisodeResult(outcome, rows.Values));
    }

    private Scenario? TryLoad(Action<EpisodeResult> onRefusal)
    {
        try
        {
            return Load();
        }
        catch (InputException refusal)
        {
            string reason = string.Join("; ", refusal.Mistakes.Select(mistake => mistake.Problem));
            onRefusal(new EpisodeResult(new Outcome("failed", reason, 0, 0, 0, 0, 0), []));
            return null;
        }
    }
}
