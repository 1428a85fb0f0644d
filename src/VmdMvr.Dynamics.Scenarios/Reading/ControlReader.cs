using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads the sensors, actuators, loops, alarms, interlocks and permissives of a plant and its scenario.</summary>
/// <remarks>A scenario's entry changes the plant's of the same name, key by key. An entry is made when another first names it.</remarks>
[Experimental(Surface.ForSiblings)]
public sealed class ControlReader(TagReader tags, MistakeList mistakes, Action<UnitOperation, Location> add)
{
    /// <summary>For each section, the keys of an entry that say what it is tied to. Its other keys are its tags.</summary>
    internal static readonly Dictionary<string, (string Example, string[] Keys)> Forms = new()
    {
        ["sensors"] = ("TT1: { measures: tank.temperature, lag: 5 s }", ["measures", "range"]),
        ["actuators"] = ("HV1: { moves: vent.opening, stiction: 2 % }", ["moves"]),
        ["loops"] = (
            "level_loop: { measures: TAG, drives: TAG }",
            ["kind", "measures", "drives", "feedforward", "overrides", "select"]
        ),
        ["alarms"] = ("hot: { when: tank.temperature > 90 degC }", ["when"]),
        ["interlocks"] = (
            "hot: { when: tank.temperature > 95 degC, holds: { heater.duty: 0 % } }",
            ["when", "holds", "ends"]
        ),
        ["permissives"] = ("primed: { starts: feed_pump.speed, needs: tank.mass > 50 kg }", ["starts", "needs"]),
    };

    private const int MostEntries = 1000;

    private static readonly string[] JobKeys = ["kind", "drives", "moves"];
    private static readonly string[] PidKeys = ["feedforward", "overrides", "select"];

    private readonly OrderedDictionary<string, Entry> _pending = [];
    private readonly List<Declaration> _declarations = [];
    private readonly HashSet<string> _begun = [];

    public static IEnumerable<string> Sections => Forms.Keys;

    /// <summary>The names under <c>ends</c>, to be checked once the procedures are known.</summary>
    internal List<YamlValue> ProceduresNamed { get; } = [];

    /// <summary>Makes the units, and returns the maps that hold their values.</summary>
    internal List<Declaration> Read(YamlMap plant, YamlMap scenario)
    {
        foreach (YamlMap file in new[] { plant, scenario })
        {
            foreach ((string section, (string example, _)) in Forms)
            {
                mistakes.Each(file.EntriesOf(section, example), entry =>
                    Gather(section, entry.Key, entry.Value, isPlants: ReferenceEquals(file, plant))
                );
            }
        }

        tags.OnUnknownUnit = Create;
        foreach (string name in _pending.Keys)
        {
            mistakes.Guard(() => Create(name, default));
        }

        tags.OnUnknownUnit = null;
        return _declarations;
    }

    private bool Gather(string section, YamlText name, YamlValue value, bool isPlants)
    {
        Entry? earlier = _pending.GetValueOrDefault(name.Name());
        if (earlier is not null && (earlier.Section != section || isPlants || earlier.Own is not null))
        {
            throw name.Wrong($"the name '{name.Value}' is taken, under '{earlier.Section}'", "give it another");
        }

        if (value is YamlText { Value: "none" })
        {
            return _pending.Remove(name.Value)
                ? true
                : throw name.Wrong(
                    $"the plant has no {Spelling.Quoted(name.Value)} to remove",
                    Spelling.Suggest(name.Value, _pending.Keys)
                );
        }

        YamlMap map = value.AsMap(Forms[section].Example.Split(": ", 2)[1]);
        _pending[name.Value] = isPlants
            ? new Entry(section, name, null, map)
            : new Entry(section, name, map, earlier?.Plants);
        return _pending.Count <= MostEntries
            ? true
            : throw name.Wrong("there are more than 1,000 sensors, actuators, loops and safeguards", "split the plant");
    }

    private void Create(string name, Location namedAt)
    {
        if (!_pending.TryGetValue(name, out Entry? entry) || _declarations.Exists(made => made.Unit.Name == name))
        {
            return;
        }

        if (!_begun.Add(name))
        {
            throw entry.Failure
                ?? new InputException(
                    namedAt,
                    $"{name} depends on itself through this tag",
                    "break the circle, with a sensor of the plant's own signal or a rule"
                );
        }

        try
        {
            UnitOperation unit = entry.Section switch
            {
                "sensors" => ReadSensor(entry),
                "actuators" => new Positioner(
                    name,
                    Free(entry.Required("moves", "vent.opening"), input => input.MovedBy, mustBeContinuous: true)
                ),
                "loops" => ReadLoop(entry),
                "alarms" => new Alarm(name, tags.ReadCondition(entry.Required("when", "tank.temperature > 90 degC"))),
                "interlocks" => new Interlock(
                    name,
                    entry["when"] is { } when ? tags.ReadCondition(when) : null,
                    ReadHolds(entry.Required("holds", "{ heater.duty: 0 % }")),
                    ReadEnds(entry["ends"])
                ),
                _ => new Permissive(
                    name,
                    tags.FindSettable(entry.Required("starts", "feed_pump.speed"), duringRun: true),
                    tags.ReadCondition(entry.Required("needs", "tank.mass > 50 kg"))
                ),
            };
            add(unit, entry.Name.Where);
            _declarations.Add(
                new Declaration(unit, Forms[entry.Section].Keys, Inherits(entry) ? entry.Plants : null, entry.Own)
            );
        }
        catch (InputException failure)
        {
            entry.Failure = failure;
            throw;
        }
    }

    /// <summary>The plant's values no longer hold for a unit that does another job.</summary>
    private bool Inherits(Entry entry) =>
        entry.Own is null
        || entry.Plants is null
        || (
            JobKeys.All(key =>
                entry.Own[key] is null
                || (entry.Own[key] as YamlText)?.Value == ((entry.Plants[key] as YamlText)?.Value ?? "pid")
            )
            && (
                entry.Plants["measures"] is not { } measured
                || tags.Find(measured).Unit == tags.Find(entry["measures"]!).Unit
            )
        );

    private Sensor ReadSensor(Entry entry)
    {
        Tag measured = Measured(entry.Required("measures", "tank.temperature"));
        return new Sensor(
            entry.Name.Value,
            measured,
            entry["range"] is { } range ? tags.ReadRange(measured, range) : null
        );
    }

    private Loop ReadLoop(Entry entry)
    {
        int kind = entry["kind"]?.OneOf(["pid", "ratio", "on_off"]) ?? 0;
        Tag measured = Measured(entry.Required("measures", "tank.temperature"));
        if (
            PidKeys.Select(key => entry.Own?[key]).FirstOrDefault(value => value is not null) is { } misplaced
            && kind != 0
        )
        {
            throw misplaced.Wrong("this goes only with a PID loop", "remove it, or the 'kind'");
        }

        Tag? feedforward = entry["feedforward"] is { } disturbance ? Measured(disturbance) : null;
        if (entry["overrides"] is { } main)
        {
            return entry["drives"] is { } both
                ? throw both.Wrong("a loop that overrides another drives nothing itself", "remove 'drives'")
                : new PidLoop(
                    entry.Name.Value,
                    measured,
                    null,
                    [],
                    feedforward,
                    new PidLoop.Override(
                        tags.Find($"{main.Text()}.output", main.Where).Owner is PidLoop { Legs.Length: > 0 } loop
                            ? loop
                            : throw main.Wrong($"{main.Text()} is no PID loop that drives an input", "name one"),
                        entry.Required("select", "low").OneOf(["low", "high"]) == 0
                    )
                );
        }

        YamlValue drives = entry.Required("drives", "heater.duty");
        return entry["select"] is { } select
            ? throw select.Wrong("'select' does not belong here", "it goes with 'overrides'")
            : kind switch
            {
                0 when drives is YamlMap { Entries.Count: > 0 } split => new PidLoop(
                    entry.Name.Value,
                    measured,
                    null,
                    [.. split.Entries.Select(leg => ReadLeg(leg.Key, leg.Value))],
                    feedforward
                ),
                0 => new PidLoop(entry.Name.Value, measured, Driven(drives, mustBeContinuous: true), [], feedforward),
                1 => new RatioLoop(entry.Name.Value, measured, Driven(drives, mustBeContinuous: true)),
                _ => new OnOffLoop(entry.Name.Value, measured, Driven(drives, mustBeContinuous: false)),
            };
    }

    private Leg ReadLeg(YamlText name, YamlValue value)
    {
        const string Example = "{ 50 %: 0 %, 100 %: 100 % }, which is two outputs with the input's values there";
        Tag input = Driven(name, mustBeContinuous: true);
        var points = value
            .AsMap(Example)
            .Entries.Select(point => (Output: point.Key.Share(), Value: tags.ReadSetting(input, point.Value)))
            .OrderBy(point => point.Output)
            .ToList();
        return points is [var from, var to] && from.Output < to.Output
            ? new Leg(input, from, to)
            : throw value.Wrong("a part of a split range has two points", $"write it like {Example}");
    }

    private List<string>? ReadEnds(YamlValue? value)
    {
        if (value is null)
        {
            return null;
        }

        IReadOnlyList<YamlValue> names = value is YamlText { Value: "none" } ? [] : value.AsOneOrMore();
        ProceduresNamed.AddRange(names);
        return [.. names.Select(name => name.Text())];
    }

    private List<Assignment> ReadHolds(YamlValue value) =>
        value.AsMap("{ heater.duty: 0 % }").Entries is { Count: > 0 } holds
            ?
            [
                .. holds.Select(hold =>
                    tags.FindSettable(hold.Key, duringRun: true) is var input
                    && tags.ReadSetting(input, hold.Value) is { IsNumber: true } safe
                        ? new Assignment(input, safe)
                        : throw hold.Value.Wrong(
                            "a safe value cannot depend on a tag",
                            "give a number with its unit, and a pressure as an absolute one"
                        )
                ),
            ]
            : throw value.Wrong("no input is named", "write it like { heater.duty: 0 % }");

    private Tag Measured(YamlValue name) =>
        tags.Find(name) is { Kind: not TagKind.Parameter } tag
            ? tag
            : throw name.Wrong($"{name.Text()} is a parameter, which never moves", "name a signal or an input");

    private Tag Driven(YamlValue name, bool mustBeContinuous) => Free(name, input => input.DrivenBy, mustBeContinuous);

    private Tag Free(YamlValue name, Func<Tag, UnitOperation?> taker, bool mustBeContinuous)
    {
        Tag input = tags.FindSettable(name, duringRun: true);
        return taker(input) is { } other
                ? throw name.Wrong(
                    $"{input.Name} already has {other.Name}",
                    other is Loop
                        ? $"change that loop, drive {other.Name}.setpoint, or use 'overrides: {other.Name}'"
                        : "keep one of the two"
                )
            : input.IsState || Loop.MovesItself(input)
                ? throw name.Wrong(
                    $"{input.Name} moves by itself",
                    "name an input of the equipment, or a loop's setpoint"
                )
            : input.IsWholeNumber && mustBeContinuous
                ? throw name.Wrong(
                    $"{input.Name} switches",
                    "name a continuous input, or use a loop with 'kind: on_off'"
                )
            : input;
    }

    /// <param name="Structure">The keys of its maps that hold no values.</param>
    public sealed record Declaration(UnitOperation Unit, string[] Structure, YamlMap? Plants, YamlMap? Scenarios);

    private sealed record Entry(string Section, YamlText Name, YamlMap? Own, YamlMap? Plants)
    {
        public InputException? Failure { get; set; }

        public YamlValue? this[string key] => Own?[key] ?? Plants?[key];

        public YamlValue Required(string key, string example) => this[key] ?? (Own ?? Plants)!.Required(key, example);
    }
}
