using VmdMvr.Dynamics.Fluids;
using VmdMvr.Dynamics.Results.Plots;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Studies.Validation;

/// <summary>The acid pilot: point A, the 16 tests and the 48 hours.</summary>
internal static class Si2022
{
    public const string ErrorId = "si2022.orthogonal_error";
    public const string ModuleErrorId = "si2022.orthogonal_error_module";
    public const string CalibrationPointErrorId = "si2022.orthogonal_error_at_1_70";

    private const string Flux = "membrane.flux";
    private const string Conductivity = "distillate.conductivity";

    // In s: half an hour after the purge, so that the air is as it is on average between two of them.
    private const double From = 2400;
    private const double To = 3000;

    // In m/s, at the pump's full speed.
    private const double FullVelocity = 1.6;

    // In kg/(m2 h): a round value that was picked with the 16 tests in view, and the flux of point A.
    private const double RoundFlux = 2.0;
    private const double CalibrationFlux = 1.70;

    public static void PointA(Bench bench)
    {
        (string Id, string Tag, double Offset)[] rows =
        [
            ("flux", Flux, 0),
            ("suction_pressure", "compressor.suction_pressure", 0),
            ("discharge_pressure", "compressor.discharge_pressure", 0),
            ("compressor_power", "compressor.power", 0),
            ("pump_power", "feed_pump.power", 0),
            ("cop", "compressor.cop", 0),
            ("outlet_temperature", "membrane.outlet_temperature", Water.FreezingPoint),
            ("condensate_temperature", "condenser_shell.temperature", Water.FreezingPoint),
            ("specific_energy", "plant.compressor_specific_energy", 0),
        ];
        Trends run = bench.Run(
            "acid-point",
            [
                .. rows.Select(row => row.Tag),
                "plant.power",
                "plant.exergy_destruction",
                "distillate.rate",
                "distillate.temperature",
                "ambient.temperature",
            ]
        );
        double Mean(string tag) => run.Mean(tag, From, To);
        foreach ((string id, string tag, double offset) in rows)
        {
            bench.Simulated[$"si2022.{id}"] = Mean(tag) + offset;
        }

        // The paper's boundary has the compressor and the pump as its only inputs, and counts the distillate's warmth as a product.
        double warm = Mean("distillate.temperature") + Water.FreezingPoint;
        double room = Mean("ambient.temperature") + Water.FreezingPoint;
        double warmth =
            Mean("distillate.rate")
            / 3600
            * Water.LiquidHeatCapacity
            / 1e3
            * (warm - room - (room * Math.Log(warm / room)));
        bench.Simulated["si2022.exergy_efficiency"] =
            100
            * (warmth + Mean("plant.power") - Mean("plant.exergy_destruction"))
            / (Mean("compressor.power") + Mean("feed_pump.power"));
    }

    public static void FortyEightHours(Bench bench)
    {
        Trends run = bench.Run("acid-48h", [Flux, Conductivity]);
        double[][] published = PublishedValue.ReadNumbers("si2022-48h.csv");
        double HourBefore(string tag, double hour) => run.Mean(tag, (hour - 1) * 3600, hour * 3600);

        bench.Simulated["si2022.flux_48h"] = published.Average(row => HourBefore(Flux, row[0]));
        bench.Simulated["si2022.conductivity"] = published.Average(row => HourBefore(Conductivity, row[0]));
        bench.Tables["si2022-48h.csv"] = (
            [
                "time [h]",
                "published flux [kg/(m2 h)]",
                "simulated flux [kg/(m2 h)]",
                "published conductivity [uS/cm]",
                "simulated conductivity [uS/cm]",
            ],
            [
                .. published.Select(
                    object?[] (row) =>
                        [row[0], row[1], HourBefore(Flux, row[0]), row[2], HourBefore(Conductivity, row[0])]
                ),
            ]
        );
        Chart Against(string tag, string label, int column) =>
            new(
                "time [h]",
                label,
                [
                    new(
                        "simulated, hourly means",
                        [.. Enumerable.Range(2, 47).Select(hour => ((double)hour, HourBefore(tag, hour)))],
                        SeriesStyle.Line
                    ),
                    new("published", [.. published.Select(row => (row[0], row[column]))], SeriesStyle.Markers),
                ]
            );
        bench.Plots["si2022-48h.png"] = (
            "Si 2022: 48 hours at the calibrated point",
            [Against(Flux, "flux [kg/(m2 h)]", 1), Against(Conductivity, "conductivity [uS/cm]", 2)]
        );
    }

    /// <summary>In the closed plant the compressor sets the pressure. So each test also runs on the module alone, at its stated pressure.</summary>
    public static void SixteenTests(Bench bench)
    {
        var tests = PublishedValue
            .ReadNumbers("si2022-orthogonal.csv")
            .Select(row =>
            {
                Trends run = bench.Run(
                    "acid-point",
                    [Flux, "membrane.permeate_pressure"],
                    [
                        Bench.Set("temperature_loop.setpoint", row[1], "K"),
                        Bench.Set("tank.initial_mass_fraction", row[2], "%"),
                        Bench.Set("feed_pump.normal_speed", 100 * row[3] / FullVelocity, "%"),
                    ]
                );
                return (
                    Row: row,
                    Temperature: row[1],
                    Published: row[5],
                    Simulated: run.Mean(Flux, From, To),
                    Pressure: run.Mean("membrane.permeate_pressure", From, To),
                    Alone: FluxOfModuleAlone(bench, row)
                );
            })
            .ToList();
        double MeanAt(double temperature) =>
            tests.Where(test => test.Temperature == temperature).Average(test => test.Simulated);

        // In %, as the mean of the absolute errors.
        double ErrorOf(IEnumerable<double> fluxes) =>
            100 * fluxes.Zip(tests, (flux, test) => Math.Abs((flux / test.Published) - 1)).Average();

        bench.Simulated[ErrorId] = ErrorOf(tests.Select(test => test.Simulated));
        bench.Simulated[ModuleErrorId] = ErrorOf(tests.Select(test => test.Alone));
        bench.Simulated[CalibrationPointErrorId] = ErrorOf(tests.Select(_ => CalibrationFlux));
        bench.Baselines[ErrorId] = ErrorOf(tests.Select(_ => RoundFlux));
        bench.Baselines[ModuleErrorId] = bench.Baselines[ErrorId];

        // A constant flux does not change with the temperature.
        bench.Baselines["si2022.temperature_effect"] = 1;
        bench.Simulated["si2022.temperature_effect"] = MeanAt(360.5) / MeanAt(353);
        bench.Tables["si2022-orthogonal.csv"] = (
            [
                "test",
                "inlet temperature [K]",
                "mass fraction [%]",
                "velocity [m/s]",
                "stated pressure [kPa]",
                "published flux [kg/(m2 h)]",
                "simulated flux [kg/(m2 h)]",
                "simulated pressure [kPa]",
                "flux of the module alone [kg/(m2 h)]",
            ],
            [
                .. tests.Select(
                    object?[] (test) => [.. test.Row.Cast<object>(), test.Simulated, test.Pressure, test.Alone]
                ),
            ]
        );
        Series[] ByTemperature(Func<double[], double, (double, double)> point) =>
            [
                .. tests
                    .GroupBy(test => test.Temperature)
                    .OrderBy(level => level.Key)
                    .Select(level => new Series(
                        FormattableString.Invariant($"{level.Key} K"),
                        [.. level.Select(test => point(test.Row, test.Simulated))],
                        SeriesStyle.Markers
                    )),
            ];
        bench.Plots["si2022-orthogonal.png"] = (
            "Si 2022: the 16 tests, none of which was fitted",
            [
                new(
                    "published flux [kg/(m2 h)]",
                    "simulated flux [kg/(m2 h)]",
                    [
                        .. ByTemperature((row, flux) => (row[5], flux)),
                        new("no error", [(1.6, 1.6), (2.4, 2.4)], SeriesStyle.Guide),
                        new("a constant 2.0", [(1.6, RoundFlux), (2.4, RoundFlux)], SeriesStyle.DashedLine),
                    ]
                ),
                new(
                    "stated permeate pressure [kPa]",
                    "error in flux [%]",
                    [
                        .. ByTemperature((row, flux) => (row[4], 100 * ((flux / row[5]) - 1))),
                        new("no error", [(37, 0), (45.5, 0)], SeriesStyle.Guide),
                    ]
                ),
            ]
        );
    }

    /// <summary>In kg/(m2 h), at a test's temperature, mass fraction, velocity and permeate pressure.</summary>
    private static double FluxOfModuleAlone(Bench bench, double[] test) =>
        bench
            .Run(
                ModuleAlone(),
                [Flux],
                [
                    Bench.Set("tank.initial_temperature", test[1], "K"),
                    Bench.Set("tank.initial_mass_fraction", test[2], "%"),
                    Bench.Set("feed_pump.speed", 100 * test[3] / FullVelocity, "%"),
                    Bench.Set("vacuum_pump.regulated_pressure", test[4], "kPa"),
                ]
            )
            .Mean(Flux, 540, 600);

    private static SourceFile ModuleAlone()
    {
        const string Plant = "si2022-module.yaml";
        using MemoryStream plant = new();
        typeof(Si2022).Assembly.GetManifestResourceStream(Plant)!.CopyTo(plant);
        return new SourceFile(
            "module-alone.yaml",
            $"plant: {Plant}\nduration: 10 min\nparameters: {{ vacuum_pump.on: true }}"
        )
        {
            Bundle = new Dictionary<string, byte[]> { [Plant] = plant.ToArray() },
        };
    }
}
