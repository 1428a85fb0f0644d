using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Quantities;

namespace VmdMvr.Dynamics.Scenarios.Formulas;

/// <summary>Whether a temperature or a pressure counts from absolute zero or is a difference.</summary>
internal enum Level
{
    /// <summary>Either, as with a number in K. All other quantities are this too.</summary>
    Open,
    Absolute,
    Difference,

    /// <summary>A temperature plus a number in degC. It makes sense only as half of a mean.</summary>
    Doubled,
}

/// <summary>A part of an expression whose names are known and whose dimension is checked. Its value is in SI units.</summary>
internal sealed record Term(Expr Value, Dimension Dimension, Level Level = Level.Open)
{
    /// <summary>Whether it is true or false, as 1 or 0.</summary>
    public bool IsCondition { get; init; }

    /// <summary>For a condition, how far it is from changing; negative where it is false. A switch has ±1.</summary>
    public Expr Margin => Room ?? ((2 * Value) - 1);

    /// <summary>The margin of a comparison, or of conditions that are joined.</summary>
    public Expr? Room { get; init; }

    /// <summary>The tag that it is, alone or with a number added.</summary>
    public Tag? Tag { get; init; }

    /// <summary>For a number in degC, degF or a gauge unit, or a choice among such numbers: its value as a difference.</summary>
    public Expr? AsDifference { get; init; }

    /// <summary>For a sum that is neither a temperature nor a difference: the temperatures added, less those taken away.</summary>
    public int? Surplus { get; init; }

    /// <summary>How many times it counts the distance from absolute zero; null if that is open.</summary>
    public int? Zeros =>
        Level switch
        {
            Level.Absolute => 1,
            Level.Difference => 0,
            _ => Surplus,
        };

    /// <summary>Whether it is a 0 without a unit, which fits any dimension.</summary>
    public bool IsBareZero { get; init; }

    public bool IsTemperature => Dimension == Dimension.OfTemperature;

    /// <summary>Whether it is a number in degC or degF.</summary>
    public bool IsInDegrees => IsTemperature && AsDifference is not null;

    public static Term Of(Truth truth) => new(truth.AsNumber, Dimension.None) { IsCondition = true };

    /// <summary>What a value must be to go with a tag in this unit.</summary>
    public static Level LevelOf(UnitOfMeasure unit)
    {
        Dimension dimension = UnitParser.DimensionOf(unit);
        if (unit.MayBeDifference || (dimension != Dimension.OfTemperature && dimension != Dimension.Pressure))
        {
            return Level.Open;
        }

        return unit.IsDifference ? Level.Difference : Level.Absolute;
    }
}
