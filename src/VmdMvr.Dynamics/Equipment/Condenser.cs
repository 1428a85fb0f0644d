using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Tubes in a gas space, with the feed or cooling water inside. Air in the space blankets them.</summary>
public sealed class Condenser : TubeBundle
{
    protected internal override void Define(UnitBuilder unit)
    {
        GasHoldup shell = unit.Port<GasSpace>("shell", "the gas space around the tubes", Connection.GasIn).Holdup;
        DefineTubes(unit);
        Expr wallHeatCapacity = DeclareWall(unit);
        Expr gasFilm = unit.Parameter(
            "gas_film",
            Units.MeterPerSecond,
            0.05,
            (1e-4, 10),
            "mass transfer coefficient of the air layer on the tubes"
        );

        CondensingSurface tubes = new(Area / Cells.Count, CondensingFilm, gasFilm)
        {
            FloodingVolume = TubeFlooding.Define(unit, shell),
        };

        List<Holdup> walls = [];
        for (int number = 1; number <= Cells.Count; number++)
        {
            walls.Add(new Wall(unit, $"wall {number}", wallHeatCapacity / Cells.Count));
            shell.CondenseOn(unit, walls[^1], tubes);
        }

        HeatCells(unit, walls, outerResistance: 0);
        unit.Signal("air_fraction", Units.Percent, shell.AirFraction, "air in the shell, by moles");
    }
}
