using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The membrane's surface in one cell, which evaporation makes cooler and saltier than the bulk.</summary>
/// <param name="Flux">The vapor through it, in kg/(m2 s).</param>
/// <param name="Covered">The share of it that liquid covers.</param>
/// <param name="BulkTemperature">With <paramref name="BulkFraction"/>, the liquid that the flux is worked out from.</param>
/// <param name="HeatResistance">From the bulk to the surface, in m2 K/W; zero where polarization is neglected.</param>
/// <param name="SoluteResistance">1/(ρk), in m2 s/kg; zero likewise.</param>
internal sealed record MembraneSurface(
    LiquidHoldup Cell,
    Expr Flux,
    Expr Covered,
    Expr BulkTemperature,
    Expr BulkFraction,
    Expr HeatResistance,
    Expr SoluteResistance
)
{
    /// <summary>How much cooler than the bulk a flux makes it, in K.</summary>
    public Expr Cooling(Expr temperature, Expr flux) => flux * Water.IdealLatentHeat(temperature) * HeatResistance;

    /// <summary>exp(N/(ρk)): its solute over the bulk's. It is held finite for the flux of a flash in still liquid.</summary>
    public Expr Enrichment(Expr flux) => Exp(Min(flux * SoluteResistance, 10));
}
