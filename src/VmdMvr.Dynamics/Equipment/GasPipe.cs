using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>An open line between two gas spaces, with the flow law of a <see cref="GasValve"/>.</summary>
/// <remarks>Vapor and air also diffuse along it, which counts only while almost nothing flows.</remarks>
public sealed class GasPipe : Apparatus
{
    // In s: no pipe evens out two pressures faster than sound crosses a few centimeters.
    // That keeps a very wide one from slowing the solver. The drop that this adds is under 0.1 % of the pressure
    // while gas stays in a space for 0.1 s or more.
    private const double LeastEqualizingTime = 1e-4;

    protected internal override void Define(UnitBuilder unit)
    {
        GasHoldup from = unit.Port<GasSpace>("from", "a gas space", Connection.GasIn).Holdup;
        GasHoldup to = unit.Port<GasSpace>("to", "another gas space", Connection.GasOut).Holdup;
        Expr area = unit.Parameter("area", Units.SquareCentimeter, null, (1e-4, 1e4), "effective area");
        Expr length = unit.Parameter("length", Units.Meter, 2, (0.01, 1e3), "length over which vapor and air diffuse");

        Expr freeFlow = area * GasValve.MassFlux(from.Pressure, from.Density, to.Pressure, to.Density);
        Expr conductance = area * GasValve.FluxPerDrop(from.Pressure - to.Pressure, (from.Density + to.Density) / 2);
        Expr equalizingRate = conductance * (from.PressurePerMass + to.PressurePerMass);
        Expr massFlow = freeFlow / (1 + (LeastEqualizingTime * equalizingRate));

        // ρ D does not depend on the pressure. It is taken for vapor, at the first space's temperature.
        Expr densityTimesDiffusivity =
            Air.PressureTimesVaporDiffusivity(from.Temperature) / (Water.GasConstant * from.Temperature);
        unit.ExchangeGas(from, to, massFlow, diffusion: densityTimesDiffusivity * area / length);
        unit.Signal("mass_flow", Units.KilogramPerHour, massFlow, "gas that passes from 'from' to 'to'");

        // Spaces that have stood open to each other are equally humid.
        unit.Afterwards(() =>
            from.InitialFugacity = to.InitialFugacity = Max(from.InitialFugacity, to.InitialFugacity)
        );
    }
}
