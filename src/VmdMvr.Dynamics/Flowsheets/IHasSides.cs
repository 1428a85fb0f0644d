namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Equipment with several sides, which a plant file connects one by one, such as <c>preheater.hot</c>.</summary>
public interface IHasSides
{
    /// <summary>By name. They must exist before the equipment is defined, so that ports can tell whether they fit.</summary>
    IReadOnlyDictionary<string, object> Sides { get; }
}
