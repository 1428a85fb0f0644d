using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>What a liquid holdup starts with, in SI units.</summary>
public readonly record struct Charge(Expr Mass, Expr Temperature, Expr MassFraction);

/// <summary>Mixed liquid and the wall around it, at one temperature. The wall keeps that defined when it is empty.</summary>
public sealed class LiquidHoldup : LiquidSource
{
    // Each pass of the split into liquid and crystals gains a factor of 30 or more.
    private const int SaturationPasses = 5;

    // A film that is far thinner than the solver resolves has no composition worth knowing.
    private const double TraceShare = 1e-6;

    // In K: how far a solution's data are trusted past their end, and the mass fraction under which they do not matter.
    private const double DataMargin = 15;
    private const double NotableFraction = 0.005;

    private readonly Expr _traceMass;

    /// <param name="typicalMass">In kg, for tolerances.</param>
    /// <param name="wallHeatCapacity">In J/K.</param>
    public LiquidHoldup(UnitBuilder unit, string name, Charge charge, Expr typicalMass, Expr wallHeatCapacity)
        : base(unit)
    {
        Solution solution = unit.Solution;
        Expr typicalEnergy = ((typicalMass * Water.LiquidHeatCapacity) + wallHeatCapacity) * Scales.Temperature;
        State water = unit.AddAmount($"{name} water", Conserved.Water, 0.1 * typicalMass);
        State solute = unit.AddAmount($"{name} solute", Conserved.Solute, Scales.MassFraction * typicalMass);
        State energy = unit.AddAmount($"{name} energy", Conserved.Energy, typicalEnergy);

        Charge = charge;
        water.Initial = charge.Mass * (1 - charge.MassFraction);
        solute.Initial = charge.Mass * charge.MassFraction;
        energy.Initial =
            (charge.Mass * solution.EquilibriumEnthalpy(charge.Temperature, charge.MassFraction))
            + (wallHeatCapacity * (charge.Temperature - Water.FreezingPoint));

        WaterMass = water.Value;
        SoluteMass = solute.Value;
        Mass = WaterMass + SoluteMass;
        _traceMass = TraceShare * typicalMass;
        Expr perMass = If(Mass > _traceMass, 1 / Mass, Mass / Square(_traceMass));
        MassFraction = Clamp(SoluteMass * perMass, 0, 1);

        (Expr Temperature, Expr Enthalpy) StateWith(Expr dissolved)
        {
            (Expr atFreezing, Expr heatCapacity) = solution.SlurryEnthalpy(MassFraction, dissolved);
            Expr celsius = (energy.Value - (Mass * atFreezing)) / ((Mass * heatCapacity) + wallHeatCapacity);
            return (Water.FreezingPoint + celsius, atFreezing + (heatCapacity * celsius));
        }

        DissolvedFraction = solution.Crystallizes
            ? AtEquilibrium(dissolved => StateWith(dissolved).Temperature)
            : MassFraction;
        (Temperature, Enthalpy) = StateWith(DissolvedFraction);
        Account = new Account(energy, Potentials, water, solute);
    }

    public Charge Charge { get; }

    /// <summary>In kg, like the next two.</summary>
    public Expr WaterMass { get; }

    public Expr SoluteMass { get; }

    public Expr Mass { get; }

    /// <summary>Whether it is outside the range of the property correlations.</summary>
    public Truth IsOutOfRange =>
        (Mass > 1000 * _traceMass)
        & (Water.IsOutOfRange(Temperature) | (DissolvedFraction > Owner.Solution.HighestMassFraction));

    public string RangeWarning =>
        FormattableString.Invariant(
            $"its liquid has left the range of the property correlations (0 to 130 degC, up to {100 * Owner.Solution.HighestMassFraction:G3} %); they are extended smoothly, and freezing is not modeled"
        );

    /// <summary>Whether it holds a solute, well outside the temperatures that the solution's data are for.</summary>
    public Truth IsPastItsData =>
        (Mass > 1000 * _traceMass)
        & (MassFraction > NotableFraction)
        & (
            (Temperature < Owner.Solution.Temperatures.Lowest - DataMargin)
            | (Temperature > Owner.Solution.Temperatures.Highest + DataMargin)
        );

    public string DataWarning =>
        $"its liquid is over 15 K outside the data of {Owner.Solution.Name}, which are for "
        + $"{Units.Celsius.Format(Owner.Solution.Temperatures.Lowest)} to {Units.Celsius.Format(Owner.Solution.Temperatures.Highest)}";

    /// <summary>The dissolved fraction. The crystals' heat moves the temperature that they depend on, so it takes some passes.</summary>
    private Expr AtEquilibrium(Func<Expr, Expr> temperatureWith)
    {
        Solution solution = Owner.Solution;
        Expr saturated = solution.Solubility(temperatureWith(MassFraction));
        Expr dissolved = saturated;
        for (int pass = 1; pass < SaturationPasses; pass++)
        {
            dissolved = solution.Dissolved(temperatureWith(dissolved), MassFraction);
        }

        return IfRarely(MassFraction > saturated, dissolved, MassFraction);
    }
}
