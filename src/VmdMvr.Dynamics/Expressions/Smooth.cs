using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Expressions;

/// <summary>The regularizations that keep rate laws finite and differentiable at zero. Each width has the unit of x.</summary>
public static class Smooth
{
    /// <summary>sign(x) √|x|, linear through zero, as in Modelica's regRoot. Within 0.25 % from ten widths on.</summary>
    public static Expr Root(Expr x, Expr width) => x / Sqrt(Sqrt(Square(x) + Square(width)));

    /// <summary>max(x, 0), exactly zero below zero and with no kink. Within 1 % from ten widths on.</summary>
    public static Expr Positive(Expr x, Expr width)
    {
        Expr positive = Max(x, 0);
        return Square(positive) * positive / (Square(positive) + Square(width));
    }

    /// <summary>x near zero, leveling off at ±limit. Within 0.5 % of the limit from ten limits on.</summary>
    public static Expr Limit(Expr x, Expr limit) => x * limit / Sqrt(Square(x) + Square(limit));

    /// <summary>The share of an outflow that a source can still give: 1 from ten widths on (within 0.5 %), 0 when empty.</summary>
    /// <remarks>It is linear through zero, so an amount that rounding has made negative returns to zero.</remarks>
    public static Expr Fade(Expr amount, Expr width) => amount / Sqrt(Square(amount) + Square(width));

    /// <summary>Exactly 0 up to x = 0 and exactly 1 from x = 1, with no kink.</summary>
    public static Expr Step(Expr x)
    {
        Expr share = Clamp(x, 0, 1);
        return Square(share) * (3 - (2 * share));
    }

    /// <summary>x within a range. Past it, a smooth approach to one band further out, where a fit is still sane.</summary>
    public static Expr Leveled(Expr x, double lowest, double highest, double band)
    {
        Expr within = Clamp(x, lowest, highest);
        return within + (band * Tanh((x - within) / band));
    }
}
