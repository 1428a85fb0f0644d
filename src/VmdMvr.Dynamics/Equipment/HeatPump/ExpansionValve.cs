using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A thermostatic valve: it opens as the evaporator runs short of liquid, which a real one senses as superheat.</summary>
/// <remarks>m = A x √(2 ρ Δp), at constant enthalpy and in one direction.</remarks>
public sealed class ExpansionValve : Apparatus
{
    // The evaporator's shortage, as a share of its charge, at which the valve is fully open.
    private const double ProportionalBand = 0.3;

    // In Pa: under this difference the flow is laminar, and then stops.
    private const double LaminarBand = 1e4;

    protected internal override void Define(UnitBuilder unit)
    {
        RefrigerantHoldup high = unit.Port<RefrigerantCondenser>(
            "from",
            "the refrigerant condenser",
            Connection.RefrigerantIn
        ).Refrigerant;
        RefrigerantHoldup low = unit.Port<RefrigerantEvaporator>(
            "to",
            "the refrigerant evaporator",
            Connection.RefrigerantOut
        ).Refrigerant;
        Expr area = unit.Parameter("area", Units.SquareCentimeter, null, (1e-4, 100), "effective area when fully open");

        Expr opening = Smooth.Step((1 - low.Fill) / ProportionalBand);
        Expr drop = Smooth.Positive(high.Pressure - low.Pressure, LaminarBand);
        Expr massFlow =
            area * Sqrt(2 * high.LiquidDensity) * opening * high.Availability * Smooth.Root(drop, LaminarBand);
        unit.MovePure(high, low, massFlow, high.LiquidEnthalpy);

        unit.Signal("position", Units.Percent, opening, "its opening");
        unit.Signal("mass_flow", Units.KilogramPerHour, massFlow, "refrigerant through it");
        unit.Afterwards(() =>
        {
            if (high.Fluid != low.Fluid)
            {
                throw unit.Refusal(
                    $"{unit.Name} joins {high.Fluid!.Name} and {low.Fluid!.Name}",
                    "connect it within one loop"
                );
            }
        });
    }
}
