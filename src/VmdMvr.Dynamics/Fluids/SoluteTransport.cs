using VmdMvr.Dynamics.Expressions;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Fluids;

/// <summary>Density and transport properties of one solute in water, in SI units.</summary>
public sealed class SoluteTransport
{
    private static readonly double ReferenceFluidity = 298.15 / Water.LiquidViscosity(298.15).Number;

    internal SoluteTransport() { }

    internal double MolarMass { get; init; }

    /// <summary>c0 to c4 of Laliberté 2009.</summary>
    internal double[] DensityCoefficients { get; init; } = [];

    /// <summary>v1 to v6 of Laliberté 2009.</summary>
    internal double[] ViscosityCoefficients { get; init; } = [];

    /// <summary>A in k = k_water (1 − A w), the leading term of Magomedov 2001.</summary>
    internal double ThermalConductivityLoss { get; init; }

    /// <summary>In m2/s, dilute, at 25 degC.</summary>
    internal double ReferenceDiffusivity { get; init; }

    /// <summary>Λ = Λ0 − A √m / (1 + B √m) at 25 degC, in S cm2 per mole of solute (McCleskey 2011).</summary>
    internal (double Limit, double A, double B) MolarConductivity { get; init; }

    /// <summary>1/ρ = (1 − w)/ρ_water + w/ρ_apparent (Laliberté 2009).</summary>
    public Expr Density(Expr temperature, Expr massFraction)
    {
        temperature = Leveled(temperature);
        Expr t = temperature - Water.FreezingPoint;
        double[] c = DensityCoefficients;
        Expr apparent =
            ((c[0] * massFraction) + c[1]) * Exp(1e-6 * (t + c[4]) * (t + c[4])) / (massFraction + c[2] + (c[3] * t));
        return 1 / (((1 - massFraction) / Water.LiquidDensity(temperature)) + (massFraction / apparent));
    }

    /// <summary>ln μ = (1 − w) ln μ_water + w ln μ_solute (Laliberté 2009).</summary>
    public Expr Viscosity(Expr temperature, Expr massFraction)
    {
        temperature = Leveled(temperature);
        Expr water = Water.LiquidViscosity(temperature);
        double[] v = ViscosityCoefficients;

        Expr exponent = ((v[0] * Pow(massFraction, v[1])) + v[2]) / ((v[3] * (temperature - Water.FreezingPoint)) + 1);
        Expr divisor = (v[4] * Pow(massFraction, v[5])) + 1;
        return water * Exp(massFraction * (exponent - Log(1e3 * water * divisor)));
    }

    public Expr ThermalConductivity(Expr temperature, Expr massFraction) =>
        Water.LiquidThermalConductivity(Leveled(temperature)) * (1 - (ThermalConductivityLoss * massFraction));

    /// <summary>The solute's diffusivity, scaled from 25 degC by Stokes-Einstein: D μ_water / T is constant.</summary>
    public Expr Diffusivity(Expr temperature)
    {
        temperature = Leveled(temperature);
        return ReferenceDiffusivity * temperature / (Water.LiquidViscosity(temperature) * ReferenceFluidity);
    }

    /// <summary>In S/m, as a meter compensated to 25 degC reads it. Fitted up to 1 mol/kg.</summary>
    public Expr ElectricalConductivity(Expr massFraction)
    {
        Expr molesPerKilogram = massFraction / MolarMass;
        Expr root = Sqrt(molesPerKilogram);
        (double limit, double a, double b) = MolarConductivity;
        return 0.1 * molesPerKilogram * (limit - (a * root / (1 + (b * root))));
    }

    // Far outside this the correlations have poles.
    private static Expr Leveled(Expr temperature) =>
        Smooth.Leveled(temperature, Water.FreezingPoint, Water.FreezingPoint + 150, 25);
}
