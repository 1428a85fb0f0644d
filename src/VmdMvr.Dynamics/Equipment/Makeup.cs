using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Fresh feed that holds a vessel's level, with a blowdown in proportion to it.</summary>
public sealed class Makeup : FloatValve
{
    protected override Expr Fill(UnitBuilder unit, Vessel vessel, Expr demand)
    {
        Expr temperature = unit.Input("temperature", Units.Celsius, 25, (-30, 110), "temperature of the fresh feed");
        Expr massFraction = unit.Input("mass_fraction", Units.Percent, 0, (0, 80), "solute in the fresh feed");
        Expr blowdown = unit.Input(
            "blowdown",
            Units.Percent,
            0,
            (0, 95),
            "concentrate drawn off per fresh feed; the feed is concentrated by its inverse"
        );

        unit.MoveLiquid(new LiquidSupply(unit, temperature, massFraction), vessel.Liquid, demand);
        unit.MoveLiquid(vessel.Liquid, to: null, blowdown * demand * vessel.Availability);
        unit.AdviseWhen(true, Conserved.Solute, Trend.Gathers, $"raise {unit.Name}.blowdown");
        return demand;
    }
}
