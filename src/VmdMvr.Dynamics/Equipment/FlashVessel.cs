using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>An evaporator's body: liquid under a gas space.</summary>
/// <remarks>
/// While the liquid's vapor pressure is under the total pressure, vapor only diffuses through the air above it.
/// Past that it boils, at a rate in proportion to the excess. So there is no flash to iterate.
/// </remarks>
[Kind("flash_vessel")]
internal sealed class FlashVessel : Vessel
{
    // The share of the capacity under which the surface starts to fall dry.
    private const double DryingShare = 0.01;

    // In W/(m2 K): from the liquid to the gas and the shell above it.
    private const double SurfaceFilm = 50;

    private readonly Port<GasSpace> _vapor;
    private readonly Tag _surface,
        _flashCoefficient,
        _gasFilm;
    private double _evaporation;

    public FlashVessel(string name)
        : base(name)
    {
        _vapor = Port<GasSpace>("vapor", "the gas space above the liquid");
        _surface = Parameter("surface", Units.SquareMeter, null, 1e-3, 1e3, "area of the liquid's surface");
        _flashCoefficient = Parameter(
            "flash_coefficient",
            Units.Permeance,
            1000,
            1,
            1e5,
            "boiling per surface and per excess of vapor pressure"
        );
        _gasFilm = Parameter(
            "gas_film",
            Units.MeterPerSecond,
            0.01,
            1e-4,
            10,
            "mass transfer coefficient of the air on the surface"
        );
        Signal("evaporation_rate", Units.KilogramPerHour, "vapor that leaves the liquid", () => _evaporation);
        Signal("vapor_temperature", Units.Celsius, "temperature of the gas space", () =>
            _vapor.Unit.Holdup.Temperature
        );
        Signal("pressure", Units.Kilopascal, "total pressure of the gas space", () => _vapor.Unit.Holdup.Pressure);
    }

    protected internal override void Link(FlowsheetBuilder plant)
    {
        double ambient = plant.Ambient.Temperature;
        _vapor.Unit.Holdup.InitialFugacity = plant.Solution.WaterFugacity(
            ambient,
            plant.Solution.Dissolved(ambient, Liquid.Charge.MassFraction)
        );
    }

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        base.AddTransfers(plant);
        (GasHoldup space, Solution solution) = (_vapor.Unit.Holdup, plant.Solution);
        plant.AddTransfer(
            rates =>
            {
                double temperature = Liquid.Temperature,
                    fugacity = solution.WaterFugacity(temperature, Liquid.DissolvedFraction);
                double flux = VaporTransport.Flux(
                    fugacity - space.VaporFugacity,
                    1 / _flashCoefficient,
                    space.AirPressure,
                    space.AirConductance(_gasFilm, fugacity)
                );
                _evaporation = _surface * flux * Smooth.Step(Liquid.WaterMass / (DryingShare * Capacity));
                space.TakeVapor(rates, Liquid, fugacity, _evaporation, SurfaceFilm * _surface);
            },
            [Liquid, space]
        );
    }
}
