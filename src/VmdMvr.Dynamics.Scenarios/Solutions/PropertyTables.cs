using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using VmdMvr.Dynamics.Scenarios.Tables;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios.Solutions;

/// <summary>Turns a solution's tables into its laws. Every law is that of pure water at zero mass fraction.</summary>
/// <param name="highestFraction">The end of the solution's stated range.</param>
internal sealed class PropertyTables(double highestFraction)
{
    // The places of the columns in a row.
    private const int Fraction = 0;
    private const int Value = 1;
    private const int Temperature = 2;
    private const int Pressure = 3;

    // In K: tables without temperatures are for the first, and a change with temperature is fitted over the second or more.
    private const double RoomTemperature = Water.FreezingPoint + 25;
    private const double LeastSpan = 20;

    // In K: how far past its table a solubility goes on changing.
    private const double SolubilityMargin = 15;

    private static readonly ColumnForm FractionColumn = new(
        ["mass fraction", "concentration", "salinity"],
        Units.Percent
    );
    private static readonly ColumnForm TemperatureColumn = new(["temperature"], Units.Celsius, IsOptional: true);

    // The sizes of a term in w⁸, as shares of the largest value, that can keep a polynomial from turning past its data.
    private static readonly double[] Guards = [0, 0.002, 0.05];

    /// <summary>The most that the solution can hold dissolved. Its laws must behave up to there.</summary>
    public double MostDissolved { get; set; } = 1;

    public static Crystal Solubility(YamlValue text, double crystalDensity)
    {
        DataTable table = DataTable.Read(
            text,
            [
                FractionColumn with
                {
                    Names = ["solubility", "mass fraction"],
                },
                TemperatureColumn with
                {
                    IsOptional = false,
                },
            ]
        );
        RequireWithin(
            table,
            0,
            (1e-4, 0.95),
            "the solubility",
            "give the solute's share of the saturated solution, from 0.01 to 95 %"
        );
        double[] celsius = [.. table.Rows.Select(row => row[1] - Water.FreezingPoint)];
        (double, double) range = (celsius.Min() - SolubilityMargin, celsius.Max() + SolubilityMargin);
        Candidate OfDegree(int degree) =>
            new(
                degree + 1,
                terms => row => Polynomial.At(row[1] - Water.FreezingPoint, terms).Number,
                terms => Steps(range.Item1, range.Item2).All(at => Polynomial.At(at, terms).Number > 0)
            );
        (_, double[] coefficients) = CurveFit.Simplest(
            table,
            "solubility",
            [.. table.Rows.Select(row => row[0])],
            slack: 0.01,
            Enumerable.Range(0, Math.Min(celsius.Distinct().Count(), 4)).Select(degree => (degree, OfDegree(degree))),
            "it must stay above zero"
        );
        return new Crystal(coefficients, crystalDensity) { Range = range };
    }

    /// <summary>Whether a solution's water activity falls as its mass fraction rises up to some value, from 0 to 130 degC.</summary>
    public static bool ActivityFalls(Solution solution, double upTo) =>
        Steps(Water.FreezingPoint, Water.HighestTemperature, count: 2)
            .Select(temperature =>
                Steps(0, upTo).Select(fraction => solution.LogActivity(temperature, fraction).Number).ToArray()
            )
            .All(curve => curve.Zip(curve[1..]).All(pair => pair.Second < pair.First));

    /// <summary>Even steps, with both ends.</summary>
    public static IEnumerable<double> Steps(double from, double to, int count = 40) =>
        Enumerable.Range(0, count + 1).Select(step => from + ((to - from) * step / count));

    /// <summary>The coefficients of w, w², ... in c_p − c_p,water. The model's heat capacity does not vary with temperature.</summary>
    public double[] HeatCapacity(YamlValue text)
    {
        DataTable table = Read(text, new(["heat capacity", "specific heat"], new UnitOfMeasure("J/(kg K)", 1)));
        double[] values = [.. table.Rows.Select(row => row[Value] - Water.LiquidHeatCapacity)];
        double[] Terms(double[] scaled, double guard) =>
            Guarded(Unscaled(scaled, firstPower: 1), guard * values.Max(Math.Abs));
        Candidate Form(int degree, double guard) =>
            new(
                degree,
                scaled => row => Polynomial.At(row[Fraction], [0, .. Terms(scaled, guard)]).Number,
                scaled =>
                    Steps(0, 1)
                        .All(at => Polynomial.At(at, [Water.LiquidHeatCapacity, .. Terms(scaled, guard)]).Number > 500)
            );
        (double guard, double[] coefficients) = CurveFit.Simplest(
            table,
            "heat capacity",
            values,
            slack: 0.03 * Water.LiquidHeatCapacity,
            Guards.SelectMany(guard => Degrees(table, most: 3).Select(degree => (guard, Form(degree, guard)))),
            "it must stay above 500 J/(kg K)"
        );
        return Terms(coefficients, guard);
    }

    public Func<Expr, Expr, Expr> Density(YamlValue text) =>
        OverWaters(text, new(["density"], Units.KilogramPerCubicMeter), Water.LiquidDensity, slack: 0.005);

    public Func<Expr, Expr, Expr> Viscosity(YamlValue text) =>
        OverWaters(text, new(["viscosity"], new UnitOfMeasure("Pa s", 1)), Water.LiquidViscosity, slack: 0.08);

    /// <param name="create">The solution, from its heat of mixing and its ln a_w at 25 degC.</param>
    public Solution FromActivity(YamlValue text, Func<double[], double[], Solution> create)
    {
        DataTable table = Read(text, new(["water activity", "activity"], Units.None));
        RequireWithin(
            table,
            Value,
            (1e-4, 1),
            "the water activity",
            "give the vapor pressure over that of pure water, up to 1"
        );
        return FitActivity(table, "water activity", create);
    }

    /// <summary>The elevations are at atmospheric pressure, unless a row gives its pressure or the temperature at which water boils there.</summary>
    /// <inheritdoc cref="FromActivity" path="/param"/>
    public Solution FromBoilingPoints(YamlValue text, Func<double[], double[], Solution> create)
    {
        DataTable table = Read(
            text,
            new(["boiling point elevation", "elevation", "bpe"], Units.KelvinDifference),
            new ColumnForm(["pressure"], Units.Kilopascal, IsOptional: true)
        );
        RequireWithin(
            table,
            Value,
            (0, 100),
            "the boiling point elevation",
            "give how far the solution boils above water, from 0 to 100 K"
        );
        RequireWithin(table, Pressure, (600, 1e6), "the pressure", "give an absolute one, from 0.6 to 1000 kPa");

        // Each row becomes one of an activity, at the temperature at which the solution boils.
        List<double[]> rows = [];
        foreach (double[] row in table.Rows)
        {
            double pressure = double.IsNaN(row[Pressure]) ? 101_325 : row[Pressure];
            double ofWater = double.IsNaN(row[Temperature])
                ? Water.SaturationTemperature(pressure).Number
                : row[Temperature];
            double ofSolution = ofWater + row[Value];
            double activity = (Water.LiquidFugacity(ofWater) / Water.LiquidFugacity(ofSolution)).Number;
            rows.Add([row[Fraction], activity, ofSolution]);
        }

        return FitActivity(table with { Rows = rows }, "boiling point elevation", create);
    }

    private static double TemperatureOf(double[] row) =>
        double.IsNaN(row[Temperature]) ? RoomTemperature : row[Temperature];

    private static bool SpansTemperatures(DataTable table) =>
        table
            .Rows.GroupBy(row => row[Fraction])
            .Any(same => same.Key > 0 && same.Max(TemperatureOf) - same.Min(TemperatureOf) >= LeastSpan);

    /// <summary>One fewer than there are mass fractions, where there are enough, so that a slip in a row shows.</summary>
    private static IEnumerable<int> Degrees(DataTable table, int most)
    {
        int fractions = table.Rows.Select(row => row[Fraction]).Where(fraction => fraction > 0).Distinct().Count();
        return Enumerable.Range(1, Math.Min(fractions > 2 ? fractions - 1 : fractions, most));
    }

    private static void RequireWithin(
        DataTable table,
        int column,
        (double Lowest, double Highest) range,
        string what,
        string remedy
    )
    {
        foreach ((double[] row, Location place) in table.Rows.Zip(table.Places))
        {
            if (row[column] < range.Lowest || row[column] > range.Highest)
            {
                throw new InputException(place, $"{what} in this row is out of range", remedy);
            }
        }
    }

    private DataTable Read(YamlValue text, ColumnForm property, params ColumnForm[] more)
    {
        DataTable table = DataTable.Read(text, [FractionColumn, property, TemperatureColumn, .. more]);
        RequireWithin(
            table,
            Fraction,
            (0, 0.95),
            "the mass fraction",
            "give the solute's share of the solution, from 0 to 95 %"
        );
        RequireWithin(
            table,
            Temperature,
            (Water.FreezingPoint - 30, Water.FreezingPoint + 200),
            "the temperature",
            "give -30 to 200 degC"
        );
        double highest = table.Rows.Max(row => row[Fraction]);
        return highest >= 0.999 * highestFraction
            ? table
            : throw new InputException(
                table.Where,
                $"the {property.Names[0]} ends at {Units.Percent.Format(highest)}, and the solution's range at {Units.Percent.Format(highestFraction)}",
                "add rows, or narrow the range"
            );
    }

    /// <summary>The fit works in w over the range's end, which keeps its terms of one size.</summary>
    private double[] Unscaled(IEnumerable<double> scaled, int firstPower) =>
        [.. scaled.Select((term, index) => term / Expr.Pow(highestFraction, index + firstPower).Number)];

    /// <summary>Terms from w on, with one more in w⁸ that has a size at the range's end.</summary>
    private double[] Guarded(double[] terms, double size) =>
        size == 0 ? terms : [.. terms, .. new double[7 - terms.Length], .. Unscaled([size], firstPower: 8)];

    private Solution FitActivity(DataTable table, string property, Func<double[], double[], Solution> create)
    {
        double[] logActivities = [.. table.Rows.Select(row => Expr.Log(row[Value]).Number)];

        // In J/kg: a usual heat of mixing.
        const double HeatScale = 1e5;
        Func<double[], Solution> Law(int degree, double guard) =>
            scaled =>
                create(
                    Unscaled(scaled[degree..].Select(term => HeatScale * term), firstPower: 2),
                    Guarded(Unscaled(scaled[..degree], firstPower: 1), -guard * logActivities.Max(Math.Abs))
                );
        static Func<double[], double> LogActivityIn(Solution solution) =>
            row => solution.LogActivity(TemperatureOf(row), row[Fraction]).Number;
        Candidate Form(int degree, Func<double[], Solution> law) =>
            new(
                degree + (SpansTemperatures(table) ? Math.Min(degree, 3) : 0),
                scaled => LogActivityIn(law(scaled)),
                scaled => ActivityFalls(law(scaled), MostDissolved)
            );
        (Func<double[], Solution> best, double[] coefficients) = CurveFit.Simplest(
            table,
            property,
            logActivities,
            slack: 0.004,
            Guards.SelectMany(guard =>
                Degrees(table, most: 6).Select(degree => (Law(degree, guard), Form(degree, Law(degree, guard))))
            ),
            "more solute must lower the vapor pressure"
        );
        return best(coefficients);
    }

    /// <summary>ln(q / q_water) as a polynomial in w, and with a second one a line in the temperature. It levels off past the range.</summary>
    private Func<Expr, Expr, Expr> OverWaters(
        YamlValue text,
        ColumnForm property,
        Func<Expr, Expr> ofWater,
        double slack
    )
    {
        DataTable table = Read(text, property);
        RequireWithin(
            table,
            Value,
            (double.Epsilon, double.MaxValue),
            $"the {property.Names[0]}",
            "give a value above zero"
        );
        double dataEnd = table.Rows.Max(row => row[Fraction]);
        Expr LogRatio(int degree, double[] terms, Expr temperature, Expr fraction)
        {
            Expr share = Smooth.Leveled(fraction / dataEnd, 0, 1, band: 0.5);
            Expr withTemperature = (temperature - RoomTemperature) / 100 * Polynomial.At(share, terms.AsSpan(degree));
            return share * (Polynomial.At(share, terms.AsSpan(0, degree)) + withTemperature);
        }

        Candidate Form(int degree) =>
            new(
                degree + (SpansTemperatures(table) ? Math.Min(degree, 2) : 0),
                terms => row => LogRatio(degree, terms, TemperatureOf(row), row[Fraction]).Number,
                terms =>
                    Steps(0, dataEnd / 20)
                        .All(at => Math.Abs(LogRatio(degree, terms, RoomTemperature, at).Number) < 8 * slack)
            );
        (int best, double[] coefficients) = CurveFit.Simplest(
            table,
            property.Names[0],
            [.. table.Rows.Select(row => Expr.Log(row[Value] / ofWater(TemperatureOf(row))).Number)],
            slack,
            Degrees(table, most: 4).Select(degree => (degree, Form(degree))),
            "a weak solution must be nearly like water"
        );
        return (temperature, fraction) =>
            ofWater(temperature) * Expr.Exp(LogRatio(best, coefficients, temperature, fraction));
    }
}
