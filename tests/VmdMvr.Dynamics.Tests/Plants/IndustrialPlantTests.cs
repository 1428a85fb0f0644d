namespace VmdMvr.Dynamics.Tests.Plants;

public class IndustrialPlantTests
{
    [Theory]
    [InlineData("mvr-evaporator", "feed_tank", 2, 1, 7500)]
    [InlineData("mvr-evaporator", "feed_tank", 42, 5, 7000)]
    [InlineData("vmd-mvr-seawater", "intake", 2, 5, 1000)]
    [InlineData("vmd-mvr-seawater", "intake", 42, 1, 1000)]
    public void It_starts_in_any_weather_and_on_any_feed(
        string plant,
        string tank,
        double celsius,
        double percent,
        double rate
    )
    {
        TestRun run = TestRun.Of(
            $$"""
            plant: {{plant}}
            duration: 2 h
            step: 5 s
            parameters: { ambient.temperature: {{celsius}} degC, {{tank}}.initial_mass_fraction: {{percent}} % }
            timeline: [{ at: 0 s, run: startup }]
            """
        );

        Assert.NotNull(run.Scenario.Stabilization!.Time);
        Assert.InRange(run["distillate.rate"][^1], rate, 1.2 * rate);
        Assert.Equal(0, run.Result.Warnings);
    }

    [Theory]
    [InlineData("manual", true)]
    [InlineData("auto", false)]
    public void At_low_load_the_evaporator_surges_unless_its_loop_opens_the_recycle(string mode, bool surges)
    {
        TestRun run = TestRun.Of(
            $$"""
            plant: mvr-evaporator
            duration: 75 min
            timeline:
            - { at: 0 s, run: startup }
            - { at: 60 min, set: { surge_loop.mode: {{mode}} } }
            - { at: 60 min, ramp: { compressor.speed: 70 % }, over: 10 min }
            """
        );

        Assert.Equal(surges, run.Between("compressor.mass_flow", 3600, 4500).Min() < 0);
        Assert.Equal(surges, run.Warned("compressor", "in surge"));
        Assert.Equal(!surges, run["recycle.position"][^1] > 10);
    }

    /// <summary>The balances that docs/industrial-plants.md works out by hand, in its own table.</summary>
    [Theory]
    [InlineData("mvr-evaporator")]
    [InlineData("vmd-mvr-seawater")]
    public void Its_steady_point_is_within_three_percent_of_the_balance_by_hand(string plant)
    {
        TestRun run = TestRun.Of(
            $"plant: {plant}\nduration: 12 h\nstep: 10 s\ntimeline: [{{ at: 0 s, run: startup }}]"
        );
        string section = Repository.Read("docs/industrial-plants.md").Split($"## `{plant}`")[1].Split("\n## ")[0];
        string[][] rows =
        [
            .. section
                .Split('\n')
                .Where(line => line.StartsWith("| `", StringComparison.Ordinal))
                .Select(line => line.Split('|')),
        ];

        Assert.True(rows.Length >= 5);
        Assert.All(rows, row =>
        {
            double simulated = run[row[1].Trim(' ', '`')][^1];
            Near.Relative(NumberIn(row[^3]), simulated, 0.03, row[1]);
            Near.Relative(NumberIn(row[^2]), simulated, 0.005, row[1]);
        });
    }

    private static double NumberIn(string cell) =>
        double.Parse(cell.Trim().Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture);
}
