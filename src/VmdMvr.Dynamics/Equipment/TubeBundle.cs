using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Tubes with liquid inside, and something that condenses outside.</summary>
public abstract class TubeBundle : LiquidPassage
{
    private Expr _wallResistance;

    /// <summary>The film coefficient outside, in W/(m2 K).</summary>
    protected Expr CondensingFilm { get; private set; }

    /// <summary>Declares the heat capacity of all tubes, in J/K.</summary>
    protected static Expr DeclareWall(UnitBuilder unit) =>
        unit.Parameter("wall_heat_capacity", Units.KilojoulePerKelvin, null, (0.01, 1e6), "heat capacity of the tubes");

    /// <summary>Declares and records the tubes, their liquid and their fouling.</summary>
    protected void DefineTubes(UnitBuilder unit)
    {
        Expr area = unit.Parameter("area", Units.SquareMeter, null, (1e-3, 1e5), "heat transfer area");
        DefinePassage(unit, defaultCells: 2, area, isFlat: false, [DepositKind.Carbonate]);

        _wallResistance = unit.Parameter(
            "wall_resistance",
            Units.ThermalResistance,
            1e-4,
            (0, 0.1),
            "resistance of the clean tube wall"
        );
        CondensingFilm = unit.Parameter(
            "condensing_film",
            Units.FilmCoefficient,
            9000,
            (100, 1e5),
            "film coefficient of the pure vapor outside"
        );
        HeatedWallFouling fouling = new(unit, Deposit, usualAsymptote: 4e-4);
        fouling.GrowFrom(Cells, area * Channel.Flowing);
        fouling.ErodeInto(Cells[^1], Channel.ShearStress);
    }

    /// <summary>Heats each cell through the wall, the deposits and the liquid's film.</summary>
    /// <param name="sources">For each cell, what its heat comes from.</param>
    /// <param name="outerResistance">What lies between a source and the wall, in m2 K/W.</param>
    protected void HeatCells(UnitBuilder unit, IReadOnlyList<Holdup> sources, Expr outerResistance)
    {
        Expr resistance =
            outerResistance + _wallResistance + Deposit.Resistance + (1 / Channel.HeatTransferCoefficient);
        Expr conductance = Area / Cells.Count / resistance;
        List<Expr> duties = [];
        foreach ((Holdup source, LiquidHoldup cell) in sources.Zip(Cells))
        {
            Inflow inflow = Cells.InflowOf(cell);
            Expr mean = cell.Temperature + (inflow.WeightAt(conductance) * (inflow.Temperature - cell.Temperature));
            duties.Add(conductance * (source.Temperature - mean));
            unit.MoveHeat(source, cell, duties[^1]);
        }

        unit.Signal("duty", Units.Kilowatt, Sum(duties), "heat taken up by the liquid");
    }
}
