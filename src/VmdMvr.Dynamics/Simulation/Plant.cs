using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Equations;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>Connected units, built into a flowsheet. A plant holds the state of one run.</summary>
/// <remarks>Its equations are in a model that all plants of the same structure share.</remarks>
public sealed class Plant
{
    private readonly Interlock[] _interlocks;
    private readonly Dictionary<string, Tag> _tags;

    /// <param name="units">The catalog's common units first, then equipment, then loops.</param>
    /// <param name="time">What expressions know as <c>time</c>; null if there are none.</param>
    /// <exception cref="UnitException">A unit is not connected as it must be, or its values do not go together.</exception>
    [Experimental(Surface.ForSiblings)]
    public Plant(IReadOnlyList<UnitOperation> units, Solution solution, Tag? time = null, string title = "a plant")
    {
        Title = title;
        Units = [.. units];
        Tags = [.. units.SelectMany(unit => unit.Tags)];
        Time = time ?? Tag.CreateTime(units[0]);
        _tags = Tags.ToDictionary(tag => tag.Name);
        FirstValues = Tags.Where(tag => tag.Kind != TagKind.Signal).ToDictionary(tag => tag, tag => tag.Value);
        foreach (ProcessUnit unit in Units.OfType<ProcessUnit>())
        {
            (unit.Apparatus as UserEquations)?.FindDrive(unit);
        }

        Mains = new Mains(_tags["plant.mains"], Tags, Time);
        ((ProcessUnit)Mains.Switch.Owner).Mains = Mains;
        _interlocks = [.. Units.OfType<Interlock>()];
        foreach (UnitOperation unit in Units)
        {
            unit.Link(Units);
        }

        Flowsheet = new Flowsheet([.. Units.OfType<ProcessUnit>()], solution);

        // A loop is made after the one that it drives or overrides, and goes before it.
        ControlUnits =
        [
            .. Units
                .OfType<ControlUnit>()
                .Index()
                .OrderBy(unit => (unit.Item.Stage, unit.Item is Loop ? -unit.Index : unit.Index))
                .Select(unit => unit.Item),
        ];

        // A resumed scenario may add or remove equations, so their connections do not count.
        IEnumerable<string> connections = Flowsheet
            .Units.Where(unit => unit.Apparatus is not UserEquations)
            .SelectMany(unit => unit.Ports.Select(port => $"{unit}.{port.Name}: {string.Join(", ", port.Ends)}"));
        Structure = string.Join("; ", connections.Order(StringComparer.Ordinal).Prepend(solution.Name));
    }

    public IReadOnlyList<Tag> Tags { get; }

    /// <summary>What messages call it.</summary>
    public string Title { get; }

    [Experimental(Surface.ForSiblings)]
    public IReadOnlyList<UnitOperation> Units { get; }

    [Experimental(Surface.ForSiblings)]
    public Flowsheet Flowsheet { get; }

    /// <summary>The time of the run, for expressions. It is not among the tags.</summary>
    internal Tag Time { get; }

    internal Mains Mains { get; }

    internal IEnumerable<ITrip> Trips => [Mains, .. _interlocks];

    /// <summary>In the order of their turns.</summary>
    internal ControlUnit[] ControlUnits { get; }

    /// <summary>Each parameter's value, and each input's first one.</summary>
    [Experimental(Surface.ForSiblings)]
    public IReadOnlyDictionary<Tag, double> FirstValues { get; }

    /// <summary>Its solution and connections, which tell it from another plant with the same states.</summary>
    [Experimental(Surface.ForSiblings)]
    public string Structure { get; }

    /// <summary>Whether an interlock holds its inputs, or the mains are off.</summary>
    public bool IsTripped => Mains.IsHolding || Array.Exists(_interlocks, static interlock => interlock.IsHolding);

    [Experimental(Surface.ForSiblings)]
    public Incident MainsLosses => Mains.Record;

    /// <summary>The alarms and trips that have occurred, in the order of their first times.</summary>
    [Experimental(Surface.ForSiblings)]
    public IEnumerable<Incident> Incidents =>
        Units
            .OfType<Watch>()
            .Select(watch => watch.Record)
            .Prepend(MainsLosses)
            .Where(incident => incident.Count > 0)
            .OrderBy(incident => incident.FirstTime);

    public Tag this[string name] => _tags[name];

    public Tag? Find(string name) => _tags.GetValueOrDefault(name);
}
