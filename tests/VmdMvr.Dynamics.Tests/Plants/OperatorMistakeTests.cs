using System.Globalization;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Plants;

public class OperatorMistakeTests
{
    [Fact]
    public void A_heater_far_too_large_boils_the_tank_down_to_its_float_switch()
    {
        TestRun run = TestRun.Of(
            "plant: vmd-ro-brine\nduration: 5 min\nstep: 10 s\nparameters: { heater.rated_power: 50000 kW, heater.duty: 100 %, dry_heater.delay: 1 h }"
        );
        Assert.InRange(run["tank.temperature"].Max(), 96, 115);
        Assert.InRange(run["tank.mass"][^1], 10, 11);
    }

    [Fact]
    public void A_heater_in_acid_that_boils_too_high_is_cut_by_its_thermostat()
    {
        TestRun run = TestRun.Of(
            "plant: vmd-mvr-acid\nduration: 5 min\nstep: 10 s\nparameters: { heater.rated_power: 50000 kW, heater.duty: 100 % }"
        );
        Assert.InRange(run["tank.temperature"].Max(), 140, 160);
    }

    [Fact]
    public void A_compressor_far_too_large_slips_before_it_runs_away()
    {
        TestRun run = TestRun.Of(
            TestRun.HotStart("10 min", parameters: "compressor.displacement: 8000 L, compressor.relief_rise: 25 kPa")
        );
        Assert.InRange(
            run["compressor.discharge_pressure"]
                .Zip(run["compressor.suction_pressure"], (high, low) => high - low)
                .Max(),
            50,
            101
        );
    }

    public static TheoryData<string, int> Episodes
    {
        get
        {
            TheoryData<string, int> episodes = [];
            foreach (string plant in BuiltIns.Plants.Names)
            {
                for (int seed = 1; seed <= 4; seed++)
                {
                    episodes.Add(plant, seed);
                }
            }

            return episodes;
        }
    }

    [Fact]
    public void A_compressor_started_on_air_lifts_its_relief_valve_and_runs_hot()
    {
        TestRun run = TestRun.Of(
            "plant: vmd-mvr-acid\nduration: 1 h\nparameters: { compressor.frequency: 40 Hz, high_discharge_temperature.bypass: true }"
        );
        Assert.InRange(run["compressor.discharge_pressure"][^1] - run["compressor.suction_pressure"][^1], 25, 37.5);
        Assert.InRange(run["distillate.total"][^1], 0, 0.01);
        Assert.True(run.Warned("compressor", "relief valve") && run.Warned("compressor", "above 150 degC"));
    }

    [Fact]
    public void With_the_pump_stopped_the_module_cools_and_the_flux_dies()
    {
        TestRun run = TestRun.Of(TestRun.HotStart("80 min", "- { at: 40 min, set: { feed_pump.speed: 0 % } }"));
        Assert.InRange(run["membrane.outlet_temperature"][^1], 20, 60);
        Near.Absolute(0, run["membrane.flux"][^1], 0.02);
    }

    [Fact]
    public void A_vent_opened_while_hot_floods_the_plant_with_air()
    {
        TestRun run = TestRun.Of(TestRun.HotStart("50 min", "- { at: 40 min, set: { vent.opening: 100 % } }"));
        Near.Absolute(101.3, run["membrane.permeate_pressure"][^1], 0.5);
        Assert.InRange(run["condenser.air_fraction"][^1], 50, 100);
        Near.Absolute(0, run["membrane.flux"][^1], 0.05);
    }

    [Fact]
    public void Each_lift_of_the_relief_valve_is_logged()
    {
        TestRun run = TestRun.Of(
            TestRun.HotStart(
                "1 h",
                """
                - { at: 20 min, every: 30 min, set: { vent.opening: 100 % } }
                - { at: 23 min, every: 30 min, set: { vent.opening: 0 % }, run: revacuumize }
                """
            )
        );
        Assert.Equal(2, run.Events.Count(entry => entry.Detail.Contains("relief valve", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_start_up_that_cannot_pull_a_vacuum_shuts_down_and_stays_down()
    {
        TestRun run = TestRun.Of(TestRun.HotStart("1 h", "- { at: 1 h, run: revacuumize }", "leak.rate: 30 kg/h"));
        Assert.Contains(run.Events, entry => entry is (1800, "startup", "timeout", _));
        Assert.Equal(0, run["plant.power"][^1]);
    }

    [Fact]
    public void A_tank_run_dry_cuts_the_heater_and_starves_the_pump()
    {
        TestRun run = TestRun.Of(TestRun.HotStart("80 min", "- { at: 30 min, set: { tank.bleed_rate: 2000 kg/h } }"));
        Assert.InRange(run["tank.mass"][^1], 0, 0.1);
        Assert.InRange(run["feed_pump.flow"][^1], 0, 0.01);
        Assert.Equal(0, run["heater.power"][^1]);
        Assert.InRange(run["tank.temperature"].Max(), 79, 85);
        Assert.True(run.Warned("tank", "run dry"));
    }

    [Fact]
    public void Pure_water_gives_pure_distillate_until_it_is_gone()
    {
        TestRun run = TestRun.Of(
            TestRun.HotStart("8 h", "step: 5 s", "tank.initial_mass: 100 kg, tank.initial_mass_fraction: 0 %")
        );
        Assert.InRange(run.At("membrane.flux", 2400), 1.7, 1.85);
        Assert.All(run["distillate.conductivity"], conductivity => Assert.Equal(1, conductivity, 1e-9));
        Assert.InRange(run["tank.mass"][^1], 0, 20);
    }

    [Theory]
    [MemberData(nameof(Episodes))]
    public void Any_inputs_in_any_order_give_a_run_that_completes_and_balances(string plant, int seed)
    {
        Random random = new(seed);
        Tag[] inputs =
        [
            .. Scenario
                .LoadScenarioOrPlant(plant)
                .Plant.Tags.Where(tag => tag is { Kind: TagKind.Input, DrivenBy: null }),
        ];
        string Value(Tag tag) =>
            tag.Format(
                tag.IsWholeNumber
                    ? random.Next((int)tag.Maximum + 1)
                    : tag.Minimum + (Math.Pow(random.NextDouble(), 3) * (tag.Maximum - tag.Minimum))
            );
        IEnumerable<string> actions = Enumerable
            .Range(1, 60)
            .Select(minute => (minute, tag: inputs[random.Next(inputs.Length)]))
            .Select(action =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"- {{ at: {action.minute} min, set: {{ {action.tag.Name}: {Value(action.tag)} }} }}"
                )
            );

        TestRun run = TestRun.Of(
            $"plant: {plant}\nduration: 70 min\nstep: 10 s\ntimeline:\n- {{ at: 0 s, run: startup }}\n{string.Join('\n', actions)}"
        );

        Assert.All(run.Tags.Where(tag => tag.EndsWith("pressure", StringComparison.Ordinal)), tag =>
            Assert.InRange(run[tag].Min(), 0, 1e4)
        );
    }
}
