using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Scenarios.Yaml;

/// <summary>A value in a YAML file, with its place. Asking for the wrong shape throws an <see cref="InputException"/>.</summary>
[Experimental(Surface.ForSiblings)]
public abstract record YamlValue(Location Where)
{
    /// <summary>True for a key with nothing after it, which counts as an empty list or map.</summary>
    internal bool IsEmpty => this is YamlText { IsNull: true };

    public InputException Wrong(string problem, string remedy) => new(Where, problem, remedy);

    public string Text() =>
        this switch
        {
            YamlText { IsNull: false } text => text.Value,
            YamlText => throw Wrong("the value is missing", "write one after the colon"),
            _ => throw Wrong(
                $"a single value belongs here, not a {(this is YamlMap ? "map" : "list")}",
                "check the indentation, and put text that holds ': ' in quotes"
            ),
        };

    public YamlMap AsMap(string example) =>
        this as YamlMap
        ?? (IsEmpty ? new YamlMap(Where, []) : throw Wrong("keys with values belong here", $"write it like {example}"));

    internal IReadOnlyList<YamlValue> AsList(string example) =>
        (this as YamlList)?.Items
        ?? (IsEmpty ? [] : throw Wrong("a list belongs here", $"start each item with '- ', like - {example}"));

    /// <summary>A list, or a single value that stands for a list of one.</summary>
    public IReadOnlyList<YamlValue> AsOneOrMore() => (this as YamlList)?.Items ?? [this];
}

[Experimental(Surface.ForSiblings)]
public sealed record YamlText(Location Where, string Value, bool IsNull = false) : YamlValue(Where);

[Experimental(Surface.ForSiblings)]
public sealed record YamlList(Location Where, IReadOnlyList<YamlValue> Items) : YamlValue(Where);

[Experimental(Surface.ForSiblings)]
public sealed record YamlMap(Location Where, IReadOnlyList<(YamlText Key, YamlValue Value)> Entries) : YamlValue(Where)
{
    private const string CommaInFlow = "a comma ends a value inside { } or [ ], so put a text that has one in quotes";

    public YamlValue? this[string key] => Entries.FirstOrDefault(entry => entry.Key.Value == key).Value;

    /// <summary>The same with a key's value replaced or added, or for null, removed.</summary>
    public YamlMap With(string key, YamlValue? value) => With(new YamlText(value?.Where ?? Where, key), value);

    /// <inheritdoc cref="With(string, YamlValue?)"/>
    internal YamlMap With(YamlText key, YamlValue? value) =>
        this with
        {
            Entries =
                value is null ? [.. Entries.Where(entry => entry.Key.Value != key.Value)]
                : this[key.Value] is null ? [.. Entries, (key, value)]
                : [.. Entries.Select(entry => entry.Key.Value == key.Value ? (key, value) : entry)],
        };

    /// <summary>The same with more entries in the map under a key, in place of those of the same names.</summary>
    public YamlMap WithEntries(string key, IEnumerable<(YamlText Key, YamlValue Value)> entries) =>
        entries.Aggregate(this[key]?.AsMap("name: value") ?? new YamlMap(Where, []), (map, entry) =>
            map.With(entry.Key, entry.Value)
        )
            is { Entries.Count: > 0 } merged
            ? With(key, merged)
            : this;

    public YamlValue Required(string key, string example) =>
        this[key] ?? throw Wrong($"'{key}' is missing", $"add it, like {key}: {example}");

    /// <summary>The entries of the map under a key, which may be absent.</summary>
    public IEnumerable<(YamlText Key, YamlValue Value)> EntriesOf(string key, string example)
    {
        foreach ((YamlText Key, YamlValue Value) entry in this[key]?.AsMap(example).Entries ?? [])
        {
            yield return entry;
        }
    }

    /// <summary>The items of the list under a key, which may be absent.</summary>
    public IEnumerable<YamlValue> ItemsOf(string key, string example)
    {
        foreach (YamlValue item in this[key]?.AsList(example) ?? [])
        {
            yield return item;
        }
    }

    /// <summary>Throws for every key that is not among the known ones.</summary>
    public YamlMap Only(params IReadOnlyList<string> keys)
    {
        Mistake[] unknown =
        [
            .. Entries
                .Select(entry => entry.Key)
                .Where(key => !keys.Contains(key.Value))
                .Select(key => new Mistake(
                    key.Where,
                    $"unknown key {Spelling.Quoted(key.Value)}",
                    Remedy(key.Value, keys)
                )),
        ];
        if (unknown.Length == 0)
        {
            return this;
        }

        // The arguments of a call that commas have cut apart are one mistake, not several.
        throw new InputException(
            Array.Find(unknown, mistake => mistake.Remedy == CommaInFlow) is { } cut ? [cut] : unknown
        );
    }

    internal static string Remedy(string key, IReadOnlyList<string> keys) =>
        SlipInKey(key) ?? Spelling.Suggest(key, keys);

    /// <summary>The remedy for a key that is really a part of a value; null for any other.</summary>
    internal static string? SlipInKey(string key)
    {
        if (key.Contains(':', StringComparison.Ordinal))
        {
            return "put a space after the colon";
        }

        if (key is [>= '0' and <= '9', ..] && !key.Contains(')', StringComparison.Ordinal))
        {
            return "a comma has split a number, so write it with a decimal point and no grouping";
        }

        return key.Contains(')', StringComparison.Ordinal) ? CommaInFlow : null;
    }
}
