using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A unit that holds gas, or the atmosphere.</summary>
public interface IGasVolume
{
    GasSource Gas { get; }
}

/// <summary>A mixture of vapor and air that gas can be drawn from or sent to.</summary>
public abstract class GasSource : Holdup
{
    private protected GasSource(UnitBuilder unit)
        : base(unit) { }

    /// <summary>The total pressure, in Pa.</summary>
    public Expr Pressure { get; private protected init; }

    /// <summary>In kg/m3.</summary>
    public Expr Density { get; private protected init; }

    /// <summary>The air's share of the mass.</summary>
    public Expr AirMassFraction { get; private protected init; }

    /// <summary>In J/kg.</summary>
    public Expr Enthalpy { get; private protected init; }
}
