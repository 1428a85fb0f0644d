using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios.Modbus;

/// <summary>What is done when a controller falls silent.</summary>
/// <param name="After">In real time.</param>
/// <param name="SafeValues">Inputs, each with its value as the scenario gives it.</param>
[Experimental(Surface.ForSiblings)]
public sealed record Watchdog(
    TimeSpan After,
    IReadOnlyList<(Tag Input, YamlValue Value)> SafeValues,
    string? Procedure
);

/// <summary>A scenario's section <c>modbus</c>.</summary>
/// <param name="IdleTime">A connection that sends nothing for this long is closed.</param>
[Experimental(Surface.ForSiblings)]
public sealed record ModbusSetup(Lazy<IReadOnlyList<Register>> Registers, TimeSpan IdleTime, Watchdog? Watchdog);
