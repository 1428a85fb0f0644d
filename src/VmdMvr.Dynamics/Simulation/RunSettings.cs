using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>How long and how finely to simulate.</summary>
/// <param name="Duration">In s. The run ends at the first tick at or after it.</param>
/// <param name="TickLength">In s.</param>
/// <param name="Tolerance">The solver's relative tolerance.</param>
public sealed record RunSettings(
    double Duration,
    double TickLength = RunSettings.DefaultTickLength,
    double Tolerance = RunSettings.DefaultTolerance,
    IntegrationMethod Method = IntegrationMethod.Stiff,
    ulong Seed = 0
)
{
    public const double DefaultTickLength = 1;
    public const double DefaultTolerance = 1e-6;
}
