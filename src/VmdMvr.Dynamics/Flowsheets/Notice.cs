using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Something that a unit reports about itself.</summary>
public readonly record struct Notice(string Source, string Event, string Detail)
{
    /// <summary>The name of the input that it is about, for a ramp.</summary>
    [Experimental(Surface.ForSiblings)]
    public string? Subject { get; init; }

    /// <summary>Whether something did not go as the script has it.</summary>
    public bool IsWarning => Event is "warning" or "timeout" or "refused" or "skipped";

    /// <summary>Whether an alarm has come or an interlock has tripped.</summary>
    public bool IsAlarm => Event is "alarm" or "trip";
}
