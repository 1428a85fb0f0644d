namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>An interlock or the mains: something that holds inputs at safe values, and ends the procedures that this defeats.</summary>
internal interface ITrip : IGuard
{
    string Name { get; }

    /// <summary>Whether it holds its inputs now. A reset counts from its command on.</summary>
    bool IsHolding { get; }

    /// <summary>It is the same object throughout a run.</summary>
    TripNews News { get; }

    /// <summary>Each input with its safe value.</summary>
    IEnumerable<(Tag Input, double Value)> Holds { get; }

    /// <summary>The switch that ends the trip when it is turned on.</summary>
    Tag Release { get; }

    /// <summary>The procedures that it ends; null for all that move a held input from its safe value.</summary>
    IReadOnlyList<string>? Ends { get; }
}

/// <summary>What a trip has to tell the script.</summary>
/// <remarks>The script reads it several times a tick, and keeps this object to save a call through the interface.</remarks>
internal sealed class TripNews
{
    /// <summary>Whether it has tripped since the script last answered that, even if it has been released again.</summary>
    public bool IsFresh;
}
