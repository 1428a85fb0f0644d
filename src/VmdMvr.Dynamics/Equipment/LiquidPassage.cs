using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Equipment that liquid flows through, as mixed cells in series. It starts full, at ambient temperature.</summary>
public abstract class LiquidPassage : Apparatus, IHeated
{
    // In s: how fast it drains, and how fast a cleaning liquid cools its housing.
    private const double DrainTime = 60;
    private const double WashTime = 300;

    // A share of a cell's content, and in s: over this margin it overflows, with this time constant.
    private const double FullMargin = 0.05;
    private const double OverflowTime = 5;

    private UnitBuilder _unit = null!;
    private string? _line;

    // What its line gives it.
    private Deferred _flow = null!;
    private Deferred _inletTemperature = null!;
    private Deferred _inletFraction = null!;
    private Deferred _initialFraction = null!;

    /// <summary>In the order of the flow.</summary>
    public IReadOnlyList<LiquidHoldup> Cells { get; private set; } = [];

    /// <summary>In m3.</summary>
    public Expr CellVolume { get; private set; }

    /// <summary>The surface that the liquid wets, in m2.</summary>
    public Expr Area => Channel.Shape.WallArea;

    public Channel Channel { get; private set; } = null!;

    public Deposit Deposit { get; private set; } = null!;

    public Cleaning Cleaning { get; private set; } = null!;

    /// <summary>1 once it has drained, and 0 from when it is half full.</summary>
    public Expr Emptiness { get; private set; }

    public IReadOnlyList<Holdup> HeatedHoldups => Cells;

    /// <summary>Of the liquid just upstream, in K.</summary>
    protected Expr InletTemperature => _inletTemperature.Value;

    /// <summary>The solute dissolved in that liquid.</summary>
    protected Expr InletFraction => _inletFraction.Value;

    /// <summary>Places it in a line, after <paramref name="upstream"/>, and fills it with that line's liquid.</summary>
    public void Join(UnitBuilder line, Route route, LiquidSource upstream)
    {
        if (_line is not null)
        {
            throw line.Refusal($"{_unit.Name} is already in the line of {_line}", "name it once under 'through'");
        }

        _line = line.Name;
        _flow.Definition = route.Flow;
        _inletTemperature.Definition = upstream.Temperature;
        _inletFraction.Definition = upstream.DissolvedFraction;

        // A line from a vessel holds process liquid, and drains back there. Cooling water drains out of the plant.
        LiquidHoldup? vessel = route.Source as LiquidHoldup;
        _initialFraction.Definition = vessel?.Charge.MassFraction ?? route.Source.MassFraction;
        foreach (LiquidHoldup cell in Cells)
        {
            _unit.MoveLiquid(cell, vessel, Cleaning.Draining / DrainTime * cell.Mass);
        }

        if (vessel is not null)
        {
            _unit.Totals.AddInventory(Sum(Cells.Select(cell => cell.Mass)), Sum(Cells.Select(cell => cell.SoluteMass)));
            _unit.Totals.AddInventory(Deposit.SoluteMass, Deposit.SoluteMass);
        }
    }

    /// <summary>In kg/s: what one of its cells pushes on by itself, because it holds more than fits.</summary>
    internal Expr OverflowOf(LiquidHoldup cell)
    {
        // The middle cell's density stands for all, so a cell counts as full only a margin above that.
        Expr full = CellVolume * Cells[Cells.Count / 2].Density;
        Expr excess = cell.Mass - ((1 + FullMargin) * full);
        return IfRarely(excess > 0, Smooth.Positive(excess, 0.01 * full) / OverflowTime, 0);
    }

    /// <summary>Declares and records what all passages share. A kind calls it from its own <see cref="Apparatus.Define"/>.</summary>
    /// <param name="area">The surface that the liquid wets, in m2.</param>
    /// <param name="deposits">The kinds that can come from the liquid.</param>
    protected void DefinePassage(
        UnitBuilder unit,
        int defaultCells,
        Expr area,
        bool isFlat,
        IEnumerable<DepositKind> deposits
    )
    {
        int count = unit.CellCount("cells", defaultCells, 200, "mixed cells along the liquid's path");
        Expr volume = unit.Parameter(
            "liquid_volume",
            Units.Liter,
            null,
            (0.01, 1e6),
            "liquid that it holds, with its headers and pipes"
        );
        Expr housing = unit.Parameter(
            "housing_heat_capacity",
            Units.KilojoulePerKelvin,
            10,
            (0.01, 1e6),
            "heat capacity of the parts at the liquid's temperature"
        );
        Expr heatLoss = unit.Parameter(
            "heat_loss",
            Units.WattPerKelvin,
            0,
            (0, 1e5),
            "conductance from the liquid to the surroundings"
        );
        Expr diameter = unit.Parameter(
            "channel_diameter",
            Units.Millimeter,
            null,
            (0.1, 500),
            "inner diameter of a tube or fiber; twice the gap of a flat channel"
        );
        Expr flowArea = unit.Parameter(
            "flow_area",
            Units.SquareCentimeter,
            null,
            (0.01, 1e5),
            "cross-section of all channels in parallel"
        );
        Expr irreversibleShare = unit.Parameter(
            "irreversible_share",
            Units.Percent,
            10,
            (0, 100),
            "share of a deposit's effect that stays after cleaning"
        );

        _unit = unit;
        _flow = unit.Defer("flow");
        _inletTemperature = unit.Defer("inlet temperature");
        _inletFraction = unit.Defer("inlet mass fraction");
        _initialFraction = unit.Defer("initial mass fraction");
        unit.Afterwards(RequireLine);

        CellVolume = volume / count;
        Expr room = unit.Ambient.Temperature;
        Charge charge = new(
            CellVolume * unit.Solution.Density(room, _initialFraction.Value),
            room,
            _initialFraction.Value
        );
        Expr typicalMass = Scales.LiquidDensity * CellVolume;
        Cells =
        [
            .. Enumerable
                .Range(1, count)
                .Select(number => new LiquidHoldup(unit, $"cell {number}", charge, typicalMass, housing / count)),
        ];

        LiquidHoldup middle = Cells[count / 2];
        Emptiness = 1 - Smooth.Step(2 * middle.Mass / typicalMass);
        Deposit = new Deposit(unit, area, deposits);
        Channel = new Channel(
            unit.Solution,
            new ChannelShape(diameter, flowArea, area, isFlat),
            middle,
            _flow.Value,
            Deposit.Thickness
        );
        Cleaning = new Cleaning(unit);
        Deposit.Clean(Cleaning, Emptiness, irreversibleShare);
        foreach (LiquidHoldup cell in Cells)
        {
            unit.LoseHeat(cell, (heatLoss + (Cleaning.Washing * housing / WashTime)) / count);
        }

        unit.Signal("deposit", Units.Kilogram, Max(Deposit.SoluteMass, 0), "solute that has settled on its wall");
        unit.Signal("inlet_temperature", Units.Celsius, InletTemperature, "liquid just upstream");
        unit.Signal("outlet_temperature", Units.Celsius, Cells[^1].Temperature, "liquid in the last cell");
        unit.Signal("velocity", Units.MeterPerSecond, Channel.Velocity, "mean velocity in the channels");
        unit.WarnWhen(Cells[0].IsOutOfRange | Cells[^1].IsOutOfRange, middle.RangeWarning, once: true);
    }

    private void RequireLine()
    {
        if (_line is null)
        {
            throw _unit.Refusal(
                $"no liquid flows through {_unit.Name}",
                "name it under 'through' of a pump or of cooling water"
            );
        }
    }
}
