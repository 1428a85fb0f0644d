using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Plants;

public class ConcentrationTests
{
    [Fact]
    public void A_batch_of_brine_slows_down_crystallizes_at_saturation_and_clears_on_dilution()
    {
        TestRun run = TestRun.Of(Scenario.Load("brine-batch"));
        int firstCrystals = run["tank.solids_fraction"].FindIndex(solids => solids > 0),
            early = run.Times.IndexOf(2700);

        // The CRC table has 27.6 wt% at 85 degC.
        Near.Absolute(27.6, run["tank.mass_fraction"][firstCrystals], 0.1);
        Near.Absolute(27.6, run["tank.mass_fraction"].Max(), 0.1);
        Near.Relative(0.12 * run["plant.liquid_mass"][0], 0.276 * run["plant.liquid_mass"][firstCrystals], 0.005);
        Assert.InRange(run["membrane.flux"][firstCrystals] / run["membrane.flux"][early], 0.7, 0.9);
        Assert.InRange(
            run["plant.compressor_specific_energy"][firstCrystals] / run["plant.compressor_specific_energy"][early],
            1.2,
            1.8
        );
        Assert.InRange(run["tank.solids_fraction"].Max(), 10, 11);
        Assert.Equal(0, run["tank.solids_fraction"][^1]);
    }

    [Fact]
    public void Crystals_dissolve_on_heating()
    {
        TestRun run = TestRun.OfPlant(
            """
            solution: ammonium_sulfate
            units:
              tank: { kind: tank, estimated: { initial_mass: 100 kg, capacity: 150 kg, initial_mass_fraction: 46.6 % } }
              heater: { kind: heater, connect: { heats: tank }, estimated: { rated_power: 5 kW, duty: 100 % } }
            """,
            "duration: 1 h"
        );

        // Saturation is at 43.3 wt% at 25 degC and 46.6 wt% at 60 degC (CRC).
        Near.Absolute(100 * (46.6 - 43.3) / (100 - 43.3), run["tank.solids_fraction"][0], 0.2);
        Near.Absolute(25, run["tank.temperature"][0], 1e-7);
        Near.Absolute(60, run["tank.temperature"][run["tank.solids_fraction"].IndexOf(0)], 1);
    }

    [Fact]
    public void Brine_that_is_boiled_down_ends_as_dry_salt_and_still_balances()
    {
        TestRun run = TestRun.Of(
            """
            plant: vmd-mvr-brine
            duration: 12 h
            step: 10 s
            parameters: { tank.initial_mass: 100 kg, heater.covered_above: 1 kg, low_level.bypass: true, high_pressure_ratio.bypass: true, high_discharge_temperature.bypass: true, leak.rate: 0 kg/h }
            timeline: [{ at: 0 s, run: startup }]
            """
        );
        Assert.True(run.Warned("tank", "crystals"));
        Near.Relative(run["plant.solute_mass"][0], run["plant.solute_mass"][^1], 0.01);
        Assert.InRange(run["plant.solute_mass"][^1] / run["plant.liquid_mass"][^1], 0.5, 1);
    }

    [Fact]
    public void The_bench_gives_no_flux_until_the_pressure_is_under_the_feeds_vapor_pressure()
    {
        TestRun run = TestRun.Of(Scenario.Load("vacuum-threshold"));
        double FluxAt(double pressure) =>
            run["membrane.flux"][run["membrane.permeate_pressure"].FindIndex(1200, now => now < pressure)];

        // 3.5 wt% brine has 0.98 of water's 25.04 kPa at 65 degC.
        Assert.InRange(FluxAt(27), 0, 0.15);
        Assert.InRange(FluxAt(22), 1, 3);
    }

    [Fact]
    public void The_papers_simplifications_overstate_the_benchs_flux()
    {
        const string Start = "plant: vmd-bench\nduration: 40 min\ntimeline: [{ at: 0 s, run: startup }]\nparameters: ";
        TestRun full = TestRun.Of(Start + "{}"),
            unpolarized = TestRun.Of(Start + "{ membrane.polarization: neglected }"),
            uncooled = TestRun.Of(Start + "{ membrane.cooling_along: neglected }");

        Assert.InRange(unpolarized["membrane.flux"][^1] / full["membrane.flux"][^1], 1.02, 1.3);
        Assert.InRange(uncooled["membrane.flux"][^1] / full["membrane.flux"][^1], 1.3, 2.5);
        Assert.Equal(
            (1, 1),
            (
                unpolarized["membrane.temperature_polarization"][^1],
                unpolarized["membrane.concentration_polarization"][^1]
            )
        );
        Assert.InRange(full["membrane.temperature_polarization"][^1], 0.5, 0.95);
        Assert.InRange(full["membrane.concentration_polarization"][^1], 1.01, 1.2);
    }
}
