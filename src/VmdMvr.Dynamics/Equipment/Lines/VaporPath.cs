using VmdMvr.Dynamics.Expressions;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A way that vapor can take out of a line or a junction.</summary>
/// <param name="End">Null for outside the plant.</param>
/// <param name="Openness">0 while a valve on the way is shut, and otherwise 1.</param>
/// <param name="Weight">How much of the vapor it takes, compared with the other ways.</param>
/// <param name="LetsLiquidBack">False where a check valve is on the way.</param>
internal sealed record VaporPath(ILineEnd? End, Expr Openness, Expr Weight, bool LetsLiquidBack)
{
    // Keeps 0/0 out of ways that are all shut.
    private const double TraceWeight = 1e-30;

    /// <summary>The nearest vessels that some ways lead to, through any junctions. Each weight is then a share of the vapor.</summary>
    /// <remarks>It goes outward one junction at a time, so the order of the units in a plant file does not matter.</remarks>
    public static VaporPath[] ToVessels(IReadOnlyList<VaporPath> ways)
    {
        List<VaporPath> arrived = [];
        HashSet<ILineEnd?> passed = [];
        for (VaporPath[] front = Shared(ways); front.Length > 0; )
        {
            arrived.AddRange(front.Where(path => path.End is not Junction));
            VaporPath[] onward = [.. front.Where(path => path.End is Junction && !passed.Contains(path.End))];
            passed.UnionWith(onward.Select(path => path.End));
            front = Merged(onward.SelectMany(path => Shared(((Junction)path.End!).Exits).Select(path.Then)));
        }

        // Where every way is shut, the shares add up to nothing.
        VaporPath[] vents = Shared(Merged(arrived));
        return [.. vents.Select(vent => vent with { Weight = vent.Weight * OpennessOfAny(vents) })];
    }

    private static Expr OpennessOfAny(IEnumerable<VaporPath> paths) =>
        paths.Select(path => path.Openness).Aggregate((one, other) => one + other - (one * other));

    /// <summary>With weights that add up to one.</summary>
    private static VaporPath[] Shared(IReadOnlyList<VaporPath> paths)
    {
        Expr total = Sum(paths.Select(path => path.Weight)) + TraceWeight;
        return [.. paths.Select(path => path with { Weight = paths.Count == 1 ? 1 : path.Weight / total })];
    }

    /// <summary>With one path for all that lead to the same place.</summary>
    private static VaporPath[] Merged(IEnumerable<VaporPath> paths) =>
        [
            .. paths
                .GroupBy(path => (path.End, path.LetsLiquidBack))
                .Select(same =>
                    same.First() with
                    {
                        Openness = OpennessOfAny(same),
                        Weight = Sum(same.Select(path => path.Weight)),
                    }
                ),
        ];

    private VaporPath Then(VaporPath next) =>
        new(
            next.End,
            Openness * next.Openness,
            Weight * next.Weight * next.Openness,
            LetsLiquidBack && next.LetsLiquidBack
        );
}
