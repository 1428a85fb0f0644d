using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Water from the mains, once through its passages and out to the drain.</summary>
[Kind("cooling_water")]
internal sealed class CoolingWater : LiquidLine
{
    // In s: the time constant of the supply valve.
    private const double Lag = 2;

    private readonly Tag _on,
        _supplyFlow,
        _temperature,
        _massFraction;
    private Actuator _flow = null!;
    private LiquidSupply _supply = null!;

    public CoolingWater(string name)
        : base(name)
    {
        _on = Switch("on", "opens the supply");
        _supplyFlow = Input("supply_flow", Units.CubicMeterPerHour, null, 0, 1e4, "flow while it is on");
        _temperature = Input("temperature", Units.Celsius, 20, 0, 100, "temperature of the supply");
        _massFraction = Input(
            "mass_fraction",
            Units.Percent,
            0,
            0,
            5,
            "solute in the supply, which fouls what it cools"
        );
        RunsWhen(() => _on * _supplyFlow > 0);
    }

    public override double Flow => _flow.Value;

    public override Node[] FlowDependsOn => [_flow];

    protected override LiquidNode Source => _supply;

    protected override Charge SourceCharge => new(0, _temperature, _massFraction, IsProcessLiquid: false);

    protected override LiquidHoldup? Destination => null;

    protected internal override void AddHoldups(FlowsheetBuilder plant)
    {
        _flow = new Actuator(plant, "flow", Math.Max(_supplyFlow, Units.CubicMeterPerHour.ToSi(0.1)));
        _supply = new LiquidSupply(plant, _temperature, _massFraction);
    }

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        base.AddTransfers(plant);
        plant.AddTransfer(rates => _flow.Follow(rates, _on * _supplyFlow, Lag), [_flow]);
    }
}
