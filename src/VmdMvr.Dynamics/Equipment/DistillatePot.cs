using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A vessel that gathers condensate for a pump to draw off. When it is full, the condensate backs up.</summary>
public sealed class DistillatePot : Vessel, ICondensateSink
{
    // The share of the capacity over which the inflow stops.
    private const double BackingUpShare = 0.03;

    // In s: how fast superheated condensate flashes.
    private const double FlashTime = 2;

    public Expr Room =>
        1 - Smooth.Step((Liquid.Mass - ((1 - BackingUpShare) * Capacity)) / (BackingUpShare * Capacity));

    protected override bool HoldsProcessLiquid => false;

    public LiquidHoldup Admit(Expr massFlow) => Liquid;

    protected override Expr DefineSurface(UnitBuilder unit)
    {
        Deferred pressure = unit.Defer("pressure");
        Expr atSurface = Flashing(Liquid.SuperheatAt(pressure.Value), band: 0.05, FlashTime);
        Expr flashing = atSurface + BulkBoilingAt(pressure.Value);
        unit.MoveLiquid(Liquid, to: null, Overflow);
        unit.PortLater<GasSpace>("vent", "the gas space whose pressure it has", Connection.GasOut, space =>
        {
            pressure.Definition = space.Holdup.Pressure;
            unit.MovePure(Liquid, space.Holdup, flashing, Liquid.VaporEnthalpy);
        });

        unit.Signal(
            "conductivity",
            Units.MicrosiemensPerCentimeter,
            unit.Solution.Transport.ElectricalConductivity(Liquid.MassFraction),
            "conductivity that its solute gives, at 25 degC"
        );
        unit.WarnWhen(Room < 0.5, "it is full, so condensate backs up in the gas spaces that drain to it");
        return pressure.Value;
    }
}
