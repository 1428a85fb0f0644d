using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Native;

/// <summary>A session's linear model at its present point, as JSON.</summary>
internal static class LinearText
{
    /// <exception cref="ArgumentException">An input is not free, or an output is no tag.</exception>
    public static string Of(Session session, Variable[] inputs, Variable[] outputs)
    {
        session.Settle();
        Plant plant = session.Scenario.Plant;
        Tag[] moved = Array.ConvertAll(inputs, FreeInput);
        if (moved.Distinct().Count() < moved.Length)
        {
            throw new ArgumentException("An input is named twice.");
        }

        Tag[] watched = Array.ConvertAll(outputs, output =>
            output.Tag ?? throw new ArgumentException($"{output.Name} is no tag of the plant, so it has no slope.")
        );
        Linearization model = new(plant, moved, watched, holdLag: session.Scenario.Settings.TickLength / 2);

        int[] inputColumns = [.. Enumerable.Range(model.State.Count, moved.Length)];
        int[] outputRows = [.. Enumerable.Range(model.State.Count, watched.Length)];
        List<int> states = StatesOf(model, plant.Flowsheet.OwnStates, outputRows);
        JsonArray Block(IEnumerable<int> rows, IEnumerable<int> columns) =>
            JsonText.List(rows.Select(row => Numbers(columns.Select(column => model.Slopes[row, column]))));
        return new JsonObject
        {
            ["states"] = JsonText.List(states.Select(state => (JsonNode?)model.Origins[state].Name)),
            ["A"] = Block(states, states),
            ["B"] = Block(states, inputColumns),
            ["C"] = Block(outputRows, states),
            ["D"] = Block(outputRows, inputColumns),
            ["drift"] = Numbers(states.Select(state => model.Rates[state])),
            ["x0"] = Numbers(states.Select(state => model.State[state])),
            ["u0"] = Numbers(moved.Select(input => input.Shown)),
            ["y0"] = Numbers(model.Outputs),
        }.ToJsonString();
    }

    private static Tag FreeInput(Variable input)
    {
        if (input is not { Tag: { Kind: TagKind.Input, IsWholeNumber: false } tag })
        {
            throw new ArgumentException($"{input.Name} is no continuous input, so the plant has no slope for it.");
        }

        return Linearization.WhyNotFree(tag) is { } cause ? throw new ArgumentException($"{cause}.") : tag;
    }

    /// <summary>The plant's own states, and then those of sensors and loops that they or the outputs depend on.</summary>
    private static List<int> StatesOf(Linearization model, IEnumerable<int> own, int[] outputRows)
    {
        int[] seeds = [.. own, .. outputRows];
        IEnumerable<int> needed = Linearization.Closure(seeds, Enumerable.Range(0, model.State.Count), (row, state) =>
            model.Slopes[row, state] != 0
        );
        return [.. own, .. needed.Except(seeds)];
    }

    private static JsonArray Numbers(IEnumerable<double> values) =>
        JsonText.List(values.Select(value => double.IsFinite(value) ? (JsonNode?)value : null));
}
