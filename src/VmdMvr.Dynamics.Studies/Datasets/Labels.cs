using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>Follows an episode at every tick, to tell which of its events are under way, and whether the plant has tripped.</summary>
internal sealed class Labels(IReadOnlyList<Occurrence?> occurrences, long firstRow) : IRunObserver
{
    private readonly Occurrence?[] _occurrences = [.. occurrences];
    private bool _hasTrippedSinceRow;

    public Simulator Simulator { get; set; } = null!;

    /// <summary>One for each event, and one for trips.</summary>
    public int Count => _occurrences.Length + 1;

    /// <summary>For each event, when its procedure ended, in s; null if it has none or that has not ended.</summary>
    public double?[] ProcedureEnds { get; } = new double?[occurrences.Count];

    public void OnTick(Clock clock)
    {
        _hasTrippedSinceRow |= clock.Tick >= firstRow && Simulator.Plant.IsTripped;
        for (int index = 0; index < _occurrences.Length; index++)
        {
            if (
                _occurrences[index] is { Procedure: { } procedure } occurrence
                && clock.Tick >= occurrence.From
                && ProcedureEnds[index] is null
                && !Simulator.Sequencer.IsRunning(procedure)
            )
            {
                ProcedureEnds[index] = clock.Time;
            }
        }
    }

    public void WriteRow(long tick, Span<double> labels)
    {
        for (int index = 0; index < _occurrences.Length; index++)
        {
            bool isUnderWay =
                _occurrences[index] is { } occurrence
                && tick >= occurrence.From
                && tick < occurrence.Until
                && ProcedureEnds[index] is null;
            labels[index] = isUnderWay ? 1 : 0;
        }

        labels[^1] = _hasTrippedSinceRow ? 1 : 0;
        _hasTrippedSinceRow = false;
    }
}
