using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Equipment in a line that has channels, which foul and can be cleaned.</summary>
public abstract class LiquidPassage : Apparatus, ILinePart, ICleanable, IHeated
{
    // In s: how fast a cleaning liquid cools its housing.
    private const double WashTime = 300;

    // In m/s, for the line's tolerance.
    private const double TypicalVelocity = 0.1;

    public LineSection Section { get; private set; } = null!;

    /// <summary>From its inlet to its outlet.</summary>
    public CellRow Cells => Section.Cells!;

    /// <summary>The surface that the liquid wets, in m2.</summary>
    public Expr Area => Channel.Shape.WallArea;

    public Channel Channel { get; private set; } = null!;

    public Deposit Deposit { get; private set; } = null!;

    public Cleaning Cleaning { get; private set; } = null!;

    /// <summary>1 once it has drained, and 0 from when it is half full.</summary>
    public Expr Emptiness { get; private set; }

    public IReadOnlyList<Holdup> HeatedHoldups => Cells;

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

        Section = new LineSection(unit)
        {
            Cells = new CellRow(unit, count, volume, area, housing),
            TypicalFlow = TypicalVelocity * flowArea,
        };
        LiquidHoldup middle = Cells.Middle;
        Emptiness = Cells.Emptiness;
        Deposit = new Deposit(unit, area, deposits);
        Channel = new Channel(
            unit.Solution,
            new ChannelShape(diameter, flowArea, area, isFlat),
            middle,
            Section.Throughput,
            Deposit.Thickness
        );
        Section.Resistance = Channel.Resistance;
        Cleaning = new Cleaning(unit);
        Cells.Draining = Cleaning.Draining;
        Cells.SettledSolute = Deposit.SoluteMass;
        Cleaning.Remove(Deposit, Emptiness);
        foreach (LiquidHoldup cell in Cells)
        {
            unit.LoseHeat(cell, (heatLoss + (Cleaning.Washing * housing / WashTime)) / count);
        }

        unit.Signal("deposit", Units.Kilogram, Max(Deposit.SoluteMass, 0), "solute that has settled on its wall");
        Cells.Show();
        unit.Signal("velocity", Units.MeterPerSecond, Channel.Velocity, "mean velocity in the channels");
        Section.ShowPressures();
    }
}
