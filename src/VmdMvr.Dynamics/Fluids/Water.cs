using VmdMvr.Dynamics.Expressions;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Fluids;

/// <summary>Liquid water and steam from 0 to 130 degC, in SI units. Enthalpy is zero for liquid at 0 degC.</summary>
/// <remarks>
/// An incompressible liquid and a second-virial vapor, p = ρRT + ρ²(bRT − a), each with a constant heat
/// capacity. Temperature then follows from energy without iteration, and the saturation line follows from
/// the two phases, so that Clapeyron's equation holds. The constants are fitted to IAPWS-95 at odd degrees.
/// From 5 to 120 degC: saturation pressure within 0.04 %, latent heat and vapor density within 0.07 %.
/// </remarks>
public static class Water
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

    /// <summary>Whether a temperature is outside the range of these properties.</summary>
    public static Truth IsOutOfRange(Expr temperature) =>
        (temperature < FreezingPoint - 0.01) | (temperature > HighestTemperature);

    public static Expr LiquidEnthalpy(Expr temperature) => LiquidHeatCapacity * (temperature - FreezingPoint);

    public static Expr VaporPressure(Expr temperature, Expr density) =>
        density * (GasConstant * temperature * (1 + (Covolume * density)) - (Attraction * density));

    public static Expr VaporInternalEnergy(Expr temperature, Expr density) =>
        IdealVaporEnthalpy(temperature) - (GasConstant * temperature) - (Attraction * density);

    public static Expr VaporEnthalpy(Expr temperature, Expr density) =>
        IdealVaporEnthalpy(temperature) + (density * ((Covolume * GasConstant * temperature) - (2 * Attraction)));

    /// <summary>f = ρRT exp(2Bρ) in Pa: the pressure that drives evaporation, within 3 % of the true one.</summary>
    public static Expr VaporFugacity(Expr temperature, Expr density) =>
        density * GasConstant * temperature * Exp(2 * SecondVirial(temperature) * density);

    /// <summary>The inverse of <see cref="VaporFugacity"/>, as a series in x = −2Bf/(RT), good to 1e-5 in range.</summary>
    public static Expr VaporDensity(Expr temperature, Expr fugacity)
    {
        Expr ideal = fugacity / (GasConstant * temperature);
        Expr x = -2 * SecondVirial(temperature) * ideal;
        return ideal * (1 + (x * (1 + (x * (1.5 + (x * (8.0 / 3)))))));
    }

    /// <summary>The fugacity of pure liquid water, in Pa.</summary>
    public static Expr LiquidFugacity(Expr temperature) =>
        Exp(LogLiquidFugacity(temperature, Log(temperature / FreezingPoint)));

    /// <summary>The pressure of vapor with a fugacity, both in Pa.</summary>
    public static Expr PressureAt(Expr temperature, Expr fugacity) =>
        VaporPressure(temperature, VaporDensity(temperature, fugacity));

    public static Expr SaturationPressure(Expr temperature) => PressureAt(temperature, LiquidFugacity(temperature));

    /// <summary>The inverse of <see cref="SaturationPressure"/>. Each pass corrects the fugacity for the real vapor.</summary>
    public static Expr SaturationTemperature(Expr pressure)
    {
        Expr temperature = DewPoint(pressure);
        for (int pass = 0; pass < 3; pass++)
        {
            temperature = DewPoint(pressure * LiquidFugacity(temperature) / SaturationPressure(temperature));
        }

        return temperature;
    }

    /// <summary>The inverse of <see cref="LiquidFugacity"/>, by three Newton steps in 1/T.</summary>
    public static Expr DewPoint(Expr fugacity)
    {
        Expr temperature = FreezingPoint + 60;
        Expr logFugacity = Log(Max(fugacity, TracePressure));
        for (int step = 0; step < 3; step++)
        {
            Expr excess = LogLiquidFugacity(temperature, Log(temperature / FreezingPoint)) - logFugacity;
            temperature = 1 / ((1 / temperature) + (excess * GasConstant / IdealLatentHeat(temperature)));
        }

        return temperature;
    }

    /// <summary>Water's chemical potential over temperature in any phase, in J/(kg K), up to a constant.</summary>
    public static Expr Potential(Expr temperature, Expr fugacity) =>
        (GasConstant * Log(Max(fugacity, TracePressure)))
        + (IdealVaporEnthalpy(temperature) / temperature)
        - (VaporHeatCapacity * Log(temperature));

    public static Expr LatentHeat(Expr temperature) =>
        VaporEnthalpy(temperature, VaporDensity(temperature, LiquidFugacity(temperature)))
        - LiquidEnthalpy(temperature);

    /// <summary>The latent heat to the ideal vapor, R T² d(ln f)/dT: within 1 % of the true one, and cheaper.</summary>
    public static Expr IdealLatentHeat(Expr temperature) =>
        IdealVaporEnthalpy(temperature) - LiquidEnthalpy(temperature);

    /// <summary>Kell 1975, in kg/m3.</summary>
    public static Expr LiquidDensity(Expr temperature)
    {
        Expr t = temperature - FreezingPoint;
        return Polynomial.At(t, [999.83952, 16.945176, -7.9870401e-3, -46.170461e-6, 105.56302e-9, -280.54253e-12])
            / (1 + (16.879850e-3 * t));
    }

    /// <summary>Laliberté 2007, in Pa s.</summary>
    public static Expr LiquidViscosity(Expr temperature)
    {
        Expr t = temperature - FreezingPoint;
        return 1e-3 * (t + 246) / Polynomial.At(t, [137.37, 5.2842, 0.05594]);
    }

    /// <summary>In W/(m K), fitted to the IAPWS values within 0.7 %.</summary>
    public static Expr LiquidThermalConductivity(Expr temperature) =>
        Polynomial.At(temperature - FreezingPoint, [0.55956, 2.0373e-3, -8.536e-6]);

    /// <summary>In Pa s, fitted to the IAPWS values within 0.9 %.</summary>
    public static Expr VaporViscosity(Expr temperature) => 8.867e-6 + (3.357e-8 * (temperature - FreezingPoint));

    /// <summary>Kirchhoff's equation. The caller supplies ln(T / 273.15 K), which solutions need too.</summary>
    internal static Expr LogLiquidFugacity(Expr temperature, Expr logTemperatureRatio) =>
        LogFugacityAtFreezing
        + (
            (VaporEnthalpyAtFreezing - (HeatCapacityChange * FreezingPoint))
            / GasConstant
            * ((1 / FreezingPoint) - (1 / temperature))
        )
        + (HeatCapacityChange / GasConstant * logTemperatureRatio);

    private static Expr IdealVaporEnthalpy(Expr temperature) =>
        VaporEnthalpyAtFreezing + (VaporHeatCapacity * (temperature - FreezingPoint));

    private static Expr SecondVirial(Expr temperature) => Covolume - (Attraction / (GasConstant * temperature));
}
