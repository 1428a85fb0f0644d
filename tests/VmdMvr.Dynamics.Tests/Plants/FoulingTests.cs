using VmdMvr.Dynamics.Fluids;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Tests.Plants;

public class FoulingTests
{
    private const string Blockage = "membrane.blockage",
        Wetting = "membrane.wetting";
    private const double Hour = 3600;

    [Fact]
    public void A_stronger_brine_or_a_slower_flow_fouls_faster_and_pure_water_not_at_all()
    {
        static double After(string parameters) => Brine("10 d", parameters: parameters)[Blockage][^1];
        double usual = After("");

        Assert.InRange(usual, 0.05, 20);
        Assert.True(After("makeup.blowdown: 10 %") > 1.5 * usual);
        Assert.InRange(After("feed_pump.normal_speed: 70 %"), 1.1 * usual, After("feed_pump.normal_speed: 40 %"));
        Assert.Equal(0, After("tank.initial_mass_fraction: 0 %"));
    }

    [Fact]
    public void Nothing_grows_until_the_surface_is_seeded()
    {
        TestRun run = Brine("4 d");
        Assert.True(run.At("membrane.calcite_saturation", 2 * Hour) > 1.5);

        // With over 1 Pa of shear, 1 − exp(−t / 24 h) reaches a half after 16.6 h at the very earliest.
        Assert.Equal(0, run.At(Blockage, 16 * Hour));
        Assert.True(run[Blockage][^1] > 0.01);
    }

    [Fact]
    public void Saturation_ratios_follow_the_tabulated_solubility_products()
    {
        // So dilute that activities are molalities. At 25 degC: log K is −8.48 for calcite, −4.58 for gypsum, and −10.33 for HCO3.
        var (calcite, gypsum) = new ScaleFormers(0.4, 0.3, 0.3, PH: 8).SaturationRatios(298.15, 1e-9);
        double calcium = 0.4e-9 / 0.040078;
        Near.Relative(Math.Sqrt(calcium * (0.3e-9 / 0.061017) * Math.Pow(10, 8 - 10.33 + 8.48)), calcite, 0.01);
        Near.Relative(Math.Sqrt(calcium * (0.3e-9 / 0.09606) * Math.Pow(10, 4.58)), gypsum, 0.01);
    }

    [Fact]
    public void What_deposits_leaves_the_liquid_and_resists_the_flow()
    {
        TestRun run = Brine(
            "2 d",
            parameters: "plant.fouling_pace: 100, makeup.mass_fraction: 0 %, makeup.blowdown: 0 %, membrane.defects: 0 %, membrane.deposit_wetting: 0 %/d"
        );
        double deposit = run["membrane.deposit"][^1],
            solute = run["plant.solute_mass"][0];

        Assert.InRange(deposit, 0.01 * solute, solute);
        Near.Relative(solute, run["plant.solute_mass"][^1], 1e-9);
        Near.Relative(
            solute - deposit,
            run["tank.mass_fraction"][^1] / 100 * (run["plant.liquid_mass"][^1] - deposit),
            1e-3
        );
        Assert.True(run["feed_pump.flow"][^1] < run.At("feed_pump.flow", 2 * Hour));
    }

    [Fact]
    public void Salt_scales_the_membrane_of_a_saturated_brine_and_water_takes_it_off()
    {
        TestRun run = TestRun.Of(
            """
            plant: vmd-mvr-brine
            duration: 4 h
            step: 10 s
            parameters: { tank.initial_temperature: 85 degC, tank.initial_mass_fraction: 27.5 % }
            timeline:
            - { at: 0 s, run: startup }
            - { at: 3 h, run: shutdown }
            - { at: 190 min, set: { cleaning.step: drain } }
            - { at: 200 min, set: { cleaning.step: flush } }
            """
        );
        Assert.True(run.At(Blockage, 3 * Hour) > 0.1);
        Assert.True(run[Blockage][^1] < 1e-4 * run.At(Blockage, 3 * Hour));
    }

    [Fact]
    public void A_condenser_fouls_toward_an_asymptote()
    {
        TestRun run = TestRun.Of(
            TestRun.HotStart(
                "6 d",
                "step: 1 min",
                "makeup.on: true, makeup.mass_fraction: 0 %, leak.rate: 0 kg/h, condenser.fouling_time: 1 d"
            )
        );
        double On(int day) => run.At("condenser.fouling_resistance", day * 24 * Hour);

        // R* (1 − exp(−t/τ)) gains the same share of what is left on every day.
        Near.Relative((On(3) - On(2)) / (On(2) - On(1)), (On(4) - On(3)) / (On(3) - On(2)), 0.1);
        Near.Relative(On(5), On(6), 0.01);
        Assert.True(
            run.At("compressor.discharge_pressure", 6 * 24 * Hour) > run.At("compressor.discharge_pressure", Hour) + 1
        );
    }

    [Theory]
    [InlineData("flush", 600)]
    [InlineData("acid", 1 / ((1 / 600.0) + (1 / 60.0)))]
    [InlineData("alkali", 1 / ((1 / 600.0) + (1 / 20.0)))]
    public void Removal_is_of_first_order_and_leaves_its_irreversible_share(string step, double minutes)
    {
        TestRun run = TestRun.Of(
            $$"""
            plant: vmd-ro-brine
            duration: 60 min
            step: 1 min
            parameters: { membrane.blockage: 50 %, cleaning.step: drain }
            timeline: [{ at: 30 min, set: { cleaning.step: {{step}} } }]
            """
        );
        double left = 0.1 + (0.9 * Math.Exp(-30 / minutes));
        Near.Relative(100 * left / (1 + left), run[Blockage][^1], 1e-4);
    }

    /// <summary>The solver carries a correction from step to step, which must not outlive the value that it belongs to.</summary>
    [Fact]
    public void A_blockage_that_is_set_stays_as_it_is_once_fouling_has_stopped()
    {
        TestRun run = Brine(
            "4 h",
            "- { at: 3 h, set: { membrane.blockage: 40 %, plant.fouling_pace: 0 } }",
            "plant.fouling_pace: 1000"
        );

        Assert.All(run.Between(Blockage, 3 * Hour, 4 * Hour), blockage => Near.Absolute(40, blockage, 1e-11));
    }

    /// <summary>Drained cells hold a little less than no water, which must not hold up the solver.</summary>
    [Fact]
    public void A_plant_starts_again_after_cleaning_at_a_tight_tolerance()
    {
        static string Cleaned(string tolerance) =>
            $$"""
                plant: vmd-ro-brine
                duration: 30 h
                step: 1 min
                solver: { tolerance: {{tolerance}} }
                parameters: { makeup.on: true }
                timeline: [{ at: 0 s, run: startup }, { at: 1 d, run: clean }]
                """;
        double FinalFlux(string tolerance) => TestRun.Of(Cleaned(tolerance)).At("membrane.flux", 30 * Hour);

        Near.Relative(FinalFlux("1e-6"), FinalFlux("1e-10"), 1e-4);
    }

    [Fact]
    public void Cleaning_never_makes_a_membrane_better_than_new_and_a_new_one_is()
    {
        TestRun run = Brine(
            "60 h",
            """
            - { at: 3 h, set: { membrane.blockage: 40 %, plant.fouling_pace: 0 } }
            - { at: 4 h, every: 12 h, until: 30 h, run: clean }
            - { at: 48 h, run: replace_membrane }
            """,
            "makeup.mass_fraction: 0 %, makeup.blowdown: 0 %"
        );
        double Flux(double hour) => run.At("membrane.flux", hour * Hour);

        Assert.Equal(
            [Flux(3.9), Flux(15), Flux(47), Flux(2.9)],
            new[] { Flux(2.9), Flux(3.9), Flux(15), Flux(47) }.Order()
        );
        Assert.True(run.At(Blockage, 47 * Hour) > 6);
        Near.Relative(Flux(2.9), Flux(60), 1e-3);
    }

    [Fact]
    public void Pressure_above_the_entry_pressure_wets_it_and_drying_recovers_it()
    {
        TestRun run = TestRun.Of(VmdMvr.Dynamics.Scenarios.Scenario.Load("wetting-event"));

        Assert.InRange(run.At(Wetting, 2 * Hour), 0, 1e-6);
        Assert.InRange(run.At(Wetting, 2.5 * Hour), 2, 20);
        Assert.True(run.At("distillate.conductivity", 3 * Hour) > 20 * run.At("distillate.conductivity", 2 * Hour));
        Assert.InRange(run[Wetting][^1], 0, 0.01);
    }

    [Fact]
    public void The_summary_counts_a_cleanings_downtime_water_and_chemical()
    {
        var scenario = TestRun.Load(
            BrineScenario("24 h", "- { at: 10 h, run: clean }", "").Replace("step: 2 min", "step: 1 min")
        );
        Availability availability = scenario.Availability;
        new DirectHost().Run(scenario.CreateSimulator([]));

        // 40 min of flushing at 600 kg/h, and 100 min of washing at 100 kg/h and 2 %.
        Assert.Equal(1, availability.Cleanings);
        Near.Relative(400 + (0.98 * 1000 / 6), scenario.Plant["cleaning.water_total"].Value, 1e-9);
        Near.Relative(0.02 * 1000 / 6, scenario.Plant["cleaning.chemical_total"].Value, 1e-9);
        Assert.InRange(availability.Downtime / Hour, 4.08, 4.6);
        Near.Absolute(1 - (availability.Downtime / (24 * Hour)), availability.Share, 0.005);
        Near.Relative(37.6 * availability.Downtime / Hour, availability.LostProduction, 0.03);
    }

    [Fact]
    public void A_policy_that_can_no_longer_clean_enough_says_so() =>
        Assert.True(
            Brine(
                    "3 d",
                    "rules: [{ when: membrane.blockage > 10 %, run: clean }]",
                    "plant.fouling_pace: 150, membrane.irreversible_share: 90 %"
                )
                .Warned("rule 1", "cannot fire again")
        );

    [Fact]
    public void A_loop_that_is_too_fast_for_its_tick_is_named()
    {
        Assert.True(
            TestRun
                .Of(TestRun.HotStart("12 h", "step: 10 min", "makeup.on: true, leak.rate: 0 kg/h"))
                .Warned("temperature_loop", "too fast for this tick")
        );
        Assert.False(
            TestRun
                .Of(TestRun.HotStart("12 h", "step: 1 min", "makeup.on: true, leak.rate: 0 kg/h"))
                .Warned("temperature_loop", "too fast")
        );
    }

    private static TestRun Brine(string duration, string timeline = "", string parameters = "") =>
        TestRun.Of(BrineScenario(duration, timeline, parameters));

    private static string BrineScenario(string duration, string timeline, string parameters) =>
        $$"""
            plant: vmd-ro-brine
            duration: {{duration}}
            step: 2 min
            parameters: { makeup.on: true, tank.initial_temperature: 80 degC, {{parameters}} }
            timeline:
            - { at: 0 s, run: startup }
            {{timeline}}
            """;
}
