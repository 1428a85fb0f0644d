using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Summaries;

/// <summary>The one style of all JSON that people also read.</summary>
[Experimental(Surface.ForSiblings)]
public static class JsonText
{
    /// <summary>The digits of numbers in summaries and tables.</summary>
    public const string ValueFormat = "G10";

    // Conditions hold < and >. These files are never part of a page, so those stay readable.
    private static readonly JsonSerializerOptions Style = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Of(JsonNode root) => root.ToJsonString(Style) + "\n";

    /// <summary>To the digits of the tables, and null for what JSON cannot hold.</summary>
    public static double? Number(double value) =>
        double.IsFinite(value)
            ? double.Parse(value.ToString(ValueFormat, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
                + 0.0
            : null;

    public static JsonObject Object(IEnumerable<(string Key, JsonNode? Value)> entries) =>
        new(entries.Select(entry => KeyValuePair.Create(entry.Key, entry.Value)));

    public static JsonArray List(IEnumerable<JsonNode?> items) => new([.. items]);

    public static JsonArray Texts(IEnumerable<string> texts) => List(texts.Select(text => (JsonNode?)text));

    /// <summary>An SI value in a unit, with that unit.</summary>
    public static JsonObject Quantity(double value, UnitOfMeasure unit) =>
        new() { ["value"] = Number(unit.FromSi(value)), ["unit"] = unit.Symbol };
}
