using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>Sorts a dataset's tags into what is commanded, what a real plant would show, and what only a simulation knows.</summary>
internal static class ColumnRoles
{
    public const string Input = "input";
    public const string Measurement = "measurement";
    public const string Truth = "truth";
    public const string Label = "label";

    private const string Example = "{ measurement: [heater.power] }";

    public static string[] All { get; } = [Input, Measurement, Truth, Label];

    /// <summary>The role of each recorded tag, by its name.</summary>
    /// <param name="stated">The file's <c>roles</c>, which win over the usual ones.</param>
    /// <param name="asked">What the file records, without the true values that its sensors bring along.</param>
    public static Dictionary<string, string> Read(
        YamlValue? stated,
        Scenario scenario,
        Recording asked,
        IEnumerable<RandomEvent> events,
        MistakeList mistakes
    )
    {
        HashSet<string> setByEvents = [.. events.SelectMany(random => random.NamesSet)];
        HashSet<string> askedNames = [.. asked.Tags.Select(tag => tag.Name)];
        Dictionary<string, string> roles = scenario.Recording.Tags.ToDictionary(
            tag => tag.Name,
            tag => setByEvents.Contains(tag.Name) || !askedNames.Contains(tag.Name) ? Truth : UsualRole(tag)
        );
        HashSet<Tag> named = [];
        void Assign(YamlValue pattern, string role)
        {
            Tag[] tags = [.. scenario.Tags.Match(pattern).Intersect(scenario.Recording.Tags)];
            if (tags.Length == 0)
            {
                throw pattern.Wrong($"{pattern.Text()} is not recorded", "add it to the tags under 'record'");
            }

            foreach (Tag tag in tags)
            {
                roles[tag.Name] =
                    named.Add(tag) || roles[tag.Name] == role
                        ? role
                        : throw pattern.Wrong(
                            $"{tag.Name} already has the role {roles[tag.Name]}",
                            "keep one of the two"
                        );
            }
        }

        foreach (
            (YamlText role, YamlValue patterns) in mistakes.Guard(() => stated?.AsMap(Example).Only(All).Entries, null)
                ?? []
        )
        {
            foreach (YamlValue pattern in patterns.AsOneOrMore())
            {
                mistakes.Guard(() => Assign(pattern, role.Value));
            }
        }

        return roles;
    }

    private static string UsualRole(Tag tag) =>
        tag switch
        {
            { Owner: Sensor sensor } => tag == sensor.Reading ? Measurement : Truth,
            { Role: TagRole.Fault } or { IsState: true } => Truth,
            { Kind: TagKind.Input } => Input,

            // Loops, alarms, interlocks and positioners are a part of the control system, which shows their signals.
            { Kind: TagKind.Signal, Owner: ControlUnit } => Measurement,
            _ => Truth,
        };
}
