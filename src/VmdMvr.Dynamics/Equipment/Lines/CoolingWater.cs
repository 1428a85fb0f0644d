using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Water from the mains, once through its parts and out to the drain.</summary>
/// <remarks>A regulator holds its flow. With a control valve in the line, it gets no more than the supply's pressure drives through.</remarks>
public sealed class CoolingWater : LiquidLine
{
    // In s: the time constant of the supply valve.
    private const double Lag = 2;

    private protected override Route DefineRoute(UnitBuilder unit, IReadOnlyList<LineSection> parts)
    {
        Expr supplyPressure = unit.Parameter(
            "supply_pressure",
            Units.Kilopascal,
            400,
            (120, 1e4),
            "pressure of the supply, against which a control valve throttles it"
        );
        Expr on = unit.Switch("on", "opens the supply");
        Expr supplyFlow = unit.Input("supply_flow", Units.CubicMeterPerHour, null, (0, 1e4), "flow while it is on");
        Expr temperature = unit.Input("temperature", Units.Celsius, 20, (0, 100), "temperature of the supply");
        Expr massFraction = unit.Input(
            "mass_fraction",
            Units.Percent,
            0,
            (0, 5),
            "solute in the supply, which fouls what it cools"
        );

        LiquidSupply supply = new(unit, temperature, massFraction);
        LinePath path = new(supply, parts, Destination: null);
        Hydraulics hydraulics = new(path, supplyPressure, unit.Ambient.Pressure, supply.Density);
        Expr demand = on * supplyFlow;
        bool hasValve = parts.Any(part => part.PressureRecovery is not null);
        Expr granted = hasValve ? Clamp(hydraulics.SteadyFlow, 0, demand) : demand;
        hydraulics.SetPressures(granted, isHeldAtStart: granted >= demand, isHeldAtEnd: false);

        Actuator flow = new(unit, "flow", Max(supplyFlow, Units.CubicMeterPerHour.ToSi(0.1)), "m3/s");
        flow.Follow(granted, Lag);
        unit.Totals.AddUse(Commodity.CoolingWater, flow.Value * supply.Density);
        unit.RunsWhen(demand > 0);
        return new Route(path, From: null, To: null, flow.Value, Backward: 0);
    }
}
