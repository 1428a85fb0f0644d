namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A place where a plant file connects a unit to others.</summary>
internal abstract class Port(string name, string meaning, bool takesMany)
{
    private readonly List<UnitOperation> _units = [];

    public string Name { get; } = name;

    public string Meaning { get; } = meaning;

    /// <summary>Whether it takes a list of units, in order, rather than exactly one.</summary>
    public bool TakesMany { get; } = takesMany;

    public IReadOnlyList<UnitOperation> Connected => _units;

    public abstract bool Accepts(UnitOperation unit);

    public void Connect(UnitOperation unit)
    {
        if (!Accepts(unit) || (!TakesMany && _units.Count > 0))
        {
            throw new ArgumentException(
                $"The port {Name} takes {Meaning}, so it cannot take {unit.Name}.",
                nameof(unit)
            );
        }

        _units.Add(unit);
    }
}

/// <summary>A port for units of type <typeparamref name="T"/>.</summary>
internal sealed class Port<T>(string name, string meaning, bool takesMany) : Port(name, meaning, takesMany)
    where T : class
{
    private T? _unit;

    public T Unit => _unit ??= Connected.Cast<T>().Single();

    public IEnumerable<T> Units => Connected.Cast<T>();

    public override bool Accepts(UnitOperation unit) => unit is T;
}
