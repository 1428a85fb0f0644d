using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Refrigerant at saturation, and the metal around it. The little vapor counts as part of the metal's heat capacity.</summary>
internal sealed class RefrigerantHoldup : Node
{
    public const string RangeWarning =
        "its refrigerant has left the range of the properties (-20 to 70 degC), which level off beyond it";

    // The share of the charge under which an outflow starts to fade.
    private const double Heel = 0.1;

    private readonly double _volume,
        _wallHeatCapacity,
        _initialTemperature;
    private Refrigerant? _fluid;

    /// <param name="volume">Of the liquid that it holds at rest, in m3.</param>
    public RefrigerantHoldup(FlowsheetBuilder plant, double volume, double wallHeatCapacity)
        : base(plant)
    {
        (_volume, _wallHeatCapacity, _initialTemperature) = (volume, wallHeatCapacity, plant.Ambient.Temperature);
        Account = new Account(
            plant.AddState(this, "refrigerant", Scales.LiquidDensity * volume),
            Account.None,
            Account.None,
            plant.AddAmount(
                this,
                "refrigerant energy",
                Conserved.Energy,
                (wallHeatCapacity + (1e6 * volume)) * Scales.Temperature
            )
        );
    }

    public Account Account { get; }

    public Refrigerant Fluid =>
        _fluid ?? throw new UnitException(Owner, $"{Owner.Name} has no refrigerant; connect a scroll compressor to it");

    public double Temperature { get; private set; }

    public double Pressure { get; private set; }

    /// <summary>The liquid held, over that at rest.</summary>
    public double Fill { get; private set; }

    public double Availability => Smooth.Step(Fill / Heel);

    public bool IsOutOfRange => Temperature is < Refrigerant.LowestTemperature or > Refrigerant.HighestTemperature;

    public void ChargeWith(Refrigerant fluid, UnitOperation compressor) =>
        _fluid =
            _fluid is null || _fluid == fluid
                ? fluid
                : throw new UnitException(
                    compressor,
                    $"{Owner.Name} already holds {_fluid.Name}; give its compressors one refrigerant"
                );

    protected internal override void Initialize(Span<double> state)
    {
        state[Account.Water] = _volume * Fluid.LiquidDensity;
        state[Account.Energy] = HeatCapacity(state[Account.Water]) * (_initialTemperature - Water.FreezingPoint);
    }

    protected internal override void Derive(ReadOnlySpan<double> state)
    {
        Fill = state[Account.Water] / (_volume * Fluid.LiquidDensity);
        Temperature = Water.FreezingPoint + (state[Account.Energy] / HeatCapacity(state[Account.Water]));
        Pressure = Fluid.SaturationPressure(Temperature);
    }

    protected internal override void DerivePotentials() =>
        Account.Potentials = new Potentials(1 / Temperature, Fluid.Potential(Temperature));

    private double HeatCapacity(double mass) => _wallHeatCapacity + (mass * Fluid.LiquidHeatCapacity);
}
