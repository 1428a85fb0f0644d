using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A surface in a gas space, on which vapor condenses.</summary>
/// <param name="Area">In m2.</param>
/// <param name="Film">The coefficient of its condensate film, in W/(m2 K).</param>
/// <param name="GasFilm">The mass transfer coefficient of the air layer on it, in m/s.</param>
public readonly record struct CondensingSurface(Expr Area, Expr Film, Expr GasFilm)
{
    /// <summary>The condensate that covers all of it, in m3; null for the volume of the space.</summary>
    public Expr? FloodingVolume { get; init; }

    /// <summary>The inside of a shell or a casing, with estimated coefficients.</summary>
    public static CondensingSurface OfShell(Expr area) => new(area, Film: 8000, GasFilm: 0.02);
}

/// <summary>Vapor, air, the condensate on the walls, and the shell around them, at one temperature.</summary>
/// <remarks>The shell's heat capacity keeps the temperature defined at full vacuum.</remarks>
public sealed class GasHoldup : GasSource
{
    // In kg/m3: far below any vacuum that a pump can reach.
    private const double TraceDensity = 1e-9;

    // In Pa: the supersaturation over which condensation on a dry wall sets in.
    private const double DewBand = 5;

    // In W/(m2 K): sensible heat from the gas to a surface.
    private const double DryFilm = 20;

    // In kg per m3 of space: the condensate that wets about 70 % of the walls.
    private const double WettingFilm = 0.5;

    // The share of a space that condensate leaves to the gas in any case.
    private const double LeastGasShare = 0.05;

    private readonly Deferred _initialFugacity;
    private readonly Expr _volume;

    /// <param name="volume">In m3.</param>
    /// <param name="shellHeatCapacity">In J/K.</param>
    public GasHoldup(UnitBuilder unit, Expr volume, Expr shellHeatCapacity)
        : base(unit)
    {
        State vapor = unit.AddAmount("vapor", Conserved.Water, Scales.GasDensity * volume);
        State air = unit.AddAmount("air", Conserved.Air, Scales.GasDensity * volume);
        State energy = unit.AddAmount("energy", Conserved.Energy, shellHeatCapacity * Scales.Temperature);
        State condensate = unit.AddAmount("condensate", Conserved.Water, WettingFilm * volume);
        _initialFugacity = unit.Defer("initial fugacity");
        (vapor.Initial, air.Initial, energy.Initial) = AtRest(
            unit.Ambient,
            _initialFugacity.Value,
            volume,
            shellHeatCapacity
        );

        _volume = volume;
        CondensateMass = condensate.Value;
        Expr gasVolume = volume * Max(1 - FloodedShare(), LeastGasShare);
        Expr vaporDensity = vapor.Value / gasVolume;
        Expr airDensity = air.Value / gasVolume;
        Wetness = Smooth.Fade(CondensateMass, WettingFilm * volume);

        Expr atFreezing =
            (vapor.Value * Water.VaporInternalEnergy(Water.FreezingPoint, vaporDensity))
            + (air.Value * Air.InternalEnergy(Water.FreezingPoint));
        Expr heatCapacity =
            shellHeatCapacity
            + (CondensateMass * Water.LiquidHeatCapacity)
            + (vapor.Value * Water.VaporIsochoricHeatCapacity)
            + (air.Value * Air.IsochoricHeatCapacity);
        Temperature = Water.FreezingPoint + ((energy.Value - atFreezing) / heatCapacity);

        VaporPressure = Water.VaporPressure(Temperature, vaporDensity);
        VaporFugacity = Water.VaporFugacity(Temperature, vaporDensity);
        VaporEnthalpy = Water.VaporEnthalpy(Temperature, vaporDensity);
        AirPressure = Max(airDensity, 0) * Air.GasConstant * Temperature;
        Pressure = VaporPressure + AirPressure;
        Density = Max(vaporDensity + airDensity, TraceDensity);
        AirMassFraction = airDensity / Density;
        Enthalpy = VaporEnthalpy + (AirMassFraction * (Air.Enthalpy(Temperature) - VaporEnthalpy));

        Potentials ofGas = new(
            1 / Temperature,
            Water.Potential(Temperature, VaporFugacity),
            Air: Air.Potential(Temperature, AirPressure)
        );
        Potentials ofCondensate = new(1 / Temperature, Water.Potential(Temperature, Water.LiquidFugacity(Temperature)));
        Account = new Account(energy, ofGas, vapor, Air: air);
        Condensate = new WallFilm(unit, Temperature, new Account(energy, ofCondensate, condensate));
    }

    /// <summary>The pure water on its walls.</summary>
    public Holdup Condensate { get; }

    /// <summary>In Pa: the humidity that it starts with, from standing over a liquid. It is dry by default.</summary>
    public Expr InitialFugacity
    {
        get => _initialFugacity.Definition;
        set => _initialFugacity.Definition = value;
    }

    /// <summary>In Pa, like the next two.</summary>
    public Expr VaporPressure { get; }

    public Expr AirPressure { get; }

    public Expr VaporFugacity { get; }

    /// <summary>In J/kg.</summary>
    public Expr VaporEnthalpy { get; }

    /// <summary>In kg.</summary>
    public Expr CondensateMass { get; }

    /// <summary>The share of the walls that condensate covers.</summary>
    public Expr Wetness { get; }

    /// <summary>In Pa/kg: how vapor that is added raises its pressure.</summary>
    public Expr PressurePerMass => Water.GasConstant * Temperature / _volume;

    /// <summary>By moles.</summary>
    public Expr AirFraction => If(AirPressure > 0, AirPressure / (AirPressure + Max(VaporPressure, 0)), 0);

    /// <summary>The share of a volume in m3 that its condensate fills, or by default of its own.</summary>
    public Expr FloodedShare(Expr? volume = null) =>
        Min(CondensateMass / (Scales.LiquidDensity * (volume ?? _volume)), 1);

    /// <summary>Condenses vapor on a wall, which takes the latent heat and some sensible heat; returns that heat in W.</summary>
    /// <param name="unit">The unit that the wall belongs to.</param>
    /// <param name="canDry">Whether this space's condensate lies on the wall, to evaporate when that is warmer.</param>
    public Expr CondenseOn(UnitBuilder unit, Holdup wall, CondensingSurface surface, bool canDry = true)
    {
        Expr bareArea = surface.Area * (1 - FloodedShare(surface.FloodingVolume));
        Expr condensing = bareArea * CondensationFlux(wall.Temperature, surface, canDry ? Wetness : 0);
        Condense(unit, condensing);
        if (wall == this)
        {
            return 0;
        }

        Expr latent = condensing * (VaporEnthalpy - Water.LiquidEnthalpy(Temperature));
        Expr sensible = DryFilm * surface.Area * (Temperature - wall.Temperature);
        unit.MoveHeat(this, wall, latent + sensible);
        return latent + sensible;
    }

    /// <summary>Turns vapor into condensate, in kg/s. The latent heat stays in this holdup.</summary>
    public void Condense(UnitBuilder unit, Expr massFlow) => unit.MovePure(this, Condensate, massFlow, enthalpy: 0);

    /// <summary>Takes vapor from a liquid's surface in kg/s, or gives it back, with heat through a conductance in W/K.</summary>
    /// <param name="fugacity">Of the water at the surface, in Pa.</param>
    public void TakeVapor(UnitBuilder unit, LiquidHoldup liquid, Expr fugacity, Expr massFlow, Expr conductance)
    {
        Expr leaving = Water.VaporEnthalpy(liquid.Temperature, fugacity / (Water.GasConstant * liquid.Temperature));
        unit.MovePure(liquid, this, massFlow, If(massFlow >= 0, leaving, VaporEnthalpy));
        unit.MoveHeat(liquid, this, conductance * (liquid.Temperature - Temperature));
    }

    /// <summary>B of <see cref="VaporTransport.Flux"/>, for an air layer with a coefficient in m/s on a surface with a fugacity.</summary>
    public Expr AirConductance(Expr gasFilm, Expr surfaceFugacity) =>
        gasFilm * (Pressure + surfaceFugacity) / (2 * Water.GasConstant * Temperature);

    /// <summary>What it holds at the temperature and pressure of the surroundings.</summary>
    private static (Expr Vapor, Expr Air, Expr Energy) AtRest(
        Ambient ambient,
        Expr fugacity,
        Expr volume,
        Expr shellHeatCapacity
    )
    {
        Expr temperature = ambient.Temperature;
        Expr estimate = Water.VaporDensity(temperature, fugacity);

        // One more round makes the series exact to rounding at room temperature, so that an idle plant stays still.
        Expr density = If(estimate > 0, estimate * (fugacity / Water.VaporFugacity(temperature, estimate)), 0);
        Expr vapor = density * volume;
        Expr air =
            Max(ambient.Pressure - Water.VaporPressure(temperature, density), 0)
            * volume
            / (Air.GasConstant * temperature);
        Expr energy =
            (vapor * Water.VaporInternalEnergy(temperature, density))
            + (air * Air.InternalEnergy(temperature))
            + (shellHeatCapacity * (temperature - Water.FreezingPoint));
        return (vapor, air, energy);
    }

    /// <summary>In kg/(m2 s); negative where a warmer wall dries.</summary>
    private Expr CondensationFlux(Expr wallTemperature, CondensingSurface surface, Expr wetness)
    {
        Expr wall = Water.LiquidFugacity(wallTemperature);
        Expr excess = VaporFugacity - wall;
        Expr drive = (wetness * excess) + ((1 - wetness) * Smooth.Positive(excess, DewBand));

        // Carlson's approximation of the logarithmic mean, which turns a drop in ln f into one in f.
        Expr mean = ((2 * Sqrt((Abs(VaporFugacity) * wall) + 1)) + (0.5 * (VaporFugacity + wall))) / 3;
        Expr resistance = mean * VaporTransport.CoolingPerFlux(wallTemperature, surface.Film);
        return -VaporTransport.Flux(-drive, resistance, AirPressure, AirConductance(surface.GasFilm, wall));
    }

    private sealed class WallFilm : Holdup
    {
        public WallFilm(UnitBuilder unit, Expr temperature, Account account)
            : base(unit)
        {
            Temperature = temperature;
            Account = account;
        }
    }
}
