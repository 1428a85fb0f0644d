using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Liquid that can be drawn from: a holdup, or a supply outside the plant.</summary>
public abstract class LiquidSource : Holdup
{
    private protected LiquidSource(UnitBuilder unit)
        : base(unit) { }

    /// <summary>The solute's share of the mass, crystals included.</summary>
    public Expr MassFraction { get; private protected init; }

    /// <summary>The solute's share of the liquid.</summary>
    public Expr DissolvedFraction { get; private protected init; }

    /// <summary>The crystals' share of the mass.</summary>
    public Expr SolidsFraction => Owner.Solution.SolidsFraction(MassFraction, DissolvedFraction);

    /// <summary>In J/kg.</summary>
    public Expr Enthalpy { get; private protected init; }

    /// <summary>In kg/m3.</summary>
    public Expr Density => Owner.Solution.Density(Temperature, MassFraction);

    /// <summary>Of its water, in Pa.</summary>
    public Expr Fugacity => Owner.Solution.WaterFugacity(Temperature, DissolvedFraction);

    private protected Potentials Potentials =>
        new(
            1 / Temperature,
            Water.Potential(Temperature, Fugacity),
            Owner.Solution.SolutePotential(Temperature, DissolvedFraction)
        );
}
