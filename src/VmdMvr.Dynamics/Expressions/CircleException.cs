namespace VmdMvr.Dynamics.Expressions;

/// <summary>Deferred quantities are defined by each other, so none of them can be worked out first.</summary>
internal sealed class CircleException(IReadOnlyList<Deferred> circle)
    : Exception($"{string.Join(" needs ", circle.Append(circle[0]).Select(member => member.Name))}, in a circle")
{
    /// <summary>Each needs the next, and the last needs the first.</summary>
    public IReadOnlyList<Deferred> Circle { get; } = circle;
}
