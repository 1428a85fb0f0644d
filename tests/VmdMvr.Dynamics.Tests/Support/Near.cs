using System.Runtime.CompilerServices;

namespace VmdMvr.Dynamics.Tests.Support;

internal static class Near
{
    public static void Relative(
        double expected,
        double actual,
        double share,
        [CallerArgumentExpression(nameof(actual))] string what = ""
    ) => Absolute(expected, actual, share * Math.Abs(expected), what);

    public static void Absolute(
        double expected,
        double actual,
        double band,
        [CallerArgumentExpression(nameof(actual))] string what = ""
    ) => Assert.True(Math.Abs(actual - expected) <= band, $"{what} is {actual:G9}, not {expected:G9} ± {band:G3}");
}
