using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The joints of a gas space: air comes in under vacuum, and the space's gas goes out under pressure.</summary>
/// <remarks>Inflow = rate · √((p_ambient − p) / p_ambient), an orifice without choking.</remarks>
[Kind("leak")]
internal sealed class Leak : Apparatus
{
    // As a share of the ambient pressure: under about 50 Pa the flow is laminar.
    private const double LaminarBand = 5e-4;

    private readonly Port<GasSpace> _space;
    private readonly Tag _rate;
    private double _inflow;

    public Leak(string name)
        : base(name)
    {
        _space = Port<GasSpace>("to", "the gas space that leaks");
        _rate = Input("rate", Units.KilogramPerHour, 0, 0, 100, "air drawn in at full vacuum");
        Signal("mass_flow", Units.KilogramPerHour, "air drawn in now", () => _inflow);
        Steadies(Conserved.Air, gathers: true, () => _rate > 0, $"set {name}.rate to 0 kg/h");
    }

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        (GasHoldup space, GasNode outside) = (_space.Unit.Holdup, plant.Ambient.Gas);
        plant.AddTransfer(
            rates =>
            {
                _inflow = _rate * Smooth.Root(1 - (space.Pressure / outside.Pressure), LaminarBand);
                outside.Send(rates, space, _inflow);
            },
            [space, plant.Ledger]
        );
    }
}
