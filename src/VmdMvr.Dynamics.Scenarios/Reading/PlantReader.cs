using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads a plant file into connected units, whose values a scenario can still change before it is built.</summary>
internal sealed class PlantReader
{
    public const int MostUnits = 200;

    private const int MostCells = 1000;

    public static readonly string[] Keys =
    [
        "format",
        "title",
        "source",
        "solution",
        "units",
        .. ControlReader.Sections,
        "procedures",
        "stabilization",
        "key_figures",
        "trends",
    ];
    public static readonly string[] Groups = ["published", "estimated", "calibrated"];

    private readonly MistakeList _mistakes;
    private readonly OrderedDictionary<string, (UnitOperation Unit, Location Where)> _units = [];
    private readonly List<(UnitOperation Unit, YamlMap Entry)> _entries = [];
    private readonly Solution? _solution;

    /// <exception cref="InputException">Units are missing, so that nothing that names them could be checked.</exception>
    public PlantReader(YamlMap file, YamlMap scenario, MistakeList mistakes)
    {
        (File, _mistakes) = (file, mistakes);
        Settings = new Settings(Tags, mistakes);
        file.RequireKnownFormat();
        mistakes.Guard(() => file.Only(Keys));
        _solution = mistakes.Guard(
            () =>
                Solutions.All[
                    file.Required("solution", Solutions.All[0].Name)
                        .OneOf([.. Solutions.All.Select(solution => solution.Name)])
                ],
            null
        );

        int earlier = mistakes.Count;
        foreach (UnitOperation unit in EquipmentCatalog.CreateCommonUnits())
        {
            Add(unit, file.Where);
        }

        mistakes.Guard(() => file.Required("units", "{ tank: { kind: tank } }"));
        _entries.AddRange(
            mistakes.Each(file.EntriesOf("units", "tank: { kind: tank }"), entry =>
                CreateUnit(entry.Key, entry.Value.AsMap("{ kind: tank }"))
            )
        );
        List<ControlReader.Declaration> controls =
            mistakes.Count == earlier
                ? new ControlReader(Tags, mistakes, (unit, where) => Add(unit, where)).Read(file, scenario)
                : [];
        if (mistakes.Count > earlier)
        {
            mistakes.ThrowIfAny();
        }

        foreach ((UnitOperation unit, YamlMap entry) in _entries)
        {
            mistakes.Guard(() => entry.Only(["kind", "connect", .. Groups]));
            Connect(unit, entry);
            ReadValues(unit, entry, []);
        }

        foreach ((UnitOperation unit, string[] structure, YamlMap? ofPlant, YamlMap? ofScenario) in controls)
        {
            foreach (
                (YamlMap? entry, Provenance provenance) in new[]
                {
                    (ofPlant, Provenance.Estimated),
                    (ofScenario, Provenance.Scenario),
                }.Where(layer => layer.Item1 is not null)
            )
            {
                HashSet<Tag> given = [];
                ReadValues(unit, entry!, given);
                mistakes.Each(
                    entry!.Entries.Where(value => !Groups.Concat(structure).Contains(value.Key.Value)),
                    value => ReadValue(unit, value.Key, value.Value, provenance, given, structure)
                );
            }
        }
    }

    public YamlMap File { get; }

    public TagReader Tags { get; } = new();

    public Settings Settings { get; }

    public static InputException TooManyUnits(Location where) =>
        new(where, $"the plant has more than {MostUnits} units", "split it");

    /// <summary>The plant, once every value is known; null if there has been a mistake.</summary>
    public Plant? Build(string title)
    {
        foreach (Tag tag in Tags.All.Where(tag => tag.Kind != TagKind.Signal && !Settings.Has(tag)))
        {
            Location where = _units[tag.Owner.Name].Where;
            if (tag.DrivenBy is { } loop && Tags.All.Any(other => other.Name == $"{loop.Name}.at_zero_output"))
            {
                Settings.Set(tag, new YamlText(where, $"{loop.Name}.at_zero_output"), Provenance.Estimated);
            }
            else
            {
                _mistakes.Add(
                    where,
                    $"{tag.Name} ({tag.Meaning}) has no value",
                    $"give '{tag.Quantity}' in {tag.Unit.Symbol}{(tag.Owner is ControlUnit ? "" : " under published, estimated or calibrated")}"
                );
            }
        }

        Settings.Apply();
        if (
            Tags.All.Where(tag => tag.Quantity == "cells").ToArray() is var cells
            && cells.Sum(tag => tag.Value) > MostCells
        )
        {
            _mistakes.Add(
                Settings.TextOf(cells.MaxBy(tag => tag.Value)!).Where,
                "the plant has more than 1,000 cells in all",
                "use fewer; 4 to 20 in a unit are usually enough"
            );
        }

        try
        {
            return _mistakes.Count == 0
                ? new Plant([.. _units.Values.Select(entry => entry.Unit)], _solution!) { Title = title }
                : null;
        }
        catch (UnitException refusal)
        {
            string[] parts = refusal.Message.Split("; ", 2);
            _mistakes.Add(
                _units[refusal.Unit.Name].Where,
                parts[0],
                parts.ElementAtOrDefault(1) ?? "check its values and connections"
            );
            return null;
        }
    }

    private UnitOperation Add(UnitOperation unit, Location where)
    {
        if (_units.Count == MostUnits || !_units.TryAdd(unit.Name, (unit, where)))
        {
            throw _units.ContainsKey(unit.Name)
                ? new InputException(where, $"the name '{unit.Name}' is taken", "give it another")
                : TooManyUnits(where);
        }

        Tags.Add(unit);
        Settings.AddDefaults(unit, where);
        return unit;
    }

    private (UnitOperation, YamlMap) CreateUnit(YamlText name, YamlMap entry)
    {
        // The common units need no kind: the file only gives them values.
        if (entry["kind"] is null && _units.TryGetValue(name.Value, out var common))
        {
            return (common.Unit, entry);
        }

        string[] kinds = [.. EquipmentCatalog.Kinds.Keys];
        return (
            Add(EquipmentCatalog.Kinds[kinds[entry.Required("kind", "tank").OneOf(kinds)]](name.Name()), name.Where),
            entry
        );
    }

    private void Connect(UnitOperation unit, YamlMap entry)
    {
        HashSet<string> named = [];
        _mistakes.Each(entry.EntriesOf("connect", "{ from: tank }"), connection =>
        {
            (YamlText key, YamlValue value) = connection;
            Port port = unit.Ports.FirstOrDefault(port => port.Name == key.Value)
                ?? throw key.Wrong(
                    $"{unit.Name} has no port {Spelling.Quoted(key.Value)}",
                    Spelling.Suggest(key.Value, unit.Ports.Select(port => port.Name))
                );
            named.Add(port.Name);
            return _mistakes.Each(port.TakesMany ? value.AsOneOrMore() : [value], name => Connect(unit, port, name));
        });
        foreach (Port port in unit.Ports.Where(port => !port.TakesMany && !named.Contains(port.Name)))
        {
            _mistakes.Add(
                _units[unit.Name].Where,
                $"{unit.Name} has nothing at its port '{port.Name}'",
                $"under 'connect', name {port.Meaning}"
            );
        }
    }

    private Port Connect(UnitOperation unit, Port port, YamlValue name)
    {
        string[] fitting = [.. _units.Keys.Where(other => port.Accepts(_units[other].Unit))];
        if (!fitting.Contains(name.Text()))
        {
            string problem = _units.ContainsKey(name.Text())
                ? $"{name.Text()} does not fit"
                : $"there is no unit {Spelling.Quoted(name.Text())} for";
            throw name.Wrong(
                $"{problem} the port '{port.Name}' of {unit.Name}, which takes {port.Meaning}",
                fitting.Length > 0 ? Spelling.Suggest(name.Text(), fitting) : "add one"
            );
        }

        port.Connect(_units[name.Text()].Unit);
        return port;
    }

    private void ReadValues(UnitOperation unit, YamlMap entry, HashSet<Tag> given)
    {
        foreach ((int group, string key) in Groups.Index())
        {
            _mistakes.Each(entry.EntriesOf(key, "{ area: 20 m2 }"), value =>
                ReadValue(unit, value.Key, value.Value, (Provenance)group, given, [])
            );
        }
    }

    private Tag ReadValue(
        UnitOperation unit,
        YamlText quantity,
        YamlValue value,
        Provenance provenance,
        HashSet<Tag> given,
        string[] otherKeys
    )
    {
        Tag tag = unit.Tags.Any(tag => tag.Quantity == quantity.Value)
            ? Tags.FindSettable(quantity with { Value = $"{unit.Name}.{quantity.Value}" }, duringRun: false)
            : throw quantity.Wrong(
                $"{unit.Name} has no parameter {Spelling.Quoted(quantity.Value)}",
                YamlMap.Remedy(
                    quantity.Value,
                    [.. unit.Tags.Where(tag => tag.Kind != TagKind.Signal).Select(tag => tag.Quantity), .. otherKeys]
                )
            );
        Settings.Set(
            tag,
            given.Add(tag) ? value : throw quantity.Wrong($"{tag.Name} is given twice", "keep one of the two"),
            provenance
        );
        return tag;
    }
}
