using System.Diagnostics;

namespace VmdMvr.Dynamics.Tests.Hosts;

public class VectorInstructionTests
{
    [Fact]
    public void Results_do_not_depend_on_the_processors_vector_instructions()
    {
        using Scratch scratch = new();
        string file = scratch.Write(
            "case.yaml",
            TestRun.HotStart(
                "15 min",
                "- { at: 15 min, snapshot: end }\nsensors: { TT1: { measures: tank.temperature, lag: 3 s, noise: 0.1 K } }"
            )
        );
        Assert.Equal(0, ToolRun.Of("run", file, "--no-plots", "--out", scratch["all"]).ExitCode);
        using Process plain = Process.Start(
            new ProcessStartInfo("dotnet", [ToolRun.Assembly, "run", file, "--no-plots", "--out", scratch["none"]])
            {
                Environment =
                {
                    ["DOTNET_EnableHWIntrinsic"] = "0",
                    ["GLIBC_TUNABLES"] = "glibc.cpu.hwcaps=-AVX2,-FMA,-FMA4,-AVX",
                },
                RedirectStandardOutput = true,
            }
        )!;
        plain.StandardOutput.ReadToEnd();
        plain.WaitForExit();

        // A snapshot holds every bit of the state.
        Assert.All(["timeseries.csv", "end.snapshot"], name =>
            Assert.Equal(File.ReadAllBytes(scratch[$"all/{name}"]), File.ReadAllBytes(scratch[$"none/{name}"]))
        );
    }
}
