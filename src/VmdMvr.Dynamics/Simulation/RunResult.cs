using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

public enum RunStatus
{
    Completed,

    /// <summary>The script ended it early.</summary>
    Stopped,
    Failed,
    Interrupted,
}

/// <summary>How a run ended.</summary>
/// <param name="Reason">Why, unless it completed.</param>
/// <param name="EndTime">In s.</param>
/// <param name="Warnings">How many warnings, time-outs and refusals there were.</param>
/// <param name="Unfinished">The procedures that were still running, each with what it waited for.</param>
public sealed record RunResult(
    RunStatus Status,
    string? Reason,
    double EndTime,
    IReadOnlyDictionary<Conserved, double> BalanceErrors,
    SolverStatistics Solver,
    long Warnings,
    IReadOnlyList<string> Unfinished
);
