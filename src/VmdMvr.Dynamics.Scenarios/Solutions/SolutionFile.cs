using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Tables;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios.Solutions;

/// <summary>Reads a solution: water with one solute, from tables or coefficients.</summary>
[Experimental(Surface.ForSiblings)]
public static class SolutionFile
{
    private const string Activity = "water_activity";
    private const string BoilingPoints = "boiling_point_elevation";

    internal static readonly string[] Keys =
    [
        "format",
        "name",
        "title",
        "range",
        Activity,
        BoilingPoints,
        "heat_of_mixing",
        "heat_capacity",
        "density",
        "viscosity",
        "solubility",
        "solute",
    ];

    private static readonly ConcurrentDictionary<string, Solution> BuiltIn = [];

    /// <summary>Whether a file is a solution rather than a plant or a scenario.</summary>
    public static bool IsOne(YamlMap file) =>
        (file[Activity] ?? file[BoilingPoints] ?? file["heat_capacity"]) is not null;

    /// <exception cref="InputException">It lists the file's mistakes.</exception>
    public static Solution Read(SourceFile source) =>
        MistakeList.Collect(mistakes => Read(WithTables(YamlReader.Read(source, mistakes), source)));

    /// <summary>One of <see cref="BuiltIns.Solutions"/>.</summary>
    public static Solution Named(string name) => BuiltIn.GetOrAdd(name, _ => Read(BuiltIns.Solutions.Find(name)!));

    /// <summary>The same with the text of each table that it names.</summary>
    internal static YamlMap WithTables(YamlMap file, SourceFile source) =>
        file.Entries.Aggregate(file, (whole, entry) =>
            entry.Value is YamlMap property && property["table"] is { } table
                ? whole.With(entry.Key, property.With("table", DataTable.Inlined(table, source)))
                : whole
        );

    internal static Solution Read(YamlMap file)
    {
        file.RequireKnownFormat();
        file.Only(Keys);
        string name = file.Required("name", "my_brine").Name();
        const string RangeExample = "{ mass_fraction: 25 %, temperature: [20 degC, 100 degC] }";
        YamlMap range = file.Required("range", RangeExample).AsMap(RangeExample).Only("mass_fraction", "temperature");
        double highest = Quantity(range.Required("mass_fraction", "25 %"), Units.Percent, (1e-4, 0.95));
        (double, double) temperatures = ReadTemperatures(range.Required("temperature", "[20 degC, 100 degC]"));

        PropertyTables tables = new(highest);
        Crystal? crystal = file["solubility"] is null ? null : ReadCrystal(file);
        if (crystal is not null)
        {
            double most = PropertyTables.Steps(0, 130).Max(celsius => crystal.SolubilityAt(celsius).Number);
            tables.MostDissolved = Math.Clamp(most, highest, 1);
            crystal = crystal with { IsPastData = crystal.SolubilityAt(25).Number > highest };
        }

        SoluteTransport transport = ReadSolute(
            file,
            Property(file, "density", tables.Density, SoluteTransport.LaliberteDensity, count: 5),
            Property(file, "viscosity", tables.Viscosity, SoluteTransport.LaliberteViscosity, count: 6)
        );
        double[] heatCapacity = Property(file, "heat_capacity", tables.HeatCapacity, terms => terms);
        Solution Create(double[] mixingEnthalpy, double[] logActivity) =>
            new(name, heatCapacity, mixingEnthalpy, logActivity, crystal)
            {
                HighestMassFraction = highest,
                Temperatures = temperatures,
                Transport = transport,
            };

        Solution solution = ReadActivity(file, tables, Create);
        RequirePhysical(file, solution);
        return solution;
    }

    private static Solution ReadActivity(YamlMap file, PropertyTables tables, Func<double[], double[], Solution> create)
    {
        if (file[Activity] is not null && file[BoilingPoints] is { } both)
        {
            throw both.Wrong($"{Activity} and {BoilingPoints} say the same thing", "keep one of the two");
        }

        if (file["heat_of_mixing"] is { } heat && (file[Activity] as YamlMap)?["coefficients"] is null)
        {
            throw heat.Wrong(
                "heat_of_mixing goes only with coefficients of the water activity",
                "remove it; a table at several temperatures gives it"
            );
        }

        if (file[BoilingPoints] is not null)
        {
            return Property<Solution>(
                file,
                BoilingPoints,
                table => tables.FromBoilingPoints(table, create),
                fromCoefficients: null
            );
        }

        double[] mixing = file["heat_of_mixing"] is null
            ? []
            : Property<double[]>(file, "heat_of_mixing", fromTable: null, terms => terms);
        return Property(file, Activity, table => tables.FromActivity(table, create), terms => create(mixing, terms));
    }

    /// <summary>Reads a property that has a source, and a table or coefficients.</summary>
    /// <param name="count">Of coefficients, where that is fixed.</param>
    private static T Property<T>(
        YamlMap file,
        string key,
        Func<YamlValue, T>? fromTable,
        Func<double[], T>? fromCoefficients,
        int? count = null,
        params string[] otherKeys
    )
    {
        string[] forms =
        [
            .. fromTable is null ? [] : new[] { "table" },
            .. fromCoefficients is null ? [] : new[] { "coefficients" },
        ];
        string example = $"{{ source: the data sheet, {forms[0]}: ... }}";
        YamlMap property = file.Required(key, example).AsMap(example).Only(["source", .. forms, .. otherKeys]);
        property.Required("source", "the data sheet").Text();
        if (forms.Count(form => property[form] is not null) != 1)
        {
            throw property.Wrong(
                $"{key} needs {(forms.Length > 1 ? "either " : "")}'{string.Join("' or '", forms)}'",
                $"write it like {example}"
            );
        }

        if (property["table"] is { } table)
        {
            return fromTable!(table);
        }

        return fromCoefficients!(Numbers(property["coefficients"]!, key, count));
    }

    private static double[] Numbers(YamlValue list, string what, int? count)
    {
        const int Most = 10;
        double[] numbers =
        [
            .. list.AsOneOrMore().Select(item => QuantityParser.Parse(item.Text(), Units.None, item.Where).Value),
        ];
        return numbers.Length is > 0 and <= Most && numbers.Length == (count ?? numbers.Length)
            ? numbers
            : throw list.Wrong(
                $"{what} has {Spelling.Count(numbers.Length, "coefficient")}",
                count is null ? $"give 1 to {Most}" : $"give {count}"
            );
    }

    private static double Quantity(YamlValue value, UnitOfMeasure unit, (double Lowest, double Highest) range) =>
        QuantityParser.Parse(value.Text(), unit, value.Where).Value is var number
        && number >= range.Lowest
        && number <= range.Highest
            ? number
            : throw value.Wrong(
                $"{Spelling.Quoted(value.Text())} is out of range",
                $"give {unit.Format(range.Lowest)} to {unit.Format(range.Highest)}"
            );

    private static (double, double) ReadTemperatures(YamlValue range) =>
        range
            .AsOneOrMore()
            .Select(end => Quantity(end, Units.Celsius, (Water.FreezingPoint - 30, Water.FreezingPoint + 200)))
            .ToArray()
            is [var lowest, var highest]
        && lowest <= highest
            ? (lowest, highest)
            : throw range.Wrong("a range is a lower and a higher value", "write it like [20 degC, 100 degC]");

    private static Crystal ReadCrystal(YamlMap file)
    {
        YamlValue stated = file["solubility"]!
            .AsMap("{ source: ..., table: ... }")
            .Required("crystal_density", "2170 kg/m3");
        double density = Quantity(stated, Units.KilogramPerCubicMeter, (500, 10_000));
        return Property(
            file,
            "solubility",
            table => PropertyTables.Solubility(table, density),
            terms => new Crystal(terms, density),
            count: null,
            "crystal_density"
        );
    }

    /// <summary>The lesser properties, which may be left out.</summary>
    private static SoluteTransport ReadSolute(
        YamlMap file,
        Func<Expr, Expr, Expr> density,
        Func<Expr, Expr, Expr> viscosity
    )
    {
        SoluteTransport usual = Solution.PureWater.Transport;
        YamlMap? solute = file["solute"]
            ?.AsMap("{ molar_mass: 58.4 g/mol }")
            .Only("source", "molar_mass", "diffusivity", "thermal_conductivity_loss", "molar_conductivity");
        double Given(string key, UnitOfMeasure unit, (double, double) range, double otherwise) =>
            solute?[key] is { } value ? Quantity(value, unit, range) : otherwise;
        double[]? conductivity = solute?["molar_conductivity"] is { } terms
            ? Numbers(terms, "molar_conductivity", count: 3)
            : null;
        if (conductivity?.Any(term => term < 0) == true)
        {
            throw solute!["molar_conductivity"]!.Wrong(
                "molar_conductivity has a negative coefficient",
                "give Λ0, A and B, each zero or more"
            );
        }

        return new SoluteTransport
        {
            DensityLaw = density,
            ViscosityLaw = viscosity,
            MolarMass = Given("molar_mass", new UnitOfMeasure("g/mol", 1e-3), (1e-3, 1e3), usual.MolarMass),
            ReferenceDiffusivity = Given(
                "diffusivity",
                new UnitOfMeasure("m2/s", 1),
                (1e-12, 1e-7),
                usual.ReferenceDiffusivity
            ),
            ThermalConductivityLoss = Given(
                "thermal_conductivity_loss",
                Units.None,
                (-1, 0.9),
                usual.ThermalConductivityLoss
            ),
            MolarConductivity = conductivity is [var limit, var a, var b] ? (limit, a, b) : usual.MolarConductivity,
        };
    }

    /// <summary>Coefficients can say anything, so every property is tried over the stated range.</summary>
    private static void RequirePhysical(YamlMap file, Solution solution)
    {
        void Require(
            string key,
            Func<double, double, Expr> property,
            (double Lowest, double Highest) range,
            string text
        )
        {
            foreach (
                double temperature in PropertyTables.Steps(
                    solution.Temperatures.Lowest,
                    solution.Temperatures.Highest,
                    count: 4
                )
            )
            {
                if (
                    !PropertyTables
                        .Steps(0, solution.HighestMassFraction, count: 10)
                        .All(fraction =>
                            property(temperature, fraction).Number is var value
                            && value >= range.Lowest
                            && value <= range.Highest
                        )
                )
                {
                    throw file[key]!.Wrong(
                        $"at {Units.Celsius.Format(temperature)}, {key} leaves {text} within the solution's range",
                        "check its numbers and their units, or narrow the range"
                    );
                }
            }
        }

        Require("heat_capacity", (_, fraction) => solution.HeatCapacity(fraction), (500, 6000), "500 to 6000 J/(kg K)");
        Require(
            "density",
            (temperature, fraction) => solution.Transport.Density(temperature, fraction),
            (500, 3500),
            "500 to 3500 kg/m3"
        );
        Require(
            "viscosity",
            (temperature, fraction) => solution.Transport.Viscosity(temperature, fraction),
            (5e-5, 100),
            "0.05 mPa s to 100 Pa s"
        );
        if (solution.Crystallizes)
        {
            Require("solubility", (temperature, _) => solution.Solubility(temperature), (1e-5, 0.99), "0 to 99 %");
        }

        if (!PropertyTables.ActivityFalls(solution, solution.HighestMassFraction))
        {
            throw (file[Activity] ?? file[BoilingPoints])!.Wrong(
                $"the {Activity} does not fall as the mass fraction rises",
                "check the coefficients' signs, or narrow the range"
            );
        }
    }
}
