using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Holds one vessel's level from another. It is taken to branch off a pump, so their pressures do not matter.</summary>
public sealed class TransferValve : FloatValve
{
    protected override Expr Fill(UnitBuilder unit, Vessel vessel, Expr demand)
    {
        Vessel source = unit.Port<Vessel>("from", "the vessel that it draws from", Connection.LiquidIn);
        Expr flow = demand * source.Availability;
        unit.MoveLiquid(source.Liquid, vessel.Liquid, flow);
        return flow;
    }
}
