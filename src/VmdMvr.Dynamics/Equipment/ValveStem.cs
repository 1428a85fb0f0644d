using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A valve's stem. It follows the input <c>opening</c> at a limited rate, and has a position without the mains.</summary>
internal sealed class ValveStem
{
    // The share of the stroke time over which the stem settles on its command.
    private const double SettlingShare = 0.1;

    private readonly Actuator _stem;
    private readonly Expr _opening;

    public ValveStem(UnitBuilder unit)
    {
        Expr strokeTime = unit.Parameter("stroke_time", Units.Second, 5, (0.1, 3600), "time from closed to open");
        _opening = unit.Input("opening", Units.Percent, 0, (0, 100), "commanded opening");
        string fails = unit.Option("fails", ["in_place", "closed", "open"], "where it goes without the mains");

        _stem = new Actuator(unit, "position", 1);
        Expr failPosition = fails switch
        {
            "closed" => 0,
            "open" => 1,
            _ => Position,
        };
        _stem.Follow(
            If(unit.Totals.HasMains, _opening, failPosition),
            SettlingShare * strokeTime,
            rateLimit: 1 / strokeTime
        );
        unit.Signal("position", Units.Percent, Position, "opening that it has reached");
    }

    /// <summary>From 0 to 1.</summary>
    public Expr Position => _stem.Value;

    /// <summary>Starts it at the first value of its input, and not closed.</summary>
    public void StartAtCommand() => _stem.StartAt(_opening);
}
