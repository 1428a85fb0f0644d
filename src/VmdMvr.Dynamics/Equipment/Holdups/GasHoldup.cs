using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A surface in a gas space.</summary>
/// <param name="Film">The coefficient of its condensate film, in W/(m2 K).</param>
/// <param name="GasFilm">The mass transfer coefficient of the air layer on it, in m/s.</param>
internal readonly record struct CondensingSurface(double Area, double Film = 8000, double GasFilm = 0.02);

/// <summary>Vapor, air, the condensate on the walls, and the shell around them, at one temperature.</summary>
/// <remarks>The shell's heat capacity keeps the temperature defined at full vacuum.</remarks>
internal sealed class GasHoldup : GasNode
{
    // In kg/m3: far below any vacuum that a pump can reach.
    private const double TraceDensity = 1e-9;

    // In Pa: the supersaturation over which condensation on a dry wall sets in.
    private const double DewBand = 5;

    // In W/(m2 K): sensible heat from the gas to a surface.
    private const double DryFilm = 20;

    // In kg per m3 of space: the condensate that wets about 70 % of the walls.
    private const double WettingFilm = 0.5;

    private readonly double _volume;
    private readonly double _shellHeatCapacity;
    private readonly Ambient _ambient;

    public GasHoldup(FlowsheetBuilder plant, double volume, double shellHeatCapacity)
        : base(plant)
    {
        (_volume, _shellHeatCapacity, _ambient) = (volume, shellHeatCapacity, plant.Ambient);
        Account = new Account(
            plant.AddAmount(this, "vapor", Conserved.Water, Scales.GasDensity * volume),
            Account.None,
            plant.AddAmount(this, "air", Conserved.Air, Scales.GasDensity * volume),
            plant.AddAmount(this, "energy", Conserved.Energy, shellHeatCapacity * Scales.Temperature)
        );
        CondensateAccount = Account with
        {
            Water = plant.AddAmount(this, "condensate", Conserved.Water, WettingFilm * volume),
        };
    }

    public Account CondensateAccount { get; }

    /// <summary>In Pa: the humidity that it starts with, from standing over a liquid.</summary>
    public double InitialFugacity { get; set; }

    public double VaporPressure { get; private set; }

    public double AirPressure { get; private set; }

    public double VaporFugacity { get; private set; }

    public double VaporEnthalpy { get; private set; }

    public double CondensateMass { get; private set; }

    /// <summary>The share of the walls that condensate covers.</summary>
    public double Wetness { get; private set; }

    /// <summary>By moles.</summary>
    public double AirFraction => AirPressure / (AirPressure + Math.Max(VaporPressure, 0) + double.Epsilon);

    /// <summary>Condenses vapor on a wall, which takes the latent heat and some sensible heat; returns that heat in W.</summary>
    /// <param name="canDry">Whether this space's condensate lies on the wall, to evaporate when that is warmer.</param>
    public double CondenseOn(
        Rates rates,
        Account wall,
        double wallTemperature,
        in CondensingSurface surface,
        bool canDry = true
    )
    {
        double condensing =
            surface.Area * CondensationFlux(wallTemperature, surface.Film, surface.GasFilm, canDry ? Wetness : 0);
        double heat =
            (condensing * (VaporEnthalpy - Water.LiquidEnthalpy(Temperature)))
            + (DryFilm * surface.Area * (Temperature - wallTemperature));
        Condense(rates, condensing);
        rates.MoveHeat(Account, wall, heat);
        return heat;
    }

    /// <summary>Turns vapor into condensate, in kg/s. The latent heat stays in this holdup.</summary>
    public void Condense(Rates rates, double massFlow) => rates.MovePure(Account, CondensateAccount, massFlow, 0);

    /// <summary>Takes vapor from a liquid's surface in kg/s, or gives it back, with heat through a conductance in W/K.</summary>
    public void TakeVapor(Rates rates, LiquidHoldup liquid, double fugacity, double massFlow, double conductance)
    {
        double temperature = liquid.Temperature;
        rates.MovePure(
            liquid.Account,
            Account,
            massFlow,
            massFlow >= 0
                ? Water.VaporEnthalpy(temperature, fugacity / (Water.GasConstant * temperature))
                : VaporEnthalpy
        );
        rates.MoveHeat(liquid.Account, Account, conductance * (temperature - Temperature));
    }

    /// <summary>B of <see cref="VaporTransport.Flux"/>, for an air layer with a coefficient in m/s on a surface with a fugacity.</summary>
    public double AirConductance(double gasFilm, double surfaceFugacity) =>
        gasFilm * (Pressure + surfaceFugacity) / (2 * Water.GasConstant * Temperature);

    protected internal override void DerivePotentials()
    {
        Account.Potentials = new Potentials(
            1 / Temperature,
            Water.Potential(Temperature, VaporFugacity),
            Air: Air.Potential(Temperature, AirPressure)
        );
        CondensateAccount.Potentials = new Potentials(
            1 / Temperature,
            Water.Potential(Temperature, Water.LiquidFugacity(Temperature))
        );
    }

    protected internal override void Initialize(Span<double> state)
    {
        double temperature = _ambient.Temperature;
        double density = Water.VaporDensity(temperature, InitialFugacity);
        if (density > 0)
        {
            // One more round makes the series exact to rounding at room temperature, so that an idle plant stays still.
            density *= InitialFugacity / Water.VaporFugacity(temperature, density);
        }

        double air =
            Math.Max(_ambient.Pressure - Water.VaporPressure(temperature, density), 0)
            * _volume
            / (Air.GasConstant * temperature);
        state[Account.Water] = density * _volume;
        state[Account.Air] = air;
        state[Account.Energy] =
            (density * _volume * Water.VaporInternalEnergy(temperature, density))
            + (air * Air.InternalEnergy(temperature))
            + (_shellHeatCapacity * (temperature - Water.FreezingPoint));
    }

    protected internal override void Derive(ReadOnlySpan<double> state)
    {
        double vapor = state[Account.Water],
            air = state[Account.Air];
        double vaporDensity = vapor / _volume,
            airDensity = air / _volume;
        CondensateMass = state[CondensateAccount.Water];
        Wetness = Smooth.Fade(CondensateMass, WettingFilm * _volume);

        double atFreezing =
            (vapor * Water.VaporInternalEnergy(Water.FreezingPoint, vaporDensity))
            + (air * Air.InternalEnergy(Water.FreezingPoint));
        double heatCapacity =
            _shellHeatCapacity
            + (CondensateMass * Water.LiquidHeatCapacity)
            + (vapor * Water.VaporIsochoricHeatCapacity)
            + (air * Air.IsochoricHeatCapacity);
        Temperature = Water.FreezingPoint + ((state[Account.Energy] - atFreezing) / heatCapacity);

        VaporPressure = Water.VaporPressure(Temperature, vaporDensity);
        VaporFugacity = Water.VaporFugacity(Temperature, vaporDensity);
        VaporEnthalpy = Water.VaporEnthalpy(Temperature, vaporDensity);
        AirPressure = Math.Max(airDensity, 0) * Air.GasConstant * Temperature;
        Pressure = VaporPressure + AirPressure;
        Density = Math.Max(vaporDensity + airDensity, TraceDensity);
        AirMassFraction = airDensity / Density;
        Enthalpy = VaporEnthalpy + (AirMassFraction * (Air.Enthalpy(Temperature) - VaporEnthalpy));
    }

    /// <summary>In kg/(m2 s); negative where a warmer wall dries.</summary>
    private double CondensationFlux(double wallTemperature, double filmCoefficient, double gasFilm, double wetness)
    {
        double wall = Water.LiquidFugacity(wallTemperature),
            excess = VaporFugacity - wall;
        double drive = (wetness * excess) + ((1 - wetness) * Smooth.Positive(excess, DewBand));

        // Carlson's approximation of the logarithmic mean, which turns a drop in ln f into one in f.
        double mean = ((2 * Math.Sqrt((Math.Abs(VaporFugacity) * wall) + 1)) + (0.5 * (VaporFugacity + wall))) / 3;
        double resistance = mean * VaporTransport.CoolingPerFlux(wallTemperature, filmCoefficient);
        return -VaporTransport.Flux(-drive, resistance, AirPressure, AirConductance(gasFilm, wall));
    }
}
