using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Equipment at which a line can begin or end: a vessel or a junction.</summary>
public interface ILineEnd
{
    LiquidHoldup Liquid { get; }

    /// <summary>Whether the plant file says how high it stands.</summary>
    bool HasElevation { get; }

    /// <summary>In Pa, without the weight of its liquid.</summary>
    Expr SurfacePressure { get; }

    /// <summary>In kg/m3: what a volume that is drawn from it carries.</summary>
    Expr Content => Liquid.Density;

    /// <param name="height">In m above its bottom; null for the bottom.</param>
    Nozzle NozzleAt(Expr? height);

    /// <summary>Tells it of a line's flow into it, in m3/s. Only an end without a free surface needs to know.</summary>
    void Receive(Expr flow) { }
}

/// <summary>Where a line joins a vessel or a junction.</summary>
/// <param name="Pressure">In Pa.</param>
/// <param name="Elevation">In m.</param>
/// <param name="Availability">The share of a demand that can be drawn there: 0 once it is dry.</param>
public readonly record struct Nozzle(Expr Pressure, Expr Elevation, Expr Availability)
{
    /// <summary>In m/s2.</summary>
    public const double Gravity = 9.80665;

    /// <summary>In Pa, in still liquid of a density that stands between it and another elevation.</summary>
    public Expr PressureAt(Expr elevation, Expr density) => Pressure + (density * Gravity * (Elevation - elevation));
}
