using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Results.Pages;

/// <summary>Events as pages show them.</summary>
[Experimental(Surface.ForSiblings)]
public static class EventLog
{
    private const int LongestDetail = 300;

    public static bool IsAbnormal(Notice notice) => notice.IsAlarm || notice.IsWarning || notice.Event == "failed";

    public static string Detail(Notice notice) =>
        notice.Detail.Length > LongestDetail ? notice.Detail[..LongestDetail] + "…" : notice.Detail;

    public static JsonArray AsJson(IEnumerable<(double Time, Notice Notice)> events) =>
        JsonText.List(
            events.Select(entry => new JsonObject
            {
                ["time"] = JsonText.Number(entry.Time),
                ["source"] = entry.Notice.Source,
                ["event"] = entry.Notice.Event,
                ["detail"] = Detail(entry.Notice),
            })
        );
}
