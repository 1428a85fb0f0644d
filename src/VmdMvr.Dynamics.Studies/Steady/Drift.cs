using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Steady;

/// <summary>Notes which amounts gather in a held plant or leave it, to say why it has no steady state.</summary>
internal sealed class Drift(Plant plant)
{
    // In s: late enough for start-up transients to have passed, and early enough that a batch has not run out.
    private const double LookedAt = 1800;

    // As a share of what is held, per second: 0.01 % an hour. There is so little air that it takes 1 %.
    private const double Noticeable = 1e-4 / 3600;

    private readonly List<(string Text, bool HasAdvice)> _findings = [];

    public void Observe(double[] before, double[] after, double time, double span)
    {
        if (time > LookedAt)
        {
            return;
        }

        _findings.Clear();
        foreach (Conserved amount in new[] { Conserved.Water, Conserved.Solute, Conserved.Air })
        {
            int[] states =
            [
                .. Enumerable
                    .Range(0, plant.Flowsheet.States.Count)
                    .Where(state =>
                        plant.Flowsheet.Origins[state].Balance == amount && !plant.Flowsheet.States[state].IsTotal
                    ),
            ];
            double rate = states.Sum(state => after[state] - before[state]) / span;
            if (
                Math.Abs(rate)
                > (amount == Conserved.Air ? 100 : 1)
                    * Noticeable
                    * states.Sum(state => Math.Abs(after[state]) + plant.Flowsheet.States[state].Scale)
            )
            {
                string where = plant
                    .Flowsheet
                    .Origins[states.MaxBy(state => Math.Sign(rate) * (after[state] - before[state]))]
                    .Owner
                    .Name;
                string advice = string.Join(
                    ", or ",
                    plant.Flowsheet.AdviceAgainst(amount, rate > 0 ? Trend.Gathers : Trend.RunsOut)
                );
                _findings.Add(
                    (
                        $"{amount.ToString().ToLowerInvariant()} {(rate > 0 ? "gathers in" : "runs out of")} {where} at {Units.KilogramPerHour.Format(Math.Abs(rate), 3)}"
                            + (advice.Length > 0 ? $" ({advice})" : ""),
                        advice.Length > 0
                    )
                );
            }
        }
    }

    /// <summary>Null where nothing drifted. A drift that no unit can hold is mostly the effect of one that can, and is then left out.</summary>
    public string? Explain() =>
        _findings.Count > 0
            ? string.Join(
                "; ",
                _findings
                    .Where(finding => finding.HasAdvice || !_findings.Exists(other => other.HasAdvice))
                    .Select(finding => finding.Text)
            )
            : null;
}
