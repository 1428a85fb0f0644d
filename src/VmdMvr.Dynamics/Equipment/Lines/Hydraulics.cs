using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The flow that the pressures at a line's ends drive through it, and the pressures along it at that flow.</summary>
/// <remarks>
/// Every loss is a quadratic in the flow, so the steady flow has a closed form, and so has the flow at which each valve chokes.
/// Pressures are worked out for the steady flow. So they stay between those of the ends, and there is no water hammer.
/// </remarks>
internal sealed class Hydraulics
{
    // In s: no flow settles faster. That keeps a shut valve from making the equations stiff.
    private const double LeastSettlingTime = 0.05;

    // In m3/s: keeps 0/0 out of a line at rest.
    private const double TraceFlow = 1e-30;

    // An end that can supply less than this share of a flow counts as dry.
    private const double DryShare = 0.1;

    // In Pa: of water.
    private const double CriticalPressure = 22.064e6;

    // A line with nothing in it still needs these to have a flow at all. They cost 0.1 kPa at 100 m3/h.
    private static readonly Resistance Bare = new(Linear: 4, Quadratic: 0, Inertia: 10);

    private readonly LinePath _path;
    private readonly Expr _startPressure;
    private readonly Expr _endPressure;
    private readonly Expr _density;
    private readonly Resistance _total;
    private readonly Expr _drive;

    // For each section that can choke, the largest flow either way, in m3/s.
    private readonly Dictionary<LineSection, Expr> _forwardLimits;
    private readonly Dictionary<LineSection, Expr> _backwardLimits;

    /// <param name="startPressure">In Pa at the height of the sections, with what a pump adds at zero flow.</param>
    /// <param name="endPressure">In Pa at the same height.</param>
    /// <param name="density">In kg/m3.</param>
    public Hydraulics(LinePath path, Expr startPressure, Expr endPressure, Expr density)
    {
        _path = path;
        _startPressure = startPressure;
        _endPressure = endPressure;
        _density = density;
        _total = path.Sections.Aggregate(Bare, (sum, section) => sum + section.Resistance);
        _drive = ((startPressure - endPressure) / density) - Sum(path.Sections.Select(CrackingLossOf));
        _forwardLimits = ChokedFlows(path.Sections.Index(), startPressure, path.Before);
        _backwardLimits = path.IsOneWay ? [] : ChokedFlows(path.Sections.Index().Reverse(), endPressure, path.After);

        Expr flow = _forwardLimits.Values.Aggregate(_total.FlowAt(_drive), Min);
        SteadyFlow = _backwardLimits.Values.Aggregate(flow, (least, limit) => Max(least, -limit));
    }

    /// <summary>In m3/s. It is negative where the pressures push backward, even against a check valve.</summary>
    public Expr SteadyFlow { get; }

    /// <summary>Gives a flow in m3/s its rate, and each section its pressures.</summary>
    /// <param name="forwardShare">The share of a forward flow that its start can supply, like the next for its end.</param>
    public void Drive(State flow, Expr forwardShare, Expr backwardShare)
    {
        SetPressures(forwardShare, backwardShare);
        flow.AddRate(Acceleration(flow.Value, forwardShare, backwardShare));
    }

    /// <summary>dQ/dt in m3/s2, from I dQ/dt = Δp/ρ − α Q − β Q |Q|.</summary>
    /// <remarks>The right side is the gap to the steady flow, times the mean slope of the friction over that gap.</remarks>
    private Expr Acceleration(Expr flow, Expr forwardShare, Expr backwardShare)
    {
        // The route takes those shares of the flow. Only from a dry end does the column itself come to rest.
        Expr steady = SteadyFlow * Min(If(SteadyFlow >= 0, forwardShare, backwardShare) / DryShare, 1);
        Expr sum = Abs(steady) + Abs(flow);
        Expr acrossZero = 2 * Max(-steady * flow, 0) / (sum + TraceFlow);
        Expr slope = _total.Linear + (_total.Quadratic * (sum - acrossZero));
        Expr acceleration = (steady - flow) / (LeastSettlingTime + (_total.Inertia / slope));
        return _path.IsOneWay ? Max(acceleration, -flow / LeastSettlingTime) : acceleration;
    }

    /// <summary>Gives each section its pressures, at the share of the steady flow that its ends can supply.</summary>
    private void SetPressures(Expr forwardShare, Expr backwardShare)
    {
        Truth isForward = _path.IsOneWay ? true : SteadyFlow >= 0;
        Expr flow = If(isForward, forwardShare * Max(SteadyFlow, 0), backwardShare * SteadyFlow);
        SetPressures(
            flow,
            isHeldAtStart: isForward & (forwardShare < 1),
            isHeldAtEnd: !isForward & (backwardShare < 1)
        );
    }

    /// <summary>The same at a flow in m3/s, which a regulator or a dry vessel at either end may hold under the steady one.</summary>
    /// <remarks>
    /// Up to the place that limits the flow, the pressure is the start's less the friction so far.
    /// From there on, it is the end's plus the friction to come.
    /// </remarks>
    public void SetPressures(Expr flow, Truth isHeldAtStart, Truth isHeldAtEnd)
    {
        Expr[] drops =
        [
            .. _path.Sections.Select(section => _density * (section.Resistance.LossAt(flow) + CrackingLossOf(section))),
        ];
        Expr fromStart = _startPressure;
        Expr fromEnd = _endPressure + Sum(drops);
        Truth isPastLimit = isHeldAtStart;
        Expr inlet = Max(If(isPastLimit, fromEnd, fromStart), 0);
        foreach ((LineSection section, Expr drop) in _path.Sections.Zip(drops))
        {
            Truth isLimiting = Limits(section) & !isPastLimit & !isHeldAtEnd;
            isPastLimit |= isLimiting;
            fromStart -= drop;
            fromEnd -= drop;
            Expr outlet = Max(If(isPastLimit, fromEnd, fromStart), 0);
            section.SetPressures(inlet, outlet, isLimiting);
            inlet = outlet;
        }
    }

    private static Expr CrackingLossOf(LineSection section) => section.CrackingLoss ?? 0;

    private Truth Limits(LineSection section)
    {
        Truth limits = section.IsOneWay ? _drive < 0 : false;
        if (_forwardLimits.TryGetValue(section, out Expr forward))
        {
            limits |= forward <= SteadyFlow;
        }

        if (_backwardLimits.TryGetValue(section, out Expr backward))
        {
            limits |= backward <= -SteadyFlow;
        }

        return limits;
    }

    /// <summary>IEC 60534-2-1: a valve's Δp counts up to F_L² (p₁ − F_F p_v), with F_F = 0.96 − 0.28 √(p_v/p_c).</summary>
    /// <param name="sections">In the order of the flow.</param>
    /// <param name="pressure">In Pa, before the first of them.</param>
    private Dictionary<LineSection, Expr> ChokedFlows(
        IEnumerable<(int Index, LineSection Item)> sections,
        Expr pressure,
        Func<int, LiquidSource> liquidAt
    )
    {
        Dictionary<LineSection, Expr> limits = [];
        Resistance upstream = Bare;
        foreach ((int index, LineSection section) in sections)
        {
            pressure -= _density * CrackingLossOf(section);
            upstream += section.Resistance;
            if (section.PressureRecovery is { } recovery)
            {
                Expr vaporPressure = liquidAt(index).VaporPressure;
                Expr atVenaContracta = (0.96 - (0.28 * Sqrt(vaporPressure / CriticalPressure))) * vaporPressure;
                Expr recovered = section.Resistance.Quadratic * ((1 / Square(recovery)) - 1);
                Resistance toVenaContracta = upstream with { Quadratic = upstream.Quadratic + recovered };
                limits[section] = toVenaContracta.FlowAt(Max(pressure - atVenaContracta, 0) / _density);
            }
        }

        return limits;
    }
}
