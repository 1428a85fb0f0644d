using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Where liquid leaves the plant: a full, mixed pot at ambient pressure, from which each inflow pushes as much out.</summary>
public abstract class Outfall : Apparatus, ILineEnd
{
    private Nozzle _nozzle;

    public LiquidHoldup Liquid { get; private set; } = null!;

    public bool HasElevation => true;

    public Expr SurfacePressure => _nozzle.Pressure;

    protected internal override bool ShowsExergy => false;

    /// <summary>Counts what leaves, in kg.</summary>
    protected State Outflow { get; private set; } = null!;

    /// <summary>Makes room for an inflow in kg/s, and returns the holdup to move it to.</summary>
    public LiquidHoldup Admit(Expr massFlow)
    {
        Outflow.AddRate(massFlow);
        return Liquid;
    }

    public Nozzle NozzleAt(Expr? height) => _nozzle with { Elevation = _nozzle.Elevation + (height ?? 0) };

    /// <param name="what">Leaves by it, as its tags call that.</param>
    protected void DefineOutfall(UnitBuilder unit, string what)
    {
        Expr potMass = unit.Parameter(
            "pot_mass",
            Units.Kilogram,
            2,
            (0.01, 1e5),
            "liquid in the pot, pure water at first"
        );
        Expr elevation = unit.Parameter(
            "elevation",
            Units.Meter,
            0,
            LineEnds.Elevations,
            "height above the floor at which a line ends in it"
        );

        _nozzle = new Nozzle(unit.Ambient.Pressure, elevation, Availability: 0);
        Liquid = new LiquidHoldup(
            unit,
            "pot",
            new Charge(potMass, unit.Ambient.Temperature, 0),
            potMass,
            wallHeatCapacity: 0
        );
        Outflow = unit.Meter(what);
        unit.MoveLiquid(Liquid, to: null, Outflow.Rate);

        unit.Signal("rate", Units.KilogramPerHour, Max(Outflow.Rate, 0), $"{what} that leaves the plant");
        unit.Signal("total", Units.Kilogram, Max(Outflow.Value, 0), $"{what} so far", TagRole.Total);
        unit.Signal("temperature", Units.Celsius, Liquid.Temperature, "temperature in the pot");
    }
}
