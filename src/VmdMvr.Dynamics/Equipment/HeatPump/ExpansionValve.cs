using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A thermostatic valve: it opens as the evaporator runs short of liquid, which a real one senses as superheat.</summary>
/// <remarks>m = A x √(2 ρ Δp), at constant enthalpy and in one direction.</remarks>
[Kind("expansion_valve")]
internal sealed class ExpansionValve : Apparatus
{
    // The evaporator's shortage, as a share of its charge, at which the valve is fully open.
    private const double ProportionalBand = 0.3;

    // In Pa: under this difference the flow is laminar, and then stops.
    private const double LaminarBand = 1e4;

    private readonly Port<RefrigerantCondenser> _from;
    private readonly Port<RefrigerantEvaporator> _to;
    private readonly Tag _area;
    private double _opening,
        _massFlow;

    public ExpansionValve(string name)
        : base(name)
    {
        _from = Port<RefrigerantCondenser>("from", "the refrigerant condenser");
        _to = Port<RefrigerantEvaporator>("to", "the refrigerant evaporator");
        _area = Parameter("area", Units.SquareCentimeter, null, 1e-4, 100, "effective area when fully open");
        Signal("position", Units.Percent, "its opening", () => _opening);
        Signal("mass_flow", Units.KilogramPerHour, "refrigerant through it", () => _massFlow);
    }

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        (RefrigerantHoldup high, RefrigerantHoldup low) = (_from.Unit.Refrigerant, _to.Unit.Refrigerant);
        double flowPerRoot =
            high.Fluid == low.Fluid
                ? _area * Math.Sqrt(2 * high.Fluid.LiquidDensity)
                : throw new UnitException(
                    this,
                    $"{Name} joins {high.Fluid.Name} and {low.Fluid.Name}; connect it within one loop"
                );
        plant.AddTransfer(
            rates =>
            {
                _opening = Smooth.Step((1 - low.Fill) / ProportionalBand);
                _massFlow =
                    flowPerRoot
                    * _opening
                    * high.Availability
                    * Smooth.Root(Smooth.Positive(high.Pressure - low.Pressure, LaminarBand), LaminarBand);
                rates.MovePure(high.Account, low.Account, _massFlow, high.Fluid.LiquidEnthalpy(high.Temperature));
            },
            [high, low]
        );
    }
}
