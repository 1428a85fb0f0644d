using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A valve in a liquid line. It passes liquid either way, and chokes.</summary>
/// <remarks>Q = Kv φ √(Δp / 1 bar × ρ₀/ρ), as in IEC 60534-2-1 for turbulent flow without fittings. φ is its characteristic.</remarks>
public sealed class ControlValve : Apparatus, ILinePart
{
    // In J/kg: 1 bar over ρ₀, the density of water at 15 degC.
    private const double LossAtKv = 1e5 / 999.1;

    // In m and m/s: the liquid in and around it, as a length of pipe with this velocity at the flow Kv.
    private const double OwnLength = 1;
    private const double OwnVelocity = 4;

    // The share of Kv that a shut valve keeps, so that its resistance is finite. It is far under rounding.
    private const double Leakage = 1e-20;

    // The share of the stroke over which the plug leaves its seat.
    private const double SeatShare = 0.02;

    public LineSection Section { get; private set; } = null!;

    /// <summary>Of a valve with a Kv in m3/s, of which a share is open.</summary>
    internal static Resistance ResistanceOf(Expr kv, Expr openShare) =>
        Resistance.OfFitting(LossAtKv / Square(kv * openShare), inertia: OwnLength * OwnVelocity / kv);

    protected internal override bool ShowsExergy => false;

    protected internal override void Define(UnitBuilder unit)
    {
        Expr kv = unit.Parameter(
            "kv",
            Units.CubicMeterPerHour,
            null,
            (1e-3, 1e5),
            "cold water that it passes at 1 bar when fully open"
        );
        string characteristic = unit.Option(
            "characteristic",
            ["linear", "equal_percentage"],
            "how its Kv grows with the opening"
        );
        Expr rangeability = unit.Parameter(
            "rangeability",
            Units.None,
            50,
            (2, 1000),
            "for equal_percentage, the Kv when fully open over that when nearly shut"
        );
        Expr recovery = unit.Parameter(
            "pressure_recovery",
            Units.None,
            0.9,
            (0.1, 1),
            "F_L, which decides where it chokes: about 0.9 for a globe valve, and 0.6 for a ball valve"
        );
        ValveStem stem = new(unit);
        stem.StartAtCommand();

        Expr unseated = Smooth.Step(stem.Position / SeatShare);
        Expr openShare =
            characteristic == "linear" ? stem.Position : unseated * Exp(Log(rangeability) * (stem.Position - 1));
        Section = new LineSection(unit)
        {
            Resistance = ResistanceOf(kv, openShare + Leakage),
            TypicalFlow = 0.1 * kv,
            PressureRecovery = recovery,
            Openness = unseated,
        };

        Section.ShowPressures();
        unit.Signal("flow", Units.CubicMeterPerHour, Section.Flow, "volume flow; negative where it runs backward");
        unit.WarnWhen(
            Section.IsLimiting & (Section.Throughput > 1e-3 * kv) & (stem.Position > SeatShare),
            "it is choked: its liquid cavitates or flashes, and a lower pressure behind it draws no more",
            once: true
        );
    }
}
