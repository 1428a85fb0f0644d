using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Changes a plant by one that extends it: entry by entry, and key by key within an entry.</summary>
internal static class Extension
{
    private static readonly string[] SectionsOfEntries =
    [
        "units",
        EquationsReader.Section,
        .. ControlReader.Sections,
        "procedures",
    ];

    // The maps of an entry that hold values by name. A name stands in only one of them, or beside them.
    private static readonly string[] ValueGroups = [.. PlantReader.Groups.Union(EquationsEntry.Sections.Keys)];

    // A unit's ports and what an interlock holds change one by one.
    private static readonly string[] MapsOfItems = ["connect", "holds"];

    public static YamlMap Apply(YamlMap parent, YamlMap changes, MistakeList mistakes)
    {
        YamlMap plant = parent.With("title", null) with { Where = changes.Where };
        foreach ((YamlText key, YamlValue change) in changes.Entries)
        {
            YamlValue? before = plant[key.Value];
            plant = plant.With(
                key,
                (key.Value, before, change) switch
                {
                    (_, not null, YamlText { IsNull: true }) => before,
                    (var section, _, YamlMap entries) when SectionsOfEntries.Contains(section) => ChangeSection(
                        before as YamlMap ?? entries with { Entries = [] },
                        entries,
                        mistakes
                    ),
                    ("stabilization", YamlMap rule, YamlMap keys) => Overlay(rule, keys),
                    _ => IsNone(change) ? null : change,
                }
            );
        }

        return plant;
    }

    private static bool IsNone(YamlValue value) => value is YamlText { Value: "none" };

    private static YamlMap Overlay(YamlMap map, YamlMap changes) =>
        changes.Entries.Aggregate(map, (changed, entry) =>
            changed.With(entry.Key, IsNone(entry.Value) ? null : entry.Value)
        );

    private static YamlMap ChangeSection(YamlMap section, YamlMap changes, MistakeList mistakes)
    {
        foreach ((YamlText name, YamlValue change) in changes.Entries)
        {
            YamlValue? before = section[name.Value];
            if (IsNone(change) && before is null)
            {
                mistakes.Add(
                    name.Where,
                    $"the plant that this extends has no {Spelling.Quoted(name.Value)} here to remove",
                    Spelling.Suggest(name.Value, section.Entries.Select(entry => entry.Key.Value))
                );
            }

            YamlValue after = (before, change) switch
            {
                (YamlMap entry, YamlMap keys) => ChangeEntry(entry, keys),
                (YamlMap entry, YamlText { IsNull: true }) => entry,
                _ => change,
            };
            section = section.With(name, IsNone(change) ? null : after);
        }

        return section;
    }

    private static YamlMap ChangeEntry(YamlMap entry, YamlMap changes)
    {
        // Another kind has other ports and parameters, so nothing is kept.
        // Only a loop may have no kind, and it is then a PID.
        string kindBefore = (entry["kind"] as YamlText)?.Value ?? "pid";
        if (changes["kind"] is YamlText kind && !kind.Value.Equals(kindBefore, StringComparison.OrdinalIgnoreCase))
        {
            return changes;
        }

        YamlMap kept = Without(entry, changes);
        foreach ((YamlText key, YamlValue change) in changes.Entries)
        {
            YamlMap before = kept[key.Value] as YamlMap ?? new YamlMap(change.Where, []);
            kept = kept.With(
                key,
                change switch
                {
                    YamlMap items when MapsOfItems.Contains(key.Value) => Overlay(before, items),
                    YamlMap values when ValueGroups.Contains(key.Value) => ChangeValues(before, values, entry),
                    _ => change,
                }
            );
        }

        return kept;
    }

    /// <summary>An entry without the values that the changes give anew, wherever either has them.</summary>
    private static YamlMap Without(YamlMap entry, YamlMap changes)
    {
        HashSet<string> renewed =
        [
            .. changes
                .Entries.SelectMany(change =>
                    ValueGroups.Contains(change.Key.Value) ? (change.Value as YamlMap)?.Entries ?? [] : [change]
                )
                .Select(value => value.Key.Value),
        ];
        renewed.ExceptWith(MapsOfItems);
        YamlMap Rest(YamlMap map) =>
            map with
            {
                Entries = [.. map.Entries.Where(value => !renewed.Contains(value.Key.Value))],
            };
        return ValueGroups.Aggregate(Rest(entry), (rest, group) =>
            rest[group] is YamlMap values ? rest.With(group, Rest(values)) : rest
        );
    }

    /// <param name="entry">As it was, for an equation's member of which only some keys change.</param>
    private static YamlMap ChangeValues(YamlMap group, YamlMap changes, YamlMap entry)
    {
        foreach ((YamlText name, YamlValue change) in changes.Entries)
        {
            YamlValue? before = ValueGroups
                .Select(key => (entry[key] as YamlMap)?[name.Value])
                .FirstOrDefault(value => value is not null);
            group = (before, change) switch
            {
                (not null, _) when IsNone(change) => group,
                (YamlMap member, YamlMap keys) => group.With(name, Overlay(member, keys)),
                (YamlMap member, _) => group.With(
                    name,
                    member.With(member["initial"] is null ? "value" : "initial", change)
                ),
                _ => group.With(name, change),
            };
        }

        return group;
    }
}
