using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Plants;

public class AcidPlantTests
{
    private static readonly Lazy<TestRun> PointA = new(() => TestRun.Of(TestRun.HotStart("50 min")));

    // Si et al. 2022, Tables 2 to 6. The plant is calibrated to these, so they are no predictions.
    [Theory]
    [InlineData("membrane.flux", 1.70, 0.051)]
    [InlineData("compressor.suction_pressure", 45, 1.5)]
    [InlineData("compressor.discharge_pressure", 51.5, 1.5)]
    [InlineData("compressor.power", 2.75, 0.1375)]
    [InlineData("feed_pump.power", 2.2, 0.11)]
    [InlineData("membrane.outlet_temperature", 351.8 - 273.15, 0.4)]
    [InlineData("distillate.conductivity", 94, 9.4)]
    [InlineData("membrane.velocity", 1.6, 0.02)]
    [InlineData("membrane.inlet_temperature", 353 - 273.15, 0.05)]
    public void It_settles_at_the_published_point(string tag, double published, double tolerance) =>
        Near.Absolute(published, PointA.Value.Mean(tag, 2400, 3000), tolerance);

    [Fact]
    public void Steam_never_leaves_the_compressor_far_under_its_dew_point() =>
        Assert.All(
            PointA
                .Value.Between("compressor.discharge_temperature", 330, 3000)
                .Zip(PointA.Value.Between("condenser_shell.temperature", 330, 3000)),
            pair => Assert.InRange(pair.First - pair.Second, -1, 5)
        );

    [Fact]
    public void The_built_in_start_up_goes_through_its_phases_in_order()
    {
        TestRun run = TestRun.Of(Scenario.Load("startup"));
        Assert.Equal(
            [
                "vacuum_pump started",
                "feed_pump started",
                "compressor started",
                "vacuum_pump stopped",
                "vacuum_pump started",
                "vacuum_pump stopped",
                "compressor stopped",
                "feed_pump stopped",
            ],
            run.Events.Where(entry => entry.Event is "started" or "stopped")
                .Select(entry => $"{entry.Source} {entry.Event}")
        );
        Near.Absolute(25, run["tank.temperature"][0], 1e-9);
        Near.Absolute(100, run["condenser.air_fraction"][0], 1e-9);
        Assert.DoesNotContain(run.Events, entry => entry.Event is "warning" or "timeout");
        Assert.InRange(
            run.Scenario.Stabilization!.Time!.Value,
            run.Events.First(entry => entry.Source == "compressor").Time,
            150 * 60
        );
    }

    [Theory]
    [InlineData("1e-8", "stiff")]
    [InlineData("1e-8", "explicit")]
    public void A_tighter_tolerance_or_the_other_method_changes_nothing_that_matters(string tolerance, string method)
    {
        TestRun tight = TestRun.Of(
            TestRun.HotStart("50 min", $"solver: {{ method: {method}, tolerance: {tolerance} }}")
        );
        foreach (
            string tag in tight.Tags.Where(tag =>
                tag == "membrane.flux"
                || tag.EndsWith("pressure", StringComparison.Ordinal)
                || tag.EndsWith("temperature", StringComparison.Ordinal)
            )
        )
        {
            // Values that pass through zero are held to 0.1 % of a tenth of their largest.
            double floor = 0.1 * tight[tag].Max(Math.Abs);
            Assert.All(tight[tag].Zip(PointA.Value[tag]), pair =>
                Near.Absolute(pair.First, pair.Second, 1e-3 * Math.Max(Math.Abs(pair.First), floor), tag)
            );
        }
    }

    [Fact]
    public void Air_raises_the_discharge_pressure_and_lowers_the_flux_until_it_is_drawn_off()
    {
        const string Revacuumize = "- { at: 60 min, run: revacuumize }";
        TestRun tight = TestRun.Of(TestRun.HotStart("62 min", Revacuumize, "leak.rate: 0 kg/h")),
            leaky = TestRun.Of(TestRun.HotStart("62 min", Revacuumize, "leak.rate: 0.01 kg/h"));

        Assert.InRange(
            leaky.At("compressor.discharge_pressure", 3599) - tight.At("compressor.discharge_pressure", 3599),
            3,
            10
        );
        Assert.InRange(leaky.At("membrane.flux", 3599) / tight.At("membrane.flux", 3599), 0.8, 0.95);
        Near.Relative(tight["compressor.discharge_pressure"][^1], leaky["compressor.discharge_pressure"][^1], 0.01);
        Near.Relative(tight["membrane.flux"][^1], leaky["membrane.flux"][^1], 0.01);
    }

    [Theory]
    [InlineData("membrane.blockage: 90 %", "membrane.permeate_pressure", -1)]
    [InlineData("membrane.blockage: 90 %", "membrane.flux", -1)]
    [InlineData("membrane.wetting: 2 %", "distillate.conductivity", +1)]
    [InlineData("condenser.fouling_resistance: 5e-4 m2 K/W", "compressor.discharge_pressure", +1)]
    [InlineData("compressor.normal_frequency: 45 Hz", "membrane.flux", +1)]
    [InlineData("temperature_loop.setpoint: 70 degC", "membrane.flux", -1)]
    [InlineData("tank.initial_mass_fraction: 30 %", "membrane.permeate_pressure", -1)]
    public void Flux_and_pressures_are_outcomes(string change, string tag, int direction) =>
        Assert.InRange(
            direction
                * ((TestRun.Of(TestRun.HotStart("50 min", "step: 5 s", change))[tag][^1] / PointA.Value[tag][^1]) - 1),
            0.03,
            double.MaxValue
        );

    [Theory]
    [InlineData("45 min")]
    [InlineData("6 min")] // in the middle of the start-up
    public void After_shutdown_the_machines_are_off_and_the_gas_spaces_at_ambient_pressure(string when)
    {
        TestRun run = TestRun.Of(TestRun.HotStart("90 min", $"- {{ at: {when}, run: shutdown }}"));
        Assert.Equal(0, run["plant.power"][^1]);
        Assert.Equal(0, run["feed_pump.flow"][^1]);
        Near.Absolute(101.325, run["permeate_space.pressure"][^1], 0.01);
        Near.Absolute(101.325, run["condenser_shell.pressure"][^1], 0.01);
    }

    [Fact]
    public void It_starts_again_while_still_warm()
    {
        TestRun run = TestRun.Of(
            TestRun.HotStart("100 min", "- { at: 40 min, run: shutdown }\n- { at: 55 min, run: startup }")
        );
        Near.Relative(1.70, run["membrane.flux"][^1], 0.03);
    }

    [Theory]
    [InlineData("")]
    [InlineData("ambient.temperature: 8 degC, ambient.pressure: 88 kPa, tank.initial_mass_fraction: 0 %")]
    public void Left_off_it_stays_as_it_is(string parameters)
    {
        TestRun run = TestRun.Of($"plant: vmd-mvr-acid\nduration: 100 d\nstep: 10 min\nparameters: {{ {parameters} }}");
        Assert.All(run.Tags, tag => Near.Absolute(run[tag].Min(), run[tag].Max(), 1e-7, tag));
        Assert.Empty(run.Events);
        Assert.Null(run.Scenario.Stabilization!.Time);
    }
}
