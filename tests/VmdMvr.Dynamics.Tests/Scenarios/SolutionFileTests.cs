using VmdMvr.Dynamics.Fluids;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Solutions;

namespace VmdMvr.Dynamics.Tests.Scenarios;

public class SolutionFileTests
{
    // Sodium chloride as a data sheet has it (CRC and Perry), at 20 degC and at atmospheric pressure.
    private const string DataSheet = """
        name: brine
        range: { mass_fraction: 20 %, temperature: [20 degC, 105 degC] }
        boiling_point_elevation:
          source: data sheet
          table: |
            concentration [wt%]; BPE [K]
            5; 0,9
            10; 1,9
            15; 3,2
            20; 4,9
        heat_capacity: { source: data sheet, table: "concentration [%], heat capacity [kJ/(kg K)]\n10, 3.73\n20, 3.41" }
        density: { source: data sheet, table: "concentration [%], temperature [degC], density [g/cm3]\n5, 20, 1.0340\n10, 20, 1.0707\n20, 20, 1.1478" }
        viscosity: { source: data sheet, table: "concentration [%], temperature [degC], viscosity [cP]\n10, 20, 1.193\n20, 20, 1.557" }
        """;

    [Fact]
    public void A_data_sheet_gives_nearly_the_built_in_solution()
    {
        Solution own = SolutionFile.Read(new SourceFile("brine.yaml", DataSheet));
        Solution builtIn = SolutionFile.Named("sodium_chloride");

        Near.Relative(builtIn.VaporPressure(360, 0.13), own.VaporPressure(360, 0.13), 0.004);
        Near.Relative(builtIn.Density(330, 0.13), own.Density(330, 0.13), 0.005);
        Near.Relative(builtIn.Viscosity(300, 0.13), own.Viscosity(300, 0.13), 0.03);
        Near.Relative(builtIn.HeatCapacity(0.13), own.HeatCapacity(0.13), 0.01);
    }

    [Theory]
    [InlineData("15; 3,2", "15; 32", "brine.yaml:9:1: the boiling point elevation in this row does not agree")]
    [InlineData("5; 0,9", "5; -0,9", "brine.yaml:7:1: the boiling point elevation in this row is out of range")]
    [InlineData("mass_fraction: 20 %", "mass_fraction: 25 %", "ends at 20 %, and the solution's range at 25 %")]
    [InlineData("[g/cm3]", "[kg/m3]", "the density")]
    [InlineData("temperature [degC], density", "temp [degC], density", "call it 'temperature'")]
    [InlineData("[cP]", "[Pa s]", "the viscosity")]
    [InlineData("[kJ/(kg K)]", "[J/(kg K)]", "the heat capacity")]
    [InlineData("concentration [wt%]", "concentration", "has no unit of the right kind")]
    [InlineData("  source: data sheet\n", "", "'source' is missing")]
    [InlineData(
        "name: brine",
        "name: brine\nwater_activity: { source: a guess, coefficients: [-0.5] }",
        "keep one of the two"
    )]
    public void Bad_data_is_refused_by_name(string good, string bad, string words) =>
        Assert.Contains(
            words,
            Assert
                .Throws<InputException>(() =>
                    SolutionFile.Read(new SourceFile("brine.yaml", DataSheet.Replace(good, bad)))
                )
                .Message
        );

    [Fact]
    public void Coefficients_that_raise_the_vapor_pressure_are_refused()
    {
        string text = BuiltIns.Solutions.Find("sodium_chloride")!.Text.Replace("[-0.5633349", "[0.5633349");
        Assert.Contains(
            "does not fall",
            Assert.Throws<InputException>(() => SolutionFile.Read(new SourceFile("salt.yaml", text))).Message
        );
    }

    [Fact]
    public void Seawater_meets_the_MIT_tables() => Assert.All(Repository.Table("seawater.csv"), row =>
        {
            Solution sea = SolutionFile.Named("seawater");
            double kelvin = row["temperature"] + 273.15;
            double fraction = row["salinity"] / 1000;
            Near.Relative(row["density"], sea.Density(kelvin, fraction), 0.002);
            Near.Relative(row["specific heat"], sea.HeatCapacity(fraction), 0.015);
            Near.Relative(row["viscosity"], sea.Viscosity(kelvin, fraction), 0.02);
            Near.Relative(
                1000 * row["vapor pressure"],
                sea.VaporPressure(kelvin, fraction),
                kelvin < 380 ? 0.004 : 0.007
            );
            Near.Relative(
                Water.SaturationPressure(kelvin),
                sea.VaporPressure(kelvin + row["boiling point elevation"], fraction),
                0.003
            );
            Near.Relative(row["thermal conductivity"], sea.Transport.ThermalConductivity(kelvin, fraction), 0.02);
        });

    /// <summary>WaterTAP's evaporator test: 0.418 kg/s of vapor from 10.05 kg/s, for 1.379 MW.</summary>
    [Fact]
    public void Seawater_takes_WaterTAPs_heat_to_evaporate()
    {
        Solution sea = SolutionFile.Named("seawater");
        double brine = 10.05 - 0.418;
        var vapor = Water.VaporEnthalpy(333.15, Water.VaporDensity(333.15, sea.WaterFugacity(333.15, 0.05 / brine)));
        Near.Relative(
            1.379e6,
            (0.418 * vapor)
                + (brine * sea.Enthalpy(333.15, 0.05 / brine))
                - (10.05 * sea.Enthalpy(323.67, 0.05 / 10.05)),
            0.005
        );
    }

    /// <summary>Conde (2004) at 50 degC and 30 wt%, which is no row of the file.</summary>
    [Fact]
    public void Lithium_chloride_meets_Condes_values()
    {
        Solution salt = SolutionFile.Named("lithium_chloride");
        Near.Relative(0.4459, salt.VaporPressure(323.15, 0.3) / Water.SaturationPressure(323.15), 0.015);
        Near.Relative(1.184, salt.Density(323.15, 0.3) / Water.LiquidDensity(323.15), 0.003);
        Near.Relative(2.049e-3, salt.Viscosity(323.15, 0.3), 0.04);
        Near.Relative(3016, salt.HeatCapacity(0.3), 0.02);
    }

    [Theory]
    [InlineData("seawater")]
    [InlineData("lithium_chloride")]
    public void A_slurry_past_its_solutions_data_keeps_its_temperature(string solution)
    {
        TestRun run = TestRun.OfPlant(
            $$"""
            solution: {{solution}}
            units:
              tank: { kind: tank, estimated: { initial_mass: 100 kg, capacity: 200 kg, initial_mass_fraction: 70 %, initial_temperature: 40 degC } }
            """,
            "duration: 1 s"
        );

        // The split into liquid and crystals has five passes, which leave a tenth of a kelvin in so thick a slurry.
        Near.Absolute(40, run["tank.temperature"][0], 0.2);
    }

    [Theory]
    [InlineData(65, false)]
    [InlineData(75, true)]
    public void A_vessel_warns_well_outside_its_solutions_data(double celsius, bool warns) =>
        Assert.Equal(
            warns,
            TestRun
                .Of(
                    $"plant: heat-pump-evaporator\nduration: 1 s\nparameters: {{ effect2.initial_temperature: {celsius} degC }}"
                )
                .Warned("effect2", "outside the data")
        );
}
