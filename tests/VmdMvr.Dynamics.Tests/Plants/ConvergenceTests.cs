using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Plants;

/// <summary>Results must not hang on how a plant is divided into cells.</summary>
public class ConvergenceTests
{
    public static IEnumerable<object[]> PlantsAndFlows =>
        BuiltIns.Plants.Names.SelectMany(plant => new object[][] { [plant, 1.0 / 3], [plant, 1.0] });

    [Theory]
    [MemberData(nameof(PlantsAndFlows))]
    public void The_default_cells_are_within_a_percent_of_sixteen(string plant, double flowShare)
    {
        IReadOnlyList<Tag> tags = Scenario.LoadScenarioOrPlant(plant).Plant.Tags;

        // The evaporator's circulation cannot lift its liquid at a third of its speed, so there the load is lowered to under half.
        IEnumerable<string> speeds =
            plant == "mvr-evaporator"
                ? [$"compressor.speed: {(flowShare < 1 ? 72 : 100)} %"]
                : tags.Where(tag => tag.Name is "feed_pump.speed" or "pump1.speed" or "pump2.speed")
                    .Select(tag => $"{tag}: {flowShare * tag.Normal!.Shown:F1} %");
        IEnumerable<string> fineCells = tags.Where(tag => tag.Role == TagRole.CellCount).Select(tag => $"{tag}: 16");
        TestRun RunWith(IEnumerable<string> parameters) =>
            TestRun.Of(
                $$"""
                plant: {{plant}}
                duration: 3 h
                step: 10 s
                parameters: { {{string.Join(", ", parameters)}} }
                timeline: [{ at: 0 s, run: startup }, { at: 150 min, ramp: { {{string.Join(
                    ", ",
                    speeds
                )}} }, over: 15 min }]
                """
            );

        TestRun usual = RunWith([]);
        TestRun fine = RunWith(fineCells);
        Assert.True(fine["distillate.rate"][^1] > 0.5);
        Near.Relative(fine["distillate.rate"][^1], usual["distillate.rate"][^1], 0.01);
        Near.Relative(fine["plant.power"][^1], usual["plant.power"][^1], 0.01);
    }

    [Fact]
    public void A_gas_pipe_that_is_wide_enough_can_be_far_wider_without_effect()
    {
        static TestRun RunWith(string area) =>
            TestRun.Of(
                $"plant: vmd-bench\nduration: 1 h\nparameters: {{ vapor_pipe.area: {area} }}\ntimeline: [{{ at: 0 s, run: startup }}]"
            );

        TestRun wide = RunWith("30 cm2");
        TestRun wider = RunWith("3000 cm2");
        Near.Relative(wide["membrane.flux"][^1], wider["membrane.flux"][^1], 1e-3);
        Assert.InRange(wider.Result.Solver.Steps, 0, 1.5 * wide.Result.Solver.Steps);
    }
}
