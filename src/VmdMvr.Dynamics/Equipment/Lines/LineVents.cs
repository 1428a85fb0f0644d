using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A way that vapor can take out of a line.</summary>
/// <param name="End">Null for outside the plant.</param>
/// <param name="Openness">0 while a valve on the way is shut, and otherwise 1.</param>
/// <param name="LetsLiquidBack">False where a check valve is on the way.</param>
internal sealed record VaporPath(ILineEnd? End, Expr Openness, bool LetsLiquidBack)
{
    public VaporPath Then(VaporPath next) =>
        new(next.End, Openness * next.Openness, LetsLiquidBack && next.LetsLiquidBack);
}

/// <summary>Finds the vessels that a line's parts open into, for the vapor of liquid that boils in them.</summary>
internal sealed class LineVents
{
    // In Pa: the back pressure over which a check valve comes to hold vapor.
    private const double SeatingBand = 100;

    private readonly Route _route;
    private readonly IReadOnlyList<LineSection> _sections;

    /// <summary>Tells the junctions at the line's ends that vapor can leave them by it.</summary>
    public LineVents(Route route)
    {
        _route = route;
        _sections = route.Path.Sections;
        (route.From as Junction)?.Exits.Add(ForwardThrough(_sections));
        if (route.To is Junction junction && BackwardThrough(_sections) is { } back)
        {
            junction.Exits.Add(back);
        }
    }

    /// <summary>Lets each part's liquid boil. Every junction must know its exits by now.</summary>
    public void BoilCells()
    {
        foreach ((int index, LineSection section) in _sections.Index())
        {
            section.Cells?.Boiling.Record(section, _route.BoilingMargin, [.. VentsOf(index)]);
        }
    }

    /// <summary>The nearest vessels on a path, through any junctions.</summary>
    private static IEnumerable<VaporPath> ToVessels(VaporPath first)
    {
        List<VaporPath> paths = [first];
        HashSet<Junction> passed = [];
        for (int next = 0; next < paths.Count; next++)
        {
            if (paths[next].End is Junction junction && passed.Add(junction))
            {
                paths.AddRange([.. junction.Exits.Select(paths[next].Then)]);
            }
        }

        return paths.Where(path => path.End is not Junction);
    }

    private static Expr OpennessOf(IEnumerable<LineSection> sections) =>
        sections.Aggregate((Expr)1, (product, section) => product * section.Openness);

    /// <summary>The paths out of a section, each with its share of the vapor. That goes with the flow, and at rest forward if it can.</summary>
    private IEnumerable<VaporPath> VentsOf(int section)
    {
        VaporPath forward = ForwardThrough([.. _sections.Skip(section + 1)]);
        List<VaporPath> paths = [.. ToVessels(forward)];
        if (BackwardThrough([.. _sections.Take(section)]) is { } backward)
        {
            Expr reversed = Line.BackwardShare(-_route.Backward, Line.TypicalFlowOf(_sections));
            paths = [.. paths.Select(path => path with { Openness = path.Openness * (1 - reversed) })];
            paths.AddRange(ToVessels(backward));
        }

        Expr rest = 1;
        foreach (VaporPath path in paths)
        {
            yield return path with
            {
                Openness = rest * path.Openness,
            };
            rest *= 1 - path.Openness;
        }
    }

    private VaporPath ForwardThrough(IReadOnlyList<LineSection> sections)
    {
        Expr openness = OpennessOf(sections);
        foreach (LineSection checkValve in sections.Where(section => section.IsOneWay))
        {
            openness *= 1 - Smooth.Step((checkValve.OutletPressure - checkValve.InletPressure) / SeatingBand);
        }

        return new VaporPath(_route.To, openness, LetsLiquidBack: !sections.Any(section => section.IsOneWay));
    }

    private VaporPath? BackwardThrough(IReadOnlyList<LineSection> sections) =>
        _route.From is null || sections.Any(section => section.IsOneWay)
            ? null
            : new VaporPath(_route.From, OpennessOf(sections), LetsLiquidBack: true);
}
