using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A liquid-ring pump behind a check valve. It takes vapor with the air, and both are lost.</summary>
/// <remarks>
/// Volume flow = S (1 − p_ultimate / p). A regulator can let air in at its inlet: at the regulated pressure that
/// air takes all of the capacity, and below it the rest flows back into the space.
/// </remarks>
[Kind("vacuum_pump")]
internal sealed class VacuumPump : Apparatus
{
    // In Pa: the band above the ultimate pressure over which the check valve closes.
    private const double ClosingBand = 50;

    // As a share of the regulated pressure: the regulator's proportional band.
    private const double RegulatorBand = 0.005;

    private readonly Port<GasSpace> _space;
    private readonly Tag _capacity,
        _ultimatePressure,
        _ratedPower,
        _on,
        _regulated;
    private double _massFlow;

    public VacuumPump(string name)
        : base(name)
    {
        _space = Port<GasSpace>("from", "the gas space that it draws from");
        _capacity = Parameter(
            "capacity",
            Units.CubicMeterPerHour,
            null,
            0,
            1e5,
            "volume drawn, far above the ultimate pressure"
        );
        _ultimatePressure = Parameter(
            "ultimate_pressure",
            Units.Kilopascal,
            3.3,
            0.1,
            100,
            "pressure at which it draws nothing"
        );
        _ratedPower = Parameter("rated_power", Units.Kilowatt, null, 0, 1e4, "electric power while it runs");
        _on = Switch("on", "runs the pump");
        _regulated = Input(
            "regulated_pressure",
            Units.Kilopascal,
            0,
            0,
            120,
            "pressure that its regulator holds; 0 for none"
        );
        Signal("mass_flow", Units.KilogramPerHour, "vapor and air drawn off", () => _massFlow);
        Signal("power", Units.Kilowatt, "electric power", () => _on * _ratedPower);
        RunsWhen(() => _on > 0);
        Steadies(Conserved.Air, gathers: true, () => _on == 0, $"keep {name}.on true");
    }

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        (GasHoldup space, GasNode outside, Meter electricity) = (
            _space.Unit.Holdup,
            plant.Ambient.Gas,
            plant.Totals.Electricity
        );
        plant.AddTransfer(
            rates =>
            {
                double share =
                    Smooth.Positive(space.Pressure - _ultimatePressure, ClosingBand)
                    / Math.Max(space.Pressure, _ultimatePressure);
                double regulation = Smooth.Limit((space.Pressure - _regulated) / (1 + (RegulatorBand * _regulated)), 1);
                _massFlow = _on * _capacity * share * space.Density * regulation;
                space.Send(rates, outside, _massFlow);
                rates.Waste(_on * _ratedPower);
                electricity.Count(_on * _ratedPower);
            },
            [space, plant.Ledger, electricity]
        );
    }
}
