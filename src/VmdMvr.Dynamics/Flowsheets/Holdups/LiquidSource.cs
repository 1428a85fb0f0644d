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

    /// <summary>In Pa.</summary>
    public Expr VaporPressure => Water.PressureAt(Temperature, Fugacity);

    /// <summary>Of the vapor that boils out of it, in J/kg.</summary>
    public Expr VaporEnthalpy => Water.VaporEnthalpy(Temperature, Water.VaporDensity(Temperature, Fugacity));

    private protected Potentials Potentials =>
        new(
            1 / Temperature,
            Water.Potential(Temperature, Fugacity),
            Owner.Solution.SolutePotential(Temperature, DissolvedFraction)
        );

    /// <summary>How far it is over its boiling point at a pressure in Pa, in K, by Clapeyron's equation; 0 if it is under.</summary>
    public Expr SuperheatAt(Expr pressure)
    {
        // In Pa: a vacuum that keeps the logarithm finite.
        const double LeastPressure = 1;
        Expr floored = Expr.Max(pressure, LeastPressure);
        Expr perLog = Water.GasConstant * Expr.Square(Temperature) / Water.IdealLatentHeat(Temperature);
        Expr superheat = Expr.Max(perLog * Expr.Log(VaporPressure / floored), 0);

        // The fugacity is cheaper, and within a tenth of the vapor pressure.
        return Expr.IfRarely(Fugacity > 0.9 * floored, superheat, 0);
    }
}
