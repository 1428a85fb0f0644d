using System.Text.Json;
using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Studies.Comparing;

/// <summary>What each run comes to as a whole, side by side. The figures are those of the runs' summaries.</summary>
public sealed class Scorecard
{
    private const string Missing = "-";

    /// <exception cref="InputException">A summary is damaged.</exception>
    internal Scorecard(IEnumerable<(string Name, string Directory)> runs)
    {
        Column[] columns = [.. runs.Select(run => Read(run.Name, new ResultDirectory(run.Directory).Summary))];
        IEnumerable<string> labels = columns
            .OrderByDescending(run => run.Cells.Count)
            .SelectMany(run => run.Cells.Keys)
            .Distinct();
        Rows =
        [
            ["whole run", .. columns.Select(run => run.Name)],
            .. labels.Select(label =>
                (string[])[label, .. columns.Select(run => run.Cells.GetValueOrDefault(label, Missing))]
            ),
        ];
        Remarks = [.. columns.Select(run => run.Remark).OfType<string>()];
        if (columns.Select(run => run.EndTime).OfType<double>().Distinct().Count() > 1)
        {
            Remarks.Add("the runs differ in length, so their totals cover different times");
        }
    }

    /// <summary>The first row names the runs, and each other row is one figure.</summary>
    public List<string[]> Rows { get; }

    /// <summary>Why the figures may not be comparable.</summary>
    public List<string> Remarks { get; }

    private static Column Read(string name, string path)
    {
        if (!File.Exists(path))
        {
            return new Column(name, [], null, $"{name} has no summary, so its run may not have ended");
        }

        try
        {
            return Of(name, JsonNode.Parse(File.ReadAllText(path)) ?? new JsonObject());
        }
        catch (Exception damage) when (damage is JsonException or InvalidOperationException or FormatException)
        {
            throw new InputException(new Location(path), "the file is not a run's summary", "run its scenario again");
        }
    }

    private static Column Of(string name, JsonNode summary)
    {
        string status = (string?)summary["status"] ?? Missing;
        double? end = (double?)summary["end_time"]?["value"];
        OrderedDictionary<string, string> cells = new()
        {
            ["status"] = end is { } time ? $"{status} at {Clock.Format(time)}" : status,
            ["distillate"] = Distillate(summary["totals"]?.AsObject() ?? []),
            ["energy per distillate"] =
                (double?)summary["specific_energy"]?["plant"]?["value"] > 0
                    ? Quantity(summary["specific_energy"]?["plant"])
                    : Missing,
        };
        if (Bill.Read(summary["cost"]) is { } bill)
        {
            foreach ((string item, double cost) in bill.Lines)
            {
                (string whole, string perTonne) = bill.Format(cost);
                cells[$"cost, {item}"] = $"{whole} ({perTonne})";
            }
        }

        cells["downtime"] = Quantity(summary["operation"]?["downtime"]);
        cells["availability"] = Quantity(summary["operation"]?["availability"]);
        cells["cleanings"] = Count((long?)summary["operation"]?["cleanings"]);
        cells["trips"] = Count(
            summary["interlocks"] is null ? null : TripsOf(summary).Sum(trip => (long?)trip["count"])
        );
        if (summary["expectations"]?.AsArray() is { Count: > 0 } expectations)
        {
            int met = expectations.Count(expectation => (string?)expectation?["verdict"] == "passed");
            cells["expectations"] = FormattableString.Invariant($"{met} of {expectations.Count} met");
        }

        return new Column(name, cells, end, RemarkOn(name, summary));
    }

    private static string? RemarkOn(string name, JsonNode summary)
    {
        if ((string?)summary["status"] is "failed" or "interrupted")
        {
            return $"{name} did not complete: {(string?)summary["reason"]}";
        }

        bool endsTripped = TripsOf(summary).Any(trip => (bool?)trip["active_at_end"] == true);
        return endsTripped ? $"{name} ends tripped, and its downtime does not count that last stop" : null;
    }

    private static IEnumerable<JsonNode> TripsOf(JsonNode summary) =>
        (summary["interlocks"]?.AsObject() ?? [])
            .Select(interlock => interlock.Value)
            .Append(summary["mains_losses"])
            .OfType<JsonNode>();

    /// <summary>Only a receiver has an accepted total. The summaries of version 0.1 lack it, and call their receiver "distillate".</summary>
    private static string Distillate(JsonObject totals)
    {
        const string Accepted = ".accepted_total";
        double?[] masses =
        [
            .. totals
                .Where(total => total.Key.EndsWith(Accepted, StringComparison.Ordinal))
                .Select(total => total.Key[..^Accepted.Length])
                .DefaultIfEmpty("distillate")
                .Select(receiver => (double?)totals[$"{receiver}.total"]?["value"]),
        ];
        return masses.Contains(null) ? Missing : Units.Kilogram.Format(masses.Sum() ?? 0, 4);
    }

    private static string Count(long? count) => count is { } known ? FormattableString.Invariant($"{known}") : Missing;

    private static string Quantity(JsonNode? quantity) =>
        (double?)quantity?["value"] is { } value
            ? $"{Units.None.Format(value, 4)} {(string?)quantity?["unit"]}"
            : Missing;

    private sealed record Column(string Name, OrderedDictionary<string, string> Cells, double? EndTime, string? Remark);
}
