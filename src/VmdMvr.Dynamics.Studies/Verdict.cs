using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Studies;

/// <summary>What a run comes to, in a few sentences for the top of its report.</summary>
internal static class Verdict
{
    public static (string Text, bool IsAbnormal) Of(RunSummary summary)
    {
        RunResult result = summary.Result;
        string end = Clock.Format(result.EndTime);
        bool isCutShort = result.Status is RunStatus.Failed or RunStatus.Interrupted;
        string[] failed = [.. summary.Expectations.Where(each => !each.Passed).Select(each => each.Text)];
        Interlock? firstTrip = summary
            .Plant.Units.OfType<Interlock>()
            .Where(interlock => interlock.Occurrences > 0)
            .MinBy(interlock => interlock.FirstTime);

        List<string> sentences = [];
        if (isCutShort)
        {
            sentences.Add($"The run did not complete. It ended at {end}: {result.Reason}.");
        }

        if (failed.Length > 0)
        {
            sentences.Add(
                FormattableString.Invariant(
                    $"Failed {failed.Length} of {Spelling.Count(summary.Expectations.Count, "expectation")}, first \"{failed[0]}\"."
                )
            );
        }
        else if (!isCutShort && summary.Expectations.Count > 0)
        {
            sentences.Add("Every expectation was met.");
        }

        if (firstTrip is not null)
        {
            sentences.Add($"{firstTrip.Name} tripped at {Clock.Format(firstTrip.FirstTime!.Value)}.");
        }

        if (!isCutShort)
        {
            sentences.Add(
                $"The run {(result.Status == RunStatus.Stopped ? "was stopped" : "reached its end")} at {end}."
            );
        }

        return (string.Join(' ', sentences), isCutShort || failed.Length > 0 || firstTrip is not null);
    }
}
