namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Something that rate laws read: a holdup with states, or conditions derived from other nodes.</summary>
/// <remarks>The first pass of an evaluation derives every node; the second adds every transfer's rates.</remarks>
internal abstract class Node
{
    /// <param name="derivedFrom">Earlier nodes that <see cref="Derive"/> reads.</param>
    protected Node(FlowsheetBuilder plant, params Node[] derivedFrom)
    {
        DerivedFrom = derivedFrom;
        Owner = plant.Add(this);
    }

    internal UnitOperation Owner { get; }

    internal IReadOnlyList<Node> DerivedFrom { get; }

    /// <summary>Its places in the state vector.</summary>
    internal List<int> States { get; } = [];

    /// <summary>Writes the states that it starts from. They are zero otherwise.</summary>
    protected internal virtual void Initialize(Span<double> state) { }

    /// <summary>Works out temperature, pressure and the like from its own states.</summary>
    protected internal abstract void Derive(ReadOnlySpan<double> state);

    /// <summary>Gives its accounts their potentials, for an exergy audit.</summary>
    protected internal virtual void DerivePotentials() { }
}
