using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Vapor and air from outside the plant, as an ideal mixture.</summary>
public sealed class GasSupply : GasSource
{
    /// <param name="temperature">In K.</param>
    /// <param name="pressure">In Pa.</param>
    /// <param name="airMassFraction">The air's share of the mass.</param>
    public GasSupply(UnitBuilder unit, Expr temperature, Expr pressure, Expr airMassFraction)
        : base(unit)
    {
        Temperature = temperature;
        Pressure = pressure;
        AirMassFraction = airMassFraction;

        Expr vaporFraction = 1 - airMassFraction;
        Density =
            pressure / (((vaporFraction * Water.GasConstant) + (airMassFraction * Air.GasConstant)) * temperature);
        Expr vaporDensity = vaporFraction * Density;
        Enthalpy =
            (vaporFraction * Water.VaporEnthalpy(temperature, vaporDensity))
            + (airMassFraction * Air.Enthalpy(temperature));

        Expr ofWater = Water.Potential(temperature, Water.VaporFugacity(temperature, vaporDensity));
        Expr ofAir = Air.Potential(temperature, airMassFraction * Density * Air.GasConstant * temperature);
        Account = unit.Plant.Ledger.AccountWith(new Potentials(1 / temperature, ofWater, Air: ofAir));
    }
}
