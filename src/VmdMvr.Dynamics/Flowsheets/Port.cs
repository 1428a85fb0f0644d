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
    public IReadOnlyList<ProcessUnit> Connected { get; private set; } = [];

    public bool Accepts(UnitOperation unit) => unit is ProcessUnit process && Takes.IsInstanceOfType(process.Apparatus);

    public void Connect(UnitOperation unit)
    {
        if (!Accepts(unit) || (!TakesMany && Connected.Count > 0))
        {
            throw new ArgumentException(
                $"The port {Name} takes {Meaning}, so it cannot take {unit.Name}.",
                nameof(unit)
            );
        }

        Connected = [.. Connected, (ProcessUnit)unit];
    }
}
