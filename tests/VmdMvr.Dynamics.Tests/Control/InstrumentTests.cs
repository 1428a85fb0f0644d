using MathNet.Numerics.Statistics;

namespace VmdMvr.Dynamics.Tests.Control;

public class InstrumentTests
{
    private const string Value = "S.value";

    [Fact]
    public void A_ramp_comes_out_late_by_the_lag_and_the_dead_time()
    {
        TestRun run = Sensing("lag: 10 s, delay: 2.5 s", "{ at: 0 s, ramp: { heater.duty: 100 % }, over: 100 s }");
        foreach (double time in new[] { 5, 20, 90 })
        {
            Near.Absolute(0.1 * (time - 2.5 - (10 * (1 - Math.Exp((2.5 - time) / 10)))), run.At(Value, time), 1e-3);
        }

        Assert.Equal(0, run.At(Value, 2));
    }

    [Fact]
    public void Bias_drift_sampling_quantization_and_range_apply_in_that_order()
    {
        TestRun run = Sensing(
            "bias: 1.1 kW, drift: 360 kW/h, sample_period: 10 s, quantization: 0.5 kW, range: [0 kW, 4 kW]"
        );
        Assert.Equal([1, 1, 2, 2, 3, 4], new double[] { 0, 9, 10, 19, 20, 90 }.Select(time => run.At(Value, time)));
    }

    [Fact]
    public void Noise_is_white_normal_and_of_the_stated_size()
    {
        List<double> noise = Sensing("noise: 2 kW", duration: "4 h")[Value];
        Near.Absolute(0, noise.Mean(), 0.06);
        Near.Relative(2, noise.StandardDeviation(), 0.02);
        Near.Absolute(0.0455, noise.Count(value => Math.Abs(value) > 4) / (double)noise.Count, 0.006);
        Near.Absolute(0, Correlation.Pearson(noise.Skip(1), noise.SkipLast(1)), 0.03);
    }

    [Fact]
    public void Adding_a_sensor_changes_no_other_sensor_and_no_state_and_another_seed_changes_only_noise()
    {
        const string One = "TT1: { measures: membrane.inlet_temperature, noise: 0.05 K }";
        static TestRun With(string sensors, int seed = 3) =>
            TestRun.Of(TestRun.HotStart("10 min", $"seed: {seed}\nsensors: {{ {sensors} }}"));
        (TestRun alone, TestRun both, TestRun reseeded) = (
            With(One),
            With($"A: {{ measures: plant.exergy_destruction, noise: 1 kW }}, {One}"),
            With(One, seed: 4)
        );

        Assert.All(alone.Tags, tag => Assert.Equal(alone[tag], both[tag]));
        Assert.Equal(["TT1.value"], alone.Tags.Where(tag => !alone[tag].SequenceEqual(reseeded[tag])));
    }

    [Theory]
    [InlineData("stuck", 0.9)]
    [InlineData("offset", 5 + 2)]
    [InlineData("drop-out", -10)]
    public void A_fault_shows_until_it_is_cleared(string fault, double shown)
    {
        TestRun run = Sensing(
            "range: [-10 kW, 10 kW]",
            $"{{ at: 0 s, ramp: {{ heater.duty: 100 % }}, over: 100 s }}, {{ at: 10 s, set: {{ S.fault: {fault} }} }}, {{ at: 60 s, set: {{ S.fault: none }} }}"
        );
        Near.Absolute(shown, run.At(Value, 50), 1e-9);
        Near.Absolute(6, run.At(Value, 60), 1e-9);
    }

    [Fact]
    public void Spikes_come_either_way_in_their_share_of_the_readings()
    {
        List<double> values = Sensing("fault: spikes, fault_size: 3 kW, spike_share: 10 %", duration: "2 h")[Value];
        Assert.Equal([-3, 0, 3], values.Distinct().Order());
        Near.Absolute(0.1, values.Count(value => value != 0) / (double)values.Count, 0.012);
    }

    [Theory]
    [InlineData("stroke_time: 400 s", 2.5, 20)]
    [InlineData("dead_band: 10 %", 5, 35)]
    [InlineData("stiction: 7.5 %", 8, 32)]
    [InlineData("fault: stuck", 0, 0)]
    public void An_actuator_lags_its_command_up_and_down(string keys, double rising, double falling)
    {
        TestRun run = Rig.Run(
            $$"""
            duration: 100 s
            actuators: { A: { moves: heater.duty, {{keys}} } }
            timeline: [{ at: 0 s, ramp: { heater.duty: 50 % }, over: 50 s }, { at: 60 s, ramp: { heater.duty: 25 % }, over: 25 s }]
            """
        );
        Assert.Equal(
            (rising, falling),
            (Math.Round(run.At("A.position", 10), 9), Math.Round(run.At("A.position", 80), 9))
        );
        Assert.Equal(
            (30, falling / 10),
            (Math.Round(run.At("heater.duty", 80), 9), Math.Round(run.At("heater.power", 80), 9))
        );
    }

    [Theory]
    [InlineData("vmd-mvr-acid")]
    [InlineData("vmd-bench")]
    [InlineData("vmd-ro-brine")]
    [InlineData("heat-pump-evaporator")]
    public void Every_input_of_the_equipment_that_takes_an_actuator_follows_its_position(string plant)
    {
        string start = $"plant: {plant}\nduration: 1 s\n";
        Flowsheets.Tag[] inputs =
        [
            .. TestRun
                .Load(start)
                .Plant.Tags.Where(tag =>
                    tag
                        is {
                            Kind: Flowsheets.TagKind.Input,
                            Owner: Flowsheets.ProcessUnit,
                            IsState: false,
                            IsWholeNumber: false
                        }
                ),
        ];
        string actuators = string.Join(
            ", ",
            inputs.Select((tag, place) => $"a{place}: {{ moves: {tag.Name}, fault: stuck }}")
        );
        string sets = string.Join(
            ", ",
            inputs.Select(tag => $"{tag.Name}: {tag.Format((tag.Minimum + tag.Maximum) / 2)}")
        );
        string running =
            $"plant: {plant}\nduration: 20 s\nactuators: {{ {actuators} }}\ninterlocks: {{ low_level: none }}\n";
        string switches = string.Join(
            ", ",
            TestRun
                .Load(start)
                .Plant.Tags.Where(tag =>
                    tag is { Quantity: "on", Owner: Flowsheets.ProcessUnit } && tag.Name != "compressor.on"
                )
                .Select(tag => $"{tag.Name}: true")
        );

        // All actuators are stuck, so the commands must change no holdup.
        TestRun still = TestRun.Of($"{running}timeline: [{{ at: 0 s, set: {{ {switches} }} }}]");
        TestRun commanded = TestRun.Of($"{running}timeline: [{{ at: 0 s, set: {{ {switches}, {sets} }} }}]");
        Assert.Equal(
            still.Scenario.Plant.Flowsheet.CommittedState(),
            commanded.Scenario.Plant.Flowsheet.CommittedState()
        );
    }

    [Fact]
    public void A_sensor_that_measures_something_else_on_resuming_starts_anew()
    {
        static Simulation.Stepper With(string measured) =>
            TestRun
                .Load($"plant: vmd-bench\nduration: 1 min\nsensors: {{ S1: {{ measures: {measured}, lag: 1 h }} }}")
                .CreateStepper();
        Simulation.Stepper first = With("tank.temperature");
        first.Step(10);
        Simulation.Stepper second = With("tank.mass");
        second.Restore(first.TakeSnapshot());
        Assert.Equal(second.Get(second.Plant["tank.mass"]), second.Get(second.Plant["S1.value"]));
    }

    private static TestRun Sensing(string keys, string timeline = "", string duration = "100 s") =>
        Rig.Run(
            $"duration: {duration}\nsensors: {{ S: {{ measures: heater.power, {keys} }} }}\ntimeline: [{timeline}]"
        );
}
