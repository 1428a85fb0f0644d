using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>An episode's rows: its number, the time, the tags, a label for each event, and the mark of trips.</summary>
/// <param name="labels">It must observe each tick before this does.</param>
internal sealed class LabeledRows(int episode, Scenario scenario, Labels labels) : RowObserver(scenario.Recording)
{
    private readonly int _width = 2 + scenario.Recording.Tags.Count + labels.Count;
    private double[] _values = [];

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
        row[0] = episode;
        labels.WriteRow(clock.Tick, row[^labels.Count..]);
        return row[1..];
    }
}
