using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Fresh feed that holds a vessel's level, with a blowdown in proportion to it.</summary>
[Kind("makeup")]
internal sealed class Makeup : FloatValve
{
    private readonly Tag _temperature,
        _massFraction,
        _blowdown;
    private LiquidSupply _feed = null!;

    public Makeup(string name)
        : base(name)
    {
        _temperature = Input("temperature", Units.Celsius, 25, -30, 110, "temperature of the fresh feed");
        _massFraction = Input("mass_fraction", Units.Percent, 0, 0, 80, "solute in the fresh feed");
        _blowdown = Input(
            "blowdown",
            Units.Percent,
            0,
            0,
            95,
            "concentrate drawn off per fresh feed; the feed is concentrated by its inverse"
        );
        Steadies(Conserved.Solute, gathers: true, () => true, $"raise {name}.blowdown");
    }

    protected override LiquidNode Source => _feed;

    protected internal override void AddHoldups(FlowsheetBuilder plant)
    {
        base.AddHoldups(plant);
        _feed = new LiquidSupply(plant, _temperature, _massFraction);
    }

    protected override double Pass(Rates rates, double demand)
    {
        _feed.Send(rates, Filled.Liquid.Account, demand);
        Filled.Liquid.Send(rates, Account.Outside, _blowdown * demand * Filled.Availability);
        return demand;
    }
}
