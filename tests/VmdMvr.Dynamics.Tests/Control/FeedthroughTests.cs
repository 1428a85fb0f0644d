using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Tests.Control;

public class FeedthroughTests
{
    [Theory]
    [InlineData("vmd-mvr-acid", 900)]
    [InlineData("heat-pump-evaporator", 1500)]
    [InlineData("mvr-evaporator", 2400)]
    public void It_has_every_tag_that_moving_an_input_changes_at_once(string name, int ticks)
    {
        Scenario scenario = TestRun.Load(
            $$"""
            plant: {{name}}
            duration: 1 h
            prices: { electricity: 0.1 EUR/kWh, cleaning: 5 EUR }
            sensors: { JT1: { measures: plant.power, lag: 3 s } }
            actuators: { HV1: { moves: leak.rate } }
            timeline: [{ at: 0 s, run: startup }]
            """
        );
        Stepper stepper = scenario.CreateStepper();
        stepper.Step(ticks);
        Snapshot start = stepper.TakeSnapshot();
        Feedthrough feedthrough = new(scenario.Plant);
        Dictionary<Tag, double> before = scenario.Plant.Tags.ToDictionary(tag => tag, stepper.Get);
        Tag[] inputs = [.. scenario.Plant.Tags.Where(tag => tag.Kind == TagKind.Input)];
        foreach (Tag input in inputs)
        {
            stepper.Restore(start);
            double other =
                before[input] == input.Unit.FromSi(input.Minimum)
                    ? Math.Min(before[input] + 1, input.Unit.FromSi(input.Maximum))
                    : input.Unit.FromSi(input.Minimum);
            stepper.Set(input, other);
            Tag[] changed = [.. before.Keys.Where(tag => stepper.Get(tag) != before[tag])];
            Assert.Empty(changed.Except(feedthrough.ReachedFrom(input)).Select(tag => $"{input} moves {tag}"));
        }

        Assert.Equal(
            ["emergency_stop.acknowledge", "emergency_stop.unacknowledged"],
            feedthrough.ReachedFrom(scenario.Plant["emergency_stop.acknowledge"]).Select(tag => tag.Name).Order()
        );

        // Holdups come between an input and what they hold.
        Assert.DoesNotContain(inputs, input => feedthrough.ReachedFrom(input).Contains(scenario.Plant["plant.energy"]));
        Assert.InRange(inputs.Average(input => feedthrough.ReachedFrom(input).Count), 1, before.Count / 5);
    }
}
