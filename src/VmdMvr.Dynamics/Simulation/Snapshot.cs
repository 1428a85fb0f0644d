using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>All that a run needs to go on from one tick, bit for bit.</summary>
public sealed class Snapshot
{
    [Experimental(Surface.ForSiblings)]
    public Snapshot() { }

    /// <summary>In s.</summary>
    public double Time => Number("run/tick") * TickLength;

    internal double TickLength => Number("run/tick length");

    /// <summary>By "section/name".</summary>
    [Experimental(Surface.ForSiblings)]
    public OrderedDictionary<string, double[]> Numbers { get; } = [];

    /// <inheritdoc cref="Numbers"/>
    [Experimental(Surface.ForSiblings)]
    public OrderedDictionary<string, string> Texts { get; } = [];

    /// <summary>NaN if it holds none of that name.</summary>
    [Experimental(Surface.ForSiblings)]
    public double Number(string name) => Numbers.GetValueOrDefault(name) is [var value] ? value : double.NaN;
}
