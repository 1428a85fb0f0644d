namespace VmdMvr.Dynamics.Tests.Equipment;

public class CoolingCoilTests
{
    [Fact]
    public void A_tank_of_water_cools_toward_the_coolant_with_its_time_constant()
    {
        TestRun run = TestRun.OfPlant(
            """
            solution: sulfuric_acid
            units:
              tank: { kind: tank, estimated: { initial_mass: 100 kg, capacity: 200 kg, initial_mass_fraction: 0 %, initial_temperature: 65 degC, wall_heat_capacity: 1.2 kJ/K, heat_loss: 0 W/K } }
              coil: { kind: cooling_coil, connect: { cools: tank }, estimated: { conductance: 840 W/K, opening: 50 % } }
            """,
            "duration: 1000 s"
        );

        // τ = (100 kg · 4.188 kJ/(kg K) + 1.2 kJ/K) / (420 W/K) = 1000 s.
        Near.Absolute(15 + (50 / Math.E), run.At("tank.temperature", 1000), 0.01);
        Near.Relative(298.15 * 21 * ((1 / 288.15) - (1 / 338.15)), run.At("coil.exergy_destruction", 0), 1e-6);
        run.AssertJacobianIsExact();
    }
}
