using System.Diagnostics;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Benchmarks.Peer;

internal sealed record InputChange(long Tick, string Input, double Value);

/// <summary>The inputs of one ordinary run, to be given to each solver alike.</summary>
internal sealed class Replay : IRunObserver
{
    private const int MostSamples = 8000;

    private readonly Flowsheet _flowsheet;
    private readonly Tag[] _inputs;
    private readonly double[] _last;
    private readonly List<(long Tick, Tag Input, double Value)> _changes = [];
    private readonly double _tick;

    public Replay(Case benchmark)
    {
        var scenario = benchmark.Load();
        (_flowsheet, _tick) = (scenario.Plant.Flowsheet, scenario.Settings.TickLength);
        _inputs =
        [
            .. scenario.Plant.Tags.Where(tag => tag is { Kind: TagKind.Input, IsState: false, Owner: not ControlUnit }),
        ];
        _last = [.. _inputs.Select(_ => double.NaN)];
        Ticks = (long)(
            new DirectHost().Run(scenario.CreateSimulator([this], benchmark.Controller?.Invoke())).EndTime / _tick
        );
    }

    public long Ticks { get; }

    public double ShareOfTicksWithChanges => _changes.DistinctBy(change => change.Tick).Count() / (Ticks + 1.0);

    /// <summary>Each input's first value and its changes, in its tag's unit.</summary>
    public IEnumerable<InputChange> Changes =>
        _changes.Select(change => new InputChange(
            change.Tick,
            change.Input.Name,
            change.Input.Unit.FromSi(change.Value)
        ));

    public void OnTick(Clock clock)
    {
        for (int index = 0; index < _inputs.Length; index++)
        {
            if (_inputs[index].Value != _last[index])
            {
                _changes.Add((clock.Tick, _inputs[index], _last[index] = _inputs[index].Value));
            }
        }
    }

    /// <summary>The time that it takes, and the states at evenly spaced ticks.</summary>
    /// <exception cref="TimeoutException">It has taken longer than the most.</exception>
    public (double Seconds, List<double[]> States, long Evaluations) Run(
        Func<Flowsheet, ISolver> create,
        long ticks,
        double mostSeconds = double.PositiveInfinity
    )
    {
        using ISolver solver = create(_flowsheet);
        (double[] state, long spacing) = (_flowsheet.InitialState.ToArray(), 1 + (Ticks / MostSamples));
        List<double[]> states = [];
        using CancellationTokenSource deadline = new(
            double.IsFinite(mostSeconds) ? TimeSpan.FromSeconds(2 * mostSeconds) : Timeout.InfiniteTimeSpan
        );
        SundialsSystem.Deadline = deadline.Token;
        Stopwatch watch = Stopwatch.StartNew();
        for (int tick = 0, next = 0; tick < Math.Min(ticks, Ticks); tick++)
        {
            int first = next;
            for (; next < _changes.Count && _changes[next].Tick == tick; next++)
            {
                _changes[next].Input.Value = _changes[next].Value;
            }

            _flowsheet.TakeInputs();
            solver.Advance(state, _tick, hasInputChanged: next > first);
            if (tick % spacing == 0)
            {
                states.Add([.. state]);
            }

            if (tick % 64 == 0 && watch.Elapsed.TotalSeconds > mostSeconds)
            {
                throw new TimeoutException();
            }
        }

        return (watch.Elapsed.TotalSeconds, states, solver.Evaluations);
    }

    /// <summary>The largest over times and holdups, as a share of the state's size plus its scale.</summary>
    public double Error(List<double[]> states, List<double[]> reference) =>
        states
            .Zip(reference)
            .Max(pair =>
                _flowsheet
                    .States.Index()
                    .Where(state => !state.Item.IsTotal)
                    .Max(state =>
                        Math.Abs(pair.First[state.Index] - pair.Second[state.Index])
                        / (state.Item.Scale + Math.Abs(pair.Second[state.Index]))
                    )
            );
}
