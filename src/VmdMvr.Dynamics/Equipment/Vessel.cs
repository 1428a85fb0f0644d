using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A mixed body of liquid that pumps draw from, with a bleed and an overflow. Crystals stay suspended in it.</summary>
public abstract class Vessel : Apparatus, ILineEnd, IHeated
{
    // In s: the time constant in which liquid above the capacity runs off.
    private const double OverflowTime = 5;

    // The capacity that it is taken to have, over an initial mass that would not fit.
    private const double Freeboard = 1.2;

    // The share of the capacity at which the outlet starts to draw air.
    private const double Heel = 0.005;

    // The share of the capacity under which the surface starts to fall dry.
    private const double DryingShare = 0.01;

    // In K and s: past this superheat, bubbles form all through the liquid and take it away with this time constant.
    private const double NucleationSuperheat = 2;
    private const double NucleationTime = 0.02;

    private Expr _elevation;

    public LiquidHoldup Liquid { get; private set; } = null!;

    /// <summary>Of its liquid at capacity, in m.</summary>
    public Expr Height { get; private set; }

    public bool HasElevation { get; private set; }

    public Expr SurfacePressure { get; private set; }

    /// <summary>In kg.</summary>
    public Expr Capacity { get; private set; }

    /// <summary>The share of its demand that a pump or the bleed can draw. Dry crystals do not flow.</summary>
    public Expr Availability { get; private set; }

    public IReadOnlyList<Holdup> HeatedHoldups => [Liquid];

    /// <summary>In kg/s: liquid above the capacity, which runs off.</summary>
    protected Expr Overflow { get; private set; }

    /// <summary>1 while it has water to boil, and 0 when that is gone.</summary>
    protected Expr WetShare => Smooth.Step(Liquid.WaterMass / (DryingShare * Capacity));

    /// <summary>In J/K, with its wall.</summary>
    protected Expr HeatCapacity { get; private set; }

    /// <summary>Whether it counts in the plant's inventory, which leaves distillate aside.</summary>
    protected virtual bool HoldsProcessLiquid => true;

    public Nozzle NozzleAt(Expr? height)
    {
        Expr level = Height * Max(Liquid.Mass, 0) / Capacity;
        Expr weight = Liquid.Density * Nozzle.Gravity;
        if (height is not { } above)
        {
            return new Nozzle(SurfacePressure + (weight * level), _elevation, Availability);
        }

        Expr coveredShare = Smooth.Step((level - above) / (Heel * Height));
        Expr depth = Max(level - above, 0);
        return new Nozzle(SurfacePressure + (weight * depth), _elevation + above, Availability * coveredShare);
    }

    protected internal sealed override void Define(UnitBuilder unit)
    {
        const TagRole Initial = TagRole.InitialCondition;
        Charge charge = new(
            unit.Parameter("initial_mass", Units.Kilogram, null, (0, 1e7), "liquid in it at the start", Initial),
            unit.Parameter(
                "initial_temperature",
                Units.Celsius,
                25,
                (-30, 110),
                "temperature of that liquid; the rest of the plant starts at ambient",
                Initial
            ),
            unit.Parameter(
                "initial_mass_fraction",
                Units.Percent,
                0,
                (0, 80),
                "solute in it, and in the passages that it feeds; crystals above saturation",
                Initial
            )
        );
        Expr statedCapacity = unit.Parameter(
            "capacity",
            Units.Kilogram,
            null,
            (0.1, 1e7),
            "liquid at which it overflows"
        );
        Expr? elevation = unit.OptionalParameter(
            "elevation",
            Units.Meter,
            LineEnds.Elevations,
            "height of its bottom above the floor; a pump between vessels without one ignores their pressures"
        );
        HasElevation = elevation is not null;
        _elevation = elevation ?? 0;
        Height = unit.Parameter("height", Units.Meter, 1, (0.01, 100), "height of the liquid at its capacity");
        Expr wallHeatCapacity = unit.Parameter(
            "wall_heat_capacity",
            Units.KilojoulePerKelvin,
            30,
            (0.01, 1e6),
            "heat capacity of the empty vessel"
        );
        Expr heatLoss = unit.Parameter(
            "heat_loss",
            Units.WattPerKelvin,
            15,
            (0, 1e5),
            "conductance to the surroundings"
        );
        Expr bleed = unit.Input(
            "bleed_rate",
            Units.KilogramPerHour,
            0,
            (0, 1e5),
            "concentrate drawn off, with its crystals"
        );

        Truth isOverfilled = charge.Mass > statedCapacity;
        Capacity = If(isOverfilled, Freeboard * charge.Mass, statedCapacity);
        Liquid = new LiquidHoldup(unit, "liquid", charge, 0.1 * Capacity, wallHeatCapacity);
        Availability = Smooth.Step(Liquid.Mass * (1 - Liquid.SolidsFraction) / (Heel * Capacity));
        if (HoldsProcessLiquid)
        {
            unit.Totals.AddInventory(Liquid.Mass, Liquid.SoluteMass);
        }

        HeatCapacity = wallHeatCapacity + (Liquid.Mass * unit.Solution.HeatCapacity(Liquid.DissolvedFraction));
        Overflow = Smooth.Positive(Liquid.Mass - Capacity, 1e-3 * Capacity) / OverflowTime;
        unit.MoveLiquid(Liquid, to: null, bleed * Availability);
        unit.LoseHeat(Liquid, heatLoss);

        Expr mass = Max(Liquid.Mass, 0);
        unit.Signal("mass", Units.Kilogram, mass, "liquid and crystals held");
        unit.Signal("level", Units.Percent, mass / Capacity, "that mass, as a share of the capacity", TagRole.Level);
        unit.Signal("temperature", Units.Celsius, Liquid.Temperature, "temperature of the liquid");
        unit.Signal(
            "mass_fraction",
            Units.Percent,
            Liquid.DissolvedFraction,
            "dissolved solute, as a share of the liquid"
        );
        unit.Signal(
            "solids_fraction",
            Units.Percent,
            Liquid.SolidsFraction,
            "crystals, as a share of all that it holds"
        );
        unit.Signal(
            "total_fraction",
            Units.Percent,
            Liquid.MassFraction,
            "solute, dissolved and solid, as a share of all that it holds"
        );
        unit.WarnWhen(
            isOverfilled,
            "its initial mass is over its capacity, so it is taken to hold 1.2 times that mass",
            once: true
        );
        unit.WarnWhen(Overflow > 0, "it is overflowing");
        unit.WarnWhen(Availability < 0.5, "it has run dry, so pumps lose their prime");
        unit.WarnWhen(Liquid.SolidsFraction > 0.4, "over 40 % of it is crystals, which no real pump would move");
        unit.AdviseWhen(
            !unit.IsDriven(bleed),
            Conserved.Solute,
            Trend.Gathers,
            $"draw concentrate off with {unit.Name}.bleed_rate"
        );

        SurfacePressure = DefineSurface(unit);
        unit.WarnWhen(Liquid.IsOutOfRange, Liquid.RangeWarning, once: true);
        unit.Diagnostic(
            "superheat",
            Units.KelvinDifference,
            WetShare * Liquid.SuperheatAt(SurfacePressure),
            "how far its liquid is over its boiling point; 0 if it is under"
        );
        unit.Diagnostic("density", Units.KilogramPerCubicMeter, Liquid.Density, "density of all that it holds");
        unit.Diagnostic(
            "viscosity",
            Units.MillipascalSecond,
            unit.Solution.Viscosity(Liquid.Temperature, Liquid.MassFraction),
            "viscosity of all that it holds"
        );
        unit.Afterwards(() => unit.WarnWhen(Liquid.IsPastItsData, Liquid.DataWarning, once: true));
        unit.Diagnostic("bottom_pressure", Units.Kilopascal, NozzleAt(null).Pressure, "pressure under the liquid");
    }

    /// <summary>In kg/s: what boils out of the whole liquid under a pressure in Pa, when its surface gives off too little.</summary>
    protected Expr BulkBoilingAt(Expr pressure)
    {
        Expr excess = Liquid.SuperheatAt(pressure) - NucleationSuperheat;
        return IfRarely(excess > 0, Flashing(excess, band: 0.1, NucleationTime), 0);
    }

    /// <summary>In kg/s: the vapor that takes a superheat away with a time constant in s.</summary>
    /// <param name="band">In K, like the superheat. The flow sets in smoothly over it.</param>
    protected Expr Flashing(Expr superheat, double band, double time)
    {
        Expr heat = WetShare * HeatCapacity * Smooth.Positive(superheat, band) / time;
        return heat / Water.IdealLatentHeat(Liquid.Temperature);
    }

    /// <summary>Declares and records what leaves at the top, with the overflow. Returns the pressure there, in Pa.</summary>
    protected abstract Expr DefineSurface(UnitBuilder unit);
}
