using MathNet.Numerics.LinearAlgebra;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Linear;

/// <summary>Differences a held plant at the end of its scenario, and keeps the states that the inputs and outputs need.</summary>
public sealed class Linearizer
{
    // As a share of a value's size. Central differences are best near the cube root of the machine's precision.
    private const double Increment = 2e-6;

    // A point is not steady if a state would move by this share of its size in this many seconds.
    private const double Drift = 2e-3;
    private const double DriftTime = 600;

    private readonly HeldPlant _held;
    private readonly Plant _plant;
    private readonly Tag[] _inputs;
    private readonly Tag[] _outputs;
    private readonly double[] _start;
    private readonly double[] _sizes;

    private Linearizer(Scenario scenario, Tag[] inputs, Tag[] outputs)
    {
        _plant = scenario.Plant;
        _inputs = inputs;
        _outputs = outputs;
        _held = new HeldPlant(_plant, [], holdLag: scenario.Settings.TickLength / 2);
        _start = [.. _held.Start];
        _sizes = [.. _held.States.Select((state, index) => state.Scale + Math.Abs(_start[index]))];
    }

    /// <exception cref="StudyException">The run has failed, or an input is not free at its end.</exception>
    public static LinearModel AtEnd(Scenario scenario, Tag[] inputs, Tag[] outputs, CancellationToken interrupt)
    {
        List<string> remarks = [.. scenario.ToEnd(interrupt).RemarksOnEnd()];
        foreach (Tag input in inputs)
        {
            if (
                (input.DrivenBy ?? (input == (input.Owner as Loop)?.Output ? input.Owner : null)) is Loop
                {
                    IsInAuto: true
                } loop
            )
            {
                throw new StudyException(
                    $"{input.Name} is no free input, because {loop.Name} is in auto at the scenario's end; use its setpoint, or end the scenario with it in manual"
                );
            }

            if (
                input.Refusal(input.Value < input.Maximum ? Math.BitIncrement(input.Value) : input.Value) is { } refusal
            )
            {
                throw new StudyException($"{input.Name} cannot move at the scenario's end: {refusal}");
            }
        }

        return new Linearizer(scenario, inputs, outputs).Build(scenario.Settings.TickLength, remarks);
    }

    private static IEnumerable<int> Closure(IEnumerable<int> seeds, List<int> among, Func<int, int, bool> leads)
    {
        List<int> found = [.. seeds];
        for (int next = 0; next < found.Count; next++)
        {
            found.AddRange([.. among.Except(found).Where(other => leads(found[next], other))]);
        }

        return found.Order();
    }

    private LinearModel Build(double tick, List<string> remarks)
    {
        // [A B; C D], in SI units for the states and in the tags' units for the rest.
        int count = _start.Length;
        double[] nominal = Evaluate(_start);
        double[] values = [.. _inputs.Select(input => input.Shown)];
        Matrix<double> slopes = CreateMatrix.DenseOfColumnArrays([
            .. Enumerable.Range(0, count).Select(StateColumn),
            .. _inputs.Select(InputColumn),
        ]);
        _held.Publish(_start);
        remarks.AddRange([.. DriftRemark(slopes, nominal), .. _held.Remarks]);

        int[] inputs = [.. Enumerable.Range(count, _inputs.Length)];
        int[] outputs = [.. Enumerable.Range(count, _outputs.Length)];
        List<int> all = [.. Enumerable.Range(0, count)];
        List<int> kept =
        [
            .. Closure(all.Where(state => inputs.Any(input => slopes[state, input] != 0)), all, (from, to) =>
                slopes[to, from] != 0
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
            .. Closure(kept.Where(state => outputs.Any(output => slopes[output, state] != 0)), kept, (from, to) =>
                slopes[from, to] != 0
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
            [.. _outputs.Zip(nominal[count..])],
            [.. kept.Select(state => (_held.States[state].Name, _start[state], _sizes[state]))],
            conserved,
            tick,
            remarks
        );
    }

    /// <summary>The rates, then the outputs.</summary>
    private double[] Evaluate(double[] state)
    {
        double[] rates = new double[state.Length];
        _held.MoveTo(state, rates);
        return [.. rates, .. _outputs.Select(output => output.Shown)];
    }

    private double[] StateColumn(int index)
    {
        // A holdup that is all but empty can only fill.
        double increment = Increment * _sizes[index];
        return Difference(
            increment,
            _start[index] is var value && value > -increment && value < increment ? 0 : -increment,
            1,
            change =>
            {
                double[] state = [.. _start];
                state[index] += change;
                return Evaluate(state);
            }
        );
    }

    private double[] InputColumn(Tag input)
    {
        double value = input.Value;
        double increment =
            10
            * Increment
            * (
                Math.Abs(value - input.Unit.Offset) + Math.Min(input.Unit.Scale, 0.01 * (input.Maximum - input.Minimum))
            );
        double[] At(double change)
        {
            double[] state = [.. _start];
            _held.Set(input, value + change, state);
            return Evaluate(state);
        }

        double[] column = Difference(
            input.Allows(value + increment) ? increment : 0,
            input.Allows(value - increment) ? -increment : 0,
            input.Unit.Scale,
            At
        );
        At(0);
        return column;
    }

    private static double[] Difference(double up, double down, double per, Func<double, double[]> at) =>
        [.. at(up).Zip(at(down), (above, below) => (above - below) / (up - down) * per)];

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

    /// <summary>Fast states are never quite at rest, so the model itself says where the present rates lead.</summary>
    private IEnumerable<string> DriftRemark(Matrix<double> slopes, double[] rates)
    {
        int[] states = [.. Enumerable.Range(0, _start.Length).Where(state => !_held.States[state].IsTotal)];
        Matrix<double> a = CreateMatrix.Dense(states.Length, states.Length, (row, column) =>
            slopes[states[row], states[column]] * _sizes[states[column]] / _sizes[states[row]]
        );
        Matrix<double> b = CreateMatrix.Dense(states.Length, 1, (row, _) => rates[states[row]] / _sizes[states[row]]);
        var moving = new StateSpace(a, b, a, b)
            .Sampled(DriftTime)
            .Bd.Column(0)
            .Select((change, index) => (Change: change, State: _held.States[states[index]]))
            .Where(drift => !(Math.Abs(drift.Change) < Drift))
            .OrderByDescending(drift => Math.Abs(drift.Change))
            .Take(3)
            .ToList();
        return moving.Count == 0
            ? []
            :
            [
                $"the point is not steady: in {Clock.Format(DriftTime)}, {string.Join(", ", moving.Select(drift => FormattableString.Invariant($"{drift.State.Name} moves by {100 * drift.Change:+0.#;-0.#} %")))}; "
                    + "the model describes deviations from that drift ('vmdmvr steady' says how to hold it)",
            ];
    }
}
