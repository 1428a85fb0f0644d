namespace VmdMvr.Dynamics.Fluids;

/// <summary>Density and transport properties of one solute in water, in SI units.</summary>
internal sealed class SoluteTransport
{
    private static readonly double ReferenceFluidity = 298.15 / Water.LiquidViscosity(298.15);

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
    public double Density(double temperature, double massFraction)
    {
        temperature = Leveled(temperature);
        double t = temperature - Water.FreezingPoint;
        double[] c = DensityCoefficients;
        double apparent =
            ((c[0] * massFraction) + c[1])
            * Elementary.Exp(1e-6 * (t + c[4]) * (t + c[4]))
            / (massFraction + c[2] + (c[3] * t));
        return 1 / (((1 - massFraction) / Water.LiquidDensity(temperature)) + (massFraction / apparent));
    }

    /// <summary>ln μ = (1 − w) ln μ_water + w ln μ_solute (Laliberté 2009).</summary>
    public double Viscosity(double temperature, double massFraction)
    {
        temperature = Leveled(temperature);
        double water = Water.LiquidViscosity(temperature);
        double[] v = ViscosityCoefficients;
        double logFraction = Elementary.Log(massFraction);
        double exponent =
            ((v[0] * Elementary.Exp(v[1] * logFraction)) + v[2]) / ((v[3] * (temperature - Water.FreezingPoint)) + 1);
        double divisor = (v[4] * Elementary.Exp(v[5] * logFraction)) + 1;
        return water * Elementary.Exp(massFraction * (exponent - Elementary.Log(1e3 * water * divisor)));
    }

    public double ThermalConductivity(double temperature, double massFraction) =>
        Water.LiquidThermalConductivity(Leveled(temperature)) * (1 - (ThermalConductivityLoss * massFraction));

    /// <summary>The solute's diffusivity, scaled from 25 degC by Stokes-Einstein: D μ_water / T is constant.</summary>
    public double Diffusivity(double temperature)
    {
        temperature = Leveled(temperature);
        return ReferenceDiffusivity * temperature / (Water.LiquidViscosity(temperature) * ReferenceFluidity);
    }

    /// <summary>In S/m, as a meter compensated to 25 degC reads it. Fitted up to 1 mol/kg.</summary>
    public double ElectricalConductivity(double massFraction)
    {
        double molesPerKilogram = massFraction / MolarMass;
        double root = Math.Sqrt(molesPerKilogram);
        (double limit, double a, double b) = MolarConductivity;
        return 0.1 * molesPerKilogram * (limit - (a * root / (1 + (b * root))));
    }

    // Far outside this the correlations have poles.
    private static double Leveled(double temperature) =>
        Polynomial.Leveled(temperature, Water.FreezingPoint, Water.FreezingPoint + 150, 25);
}
