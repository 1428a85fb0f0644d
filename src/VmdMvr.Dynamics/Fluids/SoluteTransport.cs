using VmdMvr.Dynamics.Expressions;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Fluids;

/// <summary>Density and transport properties of one solute in water, in SI units.</summary>
public sealed class SoluteTransport
{
    private static readonly double ReferenceFluidity = 298.15 / Water.LiquidViscosity(298.15).Number;

    /// <summary>In kg/m3, from the temperature and the mass fraction.</summary>
    public required Func<Expr, Expr, Expr> DensityLaw { get; init; }

    /// <summary>In Pa s, likewise.</summary>
    public required Func<Expr, Expr, Expr> ViscosityLaw { get; init; }

    /// <summary>In kg/mol. This and the next three are those of sodium chloride unless they are given.</summary>
    public double MolarMass { get; init; } = 0.058443;

    /// <summary>A in k = k_water (1 − A w), the leading term of Magomedov 2001.</summary>
    public double ThermalConductivityLoss { get; init; } = 0.18;

    /// <summary>In m2/s, dilute, at 25 degC.</summary>
    public double ReferenceDiffusivity { get; init; } = 1.61e-9;

    /// <summary>Λ = Λ0 − A √m / (1 + B √m) at 25 degC, in S cm2 per mole of solute (McCleskey 2011).</summary>
    public (double Limit, double A, double B) MolarConductivity { get; init; } = (127.5, 93.1, 1.3);

    /// <summary>1/ρ = (1 − w)/ρ_water + w/ρ_apparent, with c0 to c4 of Laliberté 2009.</summary>
    public static Func<Expr, Expr, Expr> LaliberteDensity(IReadOnlyList<double> c) =>
        (temperature, massFraction) =>
        {
            Expr t = temperature - Water.FreezingPoint;
            Expr apparent =
                ((c[0] * massFraction) + c[1])
                * Exp(1e-6 * (t + c[4]) * (t + c[4]))
                / (massFraction + c[2] + (c[3] * t));
            return 1 / (((1 - massFraction) / Water.LiquidDensity(temperature)) + (massFraction / apparent));
        };

    /// <summary>ln μ = (1 − w) ln μ_water + w ln μ_solute, with v1 to v6 of Laliberté 2009.</summary>
    public static Func<Expr, Expr, Expr> LaliberteViscosity(IReadOnlyList<double> v) =>
        (temperature, massFraction) =>
        {
            Expr water = Water.LiquidViscosity(temperature);
            Expr exponent =
                ((v[0] * Pow(massFraction, v[1])) + v[2]) / ((v[3] * (temperature - Water.FreezingPoint)) + 1);
            Expr divisor = (v[4] * Pow(massFraction, v[5])) + 1;
            return water * Exp(massFraction * (exponent - Log(1e3 * water * divisor)));
        };

    public Expr Density(Expr temperature, Expr massFraction) => DensityLaw(Leveled(temperature), massFraction);

    public Expr Viscosity(Expr temperature, Expr massFraction) => ViscosityLaw(Leveled(temperature), massFraction);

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
