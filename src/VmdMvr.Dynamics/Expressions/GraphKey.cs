using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Expressions;

/// <summary>A graph with some lists of its expressions, as plain numbers. Equations that were recorded alike have equal keys.</summary>
internal sealed class GraphKey : IEquatable<GraphKey>
{
    private readonly int[] _parts;
    private readonly int _hash;

    public GraphKey(Graph graph, params IEnumerable<IEnumerable<Expr>> lists)
    {
        List<int> parts = [];
        foreach (IEnumerable<Expr> list in lists.Append(graph.Definitions))
        {
            parts.AddRange(list.Select(graph.NodeOf));
            parts.Add(-1);
        }

        // The nodes come last, because a definition or a plain number in a list may have added some.
        _parts = [.. parts, .. MemoryMarshal.Cast<Node, int>(graph.Nodes)];
        HashCode hash = default;
        hash.AddBytes(MemoryMarshal.AsBytes(_parts.AsSpan()));
        _hash = hash.ToHashCode();
    }

    public bool Equals(GraphKey? other) => other is not null && _parts.AsSpan().SequenceEqual(other._parts);

    public override bool Equals(object? obj) => Equals(obj as GraphKey);

    public override int GetHashCode() => _hash;
}
