using VmdMvr.Dynamics.Results.Plots;
using VmdMvr.Dynamics.Studies.Steady;

namespace VmdMvr.Dynamics.Studies.Validation;

/// <summary>The heat-pump evaporator: its cold start, and point E.</summary>
internal static class Lin2020
{
    // An effect evaporates from when it passes this share of its final rate.
    private const double Onset = 0.1;

    public static void PointE(Bench bench)
    {
        SteadyPoint point = bench.Steady("heat-pump-startup", []);
        foreach (
            (string id, string tag) in new[]
            {
                ("evaporation", "distillate.rate"),
                ("compressor_power", "compressor.power"),
                ("effect2_temperature", "effect2.vapor_temperature"),
                ("effect1_temperature", "effect1.temperature"),
                ("suction_pressure", "compressor.suction_pressure"),
                ("discharge_pressure", "compressor.discharge_pressure"),
                ("specific_energy", "plant.compressor_specific_energy"),
                ("feed_rate", "feed.rate"),
            }
        )
        {
            bench.Simulated[$"lin2020.{id}"] = point[tag];
        }

        bench.Simulated["lin2020.effect1_share"] =
            100
            * point["effect1.evaporation_rate"]
            / (point["effect1.evaporation_rate"] + point["effect2.evaporation_rate"]);

        // The paper's figure is all that is not destroyed, and its boundary leaves out the vacuum pump.
        bench.Simulated["lin2020.exergy_efficiency"] =
            100
            * (point["plant.power"] - point["plant.exergy_destruction"])
            / (point["plant.power"] - point["vacuum_pump.power"]);
    }

    public static void ColdStart(Bench bench)
    {
        string[] rates = ["effect1.evaporation_rate", "effect2.evaporation_rate"];
        Trends run = bench.Run("heat-pump-startup", [.. rates, "distillate.rate", "compressor.on", "compressor.power"]);
        double start = run["compressor.on"].First(point => point.Value > 0).Time;
        foreach ((int index, string rate) in rates.Index())
        {
            double onset = run[rate]
                .First(point => point.Time >= start && point.Value > Onset * run[rate][^1].Value)
                .Time;
            bench.Simulated[FormattableString.Invariant($"lin2020.effect{index + 1}_onset")] = (onset - start) / 60;
        }

        bench.Simulated["lin2020.stabilization"] =
            ((run.Scenario.Stabilization!.Time ?? run.Scenario.Settings.Duration) - start) / 60;

        double Published(string id) => PublishedValue.All.Single(row => row.Id == $"lin2020.{id}").Value;
        Series Simulated(string tag) =>
            new(
                tag,
                [
                    .. run[tag]
                        .Where(point => point.Time >= start - 300)
                        .Select(point => ((point.Time - start) / 60, point.Value)),
                ],
                SeriesStyle.Line
            );
        const string Minutes = "time from the compressor's start [min]";
        double stable = Published("stabilization");
        double flow = Published("evaporation");
        bench.Plots["lin2020-startup.png"] = (
            "Lin 2020: the cold start, calibrated to its three times",
            [
                new(
                    Minutes,
                    "rate [kg/h]",
                    [
                        Simulated("distillate.rate"),
                        .. rates.Select(Simulated),
                        new(
                            "published: onsets, and stable",
                            [
                                (Published("effect1_onset"), Onset * flow / 2),
                                (Published("effect2_onset"), Onset * flow / 2),
                                (stable, flow),
                            ],
                            SeriesStyle.Markers
                        ),
                    ]
                ),
                new(
                    Minutes,
                    "power [kW]",
                    [
                        Simulated("compressor.power"),
                        new("published", [(stable, Published("compressor_power"))], SeriesStyle.Markers),
                    ]
                ),
            ]
        );
    }
}
