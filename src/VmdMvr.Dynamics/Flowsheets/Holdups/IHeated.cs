namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Equipment that a user's equations can heat or cool.</summary>
public interface IHeated
{
    /// <summary>They share the heat evenly.</summary>
    IReadOnlyList<Holdup> HeatedHoldups { get; }
}
