using System.Xml.Linq;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Scenarios;

/// <summary>Plants that extend others or name other files, and the help for whoever writes one.</summary>
public sealed class PlantFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public void A_plant_changes_the_one_that_it_extends_key_by_key()
    {
        _scratch.Write(
            "base.yaml",
            "extends: vmd-mvr-acid\nequations: { kpi: { parameters: { limit: { value: 2 kW, meaning: a limit }, spare: 1 kW } } }"
        );
        Scenario plant = Load(
            """
            extends: base.yaml
            units:
              tank: { calibrated: { capacity: 900 kg } }
              leak: none
              vent: { kind: leak, connect: { to: permeate_space }, estimated: { rate: 1 kg/h } }
            loops: { temperature_loop: { gain: 10 %/K } }
            interlocks: { dry_heater: { ends: none }, low_level: { holds: { vacuum_pump.on: none, heater.duty: 5 % } } }
            equations: { kpi: { published: { limit: 3 kW }, parameters: { spare: none } } }
            procedures: { startup: [{ wait: 1 s }], revacuumize: none, halt: none, shutdown: none, clean: none, replace_membrane: none }
            """
        );

        Assert.Equal(
            (900, Provenance.Calibrated),
            (plant.Plant["tank.capacity"].Shown, plant.Provenance[plant.Plant["tank.capacity"]])
        );
        Assert.Equal(500, plant.Plant["tank.initial_mass"].Shown);
        Assert.Equal(10, plant.Plant["temperature_loop.gain"].Shown, 1e-9);
        Assert.Equal(400, plant.Plant["temperature_loop.integral_time"].Shown);
        Assert.Equal((3, "a limit"), (plant.Plant["kpi.limit"].Shown, plant.Plant["kpi.limit"].Meaning));
        Assert.All(["leak.rate", "vent.opening", "kpi.spare"], name => Assert.Null(plant.Plant.Find(name)));
        Assert.EndsWith(
            "holds heater.duty, feed_pump.speed, compressor.frequency",
            plant.Plant["low_level.tripped"].Meaning
        );
        Assert.Equal(["startup"], plant.Script.Procedures.Keys);
    }

    [Fact]
    public void The_results_keep_a_plant_that_needs_no_other_file()
    {
        Directory.CreateDirectory(_scratch["data"]);
        _scratch.Write("data/sea.yaml", BuiltIns.Solutions.Find("seawater")!.Text);
        _scratch.Write(
            "data/fan.csv",
            "speed [rpm];flow [m3/h];head [kJ/kg];efficiency [%]\r\n3000;18000;56;77\r\n3000;22000;51,5;80\r\n3000;26000;40;72\r\n"
        );
        _scratch.Write(
            "data/base.yaml",
            "extends: mvr-evaporator\nsolution: sea.yaml\nunits: { compressor: { map: fan.csv } }"
        );
        _scratch.Write("mine.yaml", "extends: data/base.yaml");
        string scenario = _scratch.Write(
            "case.yaml",
            "plant: mine.yaml\nduration: 1 min\nparameters: { compressor.speed: 20 %, recycle.opening: 100 % }"
        );
        Assert.Equal(0, ToolRun.Of("run", scenario, "--out", _scratch["first"], "--no-plots").ExitCode);

        Directory.Delete(_scratch["data"], recursive: true);
        Assert.Equal(
            0,
            ToolRun.Of("run", _scratch["first/scenario.yaml"], "--out", _scratch["again"], "--no-plots").ExitCode
        );
        Assert.Equal(
            File.ReadAllBytes(_scratch["first/timeseries.csv"]),
            File.ReadAllBytes(_scratch["again/timeseries.csv"])
        );
    }

    [Fact]
    public void A_merge_key_yields_to_a_maps_own_keys_and_to_earlier_maps()
    {
        Scenario plant = Load(
            """
            solution: seawater
            units:
              one: { kind: tank, estimated: &one { initial_mass: 1 kg, capacity: 10 kg } }
              two: { kind: tank, estimated: &two { initial_mass: 2 kg, capacity: 20 kg, height: 2 m } }
              three: { kind: tank, estimated: { <<: [*one, *two], initial_mass: 3 kg } }
            """
        );
        Assert.Equal(
            [3, 10, 2],
            new[] { "initial_mass", "capacity", "height" }.Select(name => plant.Plant[$"three.{name}"].Shown)
        );
    }

    [Fact]
    public void Sensors_do_not_count_as_units()
    {
        string sensors = string.Concat(
            Enumerable.Range(0, 300).Select(number => $"  TT{number}: {{ measures: tank.temperature }}\n")
        );
        Assert.NotNull(Load($"extends: vmd-mvr-acid\nsensors:\n{sensors}").Plant.Find("TT299.value"));
    }

    [Theory]
    [InlineData("extends: plant.yaml", "in a circle")]
    [InlineData("extends: startup", "neither a file nor a built-in")]
    [InlineData("extends: vmd-bench\nalarms: { level_warnin: none }", "did you mean 'level_warning'?")]
    [InlineData("extends: vmd-bench\nsolution: sea_water", "did you mean 'seawater'?")]
    [InlineData("extends: vmd-bench\nunits: { new: { kind: preheater } }", "use 'heat_exchanger'")]
    [InlineData("extends: vmd-bench\nunits: { new: { kind: screw_compressor } }", "use 'compressor'")]
    [InlineData("extends: vmd-bench\nunits: { new: { kind: evaporator } }", "use 'falling_film' or 'flash_vessel'")]
    [InlineData("extends: vmd-bench\nunits: { new: { kind: heat_exchnger } }", "did you mean 'heat_exchanger'?")]
    [InlineData("extends: vmd-bench\nunits: { new: { kind: pid } }", "put it under 'loops'")]
    [InlineData("extends: vmd-bench\nunits: { new: { kind: dryer } }", "write it under 'equations'")]
    [InlineData("extends: vmd-bench\nunits: { tank: { height: 1 m } }", "put it under 'published'")]
    [InlineData("extends: vmd-bench\nunits: { condenser: { connect: { from: tank } } }", "name it under 'through'")]
    [InlineData("extends: vmd-bench\nunits: { feed_pump: { connect: { to: ambient } } }", "drain")]
    [InlineData(
        "extends: mvr-evaporator\nunits: { main_feed: { connect: { through: distillate_hx } } }",
        "write distillate_hx.hot or distillate_hx.cold"
    )]
    [InlineData(
        "extends: mvr-evaporator\nunits: { main_feed: { connect: { through: [] } } }",
        "no liquid flows through distillate_hx.cold"
    )]
    [InlineData(
        "extends: mvr-evaporator\nunits: { main_feed: { connect: { from: distillate } } }",
        "nothing can be drawn from distillate"
    )]
    [InlineData("extends: mvr-evaporator\nunits: { feed_valve: { estimated: { cv: 10 } } }", "0.865 times Cv")]
    public void A_mistake_gets_a_hint_that_fits(string plant, string words) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Load(plant)).Message);

    [Fact]
    public void A_drawing_shows_every_unit_with_its_kind()
    {
        Assert.Equal(0, ToolRun.Of("describe", "mvr-evaporator", "--draw", _scratch["plant.svg"]).ExitCode);

        string[] texts =
        [
            .. XDocument
                .Load(_scratch["plant.svg"])
                .Descendants("{http://www.w3.org/2000/svg}text")
                .Select(text => text.Value),
        ];
        Assert.Superset(new HashSet<string> { "evaporator", "falling", "film", "distillate_hx" }, texts.ToHashSet());
        Assert.Equal(2, ToolRun.Of("describe", "mvr-evaporator", "--draw", _scratch["plant.yaml"]).ExitCode);
    }

    public void Dispose() => _scratch.Dispose();

    private Scenario Load(string plant) => Scenario.LoadScenarioOrPlant(_scratch.Write("plant.yaml", plant));
}
