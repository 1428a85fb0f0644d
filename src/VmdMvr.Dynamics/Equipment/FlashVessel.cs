using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>An evaporator's body: liquid under a gas space.</summary>
/// <remarks>
/// While the liquid's vapor pressure is under the total pressure, vapor only diffuses through the air above it.
/// Past that it boils, at a rate in proportion to the excess. So there is no flash to iterate.
/// Near its capacity the vapor takes droplets along, and what does not fit goes the same way, into the distillate.
/// </remarks>
public sealed class FlashVessel : Vessel
{
    // In W/(m2 K): from the liquid to the gas and the shell above it.
    private const double SurfaceFilm = 50;

    /// <summary>The gas above its liquid.</summary>
    public GasHoldup Vapor { get; private set; } = null!;

    protected override Expr DefineSurface(UnitBuilder unit)
    {
        GasSpace vapor = unit.Port<GasSpace>("vapor", "the gas space above the liquid", Connection.GasOut);
        GasHoldup space = Vapor = vapor.Holdup;
        Expr surface = unit.Parameter("surface", Units.SquareMeter, null, (1e-3, 1e3), "area of the liquid's surface");
        Expr flashCoefficient = unit.Parameter(
            "flash_coefficient",
            Units.Permeance,
            1000,
            (1, 1e5),
            "boiling per surface and per excess of vapor pressure"
        );
        Expr gasFilm = unit.Parameter(
            "gas_film",
            Units.MeterPerSecond,
            0.01,
            (1e-4, 10),
            "mass transfer coefficient of the air on the surface"
        );

        Expr floodingLevel = unit.Parameter(
            "flooding_level",
            Units.Percent,
            80,
            (0, 99),
            "level from which its vapor carries liquid over"
        );

        Expr room = unit.Ambient.Temperature;
        space.InitialFugacity = unit.Solution.WaterFugacity(
            room,
            unit.Solution.Dissolved(room, Liquid.Charge.MassFraction)
        );

        Expr drive = Liquid.Fugacity - space.VaporFugacity;
        Expr flux = VaporTransport.Flux(
            drive,
            1 / flashCoefficient,
            space.AirPressure,
            space.AirConductance(gasFilm, Liquid.Fugacity)
        );
        Expr evaporation = (surface * flux * WetShare) + BulkBoilingAt(space.Pressure);
        space.TakeVapor(unit, Liquid, Liquid.Fugacity, evaporation, SurfaceFilm * surface);

        // An estimate: the droplets grow steeply as the free height goes, to a kilogram per kilogram of vapor.
        Expr flooding = Smooth.Step(((Liquid.Mass / Capacity) - floodingLevel) / (1 - floodingLevel));
        Expr carryOver = Overflow + (Square(flooding) * Max(evaporation, 0));
        unit.MoveLiquid(Liquid, vapor.Receiver.Admit(carryOver), carryOver);

        // Snapshots of version 0.1 know warnings by their order, so this one comes after those of every vessel.
        unit.Afterwards(() =>
            unit.WarnWhen(carryOver > 1e-10 * Capacity, "it is flooded, and carries liquid over into the distillate")
        );

        unit.Signal(
            "evaporation_rate",
            Units.KilogramPerHour,
            evaporation,
            "vapor that leaves its own liquid, without that of a falling film"
        );
        unit.Signal("vapor_temperature", Units.Celsius, space.Temperature, "temperature of the gas space");
        unit.Signal("pressure", Units.Kilopascal, space.Pressure, "total pressure of the gas space");
        unit.Signal(
            "carry_over",
            Units.KilogramPerHour,
            carryOver,
            "liquid that goes with the vapor, into the distillate"
        );
        return space.Pressure;
    }
}
