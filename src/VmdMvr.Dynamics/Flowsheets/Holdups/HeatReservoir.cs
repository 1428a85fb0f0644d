using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A source or a sink of heat outside the plant, so plentiful that its temperature stays as it is.</summary>
public sealed class HeatReservoir : Holdup
{
    /// <param name="temperature">In K.</param>
    public HeatReservoir(UnitBuilder unit, Expr temperature)
        : base(unit)
    {
        Temperature = temperature;
        Account = unit.Plant.Ledger.AccountWith(new Potentials(1 / temperature));
    }
}
