using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>Which tags are written, and every how many ticks. The last tick is always written.</summary>
public sealed record Recording(long Interval, IReadOnlyList<Tag> Tags)
{
    /// <summary>No earlier tick is written. It is a multiple of the interval.</summary>
    public long FirstTick { get; init; }
}
