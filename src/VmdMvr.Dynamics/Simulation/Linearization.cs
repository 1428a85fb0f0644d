using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>The exact slopes of a plant where it now is, with its sensors and its loops in auto in continuous time.</summary>
/// <remarks>States are in SI units, and inputs and outputs in their tags' units. It leaves the plant as it is.</remarks>
[Experimental(Surface.ForSiblings)]
public sealed class Linearization
{
    // As a share of an amount's scale.
    private const double Trace = 1e-12;

    /// <param name="holdLag">In s: the lag of each loop's output.</param>
    /// <exception cref="RunFailureException">Signals and sensors without a lag depend on each other.</exception>
    public Linearization(Plant plant, IReadOnlyList<Tag> inputs, IReadOnlyList<Tag> outputs, double holdLag)
    {
        ContinuousPlant recorded = new(plant, holdLag);
        double[] holdups = WithoutDeficits(plant.Flowsheet);
        Origins = [.. plant.Flowsheet.Origins, .. recorded.AddedStates.Select(state => state.Origin)];
        double[] state = [.. holdups, .. recorded.AddedStates.Select(added => added.Initial.Number)];
        Tangent tangent = recorded.TangentAt(state, inputs, outputs);
        State = state;

        int count = Origins.Count;
        Slopes = tangent.Slopes;
        Rates = tangent.Values[..count];
        Outputs = [.. outputs.Zip(tangent.Values[count..], (output, value) => output.Unit.FromSi(value))];
        foreach ((int place, Tag input) in inputs.Index().Where(input => input.Item.IsState))
        {
            AddOverwriting(count + place, plant.Flowsheet.OverwritingSlopes(input, holdups));
        }

        for (int row = 0; row < Slopes.GetLength(0); row++)
        {
            for (int column = 0; column < Slopes.GetLength(1); column++)
            {
                Slopes[row, column] *= column < count ? 1 : inputs[column - count].Unit.Scale;
                Slopes[row, column] /= row < count ? 1 : outputs[row - count].Unit.Scale;
            }
        }
    }

    /// <summary>The flowsheet's states, and then those of the sensors and loops.</summary>
    public IReadOnlyList<StateOrigin> Origins { get; }

    public IReadOnlyList<double> State { get; }

    /// <summary>[A B; C D]</summary>
    public double[,] Slopes { get; }

    /// <summary>Of the states, per second.</summary>
    public IReadOnlyList<double> Rates { get; }

    public IReadOnlyList<double> Outputs { get; }

    /// <summary>Why an input cannot be that of a linear model just now; null if it can.</summary>
    public static string? WhyNotFree(Tag input)
    {
        UnitOperation? driver = input == (input.Owner as Loop)?.Output ? input.Owner : input.DrivenBy;
        if (driver is Loop { IsInAuto: true })
        {
            return $"{input.Name} is no free input, because {driver.Name} is in auto; use its setpoint, or open that loop";
        }

        double moved = input.Value < input.Maximum ? Math.BitIncrement(input.Value) : input.Value;
        return input.Refusal(moved) is { } refusal ? $"{input.Name} cannot move: {refusal}" : null;
    }

    /// <summary>The seeds, and all that they lead to by any chain, in rising order.</summary>
    public static IEnumerable<int> Closure(IEnumerable<int> seeds, IEnumerable<int> among, Func<int, int, bool> leads)
    {
        List<int> found = [.. seeds];
        for (int next = 0; next < found.Count; next++)
        {
            found.AddRange([.. among.Except(found).Where(other => leads(found[next], other))]);
        }

        return found.Order();
    }

    /// <summary>The solver can leave an amount that has run out just under zero, where the laws are flat. Its slopes are those of a trace.</summary>
    private static double[] WithoutDeficits(Flowsheet flowsheet) =>
        [
            .. flowsheet
                .CommittedState()
                .Zip(flowsheet.States, (value, state) => state.IsAmount && value < 0 ? Trace * state.Scale : value),
        ];

    /// <summary>An input that is also a state acts through the states that it overwrites.</summary>
    private void AddOverwriting(int column, IEnumerable<(int State, double Slope)> overwritten)
    {
        foreach ((int state, double slope) in overwritten)
        {
            for (int row = 0; row < Slopes.GetLength(0); row++)
            {
                Slopes[row, column] += Slopes[row, state] * slope;
            }
        }
    }
}
