using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>An evaporator's body: liquid under a gas space.</summary>
/// <remarks>
/// While the liquid's vapor pressure is under the total pressure, vapor only diffuses through the air above it.
/// Past that it boils, at a rate in proportion to the excess. So there is no flash to iterate.
/// </remarks>
public sealed class FlashVessel : Vessel
{
    // The share of the capacity under which the surface starts to fall dry.
    private const double DryingShare = 0.01;

    // In W/(m2 K): from the liquid to the gas and the shell above it.
    private const double SurfaceFilm = 50;

    protected override void DefineSurface(UnitBuilder unit)
    {
        GasHoldup space = unit.Port<GasSpace>("vapor", "the gas space above the liquid", Connection.GasOut).Holdup;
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
        Expr wetShare = Smooth.Step(Liquid.WaterMass / (DryingShare * Capacity));
        Expr evaporation = surface * flux * wetShare;
        space.TakeVapor(unit, Liquid, Liquid.Fugacity, evaporation, SurfaceFilm * surface);

        unit.Signal("evaporation_rate", Units.KilogramPerHour, evaporation, "vapor that leaves the liquid");
        unit.Signal("vapor_temperature", Units.Celsius, space.Temperature, "temperature of the gas space");
        unit.Signal("pressure", Units.Kilopascal, space.Pressure, "total pressure of the gas space");
    }
}
