using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A motor on a frequency drive, with all that it turns. The drive ramps it, and without power it coasts.</summary>
/// <remarks>
/// Speeds are in Hz of the supply, or in any other unit, and a torque is a power per that unit. Coasting, df/dt = −(f_rated / T) (torque / rated torque),
/// where T is the run-up time. The power that a ramp takes to speed the shaft up is left out.
/// </remarks>
internal sealed class Shaft
{
    // In s: how the drive closes the last gap to its command.
    private const double DriveLag = 1;

    // As a share of the rated torque: bearings stop even a machine that has no load.
    private const double LeastFriction = 0.02;

    // As a share of the rated speed: under this, friction fades, so that the shaft comes to rest and does not reverse.
    private const double RestShare = 0.0125;

    private readonly State _frequency;
    private readonly Expr _ratedFrequency;

    private readonly Expr _runUpTime;

    /// <param name="usualRating">In W, for a plant file that gives none.</param>
    public Shaft(UnitBuilder unit, Expr ratedFrequency, Expr usualRating, string usualMeaning, double usualRunUpTime)
    {
        Motor = new Motor(unit, usualRating, usualMeaning);
        _runUpTime = unit.Parameter(
            "run_up_time",
            Units.Second,
            usualRunUpTime,
            (0.01, 3600),
            "its inertia, as the time in which the rated torque alone would bring it to normal speed"
        );

        _ratedFrequency = ratedFrequency;

        _frequency = unit.State("frequency", ratedFrequency, ratedFrequency.Is(1) ? "-" : "Hz");
    }

    public Motor Motor { get; }

    /// <summary>Never negative, though the solver may pass zero by its tolerance.</summary>
    public Expr Frequency => Max(_frequency.Value, 0);

    /// <param name="rampRate">In Hz/s.</param>
    /// <param name="loadTorque">In J per cycle, never negative.</param>
    /// <param name="limitsTorque">Whether the drive gives no more than the rated torque, so that a heavy load slows it.</param>
    public void Drive(Expr command, Expr rampRate, Truth hasPower, Expr loadTorque, bool limitsTorque = false)
    {
        Expr torqueShare = Max(loadTorque * _ratedFrequency / Motor.Rating, LeastFriction);
        Expr wanted = Smooth.Limit((command - _frequency.Value) / DriveLag, rampRate);
        Expr ramping = limitsTorque ? Min(wanted, _ratedFrequency / _runUpTime * (1 - torqueShare)) : wanted;
        Expr coasting =
            -_ratedFrequency / _runUpTime * torqueShare * Smooth.Fade(_frequency.Value, RestShare * _ratedFrequency);
        _frequency.AddRate(If(hasPower, ramping, coasting));
    }
}
