using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>What usually flows through a port, and which way. The flowsheet's drawing follows it.</summary>
public enum Connection
{
    /// <summary>No process fluid, but heat or a cleaning liquid.</summary>
    Service,
    LiquidIn,

    /// <summary>Liquid passes the connected units in order.</summary>
    LiquidThrough,
    LiquidOut,
    GasIn,
    GasOut,
    RefrigerantIn,
    RefrigerantOut,
}

/// <summary>A place where a plant file connects a unit to others.</summary>
/// <param name="Takes">The class or interface of the equipment that fits.</param>
/// <param name="TakesMany">Whether it takes a list of units, in order, rather than exactly one.</param>
[Experimental(Surface.ForSiblings)]
public sealed record Port(string Name, string Meaning, Type Takes, bool TakesMany, Connection Connection)
{
    public IReadOnlyList<ProcessUnit> Connected => [.. Ends.Select(end => end.Unit)];

    /// <summary>The same with their sides.</summary>
    public IReadOnlyList<PortEnd> Ends { get; private set; } = [];

    /// <summary>What of a unit fits it: the whole unit, some of its sides, or nothing.</summary>
    public IEnumerable<PortEnd> FitsOf(UnitOperation unit)
    {
        if (unit is not ProcessUnit process)
        {
            return [];
        }

        IEnumerable<string?> sides = (process.Apparatus as IHasSides)?.Sides.Keys ?? [];
        return sides
            .Prepend(null)
            .Select(side => new PortEnd(process, side))
            .Where(end => Takes.IsInstanceOfType(end.Target));
    }

    public void Connect(UnitOperation unit, string? side = null)
    {
        PortEnd? end = FitsOf(unit).FirstOrDefault(fit => fit.Side == side);
        if (end is null || (!TakesMany && Ends.Count > 0))
        {
            throw new ArgumentException(
                $"The port {Name} takes {Meaning}, so it cannot take {unit.Name}.",
                nameof(unit)
            );
        }

        Ends = [.. Ends, end];
    }
}

/// <summary>What a port is connected to.</summary>
/// <param name="Side">Null for the whole unit.</param>
[Experimental(Surface.ForSiblings)]
public sealed record PortEnd(ProcessUnit Unit, string? Side)
{
    internal object Target => Side is null ? Unit.Apparatus : ((IHasSides)Unit.Apparatus).Sides[Side];

    /// <summary>As a plant file writes it.</summary>
    public override string ToString() => Side is null ? Unit.Name : $"{Unit.Name}.{Side}";
}
