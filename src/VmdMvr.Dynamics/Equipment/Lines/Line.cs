using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A line without a pump. The pressures and heights of its ends drive the liquid, either way.</summary>
public sealed class Line : LiquidLine
{
    // In m3/s: for the tolerance, where no part gives it a size.
    private const double UsualFlow = 1e-3;

    internal const double ToleranceFactor = 10;

    /// <summary>A line's flow. It settles far faster than any holdup, so it may have a looser tolerance.</summary>
    /// <remarks>A still looser one would show in the temperatures when a pump starts to push a hot liquid into cold cells.</remarks>
    internal static State FlowState(UnitBuilder unit, Expr typicalFlow) =>
        unit.State("flow", ToleranceFactor * typicalFlow, "m3/s");

    /// <summary>In m3/s: that of the narrowest section.</summary>
    private static Expr TypicalFlowOf(IEnumerable<LineSection> sections) =>
        sections.Select(section => section.TypicalFlow).OfType<Expr>().DefaultIfEmpty(UsualFlow).Aggregate(Min);

    private protected override Route DefineRoute(UnitBuilder unit, IReadOnlyList<LineSection> parts)
    {
        LineEnds ends = new(unit);
        LinePath path = ends.PathThrough(parts);
        Expr typicalFlow = TypicalFlowOf(parts);
        State flow = FlowState(unit, typicalFlow);

        Expr density = ends.DensityOn(path, flow.Value, typicalFlow);
        Expr startPressure = ends.Inlet.PressureAt(ends.PartsElevation, density);
        Expr endPressure = ends.Outlet.PressureAt(ends.PartsElevation, density);
        Hydraulics hydraulics = new(path, startPressure, endPressure, density);
        hydraulics.Drive(flow, ends.Inlet.Availability, ends.Outlet.Availability);
        return ends.RouteOn(path, flow.Value);
    }
}
