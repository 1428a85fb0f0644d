using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Liquid from outside the plant.</summary>
public sealed class LiquidSupply : LiquidSource
{
    /// <param name="temperature">In K.</param>
    /// <param name="massFraction">Of the plant's solute, crystals included.</param>
    public LiquidSupply(UnitBuilder unit, Expr temperature, Expr massFraction)
        : base(unit)
    {
        Temperature = temperature;
        MassFraction = massFraction;
        DissolvedFraction = unit.Solution.Dissolved(temperature, massFraction);
        Enthalpy = unit.Solution.EquilibriumEnthalpy(temperature, massFraction);
        Account = unit.Plant.Ledger.AccountWith(Potentials);
    }
}
