using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>What an alarm, an interlock or the mains have done in a run so far.</summary>
/// <param name="Count">How often it has come or tripped.</param>
/// <param name="FirstTime">In s; null if it never has.</param>
[Experimental(Surface.ForSiblings)]
public sealed record Incident(string Name, bool IsTrip, int Count, double? FirstTime, bool IsActive)
{
    /// <summary>Null for an alarm and for the mains.</summary>
    public bool? IsFirstOut { get; init; }
}
