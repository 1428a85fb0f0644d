using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Tests.Plants;

public class EveryPlantTests
{
    public static TheoryData<string> Plants => [.. BuiltIns.Plants.Names];

    public static TheoryData<string> Scenarios => [.. BuiltIns.Scenarios.Names];

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void Every_built_in_scenario_settles_balances_and_meets_its_expectations(string name)
    {
        Scenario scenario = Scenario.Load(name);
        SecondLaw secondLaw = new(scenario.Plant);
        RunResult result = new DirectHost().Run(scenario.CreateSimulator([secondLaw]));

        Assert.True(result.Status is RunStatus.Completed or RunStatus.Stopped, result.Reason);
        int ofGaps = name == "condenser-replay" ? 1 : 0;
        int ofDryTubes = name == "mvr-mains-loss" ? 1 : 0;
        bool strainsCompressor =
            name is "compressor-trip" or "heat-pump-machine-trips" or "heat-pump-cocurrent-machine-trips";
        Assert.Equal(
            (strainsCompressor ? 2 : ofGaps + ofDryTubes, 0, ofGaps),
            (result.Warnings, result.Unfinished.Count, scenario.Warnings.Count)
        );
        Assert.All(result.BalanceErrors.Values, error => Assert.InRange(error, 0, 1e-9));
        Assert.All(scenario.Expectations, expectation => Assert.Null(expectation.Failure));
        Assert.True(scenario.Stabilization!.Time is not null || result.Reason == "at specification");

        // The tags never show less than zero. This is the figure behind them, in W. The paper's simplifications are not physical.
        Assert.True(secondLaw.Least.Watts > -0.1 || name == "bench-point", $"{secondLaw.Least}");
    }

    [Theory]
    [MemberData(nameof(Plants))]
    public void Left_off_it_stays_cold_and_full_of_air(string plant)
    {
        TestRun run = TestRun.Of($"plant: {plant}\nduration: 30 d\nstep: 10 min");

        // A junction finds its pressure in the first second.
        Assert.All(run.Tags, tag => Near.Absolute(run[tag].Skip(1).Min(), run[tag].Skip(1).Max(), 1e-6, tag));
        Assert.All(run.Scenario.Plant.Flowsheet.Units.Where(unit => unit.Kind == "gas_space"), space =>
            Near.Relative(run["ambient.pressure"][0], run[$"{space}.pressure"][0], 1e-9, space.Name)
        );
        Assert.Equal(0, run["plant.power"][0]);
        Assert.Empty(run.Events);
    }

    [Theory]
    [MemberData(nameof(Plants))]
    public void It_starts_at_a_tick_of_a_minute_and_again_after_a_shutdown(string plant)
    {
        TestRun run = TestRun.Of(
            $"plant: {plant}\nduration: 7 h\nstep: 1 min\ntimeline: [{{ at: 0 s, run: startup }}, {{ at: 3 h, run: shutdown }}, {{ at: 4 h, run: startup }}]"
        );
        Assert.Equal(0, run.At("plant.power", 3.9 * 3600), 1e-9);
        Near.Relative(run.At("distillate.rate", 2.9 * 3600), run["distillate.rate"][^1], 0.15);
        Assert.True(run["distillate.rate"][^1] > 1);
    }

    [Theory]
    [MemberData(nameof(Plants))]
    public void The_units_exergy_destruction_adds_up_to_the_plants(string plant)
    {
        TestRun run = TestRun.Of($"plant: {plant}\nduration: 3 h\nstep: 30 s\ntimeline: [{{ at: 0 s, run: startup }}]");
        double sum = run
            .Tags.Where(tag => tag.EndsWith(".exergy_destruction", StringComparison.Ordinal))
            .Sum(tag => run[tag][^1]);
        Near.Relative(2 * run["plant.exergy_destruction"][^1], sum, 1e-9);

        // Heat at 127 degC is 26 % exergy. Warm outflows and the separation take the rest along.
        Assert.InRange(
            run["plant.exergy_destruction"][^1] / (run["plant.power"][^1] + (0.26 * run["plant.steam_heat"][^1])),
            0.75,
            1.05
        );
    }

    private sealed class SecondLaw(Plant plant) : IRunObserver
    {
        public (double Watts, string Unit, double Time) Least { get; private set; } = (0, "", 0);

        public void OnTick(Clock clock)
        {
            foreach (ProcessUnit unit in clock.Tick % 7 == 0 ? plant.Flowsheet.Units : [])
            {
                Least =
                    plant.Flowsheet.ExergyDestroyedIn(unit) is var watts && watts < Least.Watts
                        ? (watts, unit.Name, clock.Time)
                        : Least;
            }
        }
    }
}
