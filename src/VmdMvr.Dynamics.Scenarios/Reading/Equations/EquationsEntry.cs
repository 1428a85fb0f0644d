using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

internal enum MemberKind
{
    Parameter,
    Input,
    State,
    Signal,
}

/// <summary>One name of an entry, with its keys.</summary>
/// <param name="Provenance">Of its value, or its initial one.</param>
internal sealed record Member(MemberKind Kind, YamlText Name, YamlMap Keys, Provenance Provenance)
{
    /// <summary>The key of its value, or its initial one.</summary>
    public string ValueKey => Kind == MemberKind.State ? "initial" : "value";
}

/// <summary>One entry of <c>equations</c> as the plant file has it, changed key by key by the scenario.</summary>
internal sealed class EquationsEntry(YamlText name)
{
    public const string Example =
        "{ signals: { lift: { unit: kPa, value: compressor.discharge_pressure - membrane.permeate_pressure } } }";

    /// <summary>The sections that hold names. Parameters may stand under the word for where they come from.</summary>
    public static readonly OrderedDictionary<string, (MemberKind Kind, Provenance Provenance)> Sections = new()
    {
        ["parameters"] = (MemberKind.Parameter, Provenance.Estimated),
        ["published"] = (MemberKind.Parameter, Provenance.Published),
        ["estimated"] = (MemberKind.Parameter, Provenance.Estimated),
        ["calibrated"] = (MemberKind.Parameter, Provenance.Calibrated),
        ["inputs"] = (MemberKind.Input, Provenance.Estimated),
        ["states"] = (MemberKind.State, Provenance.Estimated),
        ["signals"] = (MemberKind.Signal, Provenance.Estimated),
    };

    public static readonly string[] Keys = [.. Sections.Keys, "transfers", "draws"];

    private readonly OrderedDictionary<string, Member> _members = [];

    public YamlText Name => name;

    /// <summary>Parameters first, then inputs, states and signals.</summary>
    public IEnumerable<Member> Members => _members.Values.OrderBy(member => member.Kind);

    public YamlValue? Transfers { get; private set; }

    public YamlValue? Draws { get; private set; }

    public static string[] KeysOf(MemberKind kind) =>
        kind switch
        {
            MemberKind.State => ["initial", "rate", "unit", "meaning"],
            MemberKind.Signal => ["value", "unit", "meaning"],
            _ => ["value", "unit", "range", "meaning"],
        };

    public static bool IsNone(YamlValue? value) => value is YamlText { Value: "none" };

    /// <summary>Takes a file's keys in place of those that it has so far.</summary>
    public void Change(YamlMap file, bool isScenario, MistakeList mistakes)
    {
        file.Only(Keys);
        Transfers = IsNone(file["transfers"]) ? null : file["transfers"] ?? Transfers;
        Draws = IsNone(file["draws"]) ? null : file["draws"] ?? Draws;

        HashSet<string> given = [];
        foreach ((string section, (MemberKind kind, Provenance provenance)) in Sections)
        {
            mistakes.Each(file.EntriesOf(section, "{ name: value }"), entry =>
            {
                if (!given.Add(entry.Key.Name()))
                {
                    throw entry.Key.Wrong(
                        $"{name.Value} has two things called '{entry.Key.Value}'",
                        "give one another name"
                    );
                }

                bool isMarked = PlantReader.Groups.Contains(section);
                Change(
                    new Member(
                        kind,
                        entry.Key,
                        new YamlMap(entry.Value.Where, []),
                        isScenario && !isMarked ? Provenance.Scenario : provenance
                    ),
                    entry.Value
                );
                return entry;
            });
        }
    }

    private void Change(Member member, YamlValue value)
    {
        if (IsNone(value))
        {
            if (!_members.Remove(member.Name.Value))
            {
                throw member.Name.Wrong(
                    $"{name.Value} has no {Spelling.Quoted(member.Name.Value)} to remove",
                    Spelling.Suggest(member.Name.Value, _members.Keys)
                );
            }

            return;
        }

        YamlMap keys = (value as YamlMap)?.Only(KeysOf(member.Kind)) ?? member.Keys.With(member.ValueKey, value);
        if (_members.GetValueOrDefault(member.Name.Value) is { } earlier && earlier.Kind == member.Kind)
        {
            member = member with
            {
                Provenance = keys[member.ValueKey] is null ? earlier.Provenance : member.Provenance,
            };
            keys = keys.Entries.Aggregate(earlier.Keys, (merged, key) => merged.With(key.Key, key.Value));
        }

        _members[member.Name.Value] = member with { Keys = keys };
    }
}
