using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Keeps the last few models, so that the runs of a dataset or a sweep share one.</summary>
internal static class ModelCache
{
    // A dataset or a sweep uses one or two at a time.
    private const int MostKept = 8;

    // The one that was used last is the last.
    private static readonly List<Model> Kept = [];

    /// <summary>A model that was made for the same equations a short while ago, or else a new one.</summary>
    /// <exception cref="CircleException">Some quantities are defined by each other.</exception>
    public static Model ModelOf(RecordedSystem equations)
    {
        ModelGraph nodes = new(equations);
        lock (Kept)
        {
            Model model = Kept.FindLast(kept => kept.Nodes.IsSame(nodes)) ?? new Model(nodes);
            Kept.Remove(model);
            Kept.Add(model);
            Kept.RemoveRange(0, Math.Max(Kept.Count - MostKept, 0));
            return model;
        }
    }
}
