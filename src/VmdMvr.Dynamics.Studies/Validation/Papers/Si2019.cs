using MathNet.Numerics.RootFinding;
using VmdMvr.Dynamics.Fluids;
using VmdMvr.Dynamics.Studies.Steady;

namespace VmdMvr.Dynamics.Studies.Validation;

/// <summary>The brine study: point B at two pressures and two velocities.</summary>
internal static class Si2019
{
    private const string Power = "compressor.power";

    public static void PointB(Bench bench)
    {
        SteadyPoint low = At(bench, 35, 1.0);
        SteadyPoint usual = At(bench, 40, 1.0);
        SteadyPoint fast = At(bench, 40, 1.4);
        bench.Simulated["si2019.membrane_drop_35"] = MembraneDrop(low);
        bench.Simulated["si2019.membrane_drop_40"] = MembraneDrop(usual);
        bench.Simulated["si2019.power_ratio_pressure"] = low[Power] / usual[Power];
        bench.Simulated["si2019.power_ratio_velocity"] = fast[Power] / usual[Power];
        bench.Simulated["si2019.compressor_power"] = usual[Power];
    }

    /// <summary>The paper gives only area, temperature and flux, so the rest is the plant's own.</summary>
    public static void LargerModule(Bench bench) =>
        bench.Simulated["si2019.specific_energy"] = bench.Steady(
            "brine-point",
            [("membrane.area", "8.5 m2"), ("temperature_loop.setpoint", "65 degC")],
            new Imposed("compressor.frequency", 60, "Hz", point => (point["membrane.flux"] / 2.35) - 1)
        )["plant.compressor_specific_energy"];

    /// <summary>10 kg/(m2 h), 7.3 kPa across the membrane and 4 K in the condenser, at a permeate pressure and a velocity.</summary>
    private static SteadyPoint At(Bench bench, double pressure, double velocity) =>
        bench.Steady(
            "brine-point",
            [],
            new Imposed("temperature_loop.setpoint", 356.5 + (0.55 * (pressure - 40)), "K", point =>
                (point["membrane.permeate_pressure"] / pressure) - 1
            ),
            new Imposed("compressor.frequency", 2000 / pressure, "Hz", point => (point["membrane.flux"] / 10) - 1),
            new Imposed("feed_pump.speed", 78 * velocity, "%", point => (point["membrane.velocity"] / velocity) - 1),
            new Imposed("membrane.permeance_factor", 1, "", point =>
                ((point["membrane.surface_pressure"] - point["membrane.permeate_pressure"]) / 7.3) - 1
            ),
            new Imposed("condenser.area", 1.6, "m2", point =>
                ((point["condenser_shell.temperature"] - point["membrane.inlet_temperature"]) / 4) - 1
            )
        );

    private static double MembraneDrop(SteadyPoint point) =>
        BoilingPoint(point["membrane.surface_pressure"]) - BoilingPoint(point["membrane.permeate_pressure"]);

    private static double BoilingPoint(double kilopascals) =>
        Brent.FindRoot(
            temperature => Water.SaturationPressure(temperature).Number - (1e3 * kilopascals),
            Water.FreezingPoint,
            Water.HighestTemperature
        );
}
