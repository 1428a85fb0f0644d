using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Keeps the last few models, so that the runs of a dataset or a sweep share one.</summary>
internal static class ModelCache
{
    // A dataset or a sweep uses one or two at a time.
    private static readonly Recent<Model> Kept = new(most: 8);

    /// <summary>A model that was made for the same equations a short while ago, or else a new one.</summary>
    /// <exception cref="CircleException">Some quantities are defined by each other.</exception>
    public static Model ModelOf(RecordedSystem equations) =>
        Kept.GetOrMake(equations.CreateKey(), () => new Model(new ModelGraph(equations)));
}
