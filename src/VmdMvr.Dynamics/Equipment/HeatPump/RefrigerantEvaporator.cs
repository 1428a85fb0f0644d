using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Tubes in a gas space, with boiling refrigerant inside. Air in the space blankets them.</summary>
[Kind("refrigerant_evaporator")]
internal sealed class RefrigerantEvaporator : Apparatus
{
    private readonly Port<GasSpace> _shell;
    private readonly Tag _area,
        _wallHeatCapacity,
        _charge,
        _coefficient,
        _gasFilm,
        _fouling;
    private double _duty;

    public RefrigerantEvaporator(string name)
        : base(name)
    {
        _shell = Port<GasSpace>("shell", "the gas space around the tubes");
        _area = Parameter("area", Units.SquareMeter, null, 1e-3, 1e5, "heat transfer area");
        _wallHeatCapacity = Parameter(
            "wall_heat_capacity",
            Units.KilojoulePerKelvin,
            null,
            0.01,
            1e6,
            "heat capacity of the tubes"
        );
        _charge = Parameter(
            "refrigerant_volume",
            Units.Liter,
            null,
            0.01,
            1e4,
            "liquid refrigerant that it holds at rest"
        );
        _coefficient = Parameter(
            "overall_coefficient",
            Units.FilmCoefficient,
            800,
            10,
            1e5,
            "from pure vapor to the refrigerant, when clean"
        );
        _gasFilm = Parameter(
            "gas_film",
            Units.MeterPerSecond,
            0.05,
            1e-4,
            10,
            "mass transfer coefficient of the air layer on the tubes"
        );
        _fouling = Input(
            "fouling_resistance",
            Units.ThermalResistance,
            0,
            0,
            0.1,
            "resistance of deposits on the tubes"
        );
        Signal("refrigerant_temperature", Units.Celsius, "evaporating temperature", () => Refrigerant.Temperature);
        Signal("air_fraction", Units.Percent, "air in the shell, by moles", () => _shell.Unit.Holdup.AirFraction);
        Signal("duty", Units.Kilowatt, "heat taken up by the refrigerant", () => _duty);
        WarnWhen(() => Refrigerant.IsOutOfRange, RefrigerantHoldup.RangeWarning, once: true);
    }

    public RefrigerantHoldup Refrigerant { get; private set; } = null!;

    protected internal override void AddHoldups(FlowsheetBuilder plant) =>
        Refrigerant = new RefrigerantHoldup(plant, _charge, _wallHeatCapacity);

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        GasHoldup shell = _shell.Unit.Holdup;
        plant.AddTransfer(
            rates =>
                _duty = shell.CondenseOn(
                    rates,
                    Refrigerant.Account,
                    Refrigerant.Temperature,
                    new CondensingSurface(_area, 1 / ((1 / _coefficient) + _fouling), _gasFilm)
                ),
            [shell, Refrigerant]
        );
    }
}
