using static VmdMvr.Dynamics.Tests.Equipment.Lines.Network;

namespace VmdMvr.Dynamics.Tests.Equipment;

/// <summary>The steam supply, the falling film and the distillate's way out.</summary>
public class EvaporatorTests
{
    private const string Start =
        "plant: mvr-evaporator\nstep: 5 s\nduration: 2 h\ntimeline:\n- { at: 0 s, run: startup }\n";

    /// <summary>Steam at 250 kPa has 2716.5 kJ/kg and 127.4 degC (steam tables).</summary>
    [Fact]
    public void Steam_gives_its_enthalpy_down_to_the_condensate_and_stops_at_its_own_temperature()
    {
        TestRun run = Run(
            "duration: 6 h\nstep: 10 s",
            Unit(
                "vapor",
                "gas_space",
                "drain: distillate",
                "volume: 1 m3, shell_heat_capacity: 2000 kJ/K, heat_loss: 0 W/K"
            ),
            Unit("distillate", "receiver"),
            Unit("steam", "steam_supply", "heats: vapor", "capacity: 100 kg/h, conductance: 5 kW/K, opening: 100 %")
        );

        double coil = run.At("steam.coil_temperature", 300);
        Near.Relative(100, run.At("steam.rate", 300), 0.002);
        Near.Relative(100 * (2716.5 - (4.18 * coil)) / 3600, run.At("plant.steam_heat", 300), 0.004);
        Near.Absolute(127.4, run["vapor.temperature"][^1], 0.1);
        Near.Absolute(0, run["steam.rate"][^1], 0.01);
    }

    [Theory]
    [InlineData(120)]
    [InlineData(200)]
    [InlineData(400)]
    [InlineData(600)]
    public void Steam_never_heats_a_coil_past_its_own_temperature(double kilopascals)
    {
        // The default tolerance is 2e-4 K here, and a coil without losses keeps whatever a step has overshot.
        TestRun run = Run(
            "duration: 1 h\nstep: 1 min\nsolver: { tolerance: 1e-7 }",
            Unit("vapor", "gas_space", "drain: distillate", "volume: 1 m3, heat_loss: 0 W/K"),
            Unit("distillate", "receiver"),
            Unit(
                "steam",
                "steam_supply",
                "heats: vapor",
                $"supply_pressure: {kilopascals} kPa, capacity: 100 kg/h, conductance: 5 kW/K, opening: 100 %"
            )
        );

        double steam = VmdMvr.Dynamics.Fluids.Water.SaturationTemperature(1000 * kilopascals).Number - 273.15;
        Near.Absolute(steam, run["steam.coil_temperature"][^1], 1e-4);
    }

    [Theory]
    [InlineData("blocked", 0, 25)]
    [InlineData("blowing", 91.4, 100)]
    public void A_failed_trap_stops_the_steam_or_wastes_it(string trap, double rate, double temperature)
    {
        TestRun run = Run(
            "duration: 3 h\nstep: 10 s",
            Unit("vapor", "gas_space", "drain: distillate", "volume: 1 m3, heat_loss: 0 W/K"),
            Unit("distillate", "receiver"),
            Unit(
                "steam",
                "steam_supply",
                "heats: vapor",
                $"capacity: 100 kg/h, conductance: 5 kW/K, opening: 100 %, trap: {trap}"
            )
        );
        Near.Absolute(rate, run["steam.rate"][^1], 0.1);
        Near.Absolute(temperature, run["vapor.temperature"][^1], 0.1);
    }

    [Fact]
    public void Steam_counts_in_the_specific_energy()
    {
        TestRun run = TestRun.Of(Start);
        Assert.True(run["plant.steam_heat"][^1] > 30);
        Near.Relative(
            1000 * (run["plant.power"][^1] + run["plant.steam_heat"][^1]) / run["distillate.rate"][^1],
            run["plant.specific_energy"][^1],
            1e-9
        );
    }

    /// <summary>Nusselt: δ = (3 μ Γ / (ρ² g))^⅓, with 0.890 mPa s at 25 degC.</summary>
    [Fact]
    public void A_film_holds_Nusselts_thickness_and_drains_when_its_pump_stops()
    {
        TestRun run = TestRun.Of(
            "plant: mvr-evaporator\nduration: 1 h\nparameters: { sump.initial_mass_fraction: 0 %, circulation_pump.speed: 100 % }\ntimeline: [{ at: 2 min, set: { circulation_pump.speed: 0 % } }]"
        );

        double wetting = run.At("circulation_pump.flow", 119) / 3600 * Density / (460 / 8.0);
        Near.Relative(wetting, run.At("evaporator.wetting_rate", 119), 0.002);
        Near.Relative(
            460 * Density * Math.Cbrt(3 * 0.890e-3 * wetting / (Density * Density * Gravity)),
            run.At("evaporator.holdup", 119),
            0.005
        );
        Assert.InRange(run["evaporator.holdup"][^1], 0, 0.05 * run.At("evaporator.holdup", 119));
        run.AssertJacobianIsExact();
    }

    [Fact]
    public void Under_its_least_wetting_rate_it_scales()
    {
        TestRun wet = TestRun.Of(Start);
        TestRun dry = TestRun.Of(
            Start
                + "parameters: { evaporator.least_wetting_rate: 0.42 kg/(m s), compressor_start.bypass: true, compressor_trip.bypass: true }"
        );

        Assert.False(wet.Warned("evaporator", "run dry"));
        Assert.True(dry.Warned("evaporator", "run dry"));
        Assert.True(dry["evaporator.deposit"][^1] > 100 * wet["evaporator.deposit"][^1]);
    }

    /// <summary>Water takes 2257 kJ/kg to boil at 100 degC.</summary>
    [Fact]
    public void Steam_can_heat_a_film_that_has_no_shell()
    {
        TestRun run = Run(
            "duration: 20 min\nstep: 10 s",
            Unit("distillate", "receiver"),
            Unit("vapor", "gas_space", "drain: distillate", "volume: 1 m3"),
            Unit("vent", "gas_valve", "from: vapor, to: ambient", "area: 500 cm2, opening: 100 %"),
            Unit(
                "sump",
                "flash_vessel",
                "vapor: vapor",
                "initial_mass: 500 kg, initial_temperature: 99 degC, capacity: 1 t, surface: 1 m2, heat_loss: 0 W/K, elevation: 4 m"
            ),
            Unit("film", "falling_film", "to: sump", "area: 10 m2, tube_length: 4 m"),
            Unit(
                "pump",
                "pump",
                "from: sump, to: film",
                "rated_flow: 4 m3/h, rated_head: 6 m, piping_head: 1 m, elevation: 0 m, speed: 100 %"
            ),
            Unit("steam", "steam_supply", "heats: film", "capacity: 200 kg/h, conductance: 90 kW/K, opening: 100 %")
        );
        Near.Relative(3600 * run["plant.steam_heat"][^1] / 2257, run["vent.mass_flow"][^1], 0.01);
    }

    [Fact]
    public void A_full_pot_backs_condensate_up_into_the_shell()
    {
        TestRun run = TestRun.Of(Start + "- { at: 110 min, set: { pot_loop.mode: manual, pot_loop.output: 3 % } }");

        Assert.InRange(run["pot.level"][^1], 97, 100);
        Assert.True(run.Warned("pot", "it is full"));
        Assert.True(run["shell.condensate"][^1] > 10 * run.At("shell.condensate", 6600));
    }

    [Fact]
    public void Distillate_is_diverted_while_it_is_off_specification()
    {
        TestRun run = TestRun.Of(
            TestRun.HotStart(
                "1 h",
                "- { at: 40 min, set: { membrane.wetting: 1 % } }",
                "distillate.divert_above: 500 uS/cm"
            )
        );

        int first = run["distillate.conductivity"].FindLastIndex(conductivity => conductivity < 500);
        double before = run["distillate.rejected_total"][first];
        Near.Absolute(
            run["distillate.total"][^1] - run["distillate.total"][first],
            run["distillate.rejected_total"][^1] - before,
            0.02
        );
        Near.Absolute(
            run["distillate.total"][^1],
            run["distillate.accepted_total"][^1] + run["distillate.rejected_total"][^1],
            1e-9
        );
        Assert.True(run["distillate.accepted_total"][^1] > 10);
    }
}
