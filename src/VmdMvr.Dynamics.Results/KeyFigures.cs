using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Results;

/// <summary>What a run comes to, as the rows of a short table for people.</summary>
[Experimental(Surface.ForSiblings)]
public static class KeyFigures
{
    private const int Digits = 4;

    public static List<string[]> Of(RunSummary summary, IReadOnlyList<Tag> keyFigures)
    {
        RunResult result = summary.Result;
        Stabilization? stabilization = summary.Stabilization;
        string reason = result.Status == RunStatus.Stopped ? $": {result.Reason}" : "";
        List<string[]> rows = [];
        if (summary.Expectations.Count > 0)
        {
            rows.Add([
                "expectations",
                FormattableString.Invariant(
                    $"{summary.Expectations.Count(expectation => expectation.Passed)} of {summary.Expectations.Count} passed"
                ),
            ]);
        }

        rows.Add([
            "status",
            $"{result.Status.ToString().ToLowerInvariant()} at {Clock.Format(result.EndTime)}{reason}",
        ]);
        rows.AddRange(result.Unfinished.Select(procedure => new[] { "unfinished", procedure }));
        if (result.Warnings > 0)
        {
            rows.Add(["warnings", FormattableString.Invariant($"{result.Warnings}, in events.csv")]);
        }

        rows.AddRange(summary.Plant.Incidents.Select(RowOf));
        rows.Add(
            stabilization is null ? ["stabilized", "the plant has no rule for it; values at the end:"]
            : stabilization.Time is { } time
                ? ["stabilized", $"at {Clock.Format(time)}; means of the next {Clock.Format(stabilization.Hold)}:"]
            : ["stabilized", $"no, not for {Clock.Format(stabilization.Hold)} on end; values at the end:"]
        );
        rows.AddRange(
            keyFigures.Select(tag =>
                new[]
                {
                    $"  {tag.Name}",
                    Shown(tag, stabilization?.Means.GetValueOrDefault(tag, tag.Value) ?? tag.Value),
                }
            )
        );

        Tag distillate = summary.Plant["plant.distillate"];
        Tag energy = summary.Plant["plant.energy"];
        Tag steam = summary.Plant["plant.steam_energy"];
        string ofSteam = steam.Value > 0 ? $" and {Shown(steam, steam.Value)} of steam" : "";
        string specific =
            summary.SpecificEnergy.Plant > 0
                ? $" ({Units.KilowattHourPerTonne.Format(summary.SpecificEnergy.Plant, Digits)})"
                : "";
        rows.Add([
            "whole run",
            Receiver.IsAmong(summary.Plant.Units)
                ? $"{Shown(distillate, distillate.Value)} of distillate for {Shown(energy, energy.Value)}{ofSteam}{specific}"
                : $"{Shown(energy, energy.Value)} of electricity{ofSteam}",
        ]);
        double diverted = summary
            .Plant.Tags.Where(tag => tag is { Quantity: "rejected_total", Role: TagRole.Total })
            .Sum(tag => tag.Value);
        if (diverted > 0)
        {
            rows.Add(["diverted", $"{Shown(distillate, diverted)} of that distillate, which is no product"]);
        }

        Availability up = summary.Availability;
        if (up.Downtime > 0 || up.Cleanings > 0)
        {
            rows.Add([
                "availability",
                $"{Units.Percent.Format(up.Share, Digits)}: down for {Clock.Format(up.Downtime)}, which cost {Units.Kilogram.Format(up.LostProduction, Digits)}",
            ]);
        }

        if (up.Cleanings > 0)
        {
            rows.Add([
                "cleanings",
                FormattableString.Invariant(
                    $"{up.Cleanings}, with {Units.Kilogram.Format(summary.Used(TagRole.CleaningWater), Digits)} of water and {Units.Kilogram.Format(summary.Used(TagRole.CleaningChemical), Digits)} of chemicals"
                ),
            ]);
        }

        if (up.Replacements > 0)
        {
            rows.Add(["new membranes", FormattableString.Invariant($"{up.Replacements}")]);
        }

        if (Bill.Of(summary.Plant) is { } bill)
        {
            foreach ((string item, double cost) in bill.Lines.TakeLast(1).Concat(bill.Items))
            {
                (string money, string perTonne) = bill.Format(cost);
                rows.Add(
                    item == "total"
                        ? ["cost", perTonne == "-" ? money : $"{money}, or {perTonne} of accepted distillate"]
                        : [$"  {item}", perTonne == "-" ? money : $"{money} ({perTonne})"]
                );
            }
        }

        rows.Add([
            "balance errors",
            string.Join(
                ", ",
                result.BalanceErrors.Select(error =>
                    FormattableString
                        .Invariant($"{error.Key.ToString().ToLowerInvariant()} {error.Value:0e0}")
                        .Replace("0e0", "0", StringComparison.Ordinal)
                )
            ),
        ]);

        return rows;
    }

    // What is left of a flow that has died away reads better as zero than as 3.1E-17.
    public static string Shown(Tag tag, double value) =>
        tag.Format(tag.Unit.Offset == 0 && Math.Abs(tag.Unit.FromSi(value)) < 1e-6 ? 0 : value, Digits);

    private static string[] RowOf(Incident incident)
    {
        string repeats = incident.Count > 1 ? FormattableString.Invariant($", {incident.Count} times in all") : "";
        string state = incident switch
        {
            { IsActive: false } => "",
            { IsFirstOut: true } => "; first out, and not reset",
            { IsFirstOut: false } => "; not reset",
            _ => "; still active",
        };
        return
        [
            incident.IsTrip ? "trip" : "alarm",
            $"{incident.Name} at {Clock.Format(incident.FirstTime!.Value)}{repeats}{state}",
        ];
    }
}
