using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>An electric immersion heater. A float switch cuts its power as the level uncovers it, and a thermostat from 140 to 160 degC.</summary>
[Kind("heater")]
internal sealed class Heater : Apparatus
{
    // In K. Without it, a heater far too large would drive the liquid to where its properties break down.
    private const double CutOutFrom = Water.HighestTemperature + 10,
        CutOutBand = 20;

    private readonly Port<Vessel> _tank;
    private readonly Tag _ratedPower,
        _coveredAbove,
        _duty;
    private double _power;

    public Heater(string name)
        : base(name)
    {
        _tank = Port<Vessel>("heats", "the tank that it stands in");
        _ratedPower = Parameter("rated_power", Units.Kilowatt, null, 0, 1e5, "power at full duty");
        _coveredAbove = Parameter(
            "covered_above",
            Units.Kilogram,
            20,
            0.01,
            1e6,
            "liquid under which its power fades, to none at half of this"
        );
        _duty = Input("duty", Units.Percent, 0, 0, 100, "share of the rated power that is asked for");
        Signal("power", Units.Kilowatt, "electric power, all of which heats the liquid", () => _power);
        WarnWhen(
            () => IsCut && _tank.Unit.Liquid.Temperature <= CutOutFrom,
            "the level is under its covered_above, so its float switch has cut the power"
        );
        WarnWhen(
            () => IsCut && _tank.Unit.Liquid.Temperature > CutOutFrom,
            "the liquid is above 140 degC, so its thermostat has cut the power"
        );
    }

    private bool IsCut => _power < 0.5 * _duty * _ratedPower;

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        (LiquidHoldup liquid, Meter electricity) = (_tank.Unit.Liquid, plant.Totals.Electricity);
        plant.AddTransfer(
            rates =>
            {
                _power =
                    _duty
                    * _ratedPower
                    * Smooth.Step((2 * liquid.Mass * (1 - liquid.SolidsFraction) / _coveredAbove) - 1)
                    * (1 - Smooth.Step((liquid.Temperature - CutOutFrom) / CutOutBand));
                rates.AddWork(liquid.Account, _power);
                electricity.Count(_power);
            },
            [liquid, plant.Ledger, electricity]
        );
    }
}
