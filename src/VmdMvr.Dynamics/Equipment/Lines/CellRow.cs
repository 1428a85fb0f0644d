using System.Collections;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The liquid in a part of a line, as mixed cells in series. It starts full, at ambient temperature.</summary>
public sealed class CellRow : IReadOnlyList<LiquidHoldup>
{
    // A share of a cell's content, and in s: over this margin it overflows, with this time constant.
    private const double FullMargin = 0.05;
    private const double OverflowTime = 5;

    // In s: how fast it drains.
    private const double DrainTime = 60;

    // In J/(K m3): of a tenth of a percent of the liquid, so that a cell without a wall has a temperature when empty.
    private const double LeastWall = 4e3;

    private readonly UnitBuilder _unit;
    private readonly string _prefix;
    private readonly LiquidHoldup[] _cells;
    private readonly Dictionary<LiquidHoldup, Inflow> _inflows;
    private readonly Deferred _initialFraction;
    private readonly Deferred _inletTemperature;
    private readonly Deferred _inletFraction;

    /// <param name="volume">In m3, of all cells, like the next two.</param>
    /// <param name="wallArea">In m2.</param>
    /// <param name="wallHeatCapacity">In J/K, of what has the liquid's temperature.</param>
    /// <param name="prefix">Before the names of its states and signals, where a unit has two rows.</param>
    public CellRow(UnitBuilder unit, int count, Expr volume, Expr wallArea, Expr wallHeatCapacity, string prefix = "")
    {
        _prefix = prefix;
        _unit = unit;
        _initialFraction = unit.Defer("initial mass fraction");
        _inletTemperature = unit.Defer("inlet temperature");
        _inletFraction = unit.Defer("inlet mass fraction");
        CellVolume = volume / count;
        _cells =
        [
            .. Enumerable
                .Range(1, count)
                .Select(number =>
                    FullCell(
                        unit,
                        $"{prefix}cell {number}",
                        CellVolume,
                        _initialFraction.Value,
                        wallHeatCapacity / count
                    )
                ),
        ];
        _inflows = _cells.ToDictionary(cell => cell, _ => new Inflow(unit));
        Boiling = new CellBoiling(unit, _cells, volume, wallArea);
    }

    public int Count => _cells.Length;

    /// <summary>In m3.</summary>
    public Expr CellVolume { get; }

    /// <summary>The cell whose outflow is nearest to half way.</summary>
    public LiquidHoldup Middle => _cells[(Count - 1) / 2];

    /// <summary>1 once it has drained, and 0 from when it is half full.</summary>
    public Expr Emptiness => 1 - Smooth.Step(2 * Middle.Mass / (Scales.LiquidDensity * CellVolume));

    /// <summary>Of the liquid just before the first cell, in K.</summary>
    public Expr InletTemperature => _inletTemperature.Value;

    /// <summary>The solute dissolved in that liquid.</summary>
    public Expr InletFraction => _inletFraction.Value;

    /// <summary>1 while its liquid is let out, to the vessel that has filled it.</summary>
    public Expr Draining { get; set; }

    /// <summary>In kg: solute that has settled on its wall, and still counts as the plant's.</summary>
    public Expr SettledSolute { get; set; }

    internal CellBoiling Boiling { get; }

    /// <summary>Tells the warnings of two rows apart.</summary>
    private string SideNote => _prefix == "" ? "" : $" ({_prefix.TrimEnd('_')} side)";

    public LiquidHoldup this[int index] => _cells[index];

    /// <summary>What flows into one of its cells, from either side.</summary>
    public Inflow InflowOf(LiquidHoldup cell) => _inflows[cell];

    /// <summary>Declares its signals and warnings. A kind calls it after its own warnings.</summary>
    public void Show()
    {
        _unit.Signal($"{_prefix}inlet_temperature", Units.Celsius, InletTemperature, "liquid just upstream");
        _unit.Signal($"{_prefix}outlet_temperature", Units.Celsius, this[^1].Temperature, "liquid in the last cell");
        _unit.WarnWhen(this[0].IsOutOfRange | this[^1].IsOutOfRange, Middle.RangeWarning + SideNote, once: true);
        Boiling.Show(_prefix, SideNote);
    }

    public IEnumerator<LiquidHoldup> GetEnumerator() => _cells.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static LiquidHoldup FullCell(
        UnitBuilder unit,
        string name,
        Expr volume,
        Expr massFraction,
        Expr wallHeatCapacity
    )
    {
        Expr room = unit.Ambient.Temperature;
        Charge charge = new(volume * unit.Solution.Density(room, massFraction), room, massFraction);
        Expr wall = Max(wallHeatCapacity, LeastWall * volume);
        return new LiquidHoldup(unit, name, charge, Scales.LiquidDensity * volume, wall);
    }

    internal void ComesAfter(LiquidSource upstream)
    {
        _inletTemperature.Definition = upstream.Temperature;
        _inletFraction.Definition = upstream.DissolvedFraction;
    }

    /// <summary>Moves liquid into a cell, in kg/s.</summary>
    internal void Feed(LiquidHoldup cell, LiquidSource from, Expr massFlow)
    {
        _unit.MoveLiquid(from, cell, massFlow);
        _inflows[cell].Add(from, massFlow);
    }

    /// <summary>In kg/s: what a cell pushes on by itself, because it holds more than fits.</summary>
    internal Expr OverflowOf(LiquidHoldup cell)
    {
        // The middle cell's density is known anyway, and tells cheaply that a cell is far from overflowing.
        // A lighter cell counts as that dense too, or its overflow would set in with a jump.
        Expr full = CellVolume * Max(cell.Density, Middle.Density);
        Expr overflow = Smooth.Positive(cell.Mass - ((1 + FullMargin) * full), 0.01 * full) / OverflowTime;
        return IfRarely(cell.Mass > (1 + FullMargin) * CellVolume * Middle.Density, overflow, 0);
    }

    /// <param name="vessel">Where it comes from and drains to; null in a closed loop, which holds water.</param>
    internal void FillWithProcessLiquid(LiquidHoldup? vessel)
    {
        _initialFraction.Definition = vessel?.Charge.MassFraction ?? 0;
        DrainTo(vessel);
        _unit.Totals.AddInventory(Sum(_cells.Select(cell => cell.Mass)), Sum(_cells.Select(cell => cell.SoluteMass)));
        _unit.Totals.AddInventory(SettledSolute, SettledSolute);
    }

    internal void FillWithCoolingWater(LiquidSource supply)
    {
        _initialFraction.Definition = supply.MassFraction;
        DrainTo(null);
    }

    private void DrainTo(LiquidHoldup? vessel)
    {
        foreach (LiquidHoldup cell in _cells)
        {
            _unit.MoveLiquid(cell, vessel, Draining / DrainTime * cell.Mass);
        }
    }
}
