namespace VmdMvr.Dynamics.Equipment;

/// <summary>The regularizations that keep rate laws finite and differentiable at zero. Each width has the unit of x.</summary>
internal static class Smooth
{
    /// <summary>sign(x) √|x|, linear through zero, as in Modelica's regRoot. Within 0.25 % from ten widths on.</summary>
    public static double Root(double x, double width) => x / Math.Sqrt(Math.Sqrt((x * x) + (width * width)));

    /// <summary>max(x, 0), exactly zero below zero and with no kink. Within 1 % from ten widths on.</summary>
    public static double Positive(double x, double width) => x > 0 ? x * x * x / ((x * x) + (width * width)) : 0;

    /// <summary>x near zero, leveling off at ±limit. Within 0.5 % of the limit from ten limits on.</summary>
    public static double Limit(double x, double limit) => x * limit / Math.Sqrt((x * x) + (limit * limit));

    /// <summary>The share of an outflow that a source can still give: 1 from ten widths on (within 0.5 %), 0 when empty.</summary>
    /// <remarks>It is linear through zero, so an amount that rounding has made negative returns to zero.</remarks>
    public static double Fade(double amount, double width) => amount / Math.Sqrt((amount * amount) + (width * width));

    /// <summary>Exactly 0 up to x = 0 and exactly 1 from x = 1, with no kink.</summary>
    public static double Step(double x) =>
        x <= 0 ? 0
        : x >= 1 ? 1
        : x * x * (3 - (2 * x));
}
