using MathNet.Numerics.Statistics;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies.Datasets;

namespace VmdMvr.Dynamics.Tests.Studies;

public class DesignTests
{
    private static double[] Draws(string distribution, string design = "sobol", int count = 1024)
    {
        DatasetFile dataset = DatasetFile.Read(
            new SourceFile(
                "d.yaml",
                $"scenario: bench-point\nepisodes: 1\ndesign: {design}\nvary: {{ leak.rate: {{ {distribution} }} }}"
            )
        );
        return [.. Enumerable.Range(0, count).Select(episode => (double)dataset.Plan(episode).Drawn[0]!)];
    }

    [Fact]
    public void The_thousandth_sobol_point_is_scipys() =>
        Assert.Equal(
            [
                225,
                99,
                531,
                693,
                287,
                929,
                47,
                921,
                513,
                71,
                87,
                261,
                165,
                393,
                147,
                379,
                737,
                353,
                1015,
                743,
                535,
                563,
                973,
                553,
                597,
                929,
                41,
                1003,
                61,
                349,
                151,
                149,
            ],
            Enumerable.Range(0, Sobol.Dimensions).Select(dimension => (int)(Sobol.At(1000, dimension) >> 22))
        );

    [Fact]
    public void Each_block_of_a_latin_hypercube_has_one_draw_in_each_stratum() =>
        Assert.All(Draws("uniform: [0 kg/h, 100 kg/h]", "latin_hypercube", 300).Chunk(100), block =>
            Assert.Equal(Enumerable.Range(0, 100), block.Select(draw => (int)draw).Order())
        );

    [Fact]
    public void Distributions_have_their_moments()
    {
        Near.Relative(Math.Sqrt(0.001 * 10), Draws("log_uniform: [0.001 kg/h, 10 kg/h]").GeometricMean(), 0.01);
        Near.Relative(2, Draws("normal: [50 kg/h, 2 kg/h]").StandardDeviation(), 0.01);
        Near.Relative(2 * Math.Sqrt(2 / Math.PI), Draws("normal: { mean: 0 kg/h, sd: 2 kg/h }").Average(), 0.01);
        Assert.Equal(
            [(1, 512), (3, 512)],
            Draws("choice: [1 kg/h, 3 kg/h]").Order().CountBy(draw => (int)draw).Select(pair => (pair.Key, pair.Value))
        );
        Near.Absolute(0.5, Draws("uniform: [0 kg/h, 1 kg/h]", "random").Average(), 0.03);
    }

    [Theory]
    [InlineData(10, "80 %, validation: 10 %, test: 10 %", 8, 1)]
    [InlineData(200, "73 %, validation: 12 %, test: 15 %", 146, 30)]
    public void Splits_are_exact(int episodes, string split, int train, int test)
    {
        DatasetFile dataset = DatasetFile.Read(
            new SourceFile("d.yaml", $"scenario: bench-point\nepisodes: {episodes}\nsplit: {{ train: {split} }}")
        );
        string[] splits = [.. Enumerable.Range(0, episodes).Select(dataset.SplitOf)];
        Assert.Equal((train, test), (splits.Count(name => name == "train"), splits.Count(name => name == "test")));
    }
}
