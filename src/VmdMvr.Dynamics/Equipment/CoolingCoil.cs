using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A coil in a vessel, with a coolant so plentiful that its temperature stays as it is.</summary>
/// <remarks>Q = opening · UA · (T − T_coolant), in W, out of the liquid.</remarks>
[Kind("cooling_coil")]
internal sealed class CoolingCoil : Apparatus
{
    private readonly Port<Vessel> _vessel;
    private readonly Tag _conductance,
        _opening,
        _coolantTemperature;
    private double _duty;

    public CoolingCoil(string name)
        : base(name)
    {
        _vessel = Port<Vessel>("cools", "the vessel that it stands in");
        _conductance = Parameter("conductance", Units.WattPerKelvin, null, 0, 1e6, "UA with its valve fully open");
        _opening = Input("opening", Units.Percent, 0, 0, 100, "share of that conductance in use");
        _coolantTemperature = Input("coolant_temperature", Units.Celsius, 15, 0, 100, "temperature of the coolant");
        Signal("duty", Units.Kilowatt, "heat taken from the liquid", () => _duty);
    }

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        (LiquidHoldup liquid, Account coolant) = (_vessel.Unit.Liquid, Account.NewSource());
        plant.AddTransfer(
            rates =>
            {
                _duty = _opening * _conductance * (liquid.Temperature - _coolantTemperature);
                coolant.Potentials = new Potentials(Coldness: 1 / _coolantTemperature);
                rates.MoveHeat(liquid.Account, coolant, _duty);
            },
            [liquid, plant.Ledger]
        );
    }
}
