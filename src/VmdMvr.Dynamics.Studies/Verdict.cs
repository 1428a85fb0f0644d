using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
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
        Incident? firstTrip = summary.Plant.Incidents.FirstOrDefault(incident => incident.IsTrip);

        List<string> sentences = [];
        if (isCutShort)
        {
            sentences.Add($"The run did not complete. It ended at {end}: {result.Reason}.");
        }

        if (failed.Length > 0)
        {
            sentences.Add(
                FormattableString.Invariant(
                    $"{failed.Length} of {Spelling.Count(summary.Expectations.Count, "expectation")} failed. The first is \"{failed[0]}\"."
                )
            );
        }
        else if (!isCutShort && summary.Expectations.Count > 0)
        {
            sentences.Add("Every expectation was met.");
        }

        if (firstTrip is not null)
        {
            sentences.Add($"{firstTrip.Name} tripped at {Clock.FormatToSecond(firstTrip.FirstTime!.Value)}.");
        }

        if (!isCutShort)
        {
            sentences.Add(
                $"The run {(result.Status == RunStatus.Stopped ? "was stopped" : "reached its end")} at {end}."
            );
        }

        if (result.Warnings > 0)
        {
            sentences.Add(
                $"Its events hold {Spelling.Count(result.Warnings, "warning")}, counting time-outs and refusals."
            );
        }

        return (string.Join(' ', sentences), isCutShort || failed.Length > 0 || firstTrip is not null);
    }
}
