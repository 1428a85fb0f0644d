using CsCheck;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Properties;

/// <summary>A scenario's text, and that of its plant unless that is built in.</summary>
internal sealed record RandomCase(string Yaml, string? Plant)
{
    /// <summary>With the solver's default tolerance, unless TOLERANCE gives another.</summary>
    public Scenario Load()
    {
        Overrides overrides = new(Tolerance: Environment.GetEnvironmentVariable("TOLERANCE"));
        if (Plant is null)
        {
            return TestRun.Load(Yaml, overrides);
        }

        using Scratch scratch = new();
        scratch.Write("plant.yaml", Plant);
        return Scenario.Load(scratch.Write("case.yaml", Yaml), overrides);
    }

    public override string ToString() => $"{Yaml}\n{Plant}";
}

/// <summary>Legal scenarios for built-in plants and random networks, with random parameters and an operator who does anything.</summary>
internal static class RandomScenarios
{
    public const int Ticks = 120;

    private static readonly string[] Trips =
    [
        "emergency_stop.trip: true",
        "emergency_stop.reset: true",
        "plant.mains: false",
        "plant.mains: true",
    ];

    public static Gen<RandomCase> Any { get; } =
        Gen.OneOf(Gen.OneOf([.. BuiltIns.Plants.Names.Select(OnBuiltIn)]), RandomNetworks.Any.SelectMany(OnNetwork));

    private static Gen<RandomCase> OnBuiltIn(string plant) =>
        For(plant, Scenario.LoadScenarioOrPlant(plant)).Select(yaml => new RandomCase(yaml, null));

    private static Gen<RandomCase> OnNetwork(string plant) =>
        For("plant.yaml", new RandomCase("plant: plant.yaml\nduration: 1 s", plant).Load())
            .Select(yaml => new RandomCase(yaml, plant));

    private static Gen<string> For(string plant, Scenario model)
    {
        // Longer waits in the recipe would only keep a plant from starting in so short a run.
        Tag[] settable =
        [
            .. model.Plant.Tags.Where(tag =>
                tag.Kind != TagKind.Signal
                && tag.Owner.Name != "recipe"
                && (tag.Owner is not Watch || tag.Kind == TagKind.Input)
            ),
        ];
        Tag[] inputs = [.. settable.Where(tag => tag.Kind == TagKind.Input)];
        Gen<string> Setting(IEnumerable<Tag> tags) =>
            Gen.OneOf([.. tags]).SelectMany(tag => Value(tag).Select(value => $"{tag}: {tag.Format(value, 12)}"));
        Gen<string> Action(double step) =>
            Gen.Int[0, Ticks]
                .Select(
                    Gen.Frequency(
                        (
                            5,
                            Setting(inputs.Where(input => input.Owner is not Watch)).Select(set => $"set: {{ {set} }}")
                        ),
                        (2, Gen.OneOf(Trips).Select(set => $"set: {{ {set} }}")),
                        (1, Setting(inputs).Select(set => $"set: {{ {set} }}")),
                        (
                            2,
                            Setting(inputs.Where(input => !input.IsWholeNumber))
                                .Select(Gen.Int[1, 40], (set, ticks) => $"ramp: {{ {set} }}, over: {ticks * step} s")
                        ),
                        (2, Gen.OneOf([.. model.Script.Procedures.Keys]).Select(procedure => $"run: {procedure}"))
                    ),
                    (tick, action) => $"- {{ at: {tick * step} s, {action} }}"
                );

        // A cold tank would only be heating for most of so short a run.
        string[] warm = model.Plant.Find("tank.initial_temperature") is null
            ? []
            : ["tank.initial_temperature: 80 degC"];
        return from step in Gen.OneOf(0.25, 1, 10, 10, 60)
            from parameters in Setting(settable).Array[0, 6]
            from isWarm in Gen.Int[0, 3]
            from actions in Action(step).Array[0, 10]
            from snapshot in Gen.Int[0, Ticks - 1]
            select $$"""
                plant: {{plant}}
                duration: {{Ticks * step}} s
                step: {{step}} s
                parameters: { {{string.Join(
                    ", ",
                    parameters.Concat(isWarm > 0 ? warm : []).DistinctBy(set => set.Split(':')[0])
                )}} }
                sensors: { JT1: { measures: plant.power, lag: 5 s, delay: 2 s, noise: 0.1 kW } }
                timeline:
                {{string.Join(
                    '\n',
                    ["- { at: 0 s, run: startup }", .. actions, $"- {{ at: {snapshot * step} s, snapshot: middle }}"]
                )}}
                """;
    }

    /// <summary>Mostly within a factor of ten of the plant's own; otherwise anywhere in its range, on either scale, or at a limit.</summary>
    private static Gen<double> Value(Tag tag)
    {
        (double low, double high) = (tag.Minimum, tag.Quantity == "cells" ? 12 : tag.Maximum);
        Gen<double> share = Gen.Int[0, 1_000_000].Select(step => step / 1e6),
            even = share.Select(part => low + (part * (high - low)));
        Gen<double> near =
            tag.Unit.Offset != 0 || tag.Value == 0
                ? even
                : share.Select(part => tag.Value * Math.Pow(10, (2 * part) - 1));
        return tag.IsWholeNumber
            ? Gen.Int[(int)low, (int)high].Select(whole => (double)whole)
            : Gen.Frequency(
                    (5, near),
                    (1, even),
                    (2, share.Select(part => low + ((high - low) * Math.Pow(1e-6, part)))),
                    (1, Gen.OneOf(low, high))
                )
                .Select(value => Math.Clamp(value, low, high));
    }
}
