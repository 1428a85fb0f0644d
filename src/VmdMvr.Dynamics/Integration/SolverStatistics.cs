namespace VmdMvr.Dynamics.Integration;

/// <summary>The work that a solver has done.</summary>
public sealed class SolverStatistics
{
    public long Steps { get; internal set; }

    public long RejectedSteps { get; internal set; }

    /// <summary>Evaluations of the rates, with the one at each interval's end, which the next interval starts from.</summary>
    public long RateEvaluations { get; internal set; }

    public long Jacobians { get; internal set; }

    /// <summary>How often the stiff solver's step or Jacobian has changed, which calls for new factors.</summary>
    public long Factorizations { get; internal set; }

    internal void SaveOrLoad(Archive archive)
    {
        Steps = (long)archive.SaveOrLoadValue("steps", Steps);
        RejectedSteps = (long)archive.SaveOrLoadValue("rejected steps", RejectedSteps);
        RateEvaluations = (long)archive.SaveOrLoadValue("rate evaluations", RateEvaluations);
        Jacobians = (long)archive.SaveOrLoadValue("jacobians", Jacobians);
        Factorizations = (long)archive.SaveOrLoadValue("factorizations", Factorizations);
    }
}
