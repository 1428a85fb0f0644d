namespace VmdMvr.Dynamics.Studies.Validation;

/// <summary>The reverse-osmosis brine pilot at point D.</summary>
internal static class Liu2019
{
    private const string Yield = "distillate.rate";

    // In s: the first ten minutes in which a hot start is steady.
    private const double From = 1800;
    private const double To = 2400;

    public static void PointD(Bench bench)
    {
        double YieldAt(double flow) =>
            bench
                .Run("ro-brine-point", [Yield], [Bench.Set("feed_pump.rated_flow", flow, "m3/h")])
                .Mean(Yield, From, To);
        bench.Simulated["liu2019.yield"] = YieldAt(4);
        bench.Simulated["liu2019.flow_effect"] = YieldAt(4.12) - YieldAt(2.88);

        const double Batch = 4.5 * 3600;
        Trends batch = bench.Run(
            "ro-brine-point",
            [Yield],
            [("vacuum_pump.regulated_pressure", "-77 kPag")],
            duration: To + Batch
        );
        bench.Simulated["liu2019.concentration_effect"] =
            batch.Mean(Yield, From + Batch, To + Batch) / batch.Mean(Yield, From, To);
    }

    /// <summary>The scenario cleans after 365 days. Each figure is a day's mean, a day clear of a start.</summary>
    public static void YearAndCleaning(Bench bench)
    {
        const double Day = 86_400;
        const string Flow = "feed_pump.flow";
        Trends year = bench.Run("ro-brine-year", [Yield, Flow], duration: 367 * Day);
        double On(int day, string tag) => year.Mean(tag, day * Day, ((day + 1) * Day) - 1);
        bench.Simulated["liu2019.fouled_flow"] = On(364, Flow) / On(1, Flow);
        bench.Simulated["liu2019.cleaning_gain"] = On(366, Yield) - On(364, Yield);
    }
}
