using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Refrigerant at saturation, and the metal around it. The little vapor counts as part of the metal's heat capacity.</summary>
/// <remarks>A compressor charges it, so what depends on the refrigerant is deferred until then.</remarks>
public sealed class RefrigerantHoldup : Holdup
{
    // The share of the charge under which an outflow starts to fade.
    private const double Heel = 0.1;

    private readonly Deferred _density;
    private readonly Deferred _heatCapacity;
    private readonly Deferred _enthalpy;
    private readonly Deferred _pressure;
    private readonly Deferred _potential;

    /// <param name="volume">Of the liquid that it holds at rest, in m3.</param>
    /// <param name="wallHeatCapacity">In J/K.</param>
    public RefrigerantHoldup(UnitBuilder unit, Expr volume, Expr wallHeatCapacity)
        : base(unit)
    {
        _density = unit.Defer("refrigerant's density");
        _heatCapacity = unit.Defer("refrigerant's heat capacity");
        _enthalpy = unit.Defer("refrigerant's enthalpy");
        _pressure = unit.Defer("refrigerant's pressure");
        _potential = unit.Defer("refrigerant's potential");
        Expr HeatCapacityWith(Expr refrigerant) => wallHeatCapacity + (refrigerant * _heatCapacity.Value);

        State mass = unit.State("refrigerant", Scales.LiquidDensity * volume, "kg");
        State energy = unit.AddAmount(
            "refrigerant energy",
            Conserved.Energy,
            (wallHeatCapacity + (1e6 * volume)) * Scales.Temperature
        );
        mass.Initial = volume * LiquidDensity;
        energy.Initial = HeatCapacityWith(mass.Initial) * (unit.Ambient.Temperature - Water.FreezingPoint);

        Fill = mass.Value / mass.Initial;
        Temperature = Water.FreezingPoint + (energy.Value / HeatCapacityWith(mass.Value));
        Account = new Account(energy, new Potentials(1 / Temperature, _potential.Value), mass);

        unit.WarnWhen(
            (Temperature < Refrigerant.LowestTemperature) | (Temperature > Refrigerant.HighestTemperature),
            "its refrigerant has left the range of the properties (-20 to 70 degC), which level off beyond it",
            once: true
        );
        unit.Afterwards(() =>
        {
            if (Fluid is null)
            {
                throw unit.Refusal($"{unit.Name} has no refrigerant", "connect a scroll compressor to it");
            }
        });
    }

    /// <summary>Null until it is charged.</summary>
    public Refrigerant? Fluid { get; private set; }

    /// <summary>In Pa.</summary>
    public Expr Pressure => _pressure.Value;

    /// <summary>In kg/m3.</summary>
    public Expr LiquidDensity => _density.Value;

    /// <summary>In J/kg.</summary>
    public Expr LiquidEnthalpy => _enthalpy.Value;

    /// <summary>The liquid held, over that at rest.</summary>
    public Expr Fill { get; }

    /// <summary>The share of its demand that an outflow gets.</summary>
    public Expr Availability => Smooth.Step(Fill / Heel);

    public void ChargeWith(Refrigerant fluid, UnitBuilder compressor)
    {
        if (Fluid is not null && Fluid != fluid)
        {
            throw compressor.Refusal(
                $"{Owner.Name} already holds {Fluid.Name}",
                "give its compressors one refrigerant"
            );
        }

        Fluid = fluid;
        _density.Definition = fluid.LiquidDensity;
        _heatCapacity.Definition = fluid.LiquidHeatCapacity;
        _enthalpy.Definition = fluid.LiquidEnthalpy(Temperature);
        _pressure.Definition = fluid.SaturationPressure(Temperature);
        _potential.Definition = fluid.Potential(Temperature);
    }
}
