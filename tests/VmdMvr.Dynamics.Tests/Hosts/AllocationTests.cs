using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Expressions.Compiling;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Tests.Hosts;

/// <summary>These tests run alone, because the compiler and the cache of models belong to the whole process.</summary>
[Collection(nameof(AllocationTests))]
[CollectionDefinition(nameof(AllocationTests), DisableParallelization = true)]
public sealed class AllocationTests : IDisposable
{
    private readonly ICompiler? _usualCompiler = Compiled.Compiler;

    public static TheoryData<string> Plants => [.. BuiltIns.Plants.Names];

    public void Dispose() => Compiled.Compiler = _usualCompiler;

    [Theory]
    [MemberData(nameof(Plants))]
    public void A_tick_without_events_allocates_nothing(string plant)
    {
        // Preparing faster code allocates. A first run does that, and no compiling begins after it.
        QuietTicksThatAllocate(plant);
        Compiled.Compiler = null;

        // The solver may still shorten its elimination, but only once. What a tick itself allocates shows in both runs.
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
        return [.. watch.Allocating.Where(time => time < 10_800 && !(Math.Abs(time - settled ?? 1e9) < 20))];
    }

    private sealed class AllocationWatch(Tag[] tags) : IRunObserver
    {
        private long _before;
        private bool _hadEvent = true;

        public List<double> Allocating { get; } = [];

        public int QuietTicks { get; private set; }

        public void OnEvent(double time, Notice notice) => _hadEvent = true;

        public void OnTick(Clock clock)
        {
            Assert.True(Array.TrueForAll(tags, static tag => double.IsFinite(tag.Value)));
            long bytes = GC.GetAllocatedBytesForCurrentThread() - _before;

            // The first ticks fill lists and tables that serve for the rest of the run.
            if (!_hadEvent && clock.Tick > 2 && ++QuietTicks > 0 && bytes > 0)
            {
                Allocating.Add(clock.Time);
            }

            (_hadEvent, _before) = (false, GC.GetAllocatedBytesForCurrentThread());
        }
    }
}
