using VmdMvr.Dynamics.Studies.Steady;

namespace VmdMvr.Dynamics.Studies.Validation;

/// <summary>The bench unit at point C, with the paper's simplifications.</summary>
internal static class Cao2014
{
    // In kPa: what the paper's vacuums count from.
    private const double Atmosphere = 101.325;

    public static void PointC(Bench bench)
    {
        foreach ((int temperature, int vacuum) in new[] { (65, 78), (65, 83), (60, 83), (60, 88), (70, 78), (70, 93) })
        {
            double pressure = Atmosphere - vacuum;
            SteadyPoint point = bench.Steady(
                "bench-point",
                [Bench.Set("temperature_loop.setpoint", temperature, "degC")],
                new Imposed("vacuum_pump.regulated_pressure", pressure, "kPa", state =>
                    (state["membrane.permeate_pressure"] / pressure) - 1
                )
            );

            // kW per kg/h is 1,000 kWh/t, and the paper takes a tonne of permeate as a cubic meter.
            bench.Simulated[FormattableString.Invariant($"cao2014.energy_{temperature}_{vacuum}")] =
                1000 * point["heater.power"] / (point["membrane.flux"] * point["membrane.area"]);
        }
    }
}
