using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Condensate that gathers around tubes, and covers a share of them in proportion to its volume.</summary>
internal static class TubeFlooding
{
    // A share that a working drain never leaves covered.
    private const double NotableShare = 0.2;

    /// <summary>Declares it, and returns the condensate that covers all tubes, in m3; null for the whole space.</summary>
    public static Expr? Define(UnitBuilder unit, GasHoldup? shell)
    {
        Expr? volume = unit.OptionalParameter(
            "flooding_volume",
            Units.Liter,
            (0.01, 1e6),
            "condensate that covers all tubes; otherwise the volume of the gas space"
        );
        Expr covered = Max(shell?.FloodedShare(volume) ?? 0, 0);
        unit.Signal("flooding", Units.Percent, covered, "share of the tubes that stands in condensate");
        unit.WarnWhen(covered > NotableShare, "condensate floods its tubes, because the gas space drains too slowly");
        return volume;
    }
}
