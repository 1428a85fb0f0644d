using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The liquid on the feed side of one cell, in SI units.</summary>
/// <param name="Fugacity">Of the water in the bulk.</param>
/// <param name="CoolingPerFlux">The fall in ln f at the surface per unit of flux, by temperature polarization.</param>
/// <param name="SaltingPerFlux">The same, by concentration polarization.</param>
internal readonly record struct FeedFilm(Expr Temperature, Expr Fugacity, Expr CoolingPerFlux, Expr SaltingPerFlux);

/// <summary>Vapor transport through a hydrophobic membrane and the liquid film in front of it.</summary>
/// <param name="PoreRadius">In m.</param>
/// <param name="Structure">Porosity over tortuosity and thickness, in 1/m.</param>
internal readonly record struct PorousMembrane(Expr PoreRadius, Expr Structure, bool HasViscousFlow = true)
{
    /// <summary>Knudsen plus viscous flow, in kg/(m2 s Pa), as in Si 2022, Eq. 15.</summary>
    public Expr Permeance(Expr temperature, Expr meanPressure)
    {
        Expr thermal = 1 / (Water.GasConstant * temperature);
        Expr knudsen = 1.064 * Sqrt(thermal);
        Expr viscous = HasViscousFlow
            ? 0.125 * PoreRadius * meanPressure * thermal / Water.VaporViscosity(temperature)
            : 0;
        return Structure * PoreRadius * (knudsen + viscous);
    }

    /// <summary>The pores as a resistance to the latent heat, in m2 K/W: R T² / (K L² f), by Clapeyron's equation.</summary>
    /// <remarks>It is the least that they can have in a cell: clean, free of air, and at its warmer end.</remarks>
    public Expr HeatResistance(LiquidHoldup cell, Inflow inflow)
    {
        Expr fugacity = Max(cell.Fugacity, inflow.Fugacity);
        Expr latentOverTemperature = Water.IdealLatentHeat(cell.Temperature) / cell.Temperature;
        return Water.GasConstant / (Permeance(cell.Temperature, fugacity) * fugacity * Square(latentOverTemperature));
    }

    /// <summary>In kg/(m2 s); negative where the permeate's vapor condenses into the feed.</summary>
    /// <remarks>
    /// Polarization makes the surface's fugacity f exp(−z), with z proportional to the flux. That is a resistance
    /// f (z/N)(1 − e^−z)/z in series with the pores. The first pass takes z = 0, and the second the first's z.
    /// </remarks>
    /// <param name="open">The share of the permeance that is left.</param>
    public Expr Flux(FeedFilm feed, Expr vaporFugacity, Expr airPressure, Expr open)
    {
        Expr drive = feed.Fugacity - vaporFugacity;
        Expr pores = 1 / Permeance(feed.Temperature, 0.5 * (feed.Fugacity + vaporFugacity));
        Expr diffusion =
            Structure * Air.PressureTimesVaporDiffusivity(feed.Temperature) / (Water.GasConstant * feed.Temperature);

        // Both passes give the flux through the open part, which loads the whole film by its share.
        Expr polarization = open * (feed.CoolingPerFlux + feed.SaltingPerFlux);
        Expr z =
            polarization * VaporTransport.Flux(drive, pores + (feed.Fugacity * polarization), airPressure, diffusion);
        Expr film = feed.Fugacity * polarization / (1 + (z * (0.5 + (z * (1.0 / 12)))));
        return open * VaporTransport.Flux(drive, pores + film, airPressure, diffusion);
    }
}
