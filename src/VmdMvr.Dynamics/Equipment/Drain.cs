using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The end of a line whose liquid leaves the plant, such as the concentrate's.</summary>
public sealed class Drain : Outfall
{
    protected internal override void Define(UnitBuilder unit)
    {
        DefineOutfall(unit, "liquid");
        unit.Signal("mass_fraction", Units.Percent, Liquid.MassFraction, "solute in the pot, dissolved and solid");
    }
}
