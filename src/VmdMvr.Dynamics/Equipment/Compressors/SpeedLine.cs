using VmdMvr.Dynamics.Expressions;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>One line of a centrifugal compressor's map, brought to full speed by the fan laws.</summary>
/// <remarks>
/// Its argument y is the flow over the flow at surge. Left of surge the head follows the cubic of Moore and Greitzer (1986)
/// down to zero flow, and a parabola into reverse flow. Past its last point it falls with the square of the flow, which is choke.
/// </remarks>
/// <param name="Speed">As a share of the full one.</param>
/// <param name="SurgeFlow">In m3/s.</param>
/// <param name="End">y at its last point.</param>
/// <param name="EndSlope">The fall of the head per y past that, in J/kg.</param>
/// <param name="StableHead">The polytropic head in J/kg, for y from 1 to <paramref name="End"/>.</param>
/// <param name="StableWork">The work on the gas in J/kg, likewise.</param>
internal sealed record SpeedLine(
    double Speed,
    Expr SurgeFlow,
    Expr End,
    Expr EndSlope,
    Func<Expr, Expr> StableHead,
    Func<Expr, Expr> StableWork
)
{
    /// <summary>The head at zero flow over that at surge: 0.30 over 0.66 in Moore and Greitzer's cubic.</summary>
    public const double ShutoffShare = 0.30 / 0.66;

    // The power at zero flow over that at surge: an estimate.
    private const double ShutoffPowerShare = 0.4;

    /// <summary>That cubic, as a share of the head at surge.</summary>
    public static Expr Cubic(Expr y) => ShutoffShare + ((1 - ShutoffShare) * Square(y) * (3 - (2 * Max(y, 0))));

    /// <summary>In J/kg, for any y.</summary>
    public Expr Head(Expr y)
    {
        Expr pastEnd = Max(y - End, 0);
        Expr choking = EndSlope * pastEnd * (1 + (pastEnd / End));
        return If(y < 1, StableHead(1) * Cubic(y), StableHead(Min(y, End)) - choking);
    }

    /// <summary>The power on the gas in W per kg/m3, for any y.</summary>
    public Expr PowerPerDensity(Expr y)
    {
        Expr stable = Clamp(y, 1, End);
        Expr share = If(y < 1, ShutoffPowerShare + ((1 - ShutoffPowerShare) * Abs(y)), stable);
        return SurgeFlow * share * StableWork(stable);
    }
}
