using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The distillate receiver: a full, mixed pot, from which each inflow pushes as much out to the product tank.</summary>
public sealed class Receiver : Apparatus
{
    private LiquidHoldup _pot = null!;
    private State _meter = null!;

    protected internal override bool ShowsExergy => false;

    /// <summary>Makes room for an inflow in kg/s, and returns the holdup to move it to.</summary>
    public LiquidHoldup Admit(Expr massFlow)
    {
        _meter.AddRate(massFlow);
        return _pot;
    }

    /// <summary>Whether a plant has anywhere for distillate to go.</summary>
    [Experimental(Surface.ForSiblings)]
    public static bool IsAmong(IEnumerable<UnitOperation> units) =>
        units.Any(unit => unit is ProcessUnit { Apparatus: Receiver });

    protected internal override void Define(UnitBuilder unit)
    {
        Expr potMass = unit.Parameter(
            "pot_mass",
            Units.Kilogram,
            2,
            (0.01, 1e5),
            "liquid in the pot, pure water at first"
        );
        Expr background = unit.Parameter(
            "background_conductivity",
            Units.MicrosiemensPerCentimeter,
            1,
            (0, 1000),
            "conductivity of distillate without solute"
        );

        _pot = new LiquidHoldup(
            unit,
            "pot",
            new Charge(potMass, unit.Ambient.Temperature, 0),
            potMass,
            wallHeatCapacity: 0
        );
        _meter = unit.Meter("distillate");
        unit.MoveLiquid(_pot, to: null, _meter.Rate);
        unit.Totals.Distillate.AddRate(_meter.Rate);

        Expr conductivity = background + unit.Solution.Transport.ElectricalConductivity(_pot.MassFraction);
        unit.Signal("rate", Units.KilogramPerHour, Max(_meter.Rate, 0), "distillate that leaves the plant");
        unit.Signal("total", Units.Kilogram, Max(_meter.Value, 0), "distillate so far", TagRole.Total);
        unit.Signal("temperature", Units.Celsius, _pot.Temperature, "temperature in the pot");
        unit.Signal(
            "conductivity",
            Units.MicrosiemensPerCentimeter,
            conductivity,
            "conductivity in the pot, at 25 degC"
        );
    }
}
