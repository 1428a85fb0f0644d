using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>What a liquid holdup starts with.</summary>
/// <param name="IsProcessLiquid">False for distillate and cooling water, which the plant's inventory leaves out.</param>
internal readonly record struct Charge(double Mass, double Temperature, double MassFraction, bool IsProcessLiquid);

/// <summary>Mixed liquid and the wall around it, at one temperature. The wall keeps that defined when it is empty.</summary>
internal sealed class LiquidHoldup : LiquidNode
{
    // Each pass of the split into liquid and crystals gains a factor of 30 or more.
    private const int SaturationPasses = 6;

    private readonly double _wallHeatCapacity;
    private readonly double _traceMass;

    /// <param name="typicalMass">In kg, for tolerances.</param>
    public LiquidHoldup(FlowsheetBuilder plant, string name, double typicalMass, double wallHeatCapacity)
        : base(plant)
    {
        _wallHeatCapacity = wallHeatCapacity;

        // A film that is far thinner than the solver resolves has no composition worth knowing.
        _traceMass = 1e-6 * typicalMass;
        Account = new Account(
            plant.AddAmount(this, $"{name} water", Conserved.Water, 0.1 * typicalMass),
            plant.AddAmount(this, $"{name} solute", Conserved.Solute, Scales.MassFraction * typicalMass),
            Account.None,
            plant.AddAmount(
                this,
                $"{name} energy",
                Conserved.Energy,
                ((typicalMass * Water.LiquidHeatCapacity) + wallHeatCapacity) * Scales.Temperature
            )
        );
    }

    public Charge Charge { get; set; }

    public double WaterMass { get; private set; }

    public double SoluteMass { get; private set; }

    public double Mass { get; private set; }

    /// <summary>Whether it is outside the range of the property correlations.</summary>
    public bool IsOutOfRange =>
        Mass > 1000 * _traceMass
        && (
            Temperature is < Water.FreezingPoint - 0.01 or > Water.HighestTemperature
            || DissolvedFraction > Solution.HighestMassFraction
        );

    public string RangeWarning =>
        FormattableString.Invariant(
            $"its liquid has left the range of the property correlations (0 to 130 degC, up to {100 * Solution.HighestMassFraction:G3} %); they are extended smoothly, and freezing is not modeled"
        );

    protected internal override void Initialize(Span<double> state)
    {
        (double mass, double temperature, double massFraction, _) = Charge;
        state[Account.Water] = mass * (1 - massFraction);
        state[Account.Solute] = mass * massFraction;
        state[Account.Energy] =
            (mass * Solution.EquilibriumEnthalpy(temperature, massFraction))
            + (_wallHeatCapacity * (temperature - Water.FreezingPoint));
    }

    protected internal override void Derive(ReadOnlySpan<double> state)
    {
        (WaterMass, SoluteMass) = (state[Account.Water], state[Account.Solute]);
        Mass = WaterMass + SoluteMass;
        double share = Mass > _traceMass ? 1 / Mass : Mass / (_traceMass * _traceMass);
        MassFraction = Math.Clamp(SoluteMass * share, 0, 1);

        // Crystals are in equilibrium, and their heat moves the temperature that they depend on. Without any, one pass does.
        double dissolved = Solution.Dissolved(Water.FreezingPoint + 50, MassFraction);
        for (int pass = 0; pass == 0 || (pass < SaturationPasses && dissolved != DissolvedFraction); pass++)
        {
            DissolvedFraction = dissolved;
            (double atFreezing, double heatCapacity) = Solution.SlurryEnthalpy(MassFraction, dissolved);
            double celsius =
                (state[Account.Energy] - (Mass * atFreezing)) / ((Mass * heatCapacity) + _wallHeatCapacity);
            (Temperature, Enthalpy) = (Water.FreezingPoint + celsius, atFreezing + (heatCapacity * celsius));
            dissolved = Solution.Dissolved(Temperature, MassFraction);
        }
    }
}
