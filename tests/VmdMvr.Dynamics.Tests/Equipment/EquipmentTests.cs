namespace VmdMvr.Dynamics.Tests.Equipment;

/// <summary>Small plants, written as a user would, against closed forms.</summary>
public class EquipmentTests
{
    private const string HeatedTank = """
        solution: sulfuric_acid
        units:
          tank: { kind: tank, estimated: { initial_mass: 100 kg, capacity: 150 kg, wall_heat_capacity: 20 kJ/K, heat_loss: 50 W/K } }
          heater: { kind: heater, connect: { heats: tank }, estimated: { rated_power: 10 kW } }
          makeup: { kind: makeup, connect: { to: tank }, estimated: { largest_rate: 200 kg/h, held_mass: 100 kg } }
        """;

    private const string Vessel = """
        solution: sulfuric_acid
        units:
          vessel: { kind: gas_space, connect: { drain: distillate }, estimated: { volume: 1 m3, shell_heat_capacity: 1e5 kJ/K } }
          vacuum_pump: { kind: vacuum_pump, connect: { from: vessel }, estimated: { capacity: 36 m3/h, ultimate_pressure: 5 kPa, rated_power: 2 kW } }
          leak: { kind: leak, connect: { to: vessel } }
          distillate: { kind: receiver }
        """;

    private const string WaterCooledBench = """
        solution: sulfuric_acid
        units:
          tank: { kind: tank, estimated: { initial_mass: 5000 kg, initial_temperature: 70 degC, capacity: 6000 kg } }
          pump: { kind: pump, connect: { from: tank, through: [membrane], to: tank }, estimated: { rated_flow: 2 m3/h, rated_head: 10 m, piping_head: 8 m } }
          membrane:
            kind: membrane_module
            connect: { permeate: shell }
            estimated: { area: 0.5 m2, geometry: flat, thickness: 200 um, liquid_volume: 1 L, channel_diameter: 4 mm, flow_area: 4 cm2, housing_heat_capacity: 1 kJ/K }
          shell: { kind: gas_space, connect: { drain: distillate }, estimated: { volume: 10 L, heat_loss: 0 W/K, shell_heat_capacity: 1 kJ/K } }
          condenser:
            kind: condenser
            connect: { shell: shell }
            estimated: { area: 1 m2, wall_heat_capacity: 2 kJ/K, liquid_volume: 1 L, channel_diameter: 10 mm, flow_area: 3 cm2 }
          cooling: { kind: cooling_water, connect: { through: condenser }, estimated: { supply_flow: 1 m3/h, temperature: 20 degC } }
          vacuum_pump: { kind: vacuum_pump, connect: { from: shell }, estimated: { capacity: 2 m3/h, rated_power: 0.2 kW } }
          distillate: { kind: receiver }
        """;

    [Fact]
    public void A_heated_tank_warms_as_a_first_order_lag()
    {
        TestRun run = TestRun.OfPlant(HeatedTank, "duration: 30 min\nparameters: { heater.duty: 50 % }");
        Near.Relative(
            25 + (5000.0 / 50 * (1 - Math.Exp(-1800 * 50 / ((100 * 4188.0) + 20_000)))),
            run["tank.temperature"][^1],
            1e-6
        );
        Near.Relative(2.5, run["plant.energy"][^1], 1e-9);
    }

    [Theory]
    [InlineData("101.325 kPa", 99.97, 2256.5)]
    [InlineData("70.18 kPa", 90.0, 2282.5)]
    public void A_tank_boils_at_the_ambient_pressures_boiling_point(
        string pressure,
        double boilingPoint,
        double latentHeat
    )
    {
        TestRun run = TestRun.OfPlant(
            HeatedTank,
            $"duration: 2 h\nstep: 10 s\nparameters: {{ heater.duty: 100 %, tank.heat_loss: 0 W/K, ambient.pressure: {pressure} }}"
        );
        Near.Absolute(boilingPoint + 0.15, run["tank.temperature"][^1], 0.15);
        Near.Relative(10 * 3600 / latentHeat, run["tank.boil_off"][^1], 0.003);
        Assert.True(run.Warned("tank", "boiling"));
    }

    [Fact]
    public void Feed_and_bleed_washes_a_tank_out_exponentially()
    {
        TestRun run = TestRun.OfPlant(
            HeatedTank,
            "duration: 2 h\nstep: 10 s\nparameters: { tank.initial_mass_fraction: 10 %, tank.bleed_rate: 50 kg/h, makeup.on: true }"
        );
        Near.Relative(100, run["tank.mass"][^1], 0.002);
        Near.Relative(10 * Math.Exp(-1), run["tank.mass_fraction"][^1], 0.002);
    }

    [Fact]
    public void A_tank_that_is_filled_past_its_capacity_overflows()
    {
        TestRun run = TestRun.OfPlant(
            HeatedTank,
            "duration: 1 h\nparameters: { makeup.held_mass: 500 kg, makeup.on: true }"
        );
        Near.Absolute(150, run["tank.mass"][^1], 0.5);
        Assert.True(run.Warned("tank", "overflowing"));
    }

    [Fact]
    public void A_vacuum_pump_pulls_air_down_exponentially_to_its_ultimate_pressure()
    {
        TestRun run = TestRun.OfPlant(Vessel, "duration: 1 h\nparameters: { vacuum_pump.on: true }");
        Near.Relative(5 + (96.325 * Math.Exp(-2)), run.At("vessel.pressure", 200), 1e-4);
        Near.Absolute(5, run["vessel.pressure"][^1], 0.02);
    }

    [Fact]
    public void A_leak_refills_a_vessel_by_the_orifice_law()
    {
        TestRun run = TestRun.OfPlant(
            Vessel,
            """
            duration: 10 h
            step: 10 s
            parameters: { vacuum_pump.on: true }
            timeline: [{ at: 1 h, set: { vacuum_pump.on: false, leak.rate: 1 kg/h } }]
            """
        );

        // With x = 1 − p/p_ambient, √x falls at the rate over twice the 1.184 kg of air that the vessel holds when full.
        double root = Math.Sqrt(1 - (run.At("vessel.pressure", 3600) / 101.325)) - (1 / (2 * 1.18393));
        Near.Relative(101.325 * (1 - (root * root)), run.At("vessel.pressure", 7200), 1e-4);
        Near.Absolute(101.325, run["vessel.pressure"][^1], 1e-3);
    }

    [Fact]
    public void Cooling_water_carries_off_the_heat_that_the_feed_gives_to_the_distillate()
    {
        TestRun run = TestRun.OfPlant(
            WaterCooledBench,
            "duration: 20 min\nparameters: { pump.speed: 100 %, cooling.on: true, vacuum_pump.on: true }"
        );
        double Last(string tag) => run[tag][^1];

        double coolant = 998.2 / 3600 * 4.183 * (Last("condenser.outlet_temperature") - 20);
        double vapor = 2501 + (1.87 * Last("membrane.outlet_temperature")) - (4.18 * Last("shell.temperature"));
        Assert.InRange(Last("membrane.flux"), 10, 60);
        Near.Relative(0.5 * Last("membrane.flux"), Last("distillate.rate") + Last("vacuum_pump.mass_flow"), 0.001);
        Near.Relative(coolant, Last("distillate.rate") / 3600 * vapor, 0.03);
        Near.Relative(5000 + 0.997, run["plant.liquid_mass"][0], 1e-6); // the cooling water is not process liquid
    }

    [Fact]
    public void A_pump_follows_the_affinity_laws()
    {
        TestRun run = TestRun.Of(
            """
            plant: vmd-mvr-acid
            duration: 2 min
            timeline: [{ at: 0 s, set: { feed_pump.speed: 100 % } }, { at: 1 min, set: { feed_pump.speed: 50 % } }]
            """
        );
        Near.Relative(1 / 2.0, run["feed_pump.flow"][^1] / run.At("feed_pump.flow", 59), 0.03);
        Near.Relative(1 / 8.0, run["feed_pump.power"][^1] / run.At("feed_pump.power", 59), 0.03);
    }

    [Fact]
    public void The_drive_and_the_vent_keep_to_their_rates()
    {
        TestRun run = TestRun.Of(
            "plant: vmd-mvr-acid\nduration: 1 min\nparameters: { compressor.frequency: 40 Hz, vent.opening: 100 % }"
        );
        Near.Relative(20, run.At("compressor.actual_frequency", 20), 0.002);
        Near.Relative(40, run["compressor.actual_frequency"][^1], 1e-6);
        Near.Relative(50, run.At("vent.position", 5), 0.02);
    }

    /// <summary>30 L of 5 % acid at 1,030 kg/m3 or less, with a margin of 5 %.</summary>
    [Fact]
    public void A_still_module_on_a_working_permeate_space_holds_no_more_than_its_volume()
    {
        const string Spare = """
            units:
              spare_pump: { kind: pump, connect: { from: tank, through: [spare], to: tank }, estimated: { rated_flow: 21 m3/h, rated_head: 20 m, piping_head: 15 m } }
              spare:
                kind: membrane_module
                connect: { permeate: permeate_space }
                estimated: { area: 20 m2, liquid_volume: 30 L, channel_diameter: 6 mm, flow_area: 37 cm2, thickness: 80 um, heat_loss: 100 W/K }
            """;
        string plant = VmdMvr
            .Dynamics.Scenarios.BuiltIns.Plants.Find("vmd-mvr-acid")!
            .Text.Replace("\nunits:", $"\n{Spare}", StringComparison.Ordinal);
        TestRun run = TestRun.OfPlant(
            plant,
            "duration: 3 h\nstep: 10 s\nparameters: { tank.initial_temperature: 80 degC }\ntimeline: [{ at: 0 s, run: startup }]"
        );
        double Outside(double time) => run.At("plant.liquid_mass", time) - run.At("tank.mass", time);
        Assert.True(run.At("spare.flux", 10800) < -0.1);
        Assert.InRange(Outside(10800) - Outside(0), -5, 0.05 * 30.9);
    }

    [Fact]
    public void The_exergy_efficiency_stays_under_100_percent_while_stored_heat_drives_the_plant()
    {
        TestRun run = TestRun.Of(
            """
            plant: vmd-bench
            duration: 5 min
            parameters: { tank.initial_temperature: 80 degC, tank.initial_mass_fraction: 20 %, feed_pump.speed: 100 %, feed_pump.efficiency: 100 %, cooling_water.on: true, vacuum_pump.on: true, vacuum_pump.rated_power: 10 W }
            """
        );
        Assert.InRange(run["plant.exergy_efficiency"].Max(), 1, 100);
    }

    [Theory]
    [InlineData("clean", 1, 0)]
    [InlineData("replace_membrane", 0, 1)]
    public void Cleanings_and_new_membranes_are_counted_apart(string procedure, int cleanings, int replacements)
    {
        TestRun run = TestRun.Of(
            $"plant: vmd-bench\nduration: 4 h\nstep: 1 min\ntimeline: [{{ at: 0 s, run: {procedure} }}]"
        );
        Assert.Equal(cleanings, run.Scenario.Availability.Cleanings);
        Assert.Equal(replacements, run.Scenario.Availability.Replacements);
    }
}
