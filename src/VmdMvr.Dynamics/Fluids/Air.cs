using VmdMvr.Dynamics.Expressions;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Fluids;

/// <summary>Dry air as an ideal gas, in SI units. Enthalpy is zero at 0 degC.</summary>
/// <remarks>The heat capacity is the value at 25 degC, which is within 1 % from −40 to 130 degC.</remarks>
public static class Air
{
    public const double GasConstant = 287.05;
    public const double HeatCapacity = 1006;
    public const double IsochoricHeatCapacity = HeatCapacity - GasConstant;

    public static Expr Enthalpy(Expr temperature) => HeatCapacity * (temperature - Water.FreezingPoint);

    public static Expr InternalEnergy(Expr temperature) => Enthalpy(temperature) - (GasConstant * temperature);

    /// <summary>Its chemical potential over temperature at a partial pressure, in J/(kg K), up to a constant.</summary>
    public static Expr Potential(Expr temperature, Expr pressure) =>
        (GasConstant * Log(Max(pressure, Water.TracePressure)))
        + (Enthalpy(temperature) / temperature)
        - (HeatCapacity * Log(temperature));

    /// <summary>Total pressure times the diffusivity of water vapor in air, in Pa m2/s.</summary>
    /// <remarks>Marrero and Mason's 1.895e-5 T^2.072 (280 to 450 K), as a square matched at 340 K: within 2 %.</remarks>
    public static Expr PressureTimesVaporDiffusivity(Expr temperature) => 2.883e-5 * temperature * temperature;
}
