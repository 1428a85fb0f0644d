using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A machine's motor, which has a rating.</summary>
internal sealed class Motor
{
    private readonly UnitBuilder _unit;

    /// <param name="usualRating">In W, for a plant file that gives none.</param>
    /// <param name="usualMeaning">What that is, for the reference.</param>
    public Motor(UnitBuilder unit, Expr usualRating, string usualMeaning)
    {
        Expr rating = unit.Parameter(
            "rated_power",
            Units.Kilowatt,
            0,
            (0, 1e5),
            $"electric power that the motor can take for good; 0 for {usualMeaning}"
        );
        _unit = unit;
        Rating = If(rating > 0, rating, usualRating);
    }

    /// <summary>Electric, in W.</summary>
    public Expr Rating { get; }

    /// <param name="power">Electric, in W.</param>
    /// <param name="remedy">How to lighten its load.</param>
    public void ShowLoad(Expr power, string remedy)
    {
        _unit.Signal("motor_load", Units.Percent, power / Rating, "electric power over the motor's rating");
        _unit.WarnWhen(power > Rating, $"its motor is overloaded; {remedy}, or give it a larger rated_power");
    }
}
