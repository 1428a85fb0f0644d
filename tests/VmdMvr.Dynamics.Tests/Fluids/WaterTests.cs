using MathNet.Numerics.RootFinding;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Tests.Fluids;

public class WaterTests
{
    [Fact]
    public void The_saturation_line_matches_IAPWS_from_5_to_120_degC() =>
        Assert.All(Repository.Table("water-saturation.csv"), row =>
        {
            double temperature = row["temperature"] + 273.15;
            Near.Relative(1e3 * row["pressure"], Water.SaturationPressure(temperature), 0.001);
            Near.Absolute(temperature, Water.DewPoint(Water.LiquidFugacity(temperature)), 1e-6);
            Near.Relative(1e3 * row["latent_heat"], Water.LatentHeat(temperature), 0.002);
            Near.Relative(
                row["vapor_density"],
                Water.VaporDensity(temperature, Water.LiquidFugacity(temperature)),
                0.001
            );
            Near.Relative(1e3 * row["liquid_enthalpy"], Water.LiquidEnthalpy(temperature), 0.005);
        });

    [Fact]
    public void Density_and_transport_properties_match_IAPWS() =>
        Assert.All(Repository.Table("water-saturation.csv"), row =>
        {
            double temperature = row["temperature"] + 273.15;
            Near.Relative(row["liquid_density"], Water.LiquidDensity(temperature), 0.0002);
            Near.Relative(row["liquid_viscosity"], Water.LiquidViscosity(temperature), 0.01);
            Near.Relative(row["vapor_viscosity"], Water.VaporViscosity(temperature), 0.01);
            Near.Relative(row["liquid_thermal_conductivity"], Water.LiquidThermalConductivity(temperature), 0.01);
        });

    [Fact]
    public void Superheated_steam_matches_IAPWS() => Assert.All(Repository.Table("steam-superheated.csv"), row =>
        {
            double temperature = row["temperature"] + 273.15;
            double density = Brent.FindRoot(
                guess => Water.VaporPressure(temperature, guess).Number - (1e3 * row["pressure"]),
                1e-4,
                2
            );
            Near.Relative(row["density"], density, 0.001);
            Near.Relative(1e3 * row["enthalpy"], Water.VaporEnthalpy(temperature, density), 0.002);
        });

    [Fact]
    public void Air_has_the_density_of_the_standard_atmosphere() =>
        Near.Relative(1.2250, 101_325 / (Air.GasConstant * 288.15), 1e-4);
}
