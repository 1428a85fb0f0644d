using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Liquid from outside the plant, at the temperature and mass fraction of two tags.</summary>
internal sealed class LiquidSupply(FlowsheetBuilder plant, Tag temperature, Tag massFraction) : LiquidNode(plant)
{
    protected internal override void Derive(ReadOnlySpan<double> state)
    {
        (Temperature, MassFraction) = (temperature.Value, massFraction.Value);
        (DissolvedFraction, Enthalpy) = (
            Solution.Dissolved(Temperature, MassFraction),
            Solution.EquilibriumEnthalpy(Temperature, MassFraction)
        );
    }
}
