using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Studies.Validation;

/// <summary>A published value beside its simulation, in the same unit.</summary>
public sealed record ValidationRow(PublishedValue Published, double Simulated)
{
    /// <summary>The error as a share of the tolerance; null for a row without a verdict.</summary>
    public double? Deviation => Difference / Published.Tolerance;

    public bool IsMiss => Deviation is { } deviation && !(Math.Abs(deviation) <= 1);

    public string Verdict =>
        Deviation is null ? "none"
        : IsMiss ? "miss"
        : "pass";

    /// <summary>What a guess without physics scores; null where that has no meaning.</summary>
    public double? Baseline { get; init; }

    /// <summary>Simulated less published.</summary>
    public double Difference => Simulated - Published.Value;

    public string Against => Published.IsMeasured ? "measurement" : "model";

    public string Role => Published.Role.ToString().ToLowerInvariant();

    /// <summary>Its role. Predictions of measurements are counted apart from those of the papers' own models.</summary>
    public string Group => Role == "predict" ? $"predict against {Against}s" : Role;

    /// <summary>Of <see cref="Cells"/>.</summary>
    public static string[] Headers =>
        ["id", "role", "published", "simulated", "difference", "baseline", "unit", "tolerance", "verdict", "against"];

    /// <summary>Rounded for people.</summary>
    public string[] Cells =>
        [
            Published.Id,
            Role,
            Units.None.Format(Published.Value),
            Units.None.Format(Simulated, 4),
            Units.None.Format(Difference, Math.Abs(Difference) < 100 ? 2 : 3),
            Baseline is { } baseline ? Units.None.Format(baseline, 2) : "",
            Published.Unit,
            Published.ToleranceText,
            Verdict,
            Against,
        ];
}
