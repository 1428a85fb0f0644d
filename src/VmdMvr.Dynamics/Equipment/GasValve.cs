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

    /// <summary>That flux over its pressure drop, in kg/(m2 s Pa), where the gas expands little.</summary>
    internal static Expr FluxPerDrop(Expr drop, Expr density) =>
        Sqrt(2 * density / Sqrt(Square(drop) + Square(LaminarBand)));

    protected internal override void Define(UnitBuilder unit)
    {
        GasSource from = unit.Port<IGasVolume>("from", "a gas space, or ambient", Connection.GasIn).Gas;
        GasSource to = unit.Port<IGasVolume>("to", "another gas space, or ambient", Connection.GasOut).Gas;
        Expr area = unit.Parameter("area", Units.SquareCentimeter, null, (1e-4, 1e4), "effective area when fully open");
        ValveStem stem = new(unit);

        Expr massFlow = area * stem.Position * MassFlux(from.Pressure, from.Density, to.Pressure, to.Density);
        unit.MoveGas(from, to, massFlow);

        unit.Signal("mass_flow", Units.KilogramPerHour, massFlow, "gas that passes from 'from' to 'to'");
    }
}
