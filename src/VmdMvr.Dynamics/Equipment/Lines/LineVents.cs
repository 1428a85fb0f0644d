using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The ways out of a line's parts, for the vapor of liquid that boils in them.</summary>
internal sealed class LineVents
{
    // In Pa: the back pressure over which a check valve comes to hold vapor.
    private const double SeatingBand = 100;

    // The weight of a way against the flow, over that of one at rest. Vapor takes it only if no other is open.
    private const double AgainstFlow = 1e-4;

    // In m3/s: a flow that makes a way twice as likely as one at rest.
    private const double Trickle = 1e-7;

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

    /// <summary>1 while a valve after a section is shut and the way back from it is open, and otherwise 0.</summary>
    public Expr OpenOnlyBackward(int section) =>
        (1 - OpennessOf(_sections.Skip(section + 1))) * (BackwardThrough([.. _sections.Take(section)])?.Openness ?? 0);

    /// <summary>Lets each part's liquid boil. Every junction must know its exits by now.</summary>
    public void BoilCells()
    {
        foreach ((int index, LineSection section) in _sections.Index())
        {
            if (section.Cells is not { } cells)
            {
                continue;
            }

            VaporPath forward = ForwardThrough([.. _sections.Skip(index + 1)]);
            VaporPath? backward = BackwardThrough([.. _sections.Take(index)]);
            cells.Boiling.Record(
                section.InletPressure + _route.BoilingMargin,
                section.OutletPressure + _route.BoilingMargin,
                section.Throughput,
                VaporPath.ToVessels(backward is null ? [forward] : [forward, backward])
            );
        }
    }

    private static Expr OpennessOf(IEnumerable<LineSection> sections) =>
        sections.Aggregate((Expr)1, (product, section) => product * section.Openness);

    /// <summary>Vapor goes with the liquid's flow, in m3/s along a way and against it.</summary>
    private static Expr WeightOf(Expr openness, Expr along, Expr against) =>
        openness * (AgainstFlow + ((Trickle + along) / (Trickle + against)));

    private VaporPath ForwardThrough(IReadOnlyList<LineSection> sections)
    {
        Expr openness = OpennessOf(sections);
        foreach (LineSection checkValve in sections.Where(section => section.IsOneWay))
        {
            openness *= 1 - Smooth.Step((checkValve.OutletPressure - checkValve.InletPressure) / SeatingBand);
        }

        Expr weight = WeightOf(openness, _route.Forward, _route.Backward);
        return new VaporPath(_route.To, openness, weight, LetsLiquidBack: !sections.Any(section => section.IsOneWay));
    }

    private VaporPath? BackwardThrough(IReadOnlyList<LineSection> sections)
    {
        if (_route.From is null || sections.Any(section => section.IsOneWay))
        {
            return null;
        }

        Expr openness = OpennessOf(sections);
        return new VaporPath(
            _route.From,
            openness,
            WeightOf(openness, _route.Backward, _route.Forward),
            LetsLiquidBack: true
        );
    }
}
