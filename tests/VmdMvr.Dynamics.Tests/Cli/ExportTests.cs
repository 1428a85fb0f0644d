namespace VmdMvr.Dynamics.Tests.Cli;

/// <summary>The exported equations themselves are run by the Python tests.</summary>
public sealed class ExportTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public void It_replaces_only_an_earlier_export()
    {
        string scenario = Rig.Write(_scratch, "duration: 1 s");
        string own = _scratch.Write("own.py", "print('mine')");

        Assert.Equal(2, ToolRun.Of("export", scenario, "--to", "casadi", "--out", own).ExitCode);
        Assert.Equal("print('mine')", File.ReadAllText(own));
        Assert.Equal(0, ToolRun.Of("export", scenario, "--to", "casadi", "--out", _scratch["rig.py"]).ExitCode);
        Assert.Equal(0, ToolRun.Of("export", scenario, "--to", "casadi", "--out", _scratch["rig.py"]).ExitCode);
    }

    [Fact]
    public void A_Modelica_model_has_a_legal_name_and_keeps_a_title_as_text()
    {
        string scenario = Rig.Write(
            _scratch,
            "duration: 1 s\nparameters: { heater.duty: 20 % }\ntitle: \"a \\\" \\\\\\nend\""
        );
        ToolRun.Of("export", scenario, "--to", "modelica", "--out", _scratch["2nd rig.mo"]);
        string text = File.ReadAllText(_scratch["2nd rig.mo"]);

        Assert.Contains("model Plant_2nd_rig \"a \\\" \\\\ end\"\n", text);
        Assert.Contains("input Real heater_duty(start = 20) = 20 ", text);
    }

    public void Dispose() => _scratch.Dispose();
}
