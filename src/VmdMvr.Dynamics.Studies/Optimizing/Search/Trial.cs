namespace VmdMvr.Dynamics.Studies.Optimizing;

/// <summary>A point that a search has tried.</summary>
/// <param name="Point">Each variable as a share of its range.</param>
/// <param name="Objective">Less is better. It is NaN where the point has none, as after a failed run.</param>
/// <param name="Margins">For each constraint, the room that is left. It is negative where the constraint is broken.</param>
public sealed record Trial(double[] Point, double Objective, double[] Margins)
{
    /// <summary>Why it has no objective.</summary>
    public string? Failure { get; init; }

    public bool HasFailed => !double.IsFinite(Objective);

    public bool IsFeasible => !HasFailed && Array.TrueForAll(Margins, margin => margin >= 0);

    /// <summary>The largest difference of one variable, as a share of its range.</summary>
    internal double DistanceTo(Trial other) => Point.Zip(other.Point, (own, others) => Math.Abs(own - others)).Max();
}
