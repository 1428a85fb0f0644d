using System.Globalization;
using System.Text;
using VmdMvr.Dynamics.Results;

namespace VmdMvr.Dynamics.Tests.Cli;

public class TenDigitsTests
{
    [Fact]
    public void It_writes_what_the_runtimes_format_does()
    {
        Random random = new(1);
        double[] edges =
        [
            0,
            1,
            0.5,
            1e-4,
            9.99999999996e-5,
            0.99999999996,
            1e9,
            9999999999.6,
            1234567890.5,
            1e10,
            double.NaN,
            double.PositiveInfinity,
        ];
        IEnumerable<double> drawn = Enumerable
            .Range(0, 100_000)
            .Select(_ => Math.Pow(10, (18 * random.NextDouble()) - 6));
        byte[] text = new byte[24];
        foreach (double size in drawn.SelectMany(size => new[] { size, Math.Round(size, 3) }).Concat(edges))
        {
            foreach (double value in new[] { size, -size, Math.BitDecrement(size) })
            {
                Assert.Equal(
                    value.ToString("G10", CultureInfo.InvariantCulture),
                    Encoding.UTF8.GetString(text, 0, TenDigits.Write(value, text))
                );
            }
        }
    }
}
