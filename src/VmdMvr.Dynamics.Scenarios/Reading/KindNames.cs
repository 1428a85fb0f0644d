using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads the name of a kind of equipment, and knows what else engineers call the kinds.</summary>
internal static class KindNames
{
    private static readonly Dictionary<string, string[]> OtherWords = new()
    {
        ["centrifugal_compressor"] = ["fan", "turbo", "blower", "mvr"],
        ["compressor"] = ["roots", "screw", "blower", "lobe"],
        ["heat_exchanger"] = ["preheater", "cooler", "hx", "phe", "plate", "recuperator", "economizer"],
        ["falling_film"] = ["evaporator", "calandria", "effect"],
        ["flash_vessel"] = ["evaporator", "separator", "drum", "sump", "effect", "crystallizer"],
        ["tank"] = ["vessel", "reservoir", "sump", "drum"],
        ["gas_space"] = ["shell", "chest", "plenum", "header", "volume"],
        ["steam_supply"] = ["boiler", "trap"],
        ["distillate_pot"] = ["hotwell", "condensate"],
        ["junction"] = ["tee", "mixer", "splitter", "manifold", "header", "node"],
        ["drain"] = ["sink", "sewer", "outlet", "discharge"],
        ["makeup"] = ["feed", "source", "inlet"],
        ["vacuum_pump"] = ["ejector"],
        ["membrane_module"] = ["vmd", "md"],
        ["cleaning_skid"] = ["cip"],
        ["check_valve"] = ["nrv", "return"],
    };

    private static readonly Dictionary<string, string> OtherSections = new()
    {
        ["sensor"] = "sensors",
        ["transmitter"] = "sensors",
        ["pid"] = "loops",
        ["controller"] = "loops",
        ["loop"] = "loops",
        ["alarm"] = "alarms",
        ["interlock"] = "interlocks",
        ["actuator"] = "actuators",
    };

    /// <exception cref="InputException">There is no such kind.</exception>
    public static string Read(YamlValue value, EquipmentCatalog catalog)
    {
        string text = value.Text().Trim().ToLowerInvariant();
        return catalog.Kinds.FirstOrDefault(kind => kind.Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw value.Wrong(
                $"there is no kind of equipment {Spelling.Quoted(value.Text())}",
                Hint(text, [.. catalog.Kinds])
            );
    }

    private static string Hint(string text, string[] kinds)
    {
        string[] words = text.Split(['_', '-', ' '], StringSplitOptions.RemoveEmptyEntries);
        if (words.Select(OtherSections.GetValueOrDefault).FirstOrDefault(section => section is not null) is { } section)
        {
            return $"that is no equipment, so put it under '{section}'";
        }

        // A word that engineers use for a kind says more than one that several kinds have in their names.
        int Fit(string kind) =>
            words.Sum(word => kind.Split('_').Contains(word) ? 2 : 0)
            + words.Sum(word => OtherWords.GetValueOrDefault(kind, []).Contains(word) ? 3 : 0);
        int best = kinds.Select(Fit).DefaultIfEmpty().Max();
        string[] fitting = [.. kinds.Where(kind => best > 0 && Fit(kind) == best)];
        string? mistyped = text.Length > 4 ? Spelling.Mistyped(text, kinds) : null;
        if (mistyped is not null && (best == 0 || words.Length > 1))
        {
            return $"did you mean '{mistyped}'?";
        }

        return fitting.Length > 0
            ? $"use {string.Join(" or ", fitting.Select(kind => $"'{kind}'"))}, which 'vmdmvr describe KIND' explains"
            : $"write it under 'equations', or use one of: {string.Join(", ", kinds)}";
    }
}
