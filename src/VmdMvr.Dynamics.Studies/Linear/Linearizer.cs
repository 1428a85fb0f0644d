using MathNet.Numerics.LinearAlgebra;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Linear;

/// <summary>Linearizes a held plant at the end of its scenario, and keeps the states that the inputs and outputs need.</summary>
public sealed class Linearizer
{
    // A point is not steady if a state would move by this share of its size in this many seconds.
    private const double Drift = 2e-3;
    private const double DriftTime = 600;

    private readonly HeldPlant _held;
    private readonly Plant _plant;
    private readonly Tag[] _inputs;
    private readonly Tag[] _outputs;
    private readonly double[] _start;
    private readonly double[] _sizes;

    private Linearizer(Scenario scenario, Tag[] inputs, Tag[] outputs, IEnumerable<Loop> opened)
    {
        _plant = scenario.Plant;
        _inputs = inputs;
        _outputs = outputs;
        _held = new HeldPlant(
            _plant,
            opened.Select(loop => new Command(loop.ModeTag, 0, "linearize")),
            holdLag: scenario.Settings.TickLength / 2
        );
        _start = [.. _held.Start];
        _sizes = [.. _held.States.Select((state, index) => state.Scale + Math.Abs(_start[index]))];
    }

    /// <param name="opened">Loops that go to manual at the end, with their outputs where they are.</param>
    /// <exception cref="StudyException">The run has failed, or an input is not free at its end.</exception>
    public static LinearModel AtEnd(
        Scenario scenario,
        Tag[] inputs,
        Tag[] outputs,
        CancellationToken interrupt,
        params IEnumerable<Loop> opened
    )
    {
        List<string> remarks = [.. scenario.ToEnd(interrupt).RemarksOnEnd()];
        Linearizer linearizer = new(scenario, inputs, outputs, opened);
        return inputs.Select(Linearization.WhyNotFree).FirstOrDefault(cause => cause is not null) is { } refusal
            ? throw new StudyException($"at the scenario's end, {refusal}")
            : linearizer.Build(scenario.Settings.TickLength, remarks, interrupt);
    }

    private LinearModel Build(double tick, List<string> remarks, CancellationToken interrupt)
    {
        // [A B; C D], in SI units for the states and in the tags' units for the rest.
        int count = _start.Length;
        double[] values = [.. _inputs.Select(input => input.Shown)];
        Linearization exact = new(_plant, _inputs, _outputs, holdLag: tick / 2);
        Matrix<double> slopes = CreateMatrix.DenseOfArray(exact.Slopes);
        _held.Publish(_start);
        remarks.AddRange([.. DriftRemark(interrupt), .. _held.Remarks]);

        int[] inputs = [.. Enumerable.Range(count, _inputs.Length)];
        int[] outputs = [.. Enumerable.Range(count, _outputs.Length)];
        List<int> all = [.. Enumerable.Range(0, count)];
        List<int> kept =
        [
            .. Linearization.Closure(
                all.Where(state => inputs.Any(input => slopes[state, input] != 0)),
                all,
                (from, to) => slopes[to, from] != 0
            ),
        ];
        List<string> conserved =
        [
            .. ConservedSums(kept)
                .Select(sum => Eliminate(sum.Name, sum.States, slopes, kept, inputs))
                .OfType<string>(),
        ];
        kept =
        [
            .. Linearization.Closure(
                kept.Where(state => outputs.Any(output => slopes[output, state] != 0)),
                kept,
                (from, to) => slopes[from, to] != 0
            ),
        ];

        foreach (
            Tag idle in _inputs.Where((_, input) => kept.Concat(outputs).All(row => slopes[row, count + input] == 0))
        )
        {
            remarks.Add(
                $"{idle.Name} moves none of the outputs at this point, because {(idle.Owner is Loop { IsActing: false } loop ? $"{loop.Name} is in manual" : "a machine is off, a loop is at its limit, or they are not connected")}"
            );
        }

        // A model without dynamics keeps one state, because few tools take empty matrices.
        kept = kept.Count > 0 ? kept : [all.FirstOrDefault(state => !_held.States[state].IsTotal)];
        double Size(int index) => index < count ? _sizes[index] : 1;
        Matrix<double> Block(IReadOnlyList<int> rows, IReadOnlyList<int> columns) =>
            CreateMatrix.Dense(rows.Count, columns.Count, (row, column) =>
                slopes[rows[row], columns[column]] * Size(columns[column]) / Size(rows[row])
            );
        return new LinearModel(
            new StateSpace(Block(kept, kept), Block(kept, inputs), Block(outputs, kept), Block(outputs, inputs)),
            [.. _inputs.Zip(values)],
            [.. _outputs.Zip(exact.Outputs)],
            [.. kept.Select(state => (_held.States[state].Name, _start[state], _sizes[state]))],
            conserved,
            tick,
            remarks
        );
    }

    /// <summary>Each balance's holdups, and other states of one name, such as the refrigerant.</summary>
    private List<(string Name, int[] States)> ConservedSums(List<int> kept) =>
        [
            .. kept.Where(state =>
                    state < _plant.Flowsheet.States.Count && _held.Origins[state].Kind == StateKind.Physical
                )
                .GroupBy(state =>
                    _held.Origins[state].Balance?.ToString().ToLowerInvariant() ?? _held.Origins[state].Label
                )
                .Where(group => group.Count() > 1)
                .Select(group => (group.Key, group.ToArray())),
        ];

    /// <summary>Where nothing can change a sum, its largest state follows from the others, and its pole at zero goes.</summary>
    private string? Eliminate(string name, int[] states, Matrix<double> slopes, List<int> kept, int[] inputs)
    {
        // In 1/s, as a share of the whole: a time constant of years.
        const double Negligible = 1e-8;
        double total = states.Sum(state => _sizes[state]);
        double Change(int column) =>
            Math.Abs(states.Sum(state => slopes[state, column]))
            * (column < _sizes.Length ? _sizes[column] : 1)
            / total;
        if (kept.Concat(inputs).Any(column => Change(column) > Negligible))
        {
            return null;
        }

        int largest = states.MaxBy(state => _sizes[state]);
        kept.Remove(largest);
        foreach (int other in states.Where(state => state != largest))
        {
            slopes.SetColumn(other, slopes.Column(other) - slopes.Column(largest));
        }

        return $"{name}: {_held.States[largest].Name} follows from the rest";
    }

    /// <summary>Fast states are never quite at rest, so the held plant is run on to see where the present rates lead.</summary>
    private IEnumerable<string> DriftRemark(CancellationToken interrupt)
    {
        double[] later = [.. _start];
        double[] rates = new double[later.Length];
        _held.ComputeRates(later, rates);
        try
        {
            Integrator
                .Create(IntegrationMethod.Stiff, _held, RunSettings.DefaultTolerance)
                .Advance(later, rates, DriftTime, interrupt);
        }
        catch (IntegrationException)
        {
            return [$"the point is not steady, and the solver cannot follow it for {Clock.Format(DriftTime)}"];
        }

        // A loop's own states matter only as far as they move the plant's.
        string[] moving =
        [
            .. Enumerable
                .Range(0, _plant.Flowsheet.States.Count)
                .Where(state => !_held.States[state].IsTotal)
                .Select(state =>
                    (
                        _held.States[state].Name,
                        Change: (later[state] - _start[state]) / Math.Max(_sizes[state], Math.Abs(later[state]))
                    )
                )
                .Where(drift => Math.Abs(drift.Change) >= Drift)
                .OrderByDescending(drift => Math.Abs(drift.Change))
                .Take(3)
                .Select(drift =>
                    FormattableString.Invariant($"{drift.Name} moves by {100 * drift.Change:+0.#;-0.#} %")
                ),
        ];
        return moving.Length == 0
            ? []
            :
            [
                $"the point is not steady: in {Clock.Format(DriftTime)}, {string.Join(", ", moving)}; "
                    + "the model describes deviations from that drift ('vmdmvr steady' says how to hold it)",
            ];
    }
}
