using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A motor on a frequency drive, with all that it turns. The drive ramps it, and without power it coasts.</summary>
/// <remarks>
/// Speeds are in Hz of the supply, so a torque is in J per cycle. Coasting, df/dt = −(f_rated / T) (torque / rated torque),
/// where T is the run-up time. The power that a ramp takes to speed the shaft up is left out.
/// </remarks>
internal sealed class Shaft
{
    // In s: how the drive closes the last gap to its command.
    private const double DriveLag = 1;

    // As a share of the rated torque: bearings stop even a machine that has no load.
    private const double LeastFriction = 0.02;

    // In Hz: under this, friction fades, so that the shaft comes to rest and does not reverse.
    private const double RestBand = 0.5;

    private readonly State _frequency;
    private readonly Expr _ratedFrequency;

    private readonly Expr _runUpTime;

    /// <param name="usualRating">In W, for a plant file that gives none.</param>
    public Shaft(UnitBuilder unit, Expr ratedFrequency, Expr usualRating)
    {
        Motor = new Motor(unit, usualRating, "its power at normal speed and full load");
        _runUpTime = unit.Parameter(
            "run_up_time",
            Units.Second,
            3,
            (0.01, 3600),
            "its inertia, as the time in which the rated torque alone would bring it to normal speed"
        );

        _ratedFrequency = ratedFrequency;

        _frequency = unit.State("frequency", ratedFrequency);
    }

    public Motor Motor { get; }

    /// <summary>Never negative, though the solver may pass zero by its tolerance.</summary>
    public Expr Frequency => Max(_frequency.Value, 0);

    /// <param name="rampRate">In Hz/s.</param>
    /// <param name="loadTorque">In J per cycle, never negative.</param>
    public void Drive(Expr command, Expr rampRate, Truth hasPower, Expr loadTorque)
    {
        Expr ramping = Smooth.Limit((command - _frequency.Value) / DriveLag, rampRate);
        Expr torqueShare = Max(loadTorque * _ratedFrequency / Motor.Rating, LeastFriction);
        Expr coasting = -_ratedFrequency / _runUpTime * torqueShare * Smooth.Fade(_frequency.Value, RestBand);
        _frequency.AddRate(If(hasPower, ramping, coasting));
    }
}
