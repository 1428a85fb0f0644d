using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Tubes in a gas space, with boiling refrigerant inside. Air in the space blankets them.</summary>
public sealed class RefrigerantEvaporator : Apparatus, IHeated
{
    public RefrigerantHoldup Refrigerant { get; private set; } = null!;

    public IReadOnlyList<Holdup> HeatedHoldups => [Refrigerant];

    protected internal override void Define(UnitBuilder unit)
    {
        GasHoldup shell = unit.Port<GasSpace>("shell", "the gas space around the tubes", Connection.GasIn).Holdup;
        Expr area = unit.Parameter("area", Units.SquareMeter, null, (1e-3, 1e5), "heat transfer area");
        Expr wallHeatCapacity = unit.Parameter(
            "wall_heat_capacity",
            Units.KilojoulePerKelvin,
            null,
            (0.01, 1e6),
            "heat capacity of the tubes"
        );
        Expr volume = unit.Parameter(
            "refrigerant_volume",
            Units.Liter,
            null,
            (0.01, 1e4),
            "liquid refrigerant that it holds at rest"
        );
        Expr coefficient = unit.Parameter(
            "overall_coefficient",
            Units.FilmCoefficient,
            800,
            (10, 1e5),
            "from pure vapor to the refrigerant, when clean"
        );
        Expr gasFilm = unit.Parameter(
            "gas_film",
            Units.MeterPerSecond,
            0.05,
            (1e-4, 10),
            "mass transfer coefficient of the air layer on the tubes"
        );
        Expr fouling = unit.Input(
            "fouling_resistance",
            Units.ThermalResistance,
            0,
            (0, 0.1),
            "resistance of deposits on the tubes"
        );

        Refrigerant = new RefrigerantHoldup(unit, volume, wallHeatCapacity);
        Expr fouledCoefficient = 1 / ((1 / coefficient) + fouling);
        CondensingSurface tubes = new(area, fouledCoefficient, gasFilm)
        {
            FloodingVolume = TubeFlooding.Define(unit, shell),
        };
        Expr duty = shell.CondenseOn(unit, Refrigerant, tubes);

        unit.Signal("refrigerant_temperature", Units.Celsius, Refrigerant.Temperature, "evaporating temperature");
        unit.Signal("air_fraction", Units.Percent, shell.AirFraction, "air in the shell, by moles");
        unit.Signal("duty", Units.Kilowatt, duty, "heat taken up by the refrigerant");
    }
}
