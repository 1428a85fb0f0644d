using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>An electric immersion heater. A float switch cuts its power as the level uncovers it, and a thermostat from 140 to 160 degC.</summary>
public sealed class Heater : Apparatus
{
    // In K. Without a thermostat, a heater far too large would drive the liquid to where its properties break down.
    private const double CutOutFrom = Water.HighestTemperature + 10;
    private const double CutOutBand = 20;

    /// <summary>The share of its heat that a liquid still gets: all up to 140 degC, and none from 160.</summary>
    internal static Expr Thermostat(LiquidHoldup liquid) =>
        1 - Smooth.Step((liquid.Temperature - CutOutFrom) / CutOutBand);

    protected internal override void Define(UnitBuilder unit)
    {
        LiquidHoldup liquid = unit.Port<Vessel>("heats", "the tank that it stands in").Liquid;
        Expr ratedPower = unit.Parameter("rated_power", Units.Kilowatt, null, (0, 1e5), "power at full duty");
        Expr coveredAbove = unit.Parameter(
            "covered_above",
            Units.Kilogram,
            20,
            (0.01, 1e6),
            "liquid under which its power fades, to none at half of this"
        );
        Expr duty = unit.Input(
            "duty",
            Units.Percent,
            0,
            (0, 100),
            "share of the rated power that is asked for",
            TagRole.Drive
        );

        Expr demand = unit.WhilePowered(duty) * ratedPower;
        Expr floatSwitch = Smooth.Step((2 * liquid.Mass * (1 - liquid.SolidsFraction) / coveredAbove) - 1);

        Expr power = demand * floatSwitch * Thermostat(liquid);
        unit.DrawPower(power);
        unit.AddWork(liquid, power);

        Truth isCut = power < 0.5 * demand;
        Truth isTooHot = liquid.Temperature > CutOutFrom;
        unit.Signal("power", Units.Kilowatt, power, "electric power, all of which heats the liquid");
        unit.WarnWhen(isCut & !isTooHot, "the level is under its covered_above, so its float switch has cut the power");
        unit.WarnWhen(isCut & isTooHot, "the liquid is above 140 degC, so its thermostat has cut the power");
    }
}
