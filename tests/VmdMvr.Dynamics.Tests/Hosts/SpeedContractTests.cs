using System.Diagnostics;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Tests.Hosts;

public class SpeedContractTests
{
    public static TheoryData<string> Plants => [.. BuiltIns.Plants.Names];

    [Theory]
    [MemberData(nameof(Plants))]
    public void A_tick_without_events_allocates_nothing(string plant)
    {
        // A run is deterministic, so it allocates in the same ticks each time. The runtime's one-off work,
        // such as the first call of a tape that another thread has compiled, falls in any tick.
        Assert.Empty(QuietTicksThatAllocate(plant).Intersect(QuietTicksThatAllocate(plant)));
    }

    private static double[] QuietTicksThatAllocate(string plant)
    {
        Scenario scenario = TestRun.Load(
            $$"""
            plant: {{plant}}
            duration: 3 h
            timeline: [{ at: 0 s, run: startup }{{(
                plant.StartsWith("vmd", StringComparison.Ordinal) ? ", { at: 140 min, run: clean }" : ""
            )}}]
            rules: [{ when: plant.power > 9000 kW, run: shutdown }]
            sensors: { JT1: { measures: plant.power, lag: 5 s, delay: 2 s, noise: 0.1 kW } }
            expect: [{ always: plant.power < 9000 kW }]
            """
        );
        AllocationWatch watch = new(scenario.Recording.Tags.ToArray());
        new DirectHost().Run(scenario.CreateSimulator([watch]));

        // Settling and ending are events too, though the log has no line for them.
        double? settled = scenario.Stabilization!.Time + scenario.Stabilization.Hold;
        Assert.InRange(watch.QuietTicks, 10_000, 10_800);
        return
        [
            .. watch
                .Allocating.Select(tick => tick.Time)
                .Where(time => time < 10_800 && !(Math.Abs(time - settled ?? 1e9) < 20)),
        ];
    }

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

    private sealed class AllocationWatch(Tag[] tags) : IRunObserver
    {
        private long _before;
        private bool _hadEvent = true;

        public List<(double Time, long Bytes)> Allocating { get; } = [];

        public int QuietTicks { get; private set; }

        public void OnEvent(double time, Notice notice) => _hadEvent = true;

        public void OnTick(Clock clock)
        {
            Assert.True(Array.TrueForAll(tags, static tag => double.IsFinite(tag.Value)));
            long bytes = GC.GetAllocatedBytesForCurrentThread() - _before;

            // The first ticks fill lists and tables that serve for the rest of the run.
            if (!_hadEvent && clock.Tick > 2 && ++QuietTicks > 0 && bytes > 0)
            {
                Allocating.Add((clock.Time, bytes));
            }

            (_hadEvent, _before) = (false, GC.GetAllocatedBytesForCurrentThread());
        }
    }
}
