using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>The kinds of equipment that a plant file can name. It is immutable.</summary>
public sealed class EquipmentCatalog
{
    private readonly ImmutableSortedDictionary<string, Func<Apparatus>> _kinds;

    // One unit of each kind that has been used, whose ports and tags the others copy.
    private readonly ConcurrentDictionary<Type, ProcessUnit> _specimens = [];

    private EquipmentCatalog(ImmutableSortedDictionary<string, Func<Apparatus>> kinds) => _kinds = kinds;

    public static EquipmentCatalog Empty { get; } =
        new(ImmutableSortedDictionary.Create<string, Func<Apparatus>>(StringComparer.Ordinal));

    /// <summary>In alphabetical order.</summary>
    public IEnumerable<string> Kinds => _kinds.Keys;

    /// <summary>The same with one more kind.</summary>
    /// <param name="kind">What a plant file calls it.</param>
    /// <exception cref="ArgumentException">The name is taken.</exception>
    public EquipmentCatalog With<TApparatus>(string kind)
        where TApparatus : Apparatus, new() =>
        _kinds.ContainsKey(kind)
            ? throw new ArgumentException($"There is already a kind of equipment called '{kind}'.", nameof(kind))
            : new EquipmentCatalog(_kinds.Add(kind, () => new TApparatus()));

    /// <summary>A unit with its kind's ports and tags, which are still to be connected and given values.</summary>
    [Experimental(Surface.ForSiblings)]
    public ProcessUnit CreateUnit(string kind, string name)
    {
        ProcessUnit unit = CreateUnit(_kinds[kind], name);
        unit.Kind = kind;
        return unit;
    }

    /// <summary>The units that come first in every plant: <c>ambient</c> and <c>plant</c>.</summary>
    [Experimental(Surface.ForSiblings)]
    public ProcessUnit[] CreateCommonUnits() =>
        [CreateUnit(() => new Ambient(), "ambient"), CreateUnit(() => new PlantTotals(), "plant")];

    /// <summary>The tables that a kind takes.</summary>
    [Experimental(Surface.ForSiblings)]
    public IEnumerable<TableForm> TablesOf(string kind) => SpecimenOf(_kinds[kind]).Tables.Keys;

    /// <summary>One of each kind that fits a port.</summary>
    internal IEnumerable<Apparatus> StandInsFor(Type takes) =>
        _kinds.Values.Select(create => create()).Where(takes.IsInstanceOfType);

    private ProcessUnit SpecimenOf(Func<Apparatus> create) =>
        _specimens.GetOrAdd(create().GetType(), _ => FlowsheetBuilder.Declare(create(), this));

    private ProcessUnit CreateUnit(Func<Apparatus> create, string name)
    {
        ProcessUnit unit = new(name, create());
        ProcessUnit specimen = SpecimenOf(create);
        foreach (Tag tag in specimen.Tags)
        {
            unit.Add(tag.Declaration);
        }

        foreach (Port port in specimen.Ports)
        {
            unit.Add(port with { });
        }

        foreach (TableForm table in specimen.Tables.Keys)
        {
            unit.Tables.Add(table, null);
        }

        return unit;
    }
}
