using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>An open line between two gas spaces, with the flow law of a <see cref="GasValve"/>.</summary>
[Kind("gas_pipe")]
internal sealed class GasPipe : Apparatus
{
    // In m/s: diffusion and convection along a line at rest.
    private const double MixingVelocity = 0.02;

    private readonly Port<GasSpace> _from,
        _to;
    private readonly Tag _area;
    private double _massFlow;

    public GasPipe(string name)
        : base(name)
    {
        _from = Port<GasSpace>("from", "a gas space");
        _to = Port<GasSpace>("to", "another gas space");
        _area = Parameter("area", Units.SquareCentimeter, null, 1e-4, 1e4, "effective area");
        Signal("mass_flow", Units.KilogramPerHour, "gas that passes from 'from' to 'to'", () => _massFlow);
    }

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        (GasHoldup from, GasHoldup to) = (_from.Unit.Holdup, _to.Unit.Holdup);

        // Spaces that have stood open to each other are equally humid.
        from.InitialFugacity = to.InitialFugacity = Math.Max(from.InitialFugacity, to.InitialFugacity);
        plant.AddTransfer(
            rates =>
            {
                _massFlow = _area * GasValve.MassFlux(from.Pressure, from.Density, to.Pressure, to.Density);
                from.Exchange(rates, to, _massFlow, _area * MixingVelocity * (from.Density + to.Density) / 2);
            },
            [from, to]
        );
    }
}
