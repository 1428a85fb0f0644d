namespace VmdMvr.Dynamics.Simulation;

/// <summary>All that a run needs to go on from one tick, bit for bit.</summary>
public sealed class Snapshot
{
    internal Snapshot() { }

    /// <summary>In s.</summary>
    public double Time => Number("run/tick") * TickLength;

    internal double TickLength => Number("run/tick length");

    /// <summary>By "section/name".</summary>
    internal OrderedDictionary<string, double[]> Numbers { get; } = [];

    /// <inheritdoc cref="Numbers"/>
    internal OrderedDictionary<string, string> Texts { get; } = [];

    /// <summary>NaN if it holds none of that name.</summary>
    internal double Number(string name) => Numbers.GetValueOrDefault(name) is [var value] ? value : double.NaN;
}
