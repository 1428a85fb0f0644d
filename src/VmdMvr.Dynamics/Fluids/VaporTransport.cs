using VmdMvr.Dynamics.Expressions;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Fluids;

/// <summary>Evaporation and condensation at a surface, through a resistance and through stagnant air.</summary>
public static class VaporTransport
{
    /// <summary>The flux N from a surface into a gas space, in kg/(m2 s); negative where vapor condenses.</summary>
    /// <remarks>
    /// Stefan diffusion in series with a linear resistance: Δ = N r + p_air (1 − exp(−N/B)). The exponential is
    /// replaced by x/(1 + x) outward and by its second-order series inward, so each side is a quadratic.
    /// A small flux diffuses through the air; a large one sweeps it out and is driven by Δ − p_air.
    /// </remarks>
    /// <param name="drive">Δ: the surface's fugacity less the vapor's, in Pa.</param>
    /// <param name="resistance">r, in Pa m2 s/kg.</param>
    /// <param name="conductance">B: P D / (R T) over the length of the path, in kg/(m2 s).</param>
    public static Expr Flux(Expr drive, Expr resistance, Expr airPressure, Expr conductance)
    {
        Truth isOutward = drive >= 0;
        Expr total = (resistance * conductance) + airPressure;
        Expr linear = If(isOutward, total - drive, total);
        Expr quadratic = If(isOutward, 4 * resistance * conductance, -2 * airPressure) * drive;
        return 2 * drive * conductance / (linear + Sqrt(Square(linear) + quadratic));
    }

    /// <summary>How far ln f at a surface falls per unit of flux, because the latent heat must cross a film.</summary>
    /// <returns>L² / (h R T²), in m2 s/kg, by Clapeyron's equation.</returns>
    public static Expr CoolingPerFlux(Expr temperature, Expr filmCoefficient)
    {
        Expr entropy = Water.IdealLatentHeat(temperature) / temperature;
        return entropy * entropy / (Water.GasConstant * filmCoefficient);
    }
}
