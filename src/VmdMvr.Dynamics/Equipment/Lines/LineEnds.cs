using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The two ends of a line, and the height at which its parts stand.</summary>
internal sealed class LineEnds
{
    /// <summary>The range of every elevation, in m.</summary>
    public static readonly (double Lowest, double Highest) Elevations = (-100, 200);

    // In s: how long a line's typical flow takes to replace its liquid, as far as its weight goes.
    private const double RenewalTime = 5;

    private readonly UnitBuilder _unit;
    private readonly bool _hasOwnElevation;

    public LineEnds(UnitBuilder unit)
    {
        _unit = unit;
        From = unit.Port<ILineEnd>("from", "the vessel or junction that it draws from", Connection.LiquidIn);
        To = unit.Port<ILineEnd>(
            "to",
            "the vessel, junction, falling film, receiver or drain in which the line ends",
            Connection.LiquidOut
        );
        if (From is not (Vessel or Junction) && !unit.IsDeclaring)
        {
            throw unit.Refusal(
                $"nothing can be drawn from {From.Liquid.Owner.Name}",
                "name a vessel or a junction under 'from'"
            );
        }

        Expr? inletHeight = unit.OptionalParameter(
            "inlet_height",
            Units.Meter,
            (0, 100),
            "where it leaves the vessel 'from', above its bottom; otherwise at the bottom"
        );
        Expr? outletHeight = unit.OptionalParameter(
            "outlet_height",
            Units.Meter,
            (0, 100),
            "where it enters the vessel 'to', above its bottom; otherwise at the bottom"
        );
        Expr? partsElevation = unit.OptionalParameter(
            "parts_elevation",
            Units.Meter,
            Elevations,
            "height above the floor of all that stands in 'through'; otherwise that of the line's lower end"
        );
        Inlet = From.NozzleAt(inletHeight);
        Outlet = To.NozzleAt(outletHeight);
        HasElevation =
            From.HasElevation || To.HasElevation || (inletHeight ?? outletHeight ?? partsElevation) is not null;
        _hasOwnElevation = partsElevation is not null;
        PartsElevation = partsElevation ?? LowerEnd;

        if (From is Vessel source && inletHeight is { } height)
        {
            unit.WarnWhen(
                height > source.Height,
                "its inlet_height counts from the vessel's bottom, and is above the highest level",
                once: true
            );
        }

        if (From is Vessel && To is Vessel && From.HasElevation != To.HasElevation)
        {
            unit.WarnWhen(true, "only one of its vessels states an elevation, so the other stands at 0 m", once: true);
        }
    }

    public ILineEnd From { get; }

    public ILineEnd To { get; }

    public Nozzle Inlet { get; }

    public Nozzle Outlet { get; }

    /// <summary>In m, like the next.</summary>
    public Expr LowerEnd => Min(Inlet.Elevation, Outlet.Elevation);

    public Expr PartsElevation { get; }

    /// <summary>Whether the plant file gives any height.</summary>
    public bool HasElevation { get; }

    public LinePath PathThrough(IReadOnlyList<LineSection> sections) =>
        new(From.Liquid, _hasOwnElevation ? [Crest(), .. sections, Crest()] : sections, To.Liquid);

    /// <summary>The density in the line, in kg/m3. The flow replaces its liquid by that of the end which it comes from.</summary>
    public Expr DensityOn(LinePath path, Expr flow, Expr typicalFlow)
    {
        if (path.IsOneWay)
        {
            return From.Liquid.Density;
        }

        State fromEnd = _unit.State("share of liquid from its end", scale: 100);
        Expr backwardShare = fromEnd.Value;
        fromEnd.AddRate(
            If(flow >= 0, -flow * backwardShare, -flow * (1 - backwardShare)) / (RenewalTime * typicalFlow)
        );
        return From.Liquid.Density + (backwardShare * (To.Liquid.Density - From.Liquid.Density));
    }

    /// <summary>What passes of a flow in m3/s, given that the end which it comes from may be dry.</summary>
    public Route RouteOn(LinePath path, Expr flow)
    {
        // One condition for both directions, so that their slopes add up to one at zero flow.
        Truth isForward = flow >= 0;
        Expr forward = If(isForward, flow, 0) * Inlet.Availability;
        Expr backward = path.IsOneWay ? 0 : If(isForward, 0, -flow) * Outlet.Availability;
        return new Route(path, From, To, forward, backward);
    }

    /// <summary>Parts that stand high can be the top of a siphon. That chokes like a valve which recovers no pressure.</summary>
    private LineSection Crest() => new(_unit) { PressureRecovery = 1 };
}
