namespace VmdMvr.Dynamics.Tests.Equations;

/// <summary>Every run here also has its balances checked.</summary>
public class TransferTests
{
    // Each tank holds 100 kg of water at 4.188 kJ/(kg K), in a wall of 1.2 kJ/K: 420 kJ/K in all.
    private const string Plant = """
        solution: sodium_chloride
        units:
          hot: { kind: tank, estimated: { initial_mass: 100 kg, capacity: 300 kg, initial_temperature: 65 degC, wall_heat_capacity: 1.2 kJ/K, heat_loss: 0 W/K } }
          cold: { kind: tank, estimated: { initial_mass: 100 kg, capacity: 300 kg, initial_temperature: 25 degC, wall_heat_capacity: 1.2 kJ/K, heat_loss: 0 W/K } }
          space: { kind: gas_space, connect: { drain: product }, estimated: { volume: 1 m3, shell_heat_capacity: 1000 kJ/K } }
          product: { kind: receiver }
        """;

    [Fact]
    public void Heat_between_two_tanks_evens_them_out()
    {
        TestRun run = Run("{ heat: 210 W/K * (hot.temperature - cold.temperature), from: hot, to: cold }");
        Near.Absolute(45 + (20 / Math.E), run.At("hot.temperature", 1000), 1e-3);
        Near.Relative(298.15 * 8.4 * ((1 / 298.15) - (1 / 338.15)), run.At("plant.exergy_destruction", 0), 1e-6);
        run.AssertJacobianIsExact();
    }

    [Fact]
    public void Heat_to_the_cells_of_two_passages_is_shared_evenly()
    {
        TestRun run = TestRun.Of(
            """
            plant: vmd-mvr-acid
            duration: 10 s
            parameters: { membrane.cells: 3, membrane.heat_loss: 0 W/K }
            equations: { own: { transfers: [{ heat: 1 kW, from: condenser, to: membrane }] } }
            """
        );

        // 30 L of 5 % acid is 30.9 kg at 4.0 kJ/(kg K), in a housing of 10 kJ/K.
        Near.Relative(10 / 133.7, run.At("membrane.outlet_temperature", 10) - 25, 0.03);
    }

    [Fact]
    public void Liquid_from_the_boundary_brings_its_salt()
    {
        TestRun run = Run("{ liquid: 0.1 kg/s, to: cold, temperature: 25 degC, mass_fraction: 10 % }");
        Near.Relative(200, run.At("cold.mass", 1000), 1e-9);
        Near.Relative(5, run.At("cold.mass_fraction", 1000), 1e-9);
    }

    [Fact]
    public void A_negative_rate_carries_the_other_ends_liquid_back_until_that_is_empty()
    {
        TestRun run = Run("{ liquid: -0.2 kg/s, from: cold, to: hot }");
        Near.Absolute(65, run.At("hot.temperature", 250), 1e-6);
        Near.Absolute(((420 * 25) + (209.4 * 65)) / 629.4, run.At("cold.temperature", 250), 1e-3);
        Assert.InRange(run.At("hot.mass", 1000), 0, 0.01);
        Assert.True(run.Warned("own", "is cut back"));
    }

    [Fact]
    public void Liquid_to_a_receiver_counts_as_distillate() =>
        Near.Relative(10, Run("{ liquid: 36 kg/h, from: cold, to: product }").At("plant.distillate", 1000), 1e-9);

    [Fact]
    public void Air_from_the_boundary_raises_the_pressure_as_an_ideal_gas()
    {
        TestRun run = Run("{ gas: 0.1 g/s, to: space, temperature: 25 degC, air_fraction: 100 % }");
        Near.Relative(101.325 + (0.1 * 0.28705 * 298.15), run.At("space.pressure", 1000), 1e-4);
    }

    [Fact]
    public void Gas_that_is_drawn_off_fades_at_full_vacuum()
    {
        TestRun run = Run("{ gas: 2 g/s, from: space }");
        Assert.InRange(run.At("space.pressure", 1000), 0, 0.01);
        Assert.True(run.Warned("own", "is cut back"));
    }

    /// <summary>Saturated vapor has 2,617.5 kJ/kg at 65 degC and 2,675.6 at 100 degC (IAPWS-95).</summary>
    [Fact]
    public void Vapor_takes_its_latent_heat_from_one_vessel_and_gives_it_to_another()
    {
        TestRun evaporating = Run("{ gas: 0.1 g/s, from: hot }");
        Near.Relative(0.1 * (2617.5 - (4.188 * 65)) / 420, 65 - evaporating.At("hot.temperature", 1000), 2e-3);
        TestRun sparging = Run("{ gas: 1 g/s, to: cold, temperature: 100 degC, air_fraction: 0 % }");
        Near.Relative(((420 * 25) + 2675.6) / 424.188, sparging.At("cold.temperature", 1000), 1e-3);
    }

    private static TestRun Run(string transfer) =>
        TestRun.OfPlant(Plant, $"duration: 1000 s\nequations: {{ own: {{ transfers: [{transfer}] }} }}");
}
