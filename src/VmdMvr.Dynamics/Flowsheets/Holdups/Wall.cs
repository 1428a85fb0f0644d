using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A solid at one temperature. It starts at that of the surroundings.</summary>
public sealed class Wall : Holdup
{
    /// <param name="heatCapacity">In J/K.</param>
    public Wall(UnitBuilder unit, string name, Expr heatCapacity)
        : base(unit)
    {
        State energy = unit.AddAmount($"{name} energy", Conserved.Energy, heatCapacity * Scales.Temperature);
        energy.Initial = heatCapacity * (unit.Ambient.Temperature - Water.FreezingPoint);
        Temperature = Water.FreezingPoint + (energy.Value / heatCapacity);
        Account = new Account(energy, new Potentials(1 / Temperature));
    }
}
