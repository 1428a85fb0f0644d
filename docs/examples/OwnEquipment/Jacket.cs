using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace OwnEquipment;

/// <summary>An electrically heated jacket around a vessel.</summary>
public sealed class Jacket : Apparatus
{
    protected override void Define(UnitBuilder unit)
    {
        LiquidHoldup liquid = unit.Port<Vessel>("heats", "the vessel that it surrounds").Liquid;
        Expr conductance = unit.Parameter("conductance", Units.WattPerKelvin, 400, (0, 1e5), "UA to the liquid");
        Expr heatCapacity = unit.Parameter("heat_capacity", Units.KilojoulePerKelvin, 20, (0.1, 1e4), "of its metal");
        Expr power = unit.WhilePowered(unit.Input("power", Units.Kilowatt, 0, (0, 5), "power drawn", TagRole.Drive));

        Wall metal = new(unit, "metal", heatCapacity);
        Expr duty = conductance * (metal.Temperature - liquid.Temperature);

        unit.DrawPower(power);
        unit.AddWork(metal, power);
        unit.MoveHeat(from: metal, to: liquid, duty);
        unit.Signal("temperature", Units.Celsius, metal.Temperature, "temperature of its metal");
        unit.Signal("duty", Units.Kilowatt, duty, "heat into the liquid");
    }
}
