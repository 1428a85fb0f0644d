using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A vent, or a valve between two gas spaces. It passes gas either way, and chokes.</summary>
/// <remarks>m = A Y √(2 ρ₁ p₁ x), with x = Δp/p₁ up to x_T and Y = 1 − x/(3 x_T): the form of IEC 60534-2-1.</remarks>
[Kind("gas_valve")]
internal sealed class GasValve : Apparatus
{
    private const double ChokedRatio = 0.7;

    // In Pa: under this difference the flow is laminar.
    private const double LaminarBand = 100;

    // The share of the stroke time over which the stem settles on its command.
    private const double SettlingShare = 0.1;

    private readonly Port<IGasVolume> _from,
        _to;
    private readonly Tag _area,
        _strokeTime,
        _opening;
    private Actuator _stem = null!;
    private double _massFlow;

    public GasValve(string name)
        : base(name)
    {
        _from = Port<IGasVolume>("from", "a gas space, or ambient");
        _to = Port<IGasVolume>("to", "another gas space, or ambient");
        _area = Parameter("area", Units.SquareCentimeter, null, 1e-4, 1e4, "effective area when fully open");
        _strokeTime = Parameter("stroke_time", Units.Second, 5, 0.1, 3600, "time from closed to open");
        _opening = Input("opening", Units.Percent, 0, 0, 100, "commanded opening");
        Signal("position", Units.Percent, "opening that it has reached", () => _stem.Value);
        Signal("mass_flow", Units.KilogramPerHour, "gas that passes from 'from' to 'to'", () => _massFlow);
    }

    /// <summary>In kg/(m2 s) of effective area, positive from the first pressure to the second.</summary>
    public static double MassFlux(double pressure, double density, double otherPressure, double otherDensity)
    {
        (double upstream, double upstreamDensity) =
            pressure >= otherPressure ? (pressure, density) : (otherPressure, otherDensity);
        double limit = ChokedRatio * Math.Max(upstream, LaminarBand);
        double drop = Math.Clamp(pressure - otherPressure, -limit, limit);
        return (1 - (Math.Abs(drop) / (3 * limit))) * Math.Sqrt(2 * upstreamDensity) * Smooth.Root(drop, LaminarBand);
    }

    protected internal override void AddHoldups(FlowsheetBuilder plant) => _stem = new Actuator(plant, "position", 1);

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        (GasNode from, GasNode to) = (_from.Unit.Gas, _to.Unit.Gas);
        plant.AddTransfer(
            rates => _stem.Follow(rates, _opening, SettlingShare * _strokeTime, 1 / _strokeTime),
            [_stem]
        );
        plant.AddTransfer(
            rates =>
            {
                _massFlow = _area * _stem.Value * MassFlux(from.Pressure, from.Density, to.Pressure, to.Density);
                from.Send(rates, to, _massFlow);
            },
            [from, to, plant.Ledger],
            _stem
        );
    }
}
