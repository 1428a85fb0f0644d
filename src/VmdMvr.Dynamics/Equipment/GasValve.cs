using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A vent, or a valve between two gas spaces. It passes gas either way, and chokes.</summary>
/// <remarks>m = A Y √(2 ρ₁ p₁ x), with x = Δp/p₁ up to x_T and Y = 1 − x/(3 x_T): the form of IEC 60534-2-1.</remarks>
public sealed class GasValve : Apparatus
{
    private const double ChokedRatio = 0.7;

    // In Pa: under this difference the flow is laminar.
    private const double LaminarBand = 100;

    // The share of the stroke time over which the stem settles on its command.
    private const double SettlingShare = 0.1;

    /// <summary>In kg/(m2 s) of effective area, positive from the first pressure to the second.</summary>
    public static Expr MassFlux(Expr pressure, Expr density, Expr otherPressure, Expr otherDensity)
    {
        Truth isForward = pressure >= otherPressure;
        Expr upstreamPressure = If(isForward, pressure, otherPressure);
        Expr upstreamDensity = If(isForward, density, otherDensity);
        Expr chokedDrop = ChokedRatio * Max(upstreamPressure, LaminarBand);
        Expr drop = Clamp(pressure - otherPressure, -chokedDrop, chokedDrop);
        Expr expansion = 1 - (Abs(drop) / (3 * chokedDrop));
        return expansion * Sqrt(2 * upstreamDensity) * Smooth.Root(drop, LaminarBand);
    }

    protected internal override void Define(UnitBuilder unit)
    {
        GasSource from = unit.Port<IGasVolume>("from", "a gas space, or ambient", Connection.GasIn).Gas;
        GasSource to = unit.Port<IGasVolume>("to", "another gas space, or ambient", Connection.GasOut).Gas;
        Expr area = unit.Parameter("area", Units.SquareCentimeter, null, (1e-4, 1e4), "effective area when fully open");
        Expr strokeTime = unit.Parameter("stroke_time", Units.Second, 5, (0.1, 3600), "time from closed to open");
        Expr opening = unit.Input("opening", Units.Percent, 0, (0, 100), "commanded opening");

        string fails = unit.Option("fails", ["in_place", "closed", "open"], "where it goes without the mains");

        Actuator stem = new(unit, "position", 1);
        Expr failPosition = fails switch
        {
            "closed" => 0,
            "open" => 1,
            _ => stem.Value,
        };
        stem.Follow(
            If(unit.Totals.HasMains, opening, failPosition),
            SettlingShare * strokeTime,
            rateLimit: 1 / strokeTime
        );

        Expr massFlow = area * stem.Value * MassFlux(from.Pressure, from.Density, to.Pressure, to.Density);
        unit.MoveGas(from, to, massFlow);
        unit.Signal("position", Units.Percent, stem.Value, "opening that it has reached");
        unit.Signal("mass_flow", Units.KilogramPerHour, massFlow, "gas that passes from 'from' to 'to'");
    }
}
