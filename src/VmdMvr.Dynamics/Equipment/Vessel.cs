using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A mixed body of liquid that pumps draw from, with a bleed and an overflow. Crystals stay suspended in it.</summary>
public abstract class Vessel : Apparatus, IHeated
{
    // In s: the time constant in which liquid above the capacity runs off.
    private const double OverflowTime = 5;

    // The capacity that it is taken to have, over an initial mass that would not fit.
    private const double Freeboard = 1.2;

    // The share of the capacity at which the outlet starts to draw air.
    private const double Heel = 0.005;

    public LiquidHoldup Liquid { get; private set; } = null!;

    /// <summary>In kg.</summary>
    public Expr Capacity { get; private set; }

    /// <summary>The share of its demand that a pump or the bleed can draw. Dry crystals do not flow.</summary>
    public Expr Availability { get; private set; }

    public IReadOnlyList<Holdup> HeatedHoldups => [Liquid];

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
        unit.Totals.AddInventory(Liquid.Mass, Liquid.SoluteMass);

        Expr overflow = Smooth.Positive(Liquid.Mass - Capacity, 1e-3 * Capacity) / OverflowTime;
        unit.MoveLiquid(Liquid, to: null, overflow + (bleed * Availability));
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
        unit.WarnWhen(overflow > 0, "it is overflowing");
        unit.WarnWhen(Availability < 0.5, "it has run dry, so pumps lose their prime");
        unit.WarnWhen(Liquid.SolidsFraction > 0.4, "over 40 % of it is crystals, which no real pump would move");
        unit.AdviseWhen(
            !unit.IsDriven(bleed),
            Conserved.Solute,
            Trend.Gathers,
            $"draw concentrate off with {unit.Name}.bleed_rate"
        );

        DefineSurface(unit);
        unit.WarnWhen(Liquid.IsOutOfRange, Liquid.RangeWarning, once: true);
    }

    /// <summary>Declares and records what passes between the liquid and the gas above it.</summary>
    protected abstract void DefineSurface(UnitBuilder unit);
}
