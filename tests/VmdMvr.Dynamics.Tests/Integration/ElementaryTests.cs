namespace VmdMvr.Dynamics.Tests.Integration;

public class ElementaryTests
{
    private static IEnumerable<double> Between(double low, double high)
    {
        Random random = new(1);
        return Enumerable.Range(0, 20_000).Select(_ => low + ((high - low) * random.NextDouble()));
    }

    [Fact]
    public void Exp_and_log_are_the_systems_to_a_few_roundings()
    {
        Assert.All(Between(-705, 709).Concat(Between(-1, 1)), x =>
            Near.Relative(Math.Exp(x), Elementary.Exp(x), 1e-15)
        );
        Assert.All(Between(-740, 709).Concat(Between(-1, 1)).Concat(Between(-1e-6, 1e-6)).Select(Math.Exp), x =>
            Near.Relative(Math.Log(x), Elementary.Log(x), 1e-15)
        );
    }

    [Fact]
    public void So_are_those_that_build_on_them()
    {
        Assert.All(Between(0, 1e6), x => Near.Relative(Math.Cbrt(x), Elementary.Pow(x, 1.0 / 3), 3e-15));
        Assert.All(Between(-20, 20).Concat(Between(-1e-3, 1e-3)), x =>
            Near.Relative(Math.Tanh(x), Elementary.Tanh(x), 2e-15)
        );
        Assert.All(Between(-3, 3), x => Near.Absolute(double.SinPi(2 * x), Elementary.SinOfTurns(x), 1e-15));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-2000)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void The_edges_are_those_of_the_standard(double x) =>
        Assert.Equal(
            [Math.Exp(x), Math.Log(x), Math.Tanh(x)],
            [Elementary.Exp(x), Elementary.Log(x), Elementary.Tanh(x)]
        );
}
