using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Results;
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

        LabeledRows rows = new(this, scenario);
        rows.Simulator = scenario.CreateBareSimulator(scenario.Settings.Duration, [rows], interrupt: interrupt);
        yield return rows.Simulator;
        interrupt.ThrowIfCancellationRequested();
        RunResult result = rows.Simulator.Result!;
        int trips = scenario.Plant.Units.OfType<Interlock>().Sum(interlock => interlock.Occurrences);
        Outcome outcome = new(
            result.Status.ToString().ToLowerInvariant(),
            result.Reason,
            result.EndTime,
            rows.Count,
            result.Warnings,
            trips,
            result.BalanceErrors.Values.Max()
        );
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

    /// <summary>Rows of the episode's number, the time, the tags, and a label for each event.</summary>
    private sealed class LabeledRows(Episode episode, Scenario scenario) : RowObserver(scenario.Recording)
    {
        private readonly int _width = 2 + scenario.Recording.Tags.Count + episode.Occurrences.Count;
        private readonly bool[] _hasEnded = new bool[episode.Occurrences.Count];
        private double[] _values = [];

        public Simulator Simulator { get; set; } = null!;

        public int Count { get; private set; }

        public double[] Values => _values.Length == Count * _width ? _values : _values[..(Count * _width)];

        protected override Span<double> NextRow(Clock clock)
        {
            if (Count * _width == _values.Length)
            {
                long left = clock.TicksIn(scenario.Settings.Duration) - clock.Tick;
                long interval = scenario.Recording.Interval;
                Array.Resize(ref _values, _values.Length + ((int)(1 + ((left + interval - 1) / interval)) * _width));
            }

            Span<double> row = _values.AsSpan(Count++ * _width, _width);
            Span<double> labels = row[^_hasEnded.Length..];
            row[0] = episode.Number;
            for (int index = 0; index < labels.Length; index++)
            {
                if (episode.Occurrences[index] is { } occurrence && clock.Tick >= occurrence.From)
                {
                    _hasEnded[index] |=
                        clock.Tick >= occurrence.Until
                        || (occurrence.Procedure is { } procedure && !Simulator.Sequencer.IsRunning(procedure));
                    labels[index] = _hasEnded[index] ? 0 : 1;
                }
            }

            return row[1..];
        }
    }
}
