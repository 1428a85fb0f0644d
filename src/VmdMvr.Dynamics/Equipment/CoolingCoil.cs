using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A coil in a vessel, with a coolant so plentiful that its temperature stays as it is.</summary>
/// <remarks>Q = opening · UA · (T − T_coolant), in W, out of the liquid.</remarks>
public sealed class CoolingCoil : Apparatus
{
    protected internal override void Define(UnitBuilder unit)
    {
        LiquidHoldup liquid = unit.Port<Vessel>("cools", "the vessel that it stands in").Liquid;
        Expr conductance = unit.Parameter(
            "conductance",
            Units.WattPerKelvin,
            null,
            (0, 1e6),
            "UA with its valve fully open"
        );
        Expr opening = unit.Input("opening", Units.Percent, 0, (0, 100), "share of that conductance in use");
        Expr coolant = unit.Input("coolant_temperature", Units.Celsius, 15, (0, 100), "temperature of the coolant");

        Expr duty = opening * conductance * (liquid.Temperature - coolant);

        unit.MoveHeat(liquid, new HeatReservoir(unit, coolant), duty);
        unit.Signal("duty", Units.Kilowatt, duty, "heat taken from the liquid");
    }
}
