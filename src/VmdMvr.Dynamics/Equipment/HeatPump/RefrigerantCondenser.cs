using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A heater with liquid in its tubes and condensing refrigerant around them.</summary>
public sealed class RefrigerantCondenser : TubeBundle
{
    public RefrigerantHoldup Refrigerant { get; private set; } = null!;

    protected internal override void Define(UnitBuilder unit)
    {
        Expr volume = unit.Parameter(
            "refrigerant_volume",
            Units.Liter,
            null,
            (0.01, 1e4),
            "liquid refrigerant that it holds at rest"
        );
        Refrigerant = new RefrigerantHoldup(unit, volume, DeclareWall(unit));
        DefineTubes(unit);

        HeatCells(unit, [.. Cells.Select(_ => Refrigerant)], outerResistance: 1 / CondensingFilm);
        unit.Signal("refrigerant_temperature", Units.Celsius, Refrigerant.Temperature, "condensing temperature");
    }
}
