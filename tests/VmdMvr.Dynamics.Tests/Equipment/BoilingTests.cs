using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Tests.Equipment.Lines.Network;

namespace VmdMvr.Dynamics.Tests.Equipment;

public class BoilingTests
{
    private const string Tracing =
        "equations: { tracing: { parameters: { power: 5 kW }, transfers: [{ heat: power, to: pipe }] } }";

    /// <summary>The steam tables give 100.0 degC at 101.3 kPa, and 111.1 degC at 148.7 kPa, which is 5 m of water at 90 degC more.</summary>
    [Theory]
    [InlineData(0, 100, 0, 100)]
    [InlineData(0, 0, 100, 100)]
    [InlineData(-5, 0, 100, 111.1)]
    public void Still_liquid_boils_at_the_pressure_of_the_vessel_that_it_opens_into(
        double elevation,
        double before,
        double after,
        double boilingPoint
    )
    {
        TestRun run = HeatedPipe($"parts_elevation: {elevation} m", before, after);

        Near.Absolute(boilingPoint, run["pipe.outlet_temperature"][^1], 0.2);
        Assert.InRange(run["pipe.boiling_rate"][^1], 5, 5 * 3600 / 2230.0);
        Near.Relative(
            run["plant.liquid_mass"][0] - run["lake.mass"][0],
            run["plant.liquid_mass"][^1] - run["lake.mass"][^1],
            0.01
        );
        run.AssertJacobianIsExact();
    }

    [Fact]
    public void Liquid_between_shut_valves_cannot_boil_and_warns()
    {
        TestRun run = HeatedPipe("", before: 0, after: 0);
        Assert.Equal(0, run["pipe.boiling_rate"].Max());
        Assert.True(run.Warned("pipe", "shut in"));
    }

    [Fact]
    public void Vapor_finds_its_way_through_junctions()
    {
        TestRun run = Run(
            $"duration: 10 min\n{Tracing}",
            Lake("lake", 0, "initial_temperature: 90 degC"),
            Unit("left", "junction"),
            Unit("right", "junction"),
            Unit("pipe", "pipe", values: "length: 2 m, diameter: 50 mm, cells: 2"),
            Unit("heated", "line", "from: left, through: [pipe], to: right"),
            Unit("link", "line", "from: lake, to: left")
        );
        Near.Absolute(100, run["pipe.outlet_temperature"][^1], 0.2);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Hot_liquid_flashes_behind_a_valve_whatever_the_order_of_the_units(bool isReversed)
    {
        string[] units =
        [
            Unit(
                "supply",
                "tank",
                values: "initial_mass: 5e6 kg, capacity: 1e7 kg, initial_temperature: 99 degC, elevation: 15 m"
            ),
            Lake("sink", 0),
            Unit("tee", "junction", values: "elevation: 5 m"),
            Unit("valve", "control_valve", values: "kv: 1 m3/h, opening: 100 %"),
            Unit("pipe", "pipe", values: "length: 2 m, diameter: 50 mm, cells: 2"),
            Unit("inlet", "line", "from: supply, through: [valve, pipe], to: tee"),
            Unit("outlet", "line", "from: tee, to: sink"),
        ];
        TestRun run = Run("duration: 5 min", isReversed ? [.. units.Reverse()] : units);

        // The liquid under the junction leaves it half an atmosphere.
        double boilingPoint = Water.SaturationTemperature(1000 * run["tee.pressure"][^1]).Number - 273.15;
        Assert.InRange(boilingPoint, 82, 84);
        Near.Absolute(boilingPoint, run["pipe.outlet_temperature"][^1], 1);
    }

    [Theory]
    [InlineData(
        "equations: { tracing: { parameters: { power: 2 kW }, transfers: [{ heat: power, to: tee }] } }",
        "tee.temperature"
    )]
    [InlineData(Tracing, "pipe.outlet_temperature")]
    public void Behind_a_dry_pump_liquid_boils_at_the_pressure_of_the_open_end(string tracing, string temperature)
    {
        TestRun run = Run(
            $"duration: 15 min\n{tracing}",
            Unit("empty", "tank", values: "initial_mass: 0 kg, capacity: 100 kg, elevation: 0 m"),
            Lake("lake", 0, "initial_temperature: 90 degC"),
            Unit("tee", "junction"),
            Unit("pipe", "pipe", values: "length: 2 m, diameter: 50 mm, cells: 2"),
            Unit("valve", "control_valve", values: "kv: 1 m3/h, opening: 100 %"),
            Unit(
                "pump",
                "pump",
                "from: empty, through: [pipe, valve], to: tee",
                "rated_flow: 2 m3/h, rated_head: 40 m, piping_head: 0 m, speed: 100 %"
            ),
            Unit("outlet", "line", "from: tee, to: lake")
        );

        Near.Absolute(100, run[temperature][^1], 0.5);
        Assert.Equal(0, run["pump.head"][^1]);
    }

    [Theory]
    [InlineData("heat-pump-evaporator")]
    [InlineData("heat-pump-evaporator-cocurrent")]
    public void When_its_pump_stops_a_heater_stays_at_the_boiling_point_under_the_effects_liquid(string plant)
    {
        TestRun run = TestRun.Of(
            $"plant: {plant}\nduration: 80 min\ntimeline: [{{ at: 0 s, run: startup }}, {{ at: 70 min, set: {{ pump1.speed: 0 % }} }}]"
        );

        // The solution's boiling point is 2 to 5 K over water's.
        double bottom = run["effect1.bottom_pressure"][^1] * 1000;
        double overWater = run["heater1.outlet_temperature"][^1] + 273.15 - Water.SaturationTemperature(bottom).Number;
        Assert.InRange(overWater, 2, 5.5);
        Assert.Equal(0, run.At("heater1.boiling_rate", 4199));
        Assert.True(run["heater1.boiling_rate"][^1] > 10);
    }

    [Fact]
    public void A_flooded_effect_spoils_the_distillate()
    {
        TestRun run = TestRun.Of(
            "plant: heat-pump-evaporator\nduration: 8 h\nstep: 10 s\ntimeline: [{ at: 0 s, run: startup }, { at: 1 h, set: { feed.held_mass: 2500 kg } }]"
        );

        int firstCarryOver = run["effect2.carry_over"].FindIndex(rate => rate > 0);
        Near.Absolute(80, run["effect2.level"][firstCarryOver], 0.2);
        Near.Absolute(1, run["distillate.conductivity"][firstCarryOver - 1], 1e-6);
        Assert.True(run["distillate.conductivity"][^1] > 1e4);
        Assert.True(run.Warned("effect2", "carries liquid over"));
    }

    [Fact]
    public void Condensate_that_is_not_drawn_off_floods_the_condenser_until_it_is()
    {
        TestRun run = TestRun.Of(
            TestRun.HotStart(
                "4 h",
                "- { at: 40 min, set: { condenser_shell.drain_opening: 0 % } }\n- { at: 3 h, set: { condenser_shell.drain_opening: 100 % } }"
            )
        );

        // The shell holds 100 L, so each kilogram covers a percent of the tubes.
        double gathered = 20.0 / 60 * 20 * run.Mean("membrane.flux", 2400, 3600);
        Near.Relative(gathered, run.At("condenser.flooding", 3600) - run.At("condenser.flooding", 2400), 0.03);
        Assert.True(run.At("compressor.discharge_pressure", 9000) > run.At("compressor.discharge_pressure", 2400) + 10);
        Assert.True(run.Warned("condenser", "floods"));
        Assert.InRange(run["condenser_shell.condensate"].Max(), 60, 100);
        Assert.InRange(run["condenser.flooding"][^1], 0, 0.5);
    }

    private static TestRun HeatedPipe(string values, double before, double after) =>
        Run(
            $"duration: 10 min\n{Tracing}",
            Lake("lake", 0, "initial_temperature: 90 degC"),
            Unit("before", "control_valve", values: $"kv: 4 m3/h, opening: {before} %"),
            Unit("pipe", "pipe", values: "length: 2 m, diameter: 50 mm, cells: 2"),
            Unit("after", "control_valve", values: $"kv: 4 m3/h, opening: {after} %"),
            Unit("loop", "line", $"from: lake, through: [before, pipe, after], to: lake", values)
        );
}
