using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The joints of a gas space: air comes in under vacuum, and the space's gas goes out under pressure.</summary>
/// <remarks>Inflow = rate · √((p_ambient − p) / p_ambient), an orifice without choking.</remarks>
public sealed class Leak : Apparatus
{
    // As a share of the ambient pressure: under about 50 Pa the flow is laminar.
    private const double LaminarBand = 5e-4;

    protected internal override void Define(UnitBuilder unit)
    {
        GasHoldup space = unit.Port<GasSpace>("to", "the gas space that leaks", Connection.GasOut).Holdup;
        Expr rate = unit.Input(
            "rate",
            Units.KilogramPerHour,
            0,
            (0, 100),
            "air drawn in at full vacuum",
            TagRole.Fault
        );

        Expr vacuum = 1 - (space.Pressure / unit.Ambient.Pressure);
        Expr inflow = rate * Smooth.Root(vacuum, LaminarBand);

        unit.MoveGas(from: unit.Ambient.Gas, to: space, inflow);
        unit.Signal("mass_flow", Units.KilogramPerHour, inflow, "air drawn in now");
        unit.AdviseWhen(rate > 0, Conserved.Air, Trend.Gathers, $"set {unit.Name}.rate to 0 kg/h");
    }
}
