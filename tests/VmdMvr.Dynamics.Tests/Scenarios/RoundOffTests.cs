using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Tests.Scenarios;

public class RoundOffTests
{
    [Theory]
    [InlineData(-1e-12, 0)]
    [InlineData(100.0000001, 100)]
    [InlineData(100.00001, 100)]
    public void A_value_beyond_a_limit_by_round_off_is_the_limit(double given, double limit)
    {
        string value = FormattableString.Invariant($"{given:R} %");
        TestRun run = TestRun.Of(
            TestRun.Load(
                $"plant: vmd-bench\nduration: 1 s\nparameters: {{ vent.opening: {value} }}\ntimeline: [{{ at: 1 s, set: {{ heater.duty: {value} }} }}]"
            )
        );
        Stepper stepper = TestRun.Load("plant: vmd-bench\nduration: 1 s").CreateStepper();
        stepper.Set(stepper.Plant["heater.duty"], given);

        Assert.Equal(
            [limit, limit, limit],
            [run["vent.opening"][0], run["heater.duty"][1], stepper.Get(stepper.Plant["heater.duty"])]
        );
    }

    [Fact]
    public void A_value_that_is_refused_is_shown_apart_from_the_limit()
    {
        Stepper stepper = TestRun.Load("plant: vmd-bench\nduration: 1 s").CreateStepper();
        Assert.Contains(
            "not 100.0001 %",
            Assert.Throws<ArgumentException>(() => stepper.Set(stepper.Plant["heater.duty"], 100.0001)).Message
        );
    }
}
