using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Tests.Fluids;

public class RefrigerantTests
{
    public static TheoryData<string> Names => [.. Refrigerant.All.Select(fluid => fluid.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_saturation_line_matches_the_reference_equation(string name) =>
        Assert.All(Repository.Table($"{name}-saturation.csv"), row =>
        {
            (Refrigerant fluid, double temperature) = (Named(name), row["temperature"] + 273.15);
            Near.Relative(1e3 * row["pressure"], fluid.SaturationPressure(temperature), 0.001);
            Near.Relative(
                1e3 * row["latent_heat"],
                fluid.VaporEnthalpy(temperature) - fluid.LiquidEnthalpy(temperature),
                0.002
            );
            Near.Relative(row["vapor_density"], fluid.VaporDensity(temperature), 0.002);
        });

    [Theory]
    [MemberData(nameof(Names))]
    public void An_ideal_cycle_has_the_reference_equations_COP(string name) =>
        Assert.All(Repository.Table($"{name}-cycles.csv"), row =>
        {
            (Refrigerant fluid, double low, double high, double superheat) = (
                Named(name),
                row["evaporating_temperature"] + 273.15,
                row["condensing_temperature"] + 273.15,
                row["suction_superheat"]
            );
            double work = fluid.IsentropicWork(low, superheat, high).Number;
            Near.Relative(
                row["heating_cop"],
                (fluid.VaporEnthalpy(low, superheat) + work - fluid.LiquidEnthalpy(high)) / work,
                0.02
            );
            Near.Relative(row["suction_density"], fluid.VaporDensity(low, superheat), 0.02);
        });

    private static Refrigerant Named(string name) => Refrigerant.All.Single(fluid => fluid.Name == name);
}
