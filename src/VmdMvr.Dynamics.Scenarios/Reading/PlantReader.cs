using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using VmdMvr.Dynamics.Scenarios.Solutions;
using VmdMvr.Dynamics.Scenarios.Tables;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads a plant file into connected units, whose values a scenario can still change before it is built.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class PlantReader
{
    private const int MostUnits = 200;

    // These are ambient and plant, which do not count.
    private const int CommonUnits = 2;

    private const int MostCells = 1000;

    internal static readonly string[] Keys =
    [
        "format",
        "title",
        "source",
        "extends",
        "solution",
        "units",
        EquationsReader.Section,
        .. ControlReader.Sections,
        "procedures",
        "stabilization",
        "key_figures",
        "trends",
    ];
    internal static readonly string[] Groups = ["published", "estimated", "calibrated"];

    private readonly EquipmentCatalog _catalog;
    private readonly MistakeList _mistakes;
    private readonly OrderedDictionary<string, (UnitOperation Unit, Location Where)> _units = [];

    /// <exception cref="InputException">Units are missing, so that nothing that names them could be checked.</exception>
    internal PlantReader(YamlMap file, YamlMap scenario, EquipmentCatalog catalog, MistakeList mistakes)
    {
        _catalog = catalog;
        _mistakes = mistakes;
        file.RequireKnownFormat();
        mistakes.Guard(() => file.Only(Keys));

        // A plant of equations alone needs neither.
        bool needsUnits = file[EquationsReader.Section] is null;
        bool needsSolution = needsUnits || file["units"] is not null || file["solution"] is not null;
        ProcessUnit[] common = catalog.CreateCommonUnits();
        Tags = new TagReader(
            common[0],
            needsSolution ? mistakes.Guard(() => ReadSolution(file), Solution.PureWater) : null
        );
        Settings = new Settings(Tags, mistakes);

        int earlier = mistakes.Count;
        bool IsWhole() => mistakes.Count == earlier;
        Prices? prices = PricesReader.Declare(scenario, totals: common[1], mistakes);
        Array.ForEach(common, unit => Add(unit, file.Where));
        if (needsUnits)
        {
            mistakes.Guard(() => file.Required("units", "{ tank: { kind: tank } }"));
        }

        var equipment = mistakes.Each(file.EntriesOf("units", "tank: { kind: tank }"), entry =>
            CreateUnit(entry.Key, entry.Value.AsMap("{ kind: tank }"))
        );
        if (prices is not null)
        {
            mistakes.Guard(() => Add(prices.Unit, scenario[PricesReader.Section]!.Where));
        }

        EquationsReader equations = new(Tags, Settings, mistakes);
        if (IsWhole())
        {
            equations.Declare(file, scenario, Add);
        }

        ControlReader controlReader = new(Tags, mistakes, Add);
        List<ControlReader.Declaration> controls = IsWhole() ? controlReader.Read(file, scenario) : [];
        ProceduresNamed = controlReader.ProceduresNamed;
        if (!IsWhole())
        {
            mistakes.ThrowIfAny();
        }

        ConnectionReader connections = new(_units, catalog, mistakes);
        foreach ((UnitOperation unit, YamlMap entry) in equipment)
        {
            ReadTables((ProcessUnit)unit, entry);
            connections.Connect(unit, entry);
            ReadGroups(unit, entry, []);
        }

        mistakes.Each(scenario.EntriesOf(PricesReader.Section, ""), price =>
            ReadValue(prices!.Unit, price.Key, price.Value, Provenance.Scenario, [], [])
        );
        equations.ReadFormulas(_units.Values.Select(entry => entry.Unit));
        foreach (ControlReader.Declaration control in controls)
        {
            ReadControlValues(control, control.Plants, Provenance.Estimated);
            ReadControlValues(control, control.Scenarios, Provenance.Scenario);
        }
    }

    internal TagReader Tags { get; }

    internal Settings Settings { get; }

    /// <summary>The procedures that interlocks name, which are read later.</summary>
    internal IReadOnlyList<YamlValue> ProceduresNamed { get; }

    /// <summary>Whether a file is a plant rather than a scenario.</summary>
    public static bool IsPlant(YamlMap file) =>
        file["plant"] is null
        && (
            (file["units"] ?? file["solution"] ?? file["extends"]) is not null
            || (file[EquationsReader.Section] is not null && file["duration"] is null)
        );

    /// <summary>The plant, once every value is known; null if there has been a mistake.</summary>
    internal Plant? Build(string title)
    {
        foreach (Tag tag in Tags.All.Where(tag => tag.Kind != TagKind.Signal && !tag.IsOmitted && !Settings.Has(tag)))
        {
            SupplyMissingValue(tag);
        }

        Settings.Apply();
        Tag[] cells = [.. Tags.All.Where(tag => tag.Role == TagRole.CellCount)];
        if (cells.Sum(tag => tag.Value) > MostCells)
        {
            _mistakes.Add(
                Settings.TextOf(cells.MaxBy(tag => tag.Value)!).Where,
                "the plant has more than 1,000 cells in all",
                "use fewer; 4 to 20 in a unit are usually enough"
            );
        }

        if (_mistakes.Count > 0)
        {
            return null;
        }

        try
        {
            // A plant without a solution holds no liquid, so any will do.
            return new Plant(
                [.. _units.Values.Select(entry => entry.Unit)],
                Tags.Solution ?? Solution.PureWater,
                Tags.Time,
                title
            );
        }
        catch (UnitException refusal)
        {
            _mistakes.Add(_units[refusal.Unit.Name].Where, refusal.Problem, refusal.Remedy);
            return null;
        }
    }

    private static Solution ReadSolution(YamlMap file)
    {
        IReadOnlyList<string> names = BuiltIns.Solutions.Names;
        YamlValue solution = file.Required("solution", "seawater");
        return solution is YamlMap written
            ? SolutionFile.Read(written)
            : SolutionFile.Named(names[solution.OneOf(names)]);
    }

    /// <summary>An input that a loop drives starts where no output would put it. Any other value that is missing is a mistake.</summary>
    private void SupplyMissingValue(Tag tag)
    {
        Location where = _units[tag.Owner.Name].Where;
        if (tag.DrivenBy is Loop { AtZeroOutput: { } atZero })
        {
            Settings.Set(tag, new YamlText(where, atZero.Name), Provenance.Estimated);
            return;
        }

        string place = tag.Owner is ControlUnit ? "" : " under published, estimated or calibrated";
        _mistakes.Add(
            where,
            $"{tag.Name} ({tag.Meaning}) has no value",
            $"give '{tag.Quantity}' in {tag.Unit.Symbol}{place}"
        );
    }

    private void Add(UnitOperation unit, Location where)
    {
        if (_units.ContainsKey(unit.Name))
        {
            throw new InputException(where, $"the name '{unit.Name}' is taken", "give it another");
        }

        if (unit is ProcessUnit && _units.Values.Count(other => other.Unit is ProcessUnit) == MostUnits + CommonUnits)
        {
            throw new InputException(
                where,
                $"the plant has more than {MostUnits} units of equipment and equations",
                "split it"
            );
        }

        _units.Add(unit.Name, (unit, where));
        Tags.Add(unit);
        Settings.AddDefaults(unit, where);
    }

    private (UnitOperation, YamlMap) CreateUnit(YamlText name, YamlMap entry)
    {
        // The common units need no kind: the file only gives them values.
        if (entry["kind"] is null && _units.TryGetValue(name.Value, out var common))
        {
            return (common.Unit, entry);
        }

        ProcessUnit unit = _catalog.CreateUnit(KindNames.Read(entry.Required("kind", "tank"), _catalog), name.Name());
        Add(unit, name.Where);
        return (unit, entry);
    }

    private void ReadTables(ProcessUnit unit, YamlMap entry)
    {
        TableForm[] forms = [.. unit.Tables.Keys];
        string[] keys = ["kind", "connect", .. Groups, .. forms.Select(form => form.Key)];
        foreach ((YamlText key, _) in entry.Entries.Where(given => !keys.Contains(given.Key.Value)))
        {
            string remedy = (unit.TagOf(key.Value), unit.Ports.Any(port => port.Name == key.Value)) switch
            {
                (not null, _) => "put it under 'published', 'estimated' or 'calibrated'",
                (_, true) => "put it under 'connect'",
                _ => YamlMap.Remedy(key.Value, keys),
            };
            _mistakes.Add(key.Where, $"unknown key {Spelling.Quoted(key.Value)}", remedy);
        }

        _mistakes.Each(forms.Where(form => entry[form.Key] is not (null or YamlText { Value: "none" })), form =>
            unit.Tables[form] = DataTable.Read(entry[form.Key]!, form.Columns).Rows
        );
    }

    /// <summary>A control unit's values may stand beside its other keys, as well as under the groups.</summary>
    private void ReadControlValues(ControlReader.Declaration control, YamlMap? entry, Provenance provenance)
    {
        if (entry is null)
        {
            return;
        }

        HashSet<Tag> given = [];
        ReadGroups(control.Unit, entry, given);
        _mistakes.Each(
            entry.Entries.Where(value => !Groups.Concat(control.Structure).Contains(value.Key.Value)),
            value => ReadValue(control.Unit, value.Key, value.Value, provenance, given, control.Structure)
        );
    }

    private void ReadGroups(UnitOperation unit, YamlMap entry, HashSet<Tag> given)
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
        if (unit.TagOf(quantity.Value) is null)
        {
            string[] known =
            [
                .. unit.Tags.Where(tag => tag.Kind != TagKind.Signal).Select(tag => tag.Quantity),
                .. otherKeys,
            ];
            throw quantity.Wrong(
                $"{unit.Name} has no parameter {Spelling.Quoted(quantity.Value)}",
                quantity.Value == "cv" && known.Contains("kv")
                    ? "give 'kv' in m3/h, which is 0.865 times Cv"
                    : YamlMap.Remedy(quantity.Value, known)
            );
        }

        Tag tag = Tags.FindSettable(quantity with { Value = $"{unit.Name}.{quantity.Value}" }, duringRun: false);
        Settings.Set(
            tag,
            given.Add(tag) ? value : throw quantity.Wrong($"{tag.Name} is given twice", "keep one of the two"),
            provenance
        );
        return tag;
    }
}
