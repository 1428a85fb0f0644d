using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Scenarios.Formulas;

/// <summary>Adds and subtracts terms of one dimension, and decides what a number in degC or a gauge unit means there.</summary>
/// <remarks>
/// Such a number counts from its scale's zero. It is a difference only where it moves a value whose result must be
/// of the same level, as in a setpoint of <c>tank.temperature - 2 degC</c>.
/// </remarks>
internal static class Sums
{
    /// <param name="wanted">What the result must be.</param>
    /// <returns>Null where the meaning is unclear.</returns>
    public static Term? Of(Term left, bool isSum, Term right, Level wanted)
    {
        Expr Join(Expr a, Expr b) => isSum ? a + b : a - b;
        Term Joined(Level level) =>
            new(Join(left.Value, right.Value), left.Dimension, level) { Tag = right.Value.IsNumber ? left.Tag : null };

        if (right.AsDifference is { } offset && IsMoved(left, isSum, wanted))
        {
            return new Term(Join(left.Value, offset), left.Dimension, wanted) { Tag = left.Tag };
        }

        if (
            isSum
            && left.AsDifference is { } lead
            && wanted == Level.Absolute
            && right is { Level: Level.Absolute, AsDifference: null }
        )
        {
            return new Term(right.Value + lead, left.Dimension, wanted);
        }

        if (!left.IsTemperature)
        {
            // The atmosphere in a gauge number would come on top of one that the left side may already have.
            bool isUnclear =
                isSum && right.AsDifference is not null && (left.Tag is not null || left.AsDifference is not null);
            return isUnclear ? null : Joined(Level.Open);
        }

        // A number in K moves a sum, and leaves it as it is.
        int? rightZeros = left.Surplus is not null ? right.Zeros ?? 0 : right.Zeros;
        int? zeros = isSum ? left.Zeros + rightZeros : left.Zeros - rightZeros;
        if (zeros is not null && !left.IsInDegrees && !right.IsInDegrees)
        {
            return zeros is 0 or 1
                ? Joined(zeros == 1 ? Level.Absolute : Level.Difference)
                : Joined(Level.Open) with
                {
                    Surplus = zeros,
                };
        }

        return TemperatureLevel(left, isSum, right, wanted) is { } level ? Joined(level) : null;
    }

    /// <summary>Whether what follows a value moves it, rather than being a temperature or a pressure itself.</summary>
    private static bool IsMoved(Term value, bool isSum, Level wanted)
    {
        if (wanted == Level.Open)
        {
            return false;
        }

        if (!value.IsTemperature)
        {
            return value.Tag is not null && !(wanted == Level.Difference && !isSum && value.Level == Level.Absolute);
        }

        return value.Level == wanted || (value.Level == Level.Open && wanted == Level.Absolute && !isSum);
    }

    private static Level? TemperatureLevel(Term left, bool isSum, Term right, Level wanted) =>
        (left.Level, isSum, right.Level) switch
        {
            (Level.Absolute, true, Level.Absolute) => Level.Doubled,

            // A tag in K may be a temperature or a difference, and the number would be the other.
            (Level.Open, true, Level.Absolute) when right.IsInDegrees && left.Tag is not null => null,
            (Level.Absolute, true, _) or (_, true, Level.Absolute) => Level.Absolute,
            (Level.Difference, false, Level.Absolute) => null,
            (_, false, Level.Absolute) => Level.Difference,
            (Level.Absolute, false, Level.Difference) => Level.Absolute,
            (Level.Absolute, false, Level.Open) => wanted,

            _ => Level.Open,
        };
}
