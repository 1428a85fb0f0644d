using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>An open line between two gas spaces, with the flow law of a <see cref="GasValve"/>.</summary>
public sealed class GasPipe : Apparatus
{
    // In m/s: diffusion and convection along a line at rest.
    private const double MixingVelocity = 0.02;

    protected internal override void Define(UnitBuilder unit)
    {
        GasHoldup from = unit.Port<GasSpace>("from", "a gas space", Connection.GasIn).Holdup;
        GasHoldup to = unit.Port<GasSpace>("to", "another gas space", Connection.GasOut).Holdup;
        Expr area = unit.Parameter("area", Units.SquareCentimeter, null, (1e-4, 1e4), "effective area");

        Expr massFlow = area * GasValve.MassFlux(from.Pressure, from.Density, to.Pressure, to.Density);
        Expr mixing = area * MixingVelocity * (from.Density + to.Density) / 2;
        unit.ExchangeGas(from, to, massFlow, mixing);
        unit.Signal("mass_flow", Units.KilogramPerHour, massFlow, "gas that passes from 'from' to 'to'");

        // Spaces that have stood open to each other are equally humid.
        unit.Afterwards(() =>
            from.InitialFugacity = to.InitialFugacity = Max(from.InitialFugacity, to.InitialFugacity)
        );
    }
}
