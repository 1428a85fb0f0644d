using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Fluids;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Solutions;

namespace VmdMvr.Dynamics.Tests.Fluids;

public class SolutionTests
{
    private static readonly Solution Acid = Named("sulfuric_acid"),
        Brine = Named("sodium_chloride");

    public static TheoryData<string> Names => [.. BuiltIns.Solutions.Names];

    [Fact]
    public void The_acids_water_activity_matches_Giauque() =>
        Assert.All(Repository.Table("sulfuric_acid-activity-25C.csv"), row =>
        {
            double fraction = row["mass_fraction"] / 100;
            Near.Absolute(row["activity"], Acid.WaterActivity(298.15, fraction), fraction < 0.1 ? 0.002 : 0.01);
        });

    [Fact]
    public void The_acids_heat_of_dilution_matches_Giauque_within_a_percent_of_the_latent_heat_up_to_55_percent() =>
        Assert.All(Repository.Table("sulfuric_acid-activity-25C.csv").Where(row => row["mass_fraction"] < 55), row =>
            Near.Absolute(
                row["dilution_heat"] * 4.184 / 0.018015,
                DilutionHeat(Acid, 298.15, row["mass_fraction"] / 100),
                0.01 * 2.44e6
            )
        );

    // The International Critical Tables at 80 degC, where the pilot runs, past the 75 degC of the correlation's data.
    [Theory]
    [InlineData(0.05, 1002.4)]
    [InlineData(0.20, 1102.1)]
    [InlineData(0.40, 1258.9)]
    [InlineData(0.70, 1558.2)]
    public void The_hot_acids_density_matches_the_critical_tables(double fraction, double density) =>
        Near.Relative(density, Acid.Transport.Density(353.15, fraction), 0.01);

    [Fact]
    public void Dilute_acid_conducts_as_its_ions_do()
    {
        // 2 (349.65 + 80.0) S cm2/mol at infinite dilution (CRC), for 0.1 mol/m3.
        Near.Relative(859.3e-4 * 0.1, Acid.Transport.ElectricalConductivity(1e-4 * 0.098079), 0.02);
    }

    // Pitzer, Peiper and Busey 1984, at temperatures that were not fitted.
    [Theory]
    [InlineData(40, 0.5, 0.9835)]
    [InlineData(40, 3, 0.8923)]
    [InlineData(40, 6, 0.7599)]
    [InlineData(80, 1, 0.9667)]
    [InlineData(80, 4, 0.8514)]
    [InlineData(80, 6, 0.7654)]
    public void The_brines_water_activity_matches_Pitzers_tables(double celsius, double molality, double activity) =>
        Near.Absolute(activity, Brine.WaterActivity(celsius + 273.15, BrineFraction(molality)), 0.001);

    [Theory]
    [InlineData(1, 3920, 3940)]
    [InlineData(3, 3560, 3585)]
    [InlineData(6, 3270, 3255)]
    public void The_brines_heat_capacity_matches_Pitzers_tables_at_25_and_80_degC(
        double molality,
        double cool,
        double hot
    ) =>
        Assert.All(new[] { cool, hot }, measured =>
            Near.Relative(measured, Brine.HeatCapacity(BrineFraction(molality)), 0.01)
        );

    // Measured freezing points (CRC). With 6,010 J/mol of fusion and 37 J/(mol K) of its change, they give the activity there.
    [Theory]
    [InlineData("sodium_chloride", 0.05, 3.05)]
    [InlineData("sodium_chloride", 0.12, 8.18)]
    [InlineData("sodium_chloride", 0.20, 16.46)]
    [InlineData("ammonium_sulfate", 0.05, 1.49)]
    [InlineData("ammonium_sulfate", 0.16, 4.69)]
    [InlineData("sulfuric_acid", 0.05, 2.05)]
    [InlineData("sulfuric_acid", 0.15, 8.35)]
    public void Water_activity_gives_the_measured_freezing_point(string name, double fraction, double depression)
    {
        double ratio = 273.15 / (273.15 - depression);
        double logActivity = ((6010 / 273.15 * (1 - ratio)) + (37 * (ratio - 1 - Math.Log(ratio)))) / 8.3145;
        Near.Absolute(Math.Exp(logActivity), Named(name).WaterActivity(273.15 - depression, fraction), 0.005);
    }

    // The humidity over the saturated salt: Greenspan 1977, and the CRC Handbook. It tests solubility and activity together.
    [Theory]
    [InlineData("sodium_chloride", 25, 0.753)]
    [InlineData("sodium_chloride", 50, 0.744)]
    [InlineData("ammonium_sulfate", 25, 0.809)]
    [InlineData("ammonium_sulfate", 40, 0.799)]
    public void The_saturated_solution_has_the_measured_humidity(string name, double celsius, double humidity) =>
        Near.Absolute(
            humidity,
            Named(name).WaterActivity(celsius + 273.15, Named(name).Solubility(celsius + 273.15)),
            0.02 * humidity
        );

    // CRC, between the temperatures that were fitted.
    [Theory]
    [InlineData(10, 0.2632, 0.421)]
    [InlineData(50, 0.2684, 0.456)]
    [InlineData(90, 0.2778, 0.495)]
    public void Solubility_matches_the_CRC_table(double celsius, double chloride, double sulfate)
    {
        Near.Absolute(chloride, Brine.Solubility(celsius + 273.15), 0.0005);
        Near.Absolute(sulfate, Named("ammonium_sulfate").Solubility(celsius + 273.15), 0.001);
    }

    // Seinfeld and Pandis, Table 10.3, in kJ/mol. The model has no such figure: it follows from the solubility's slope.
    [Theory]
    [InlineData("sodium_chloride", 1.88, 0.058443)]
    [InlineData("ammonium_sulfate", 6.32, 0.13214)]
    public void The_heat_of_crystallization_is_within_half_a_kilojoule_per_mole(
        string name,
        double heat,
        double molarMass
    )
    {
        const double Pinch = 1e-6;
        Solution salt = Named(name);
        double saturated = salt.Solubility(298.15).Number;
        double total = (saturated + Pinch) / (1 + Pinch);
        Expr released =
            (salt.Enthalpy(298.15, total) - salt.EquilibriumEnthalpy(298.15, total))
            / salt.SolidsFraction(total, saturated);
        Near.Absolute(heat, released * molarMass / 1e3, 0.5);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_solutes_potential_obeys_Gibbs_Duhem(string name)
    {
        Solution solution = Named(name);
        double water =
            Water.GasConstant
            * Math.Log((solution.WaterActivity(340, 0.2001) / solution.WaterActivity(340, 0.1999)).Number);
        Near.Relative(
            -0.8 * water,
            0.2 * (solution.SolutePotential(340, 0.2001) - solution.SolutePotential(340, 0.1999)),
            1e-5
        );
    }

    [Theory]
    [InlineData("sulfuric_acid")]
    [InlineData("sodium_chloride")]
    [InlineData("ammonium_sulfate")]
    public void Density_and_viscosity_match_the_CRC_tables(string name) =>
        Assert.All(Repository.Table($"{name}-20C.csv"), row =>
        {
            Near.Relative(
                1e3 * row["density"],
                Named(name).Transport.Density(293.15, row["mass_fraction"] / 100),
                0.006
            );
            Near.Relative(
                1e-3 * row["viscosity"],
                Named(name).Transport.Viscosity(293.15, row["mass_fraction"] / 100),
                0.04
            );
        });

    [Theory]
    [MemberData(nameof(Names))]
    public void Without_solute_it_is_water(string name)
    {
        Solution solution = Named(name);
        Near.Relative(Water.SaturationPressure(350), solution.VaporPressure(350, 0), 1e-12);
        Near.Relative(Water.LiquidEnthalpy(350), solution.Enthalpy(350, 0), 1e-12);
        Near.Relative(Water.LiquidViscosity(350), solution.Transport.Viscosity(350, 0), 1e-12);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Activity_and_enthalpy_obey_Gibbs_Helmholtz(string name)
    {
        Solution solution = Named(name);
        double fraction = 0.8 * solution.HighestMassFraction;
        double slope =
            Math.Log((solution.WaterActivity(340.01, fraction) / solution.WaterActivity(339.99, fraction)).Number)
            / 0.02;
        Near.Absolute(-DilutionHeat(solution, 340, fraction), slope * Water.GasConstant * 340 * 340, 5); // J/kg
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Far_outside_its_range_every_property_stays_finite_and_positive(string name)
    {
        Solution solution = Named(name);
        foreach (double temperature in new[] { 200, 260, 420, 600 })
        {
            foreach (double fraction in new[] { 0, 0.5, 0.9, 1 })
            {
                SoluteTransport transport = solution.Transport;
                double[] values =
                [
                    solution.WaterFugacity(temperature, solution.Dissolved(temperature, fraction)).Number,
                    solution.HeatCapacity(fraction).Number,
                    solution.Density(temperature, fraction).Number,
                    solution.Viscosity(temperature, fraction).Number,
                    transport.ThermalConductivity(temperature, fraction).Number,
                    transport.Diffusivity(temperature).Number,
                ];
                Assert.All(values, value =>
                    Assert.True(double.IsFinite(value) && value > 0, $"{value} at {temperature} K and {fraction}")
                );
            }
        }
    }

    private static double BrineFraction(double molality) => molality * 0.058443 / (1 + (molality * 0.058443));

    private static Solution Named(string name) => SolutionFile.Named(name);

    /// <summary>The enthalpy that a drop of water adds to the solution, less its own.</summary>
    private static Expr DilutionHeat(Solution solution, double temperature, double fraction)
    {
        const double Drop = 1e-6;
        return (
                (
                    ((1 + Drop) * solution.Enthalpy(temperature, fraction / (1 + Drop)))
                    - solution.Enthalpy(temperature, fraction)
                ) / Drop
            ) - Water.LiquidEnthalpy(temperature);
    }
}
