using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A hermetic refrigerant compressor at fixed speed, with a hot-gas bypass and a high-pressure unloader.</summary>
/// <remarks>
/// It sweeps ρ_suction V / (1 + c (ratio − 1)), and draws that flow's isentropic work over an efficiency, plus a
/// no-load power. Gas that the bypass returns takes the same work but draws no heat from the evaporator.
/// </remarks>
[Kind("scroll_compressor")]
internal sealed class ScrollCompressor : Apparatus
{
    // c: the volumetric efficiency lost per unit of pressure ratio.
    private const double Leakage = 0.03;

    // In s, K and J/kg: the run-up, the bands of the bypass and the unloader, and the onset of the work.
    private const double Lag = 2;
    private const double RegulatorBand = 5;
    private const double WorkBand = 100;

    private readonly Port<RefrigerantEvaporator> _suction;
    private readonly Port<RefrigerantCondenser> _discharge;
    private readonly Tag _refrigerant,
        _displacement,
        _efficiency,
        _noLoadPower,
        _shellLoss,
        _superheat,
        _bypassBelow,
        _unloadAbove,
        _on;
    private Actuator _speed = null!;
    private double _massFlow,
        _bypassed,
        _power,
        _heatDelivered;

    public ScrollCompressor(string name)
        : base(name)
    {
        _suction = Port<RefrigerantEvaporator>("from", "the refrigerant evaporator");
        _discharge = Port<RefrigerantCondenser>("to", "the refrigerant condenser");
        _refrigerant = Choice(
            "refrigerant",
            TagKind.Parameter,
            [.. Refrigerant.All.Select(fluid => fluid.Name)],
            "what the loop is charged with"
        );
        _displacement = Parameter("displacement", Units.CubicMeterPerHour, null, 0.01, 1e4, "volume swept");
        _efficiency = Parameter(
            "isentropic_efficiency",
            Units.Percent,
            70,
            10,
            100,
            "isentropic work over the power above no-load"
        );
        _noLoadPower = Parameter("no_load_power", Units.Kilowatt, 0, 0, 1e4, "electric power without a pressure rise");
        _shellLoss = Parameter(
            "shell_loss",
            Units.Percent,
            8,
            0,
            100,
            "share of the no-load power that goes to the room; the rest heats the refrigerant"
        );
        _superheat = Parameter("superheat", Units.KelvinDifference, 3, 0, 20, "superheat at the inlet");
        _bypassBelow = Parameter(
            "bypass_below",
            Units.Celsius,
            8,
            -15,
            60,
            "evaporating temperature under which hot gas is bypassed, and all of it 5 K lower"
        );
        _unloadAbove = Parameter(
            "unload_above",
            Units.Celsius,
            62,
            0,
            65,
            "condensing temperature over which it unloads, and fully 5 K higher"
        );
        _on = Switch("on", "runs the compressor");
        Signal("mass_flow", Units.KilogramPerHour, "refrigerant through the evaporator", () => _massFlow);
        Signal("bypass", Units.Percent, "share of the swept gas that the hot-gas bypass returns", () =>
            _bypassed * _speed.Value
        );
        Signal("suction_pressure", Units.Kilopascal, "pressure at the inlet", () => _suction.Unit.Refrigerant.Pressure);
        Signal("discharge_pressure", Units.Kilopascal, "pressure at the outlet", () =>
            _discharge.Unit.Refrigerant.Pressure
        );
        Signal("pressure_ratio", Units.None, "discharge pressure over suction pressure", () =>
            _discharge.Unit.Refrigerant.Pressure / _suction.Unit.Refrigerant.Pressure
        );
        Analysis("discharge_temperature", Units.Celsius, "gas at the outlet, from its enthalpy", DischargeTemperature);
        Signal("power", Units.Kilowatt, "electric power", () => _power);
        Signal("cop", Units.None, "heat given to the condenser, over its power", () =>
            _power > 1 + (0.1 * _noLoadPower) ? _heatDelivered / _power : 0
        );
        RunsWhen(() => _on > 0);
        WarnWhen(
            () => _on > 0 && _discharge.Unit.Refrigerant.Temperature > _unloadAbove,
            "it is unloading at high pressure, because its condenser gives off too little heat"
        );
    }

    protected internal override void AddHoldups(FlowsheetBuilder plant) => _speed = new Actuator(plant, "speed", 1);

    protected internal override void Link(FlowsheetBuilder plant)
    {
        _suction.Unit.Refrigerant.ChargeWith(Refrigerant.All[(int)_refrigerant.Value], this);
        _discharge.Unit.Refrigerant.ChargeWith(Refrigerant.All[(int)_refrigerant.Value], this);
    }

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        (RefrigerantHoldup low, RefrigerantHoldup high, PlantTotals totals) = (
            _suction.Unit.Refrigerant,
            _discharge.Unit.Refrigerant,
            plant.Totals
        );
        Refrigerant fluid = low.Fluid;
        plant.AddTransfer(rates => _speed.Follow(rates, _on, Lag), [_speed]);
        plant.AddTransfer(
            rates =>
            {
                double load = _speed.Value * (1 - Smooth.Step((high.Temperature - _unloadAbove) / RegulatorBand));
                double swept =
                    load
                    * _displacement
                    * fluid.VaporDensity(low.Temperature, _superheat)
                    / (1 + (Leakage * ((high.Pressure / low.Pressure) - 1)));
                _bypassed = Smooth.Step((_bypassBelow - low.Temperature) / RegulatorBand);
                _massFlow = swept * (1 - _bypassed) * low.Availability;
                double suction = fluid.VaporEnthalpy(low.Temperature, _superheat);
                rates.MovePure(low.Account, high.Account, _massFlow, suction);

                double noLoad = load * _noLoadPower,
                    lost = _shellLoss * noLoad;
                _power =
                    noLoad
                    + (
                        swept
                        * Smooth.Positive(fluid.IsentropicWork(low.Temperature, _superheat, high.Temperature), WorkBand)
                        / _efficiency
                    );
                rates.AddWork(high.Account, _power - lost);
                rates.Waste(lost);
                totals.Electricity.Count(_power);
                totals.Compression.Count(_power);
                _heatDelivered = _power - lost + (_massFlow * (suction - fluid.LiquidEnthalpy(high.Temperature)));
            },
            [low, high, plant.Ledger, totals.Electricity, totals.Compression],
            _speed
        );
    }

    /// <summary>The suction's enthalpy plus the work on each kilogram. At rest it is the condenser's temperature.</summary>
    private double DischargeTemperature()
    {
        (Refrigerant fluid, double low, double high) = (
            _suction.Unit.Refrigerant.Fluid,
            _suction.Unit.Refrigerant.Temperature,
            _discharge.Unit.Refrigerant.Temperature
        );
        double enthalpy =
            fluid.VaporEnthalpy(low, _superheat)
            + (Math.Max(fluid.IsentropicWork(low, _superheat, high), 0) / _efficiency);
        return high
            + (
                _speed.Value
                * Math.Max(enthalpy - fluid.VaporEnthalpy(high), 0)
                / (fluid.VaporEnthalpy(high, 1) - fluid.VaporEnthalpy(high))
            );
    }
}
