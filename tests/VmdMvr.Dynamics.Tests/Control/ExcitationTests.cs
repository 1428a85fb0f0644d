using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace VmdMvr.Dynamics.Tests.Control;

public class ExcitationTests
{
    private const string Input = "makeup.temperature";

    private static TestRun Excited(string signal, int seconds, int seed = 1, string more = "") =>
        TestRun.Of(
            $"plant: vmd-bench\nduration: {seconds} s\nseed: {seed}\nexcite: {{ {Input}: {{ {signal} }} }}\n{more}"
        );

    [Fact]
    public void Steps_take_their_turns_within_the_window_and_leave_the_input_to_others_outside_it()
    {
        TestRun run = Excited(
            "steps: [30 degC, 40 degC], hold: 2 s, from: 2 s, until: 6 s",
            9,
            more: $"timeline: [{{ at: 0 s, every: 4 s, set: {{ {Input}: 10 degC }} }}]"
        );
        Assert.Equal([10, 10, 30, 30, 40, 40, 30, 30, 10, 10], run[Input].Select(value => Math.Round(value, 9)));
    }

    [Fact]
    public void A_prbs_has_the_autocorrelation_of_a_maximum_length_sequence()
    {
        double[] bits =
        [
            .. Excited("prbs: [19 degC, 21 degC], hold: 1 s", 2100)[Input].Select(value => Math.Round(value - 20)),
        ];
        Assert.All(Enumerable.Range(1, 1023), lag =>
            Assert.Equal(lag == 1023 ? 1023 : -1, Enumerable.Range(0, 1023).Sum(tick => bits[tick] * bits[tick + lag]))
        );
    }

    [Fact]
    public void An_aprbs_holds_uniform_levels_for_times_within_its_limits()
    {
        const string Signal = "aprbs: [20 degC, 40 degC], hold: [3 s, 7 s]";
        var levels = Excited(Signal, 5000)[Input].CountBy(value => value).SkipLast(1).ToList();
        Assert.Equal([3, 4, 5, 6, 7], levels.Select(level => level.Value).Distinct().Order());
        Near.Absolute(30, levels.Average(level => level.Key), 0.6);
        Near.Relative(20 / Math.Sqrt(12), levels.Select(level => level.Key).StandardDeviation(), 0.05);
        Assert.NotEqual(Excited(Signal, 20)[Input], Excited(Signal, 20, seed: 2)[Input]);
    }

    [Fact]
    public void A_multisine_fills_its_range_with_equal_lines_at_its_harmonics()
    {
        List<double> values = Excited("multisine: [20 degC, 40 degC], periods: [16 s, 256 s], tones: 5", 255)[Input];
        Complex[] spectrum = [.. values.Select(value => new Complex(value, 0))];
        Fourier.Forward(spectrum);
        Assert.All(Enumerable.Range(1, 127), line =>
            Near.Absolute(line is 1 or 2 or 4 or 8 or 16 ? spectrum[1].Magnitude : 0, spectrum[line].Magnitude, 1e-9)
        );
        Assert.Equal((20, 40), (Math.Round(values.Min(), 9), Math.Round(values.Max(), 9)));
    }

    [Fact]
    public void A_chirp_sweeps_its_frequency_exponentially()
    {
        TestRun run = Excited("chirp: [20 degC, 40 degC], periods: [100 s, 10 s]", 1000);
        Assert.All(run.Times, time =>
            Near.Absolute(
                30 + (10 * Math.Sin(2 * Math.PI * 10 * (Math.Pow(10, time / 1000) - 1) / Math.Log(10))),
                run[Input][(int)time],
                1e-9
            )
        );
    }

    [Fact]
    public void Filtered_noise_has_its_lag_and_a_sixth_of_its_range_as_scatter()
    {
        List<double> values = Excited("noise: [20 degC, 80 degC], lag: 4 s", 20_000)[Input];
        Near.Relative(10, values.StandardDeviation(), 0.05);
        Near.Absolute(Math.Exp(-1), Correlation.Pearson(values.Skip(4), values.SkipLast(4)), 0.04);
    }
}
