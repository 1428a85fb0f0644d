namespace VmdMvr.Dynamics.Fluids;

/// <summary>Liquid water and steam from 0 to 130 degC, in SI units. Enthalpy is zero for liquid at 0 degC.</summary>
/// <remarks>
/// An incompressible liquid and a second-virial vapor, p = ρRT + ρ²(bRT − a), each with a constant heat
/// capacity. Temperature then follows from energy without iteration, and the saturation line follows from
/// the two phases, so that Clapeyron's equation holds. The constants are fitted to IAPWS-95 at odd degrees.
/// From 5 to 120 degC: saturation pressure within 0.04 %, latent heat and vapor density within 0.07 %.
/// </remarks>
internal static class Water
{
    public const double GasConstant = 461.518;
    public const double FreezingPoint = 273.15;
    public const double HighestTemperature = FreezingPoint + 130;
    public const double LiquidHeatCapacity = 4188;
    public const double VaporHeatCapacity = 1870;
    public const double VaporIsochoricHeatCapacity = VaporHeatCapacity - GasConstant;

    /// <summary>In Pa. Potentials are logarithmic, so a gas that is absent counts as having this much.</summary>
    internal const double TracePressure = 1e-6;

    // The ideal vapor at 0 degC: its enthalpy in J/kg, and the logarithm of its saturation fugacity in Pa.
    private const double VaporEnthalpyAtFreezing = 2_500_970;
    private const double LogFugacityAtFreezing = 6.415588586;

    // a in J m3/kg2 and b in m3/kg.
    private const double Attraction = 15_680;
    private const double Covolume = 0.0645;

    private const double HeatCapacityChange = VaporHeatCapacity - LiquidHeatCapacity;

    public static double LiquidEnthalpy(double temperature) => LiquidHeatCapacity * (temperature - FreezingPoint);

    public static double VaporPressure(double temperature, double density) =>
        density * (GasConstant * temperature * (1 + (Covolume * density)) - (Attraction * density));

    public static double VaporInternalEnergy(double temperature, double density) =>
        IdealVaporEnthalpy(temperature) - (GasConstant * temperature) - (Attraction * density);

    public static double VaporEnthalpy(double temperature, double density) =>
        IdealVaporEnthalpy(temperature) + (density * ((Covolume * GasConstant * temperature) - (2 * Attraction)));

    /// <summary>f = ρRT exp(2Bρ) in Pa: the pressure that drives evaporation, within 3 % of the true one.</summary>
    public static double VaporFugacity(double temperature, double density) =>
        density * GasConstant * temperature * Elementary.Exp(2 * SecondVirial(temperature) * density);

    /// <summary>The inverse of <see cref="VaporFugacity"/>, as a series in x = −2Bf/(RT), good to 1e-5 in range.</summary>
    public static double VaporDensity(double temperature, double fugacity)
    {
        double ideal = fugacity / (GasConstant * temperature);
        double x = -2 * SecondVirial(temperature) * ideal;
        return ideal * (1 + (x * (1 + (x * (1.5 + (x * (8.0 / 3)))))));
    }

    /// <summary>The fugacity of pure liquid water, in Pa.</summary>
    public static double LiquidFugacity(double temperature) =>
        Elementary.Exp(LogLiquidFugacity(temperature, Elementary.Log(temperature / FreezingPoint)));

    /// <summary>The pressure of vapor with a fugacity, both in Pa.</summary>
    public static double PressureAt(double temperature, double fugacity) =>
        VaporPressure(temperature, VaporDensity(temperature, fugacity));

    public static double SaturationPressure(double temperature) => PressureAt(temperature, LiquidFugacity(temperature));

    /// <summary>The inverse of <see cref="LiquidFugacity"/>, by three Newton steps in 1/T.</summary>
    public static double DewPoint(double fugacity)
    {
        double temperature = FreezingPoint + 60,
            logFugacity = Elementary.Log(Math.Max(fugacity, TracePressure));
        for (int step = 0; step < 3; step++)
        {
            double excess = LogLiquidFugacity(temperature, Elementary.Log(temperature / FreezingPoint)) - logFugacity;
            temperature = 1 / ((1 / temperature) + (excess * GasConstant / IdealLatentHeat(temperature)));
        }

        return temperature;
    }

    /// <summary>Water's chemical potential over temperature in any phase, in J/(kg K), up to a constant.</summary>
    public static double Potential(double temperature, double fugacity) =>
        (GasConstant * Elementary.Log(Math.Max(fugacity, TracePressure)))
        + (IdealVaporEnthalpy(temperature) / temperature)
        - (VaporHeatCapacity * Elementary.Log(temperature));

    public static double LatentHeat(double temperature) =>
        VaporEnthalpy(temperature, VaporDensity(temperature, LiquidFugacity(temperature)))
        - LiquidEnthalpy(temperature);

    /// <summary>The latent heat to the ideal vapor, R T² d(ln f)/dT: within 1 % of the true one, and cheaper.</summary>
    public static double IdealLatentHeat(double temperature) =>
        IdealVaporEnthalpy(temperature) - LiquidEnthalpy(temperature);

    /// <summary>Kell 1975, in kg/m3.</summary>
    public static double LiquidDensity(double temperature)
    {
        double t = temperature - FreezingPoint;
        return Polynomial.At(t, [999.83952, 16.945176, -7.9870401e-3, -46.170461e-6, 105.56302e-9, -280.54253e-12])
            / (1 + (16.879850e-3 * t));
    }

    /// <summary>Laliberté 2007, in Pa s.</summary>
    public static double LiquidViscosity(double temperature)
    {
        double t = temperature - FreezingPoint;
        return 1e-3 * (t + 246) / Polynomial.At(t, [137.37, 5.2842, 0.05594]);
    }

    /// <summary>In W/(m K), fitted to the IAPWS values within 0.7 %.</summary>
    public static double LiquidThermalConductivity(double temperature) =>
        Polynomial.At(temperature - FreezingPoint, [0.55956, 2.0373e-3, -8.536e-6]);

    /// <summary>In Pa s, fitted to the IAPWS values within 0.9 %.</summary>
    public static double VaporViscosity(double temperature) => 8.867e-6 + (3.357e-8 * (temperature - FreezingPoint));

    /// <summary>Kirchhoff's equation. The caller supplies ln(T / 273.15 K), which solutions need too.</summary>
    internal static double LogLiquidFugacity(double temperature, double logTemperatureRatio) =>
        LogFugacityAtFreezing
        + (
            (VaporEnthalpyAtFreezing - (HeatCapacityChange * FreezingPoint))
            / GasConstant
            * ((1 / FreezingPoint) - (1 / temperature))
        )
        + (HeatCapacityChange / GasConstant * logTemperatureRatio);

    private static double IdealVaporEnthalpy(double temperature) =>
        VaporEnthalpyAtFreezing + (VaporHeatCapacity * (temperature - FreezingPoint));

    private static double SecondVirial(double temperature) => Covolume - (Attraction / (GasConstant * temperature));
}
