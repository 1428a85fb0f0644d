namespace VmdMvr.Dynamics;

/// <summary>What the simulator's own projects may use of each other.</summary>
public static class Surface
{
    /// <summary>Marks a name that is public only for a sibling project, and may change in any version.</summary>
    public const string ForSiblings = "VMDMVR001";
}
