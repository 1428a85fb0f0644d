using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>Connected units, built into a flowsheet. A plant serves one run.</summary>
public sealed class Plant
{
    private readonly Dictionary<string, Tag> _tags;

    /// <param name="units">The catalog's common units first, then equipment, then loops.</param>
    /// <exception cref="UnitException">A unit lacks a connection or a value.</exception>
    internal Plant(IReadOnlyList<UnitOperation> units, Solution solution)
    {
        Units = [.. units];
        Tags = [.. units.SelectMany(unit => unit.Tags)];
        _tags = Tags.ToDictionary(tag => tag.Name);
        Flowsheet = Flowsheet.Of(Units, solution);
        FirstValues = Tags.Where(tag => tag.Kind != TagKind.Signal).ToDictionary(tag => tag, tag => tag.Value);

        // A loop is made after the one that it drives or overrides, and goes before it.
        ControlUnits =
        [
            .. Units
                .OfType<ControlUnit>()
                .Index()
                .OrderBy(unit => (unit.Item.Stage, unit.Item is Loop ? -unit.Index : unit.Index))
                .Select(unit => unit.Item),
        ];
        IEnumerable<string> connections = Units.SelectMany(unit =>
            unit.Ports.Select(port => $"{unit}.{port.Name}: {string.Join(", ", port.Connected)}")
        );
        Structure = string.Join("; ", connections.Order(StringComparer.Ordinal).Prepend(solution.Name));
    }

    internal IReadOnlyList<UnitOperation> Units { get; }

    public IReadOnlyList<Tag> Tags { get; }

    internal Flowsheet Flowsheet { get; }

    /// <summary>What messages call it.</summary>
    public string Title { get; internal init; } = "a plant";

    /// <summary>In the order of their turns.</summary>
    internal ControlUnit[] ControlUnits { get; }

    /// <summary>Each parameter's value, and each input's first one.</summary>
    internal IReadOnlyDictionary<Tag, double> FirstValues { get; }

    /// <summary>Its solution and connections, which tell it from another plant with the same states.</summary>
    internal string Structure { get; }

    public Tag this[string name] => _tags[name];

    public Tag? Find(string name) => _tags.GetValueOrDefault(name);
}
