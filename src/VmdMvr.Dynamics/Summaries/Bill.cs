using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Summaries;

/// <summary>What a run has cost, by item.</summary>
/// <param name="Accepted">The distillate that was not diverted, in kg.</param>
[Experimental(Surface.ForSiblings)]
public sealed record Bill(string Currency, IReadOnlyList<(string Item, double Cost)> Items, double Accepted)
{
    /// <summary>The items, and then their total.</summary>
    public IEnumerable<(string Item, double Cost)> Lines => Items.Append(("total", Total));

    private double Total => Items.Sum(item => item.Cost);

    /// <summary>Null for a plant without prices.</summary>
    public static Bill? Of(Plant plant) =>
        Prices.Among(plant.Units) is { } prices
            ? new Bill(
                prices.Money.Symbol,
                [.. prices.Items.Select(item => (item.Name, item.Cost.Value))],
                prices.Accepted.Value
            )
            : null;

    /// <summary>Reads what <see cref="AsJson"/> has written; null for anything else.</summary>
    public static Bill? Read(JsonNode? json)
    {
        static double ValueOf(JsonNode? quantity) => (double?)quantity?["value"] ?? double.NaN;
        return json is JsonObject bill && bill["items"] is JsonObject items
            ? new Bill(
                (string?)bill["total"]?["unit"] ?? "",
                [.. items.Select(item => (item.Key, ValueOf(item.Value)))],
                ValueOf(bill["accepted_distillate"])
            )
            : null;
    }

    /// <summary>A cost and its share of each tonne, as text for people.</summary>
    public (string Cost, string PerTonne) Format(double cost) =>
        (
            FormattableString.Invariant($"{Math.Round(cost, 2) + 0.0:0.00} {Currency}"),
            PerTonne(cost) is { } specific
                ? FormattableString.Invariant($"{Math.Round(specific, 2) + 0.0:0.00} {Currency}/t")
                : "-"
        );

    internal JsonObject AsJson()
    {
        JsonObject InMoney(double cost) => JsonText.Quantity(cost, new UnitOfMeasure(Currency, 1));
        JsonObject? InMoneyPerTonne(double cost) =>
            PerTonne(cost) is { } specific ? JsonText.Quantity(specific, new UnitOfMeasure($"{Currency}/t", 1)) : null;
        return new JsonObject
        {
            ["total"] = InMoney(Total),
            ["per_tonne"] = InMoneyPerTonne(Total),
            ["accepted_distillate"] = JsonText.Quantity(Accepted, Units.Kilogram),
            ["items"] = JsonText.Object(Items.Select(item => (item.Item, (JsonNode?)InMoney(item.Cost)))),
            ["items_per_tonne"] = JsonText.Object(
                Items.Select(item => (item.Item, (JsonNode?)InMoneyPerTonne(item.Cost)))
            ),
        };
    }

    private double? PerTonne(double cost) => Accepted > Prices.LeastDistillate ? 1000 * cost / Accepted : null;
}
