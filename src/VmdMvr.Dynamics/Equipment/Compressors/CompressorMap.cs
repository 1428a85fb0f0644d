using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A centrifugal compressor's speed lines: a vendor's, or one generic line through a design point.</summary>
internal sealed class CompressorMap
{
    private const int LeastPoints = 3;

    // The generic line ends at this y, where its head is that at zero flow again.
    private const double GenericEnd = 1.5;

    // Backward-curved blades do less work on a larger flow: by this share per share of the design flow. It is an estimate.
    private const double WorkSlope = 0.9;

    private static readonly TableForm Form = new(
        "map",
        "a vendor's speed lines, each from its surge point to its largest flow",
        [
            new(["speed"], Units.RevolutionPerMinute),
            new(["volume flow", "flow"], Units.CubicMeterPerHour, IsOptional: true),
            new(["mass flow", "flow"], Units.KilogramPerHour, IsOptional: true),
            new(["polytropic head", "head"], Units.KilojoulePerKilogram),
            new(["efficiency", "polytropic efficiency"], Units.None),
        ]
    );

    private readonly UnitBuilder _unit;
    private readonly SpeedLine[] _lines;

    public CompressorMap(UnitBuilder unit)
    {
        _unit = unit;
        Expr temperature = unit.Parameter(
            "design_temperature",
            Units.Celsius,
            100,
            (5, 130),
            "of the saturated steam at its suction, for which its design point or its map holds"
        );
        Expr? statedDensity = unit.OptionalParameter(
            "design_density",
            Units.KilogramPerCubicMeter,
            (1e-3, 500),
            "at its suction, where its data are for another gas than that steam"
        );
        Expr gasPressure = unit.Parameter(
            "design_pressure",
            Units.Kilopascal,
            101.325,
            (0.1, 1e5),
            "of that other gas"
        );
        Expr? flow = unit.OptionalParameter(
            "design_flow",
            Units.KilogramPerHour,
            (1, 1e7),
            "flow at full speed; needed without a map"
        );
        Expr? ratio = unit.OptionalParameter(
            "design_pressure_ratio",
            Units.None,
            (1.001, 4),
            "pressure ratio at that flow; needed without a map"
        );
        Expr efficiency = unit.Parameter(
            "design_efficiency",
            Units.Percent,
            80,
            (30, 92),
            "polytropic efficiency there"
        );
        Expr margin = unit.Parameter("design_surge_margin", Units.Percent, 25, (5, 45), "surge margin there");
        Expr? fullSpeed = unit.OptionalParameter(
            "full_speed",
            Units.RevolutionPerMinute,
            (1, 1e6),
            "the speed in its map that 100 % stands for; otherwise the highest"
        );
        IReadOnlyList<double[]>? rows = unit.Table(Form);

        Expr steamDensity = Water.VaporDensity(temperature, Water.LiquidFugacity(temperature));
        DesignDensity = statedDensity ?? steamDensity;
        DesignFlowWork = (statedDensity is null ? Water.SaturationPressure(temperature) : gasPressure) / DesignDensity;
        IsMeasured = rows is not null;
        if (rows is not null)
        {
            MapPoint[] points = [.. rows.Select(MapPoint.Of).OrderBy(point => (point.Speed, point.Flow))];
            SpeedScale = (fullSpeed ?? points[^1].Speed) / points[^1].Speed;
            MapPoint[][] lines = [.. points.GroupBy(point => point.Speed).Select(line => line.ToArray())];
            _lines = [.. lines.Select(line => Measured(line, lines[^1][0]))];
            return;
        }

        if ((flow is null || ratio is null) && !unit.IsDeclaring)
        {
            throw unit.Refusal(
                $"{unit.Name} has neither a map nor a design point",
                "give design_flow and design_pressure_ratio, or a 'map'"
            );
        }

        // R/c_p. Another gas is taken to be like air.
        double gasExponent = statedDensity is null
            ? Water.GasConstant / Water.VaporHeatCapacity
            : Air.GasConstant / Air.HeatCapacity;
        Expr exponent = gasExponent / efficiency;
        Expr head = DesignFlowWork * (Exp(exponent * Log(ratio ?? 2)) - 1) / exponent;
        _lines = [Generic((flow ?? 1) / DesignDensity, head, efficiency, 1 + margin)];
    }

    /// <summary>At the suction, in kg/m3.</summary>
    public Expr DesignDensity { get; }

    /// <summary>p/ρ at the suction, in J/kg. Its root goes with the speed of sound.</summary>
    public Expr DesignFlowWork { get; }

    /// <summary>The map's own share of its highest speed, per share of the machine's full speed.</summary>
    public Expr SpeedScale { get; } = 1;

    /// <summary>Whether it is a vendor's, so that it has an end.</summary>
    public bool IsMeasured { get; }

    /// <summary>The line of the highest speed.</summary>
    public SpeedLine Top => _lines[^1];

    /// <summary>A value between the lines, at a corrected speed. Outside them it is that of the nearest.</summary>
    public Expr Between(Expr speed, Func<SpeedLine, Expr> value) =>
        Interpolate(speed, [.. _lines.Select(line => (line.Speed, value(line)))]);

    private static SpeedLine Generic(Expr flow, Expr head, Expr efficiency, Expr designY)
    {
        Expr surgeHead = head / SpeedLine.Cubic(designY);
        return new SpeedLine(
            Speed: 1,
            SurgeFlow: flow / designY,
            GenericEnd,
            EndSlope: surgeHead * (1 - SpeedLine.ShutoffShare) * 6 * GenericEnd * (GenericEnd - 1),
            StableHead: y => surgeHead * SpeedLine.Cubic(y),
            StableWork: y => head / efficiency * (1 - (WorkSlope * ((y / designY) - 1)))
        );
    }

    private static Expr Interpolate(Expr x, (double X, Expr Y)[] points) =>
        points[0].Y
        + Sum(
            points.Zip(points[1..], (left, right) =>
                (right.Y - left.Y) * Clamp((x - left.X) / (right.X - left.X), 0, 1)
            )
        );

    /// <param name="topSurge">The surge point of the highest speed.</param>
    private SpeedLine Measured(MapPoint[] points, MapPoint topSurge)
    {
        if (FaultOf(points, topSurge) is var (problem, remedy))
        {
            throw _unit.Refusal(
                $"in the map of {_unit.Name}, the line of {Units.RevolutionPerMinute.Format(points[0].Speed)} {problem}",
                remedy
            );
        }

        // The fan laws: flow goes with the speed, and head with its square.
        double speed = points[0].Speed / topSurge.Speed;
        double[] y = [.. points.Select(point => point.Flow / points[0].Flow)];
        double[] heads = [.. points.Select(point => point.Head / (speed * speed))];
        return new SpeedLine(
            speed,
            SurgeFlow: points[0].Flow / speed / (points[0].IsByMass ? DesignDensity : 1),
            End: y[^1],
            EndSlope: (heads[^2] - heads[^1]) / (y[^1] - y[^2]),
            StableHead: at => Interpolate(at, [.. y.Zip(heads, (x, head) => (x, (Expr)head))]),
            StableWork: at =>
                Interpolate(at, [.. y.Select((x, index) => (x, (Expr)(heads[index] / points[index].Efficiency)))])
        );
    }

    private static (string Problem, string Remedy)? FaultOf(MapPoint[] points, MapPoint topSurge)
    {
        if (double.IsNaN(points[0].Flow))
        {
            return ("has no flows", "add a column like 'flow [m3/h]' or 'flow [kg/h]'");
        }

        if (points.Any(point => point.Speed <= 0 || point.Flow <= 0 || point.Head <= 0))
        {
            return (
                "has a speed, a flow or a head that is not above zero",
                "give only the points right of the surge line"
            );
        }

        if (points.Any(point => point.Efficiency is < 0.1 or > 0.95))
        {
            return ("has an efficiency outside 10 to 95 %", "for percentages, write 'efficiency [%]' in the header");
        }

        if (points.Length < LeastPoints || points.DistinctBy(point => point.Flow).Count() < points.Length)
        {
            return (
                "needs three or more points with different flows",
                "check that all of a line's points have the same speed"
            );
        }

        double speed = points[0].Speed / topSurge.Speed;
        double[] overFanLaws =
        [
            points[0].Flow / (speed * topSurge.Flow),
            points[0].Head / (speed * speed * topSurge.Head),
        ];
        if (overFanLaws.Any(ratio => ratio is < 0.5 or > 2))
        {
            return (
                "is over twice off what the fan laws make of the highest speed's",
                "check its flows, heads and speed"
            );
        }

        return
            points.Zip(points[1..]).Any(pair => pair.Second.Head > pair.First.Head)
            || points[^1].Head == points[^2].Head
            ? (
                "has a head that does not fall as the flow grows",
                "begin it at its highest head, which is the surge point"
            )
            : null;
    }

    /// <summary>A row of a vendor's map, in SI units.</summary>
    private readonly record struct MapPoint(double Speed, double Flow, bool IsByMass, double Head, double Efficiency)
    {
        public static MapPoint Of(double[] row) =>
            row is [var speed, var volumeFlow, var massFlow, var head, var efficiency]
                ? new MapPoint(
                    speed,
                    double.IsNaN(volumeFlow) ? massFlow : volumeFlow,
                    double.IsNaN(volumeFlow),
                    head,
                    efficiency
                )
                : throw new ArgumentException("It does not have the columns of a map.", nameof(row));
    }
}
