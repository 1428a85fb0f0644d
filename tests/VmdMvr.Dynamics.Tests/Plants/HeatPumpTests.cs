namespace VmdMvr.Dynamics.Tests.Plants;

public class HeatPumpTests
{
    private static readonly Lazy<TestRun> Usual = new(() => Start(""));

    [Theory]
    [InlineData("ambient.temperature: 29 degC")]
    [InlineData("effect1.initial_mass: 50 kg, effect2.initial_mass: 100 kg")]
    public void A_warmer_start_or_a_smaller_holdup_brings_both_onsets_and_the_full_rate_sooner(string change) =>
        Assert.All(Minutes(Start(change)).Zip(Minutes(Usual.Value)), times =>
            Assert.InRange(times.First, 0, times.Second - 2)
        );

    [Fact]
    public void The_first_effect_holds_crystals_and_boils_above_its_vapor()
    {
        TestRun run = Usual.Value;

        // Ammonium sulfate saturates at 44.9 wt% at 43 degC (CRC), where a humidity near 79 % raises the boiling point by 4.4 K.
        Near.Absolute(44.9, run["effect1.mass_fraction"][^1], 0.15);
        Near.Absolute(100 * (47 - 44.9) / (100 - 44.9), run["effect1.solids_fraction"][^1], 0.4);
        Near.Absolute(4.4, run["effect1.temperature"][^1] - run["effect1.vapor_temperature"][^1], 0.6);
        Assert.Equal(0, run["effect2.solids_fraction"][^1]);
    }

    [Fact]
    public void Its_COP_is_under_Carnots()
    {
        double hot = Usual.Value["heater1.refrigerant_temperature"][^1] + 273.15,
            cold = Usual.Value["heater3.refrigerant_temperature"][^1] + 273.15;
        Assert.InRange(Usual.Value["compressor.cop"][^1] / (hot / (hot - cold)), 0.4, 0.6);
        Near.Relative(
            Usual.Value["heater1.duty"][^1],
            Usual.Value["compressor.cop"][^1] * Usual.Value["compressor.power"][^1],
            0.002
        );
    }

    [Theory]
    [InlineData("R-134a", 0.6, 0.8)]
    [InlineData("R-290", 0.8, 0.95)]
    public void A_thinner_refrigerant_in_the_same_compressor_evaporates_less(
        string refrigerant,
        double least,
        double most
    ) =>
        Assert.InRange(
            Start($"compressor.refrigerant: {refrigerant}")["distillate.rate"][^1] / Usual.Value["distillate.rate"][^1],
            least,
            most
        );

    [Theory]
    [InlineData("cooling_water.on: false")]
    [InlineData("pump1.speed: 0 %")]
    public void With_nowhere_for_its_heat_to_go_the_compressor_unloads(string loss)
    {
        TestRun run = TestRun.Of(
            $"plant: heat-pump-evaporator\nduration: 8 h\nstep: 10 s\ntimeline: [{{ at: 0 s, run: startup }}, {{ at: 1 h, set: {{ {loss} }} }}]"
        );
        Assert.True(run.Warned("compressor", "unloading"));
        Assert.InRange(run["compressor.discharge_pressure"].Max(), 2500, 3000);
    }

    private static TestRun Start(string parameters) =>
        TestRun.Of(
            $"plant: heat-pump-evaporator\nduration: 3 h\nstep: 5 s\nparameters: {{ {parameters} }}\ntimeline: [{{ at: 0 s, run: startup }}]"
        );

    /// <summary>From the compressor's start to each effect's onset, and to stability.</summary>
    private static double[] Minutes(TestRun run)
    {
        int start = run["compressor.on"].IndexOf(1);
        double TimeTo(double share, string tag) =>
            run.Times[run[tag].FindIndex(start, rate => rate > share * run[tag][^1])];
        return
        [
            .. new[]
            {
                TimeTo(0.1, "effect1.evaporation_rate"),
                TimeTo(0.1, "effect2.evaporation_rate"),
                TimeTo(0.95, "distillate.rate"),
            }.Select(time => (time - run.Times[start]) / 60),
        ];
    }
}
