using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Cli;

public sealed class OtherCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public void Every_built_in_is_listed_can_be_copied_and_passes_the_check()
    {
        string list = ToolRun.Of("list").Out;
        Assert.All(BuiltIns.Scenarios.Names.Concat(BuiltIns.Plants.Names), name =>
        {
            Assert.Matches($@"(?m)^  {name} +\S", list);
            Assert.Equal(0, ToolRun.Of("new", name, _scratch[$"{name}.yaml"]).ExitCode);
            ToolRun check = ToolRun.Of("check", _scratch[$"{name}.yaml"]);
            Assert.Equal(0, check.ExitCode);
            Assert.Matches(name == "condenser-replay" ? @"^warning: .* bridged 3 gaps .*\s*$" : "^$", check.Error);
        });
    }

    [Fact]
    public void New_does_not_overwrite()
    {
        string mine = _scratch.Write("mine.yaml", "my work");
        Assert.Equal((2, "my work"), (ToolRun.Of("new", "startup", mine).ExitCode, File.ReadAllText(mine)));
    }

    [Fact]
    public void Check_goes_through_every_file()
    {
        ToolRun run = ToolRun.Of("check", _scratch.Write("a.yaml", ""), "startup", _scratch["b.yaml"]);
        Assert.Equal((2, "startup: ok"), (run.ExitCode, run.Out.Trim()));
        Assert.Matches("(?s)a.yaml:1:1: the file is empty.*there is no file", run.Error);
    }

    [Fact]
    public void Describe_gives_each_tags_kind_unit_range_value_and_provenance()
    {
        Assert.Matches(
            @"membrane\.area +parameter +m2 +0\.001 to 100000 +20 +published +membrane area",
            ToolRun.Of("describe", "vmd-mvr-acid").Out
        );
        JsonNode setpoint = JsonNode.Parse(ToolRun.Of("describe", "vmd-mvr-acid", "--json").Out)!["tags"]!
            .AsArray()
            .Single(tag => (string?)tag!["name"] == "temperature_loop.setpoint")!;
        Assert.Equal(
            ("input", "degC", 79.85),
            ((string?)setpoint["kind"], (string?)setpoint["unit"], (double)setpoint["value"]!)
        );
    }

    [Fact]
    public void Describe_gives_a_kinds_ports_and_defaults() =>
        Assert.Matches(
            @"(?s)Ports: heats: .*rated_power .* required .*covered_above .* 20 ",
            ToolRun.Of("describe", "heater").Out
        );

    [Theory]
    [InlineData("did you mean 'run'?", "rnu", "startup")]
    [InlineData("did you mean 'startup'?", "run", "statup")]
    [InlineData("did you mean '--out'?", "run", "startup", "--outt", "x")]
    [InlineData("in quotes", "run", "startup", "--set", "leak.rate=1", "kg/h")]
    [InlineData("has no '='", "run", "startup", "--set", "leak.rate")]
    [InlineData("'direct'", "run", "startup", "--host", "cloud")]
    [InlineData("this is a plant, not a scenario", "run", "vmd-mvr-acid")]
    [InlineData("vmdmvr run --help", "run")]
    public void A_wrong_command_line_exits_with_2_and_a_remedy(string remedy, params string[] arguments)
    {
        ToolRun run = ToolRun.Of(arguments);
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains(remedy, run.Error);
    }

    [Fact]
    public void Help_names_the_commands() =>
        Assert.Matches(@"(?s)run <SCENARIO>.*check.*list.*describe.*new", ToolRun.Of("--help").Out);

    public void Dispose() => _scratch.Dispose();
}
