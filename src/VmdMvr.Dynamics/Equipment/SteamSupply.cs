using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Saturated steam from outside, through a valve into a coil, with a trap that lets only condensate out.</summary>
/// <remarks>
/// The coil has the pressure at which steam condenses on it. The valve passes capacity × opening × √(1 − (p_coil/p_supply)²),
/// so the flow is that of a choked valve into a cold coil, and stops as the coil reaches the steam's temperature.
/// </remarks>
public sealed class SteamSupply : Apparatus
{
    // Of 1 − (p_coil/p_supply)²: the band in which the flow is laminar.
    private const double LaminarBand = 1e-3;

    // In J/K per W/K of conductance: the metal of a usual coil.
    private const double CoilTime = 10;

    private static readonly string[] TrapStates = ["working", "blocked", "blowing"];

    protected internal override void Define(UnitBuilder unit)
    {
        IHeated heated = unit.Port<IHeated>("heats", "the vessel, pipe or other equipment that its coil heats");
        Expr capacity = unit.Parameter(
            "capacity",
            Units.KilogramPerHour,
            null,
            (0.01, 1e6),
            "steam through the open valve into a cold coil"
        );
        Expr conductance = unit.Parameter("conductance", Units.KilowattPerKelvin, null, (1e-4, 1e5), "UA of the coil");
        Expr pressure = unit.Input("supply_pressure", Units.Kilopascal, 250, (120, 600), "pressure of the steam");
        ValveStem stem = new(unit);
        Expr trap = unit.Mode(
            "trap",
            TrapStates,
            "a blocked trap floods the coil, and a blowing one wastes steam",
            TagRole.Fault
        );

        Wall coil = new(unit, "coil", CoilTime * conductance);
        Expr steamTemperature = Water.SaturationTemperature(pressure);
        Expr coilPressure = Water.SaturationPressure(Min(coil.Temperature, steamTemperature));
        Expr openFlow = If(Equal(trap, Array.IndexOf(TrapStates, "blocked")), 0, capacity * stem.Position);

        // A blowing trap holds the coil at ambient pressure, and what cannot condense there is lost.
        Truth isBlowing = Equal(trap, Array.IndexOf(TrapStates, "blowing"));

        // The two fits of the saturation line are not exact inverses. With this, no steam flows into a coil as hot as itself.
        Expr steamPressure = Water.SaturationPressure(steamTemperature);
        Expr flow = openFlow * FlowShare(If(isBlowing, unit.Ambient.Pressure, coilPressure), steamPressure);
        Expr condensing = flow * If(isBlowing, FlowShare(coilPressure, unit.Ambient.Pressure), 1);

        Expr steamEnthalpy = Water.LiquidEnthalpy(steamTemperature) + Water.LatentHeat(steamTemperature);
        Expr heatPerMass = steamEnthalpy - Water.LiquidEnthalpy(coil.Temperature);
        unit.MoveHeat(new HeatReservoir(unit, steamTemperature), coil, condensing * heatPerMass);

        // A vessel's coil lies at its bottom, and falls dry with it.
        Expr share = ((heated as Vessel)?.Availability ?? 1) / heated.HeatedHoldups.Count;
        List<Expr> duties = [];
        foreach (Holdup holdup in heated.HeatedHoldups)
        {
            duties.Add(share * conductance * (coil.Temperature - holdup.Temperature));
            unit.MoveHeat(coil, holdup, duties[^1]);
        }

        State mass = unit.Meter("steam");
        State heat = unit.Meter("heat", "J");
        mass.AddRate(flow);
        heat.AddRate(flow * heatPerMass);
        unit.Totals.AddSteam(heat);
        unit.Totals.AddUse(Commodity.Steam, flow);

        unit.Signal("rate", Units.KilogramPerHour, flow, "steam that it takes");
        unit.Signal("total", Units.Kilogram, Max(mass.Value, 0), "steam so far", TagRole.Total);
        unit.Signal("duty", Units.Kilowatt, Sum(duties), "heat that its coil gives");
        unit.Signal("coil_temperature", Units.Celsius, coil.Temperature, "temperature of the coil and its condensate");
    }

    /// <summary>The share of its choked flow that steam has from a pressure into another. None flows back.</summary>
    private static Expr FlowShare(Expr downstream, Expr upstream) =>
        Smooth.Root(Max(1 - Square(downstream / upstream), 0), LaminarBand);
}
