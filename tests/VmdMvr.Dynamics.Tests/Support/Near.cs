using System.Runtime.CompilerServices;
using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Tests.Support;

internal static class Near
{
    public static void Relative(
        Expr expected,
        Expr actual,
        double share,
        [CallerArgumentExpression(nameof(actual))] string what = ""
    ) => Absolute(expected, actual, share * Math.Abs(expected.Number), what);

    public static void Absolute(
        Expr expected,
        Expr actual,
        double band,
        [CallerArgumentExpression(nameof(actual))] string what = ""
    ) =>
        Assert.True(
            Math.Abs(actual.Number - expected.Number) <= band,
            $"{what} is {actual.Number:G9}, not {expected.Number:G9} ± {band:G3}"
        );
}
