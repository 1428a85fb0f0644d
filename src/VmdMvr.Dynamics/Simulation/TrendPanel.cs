using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>Tags of one unit that share an axis.</summary>
/// <param name="Range">In SI units; null to fit the values.</param>
[Experimental(Surface.ForSiblings)]
public sealed record TrendPanel(IReadOnlyList<Tag> Tags, (double Low, double High)? Range = null);
