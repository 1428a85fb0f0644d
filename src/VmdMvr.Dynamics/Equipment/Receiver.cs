using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>The distillate receiver: a full, mixed pot, from which each inflow pushes as much out to the product tank.</summary>
[Kind("receiver")]
internal sealed class Receiver : UnitOperation
{
    private readonly Tag _potMass,
        _background;
    private LiquidHoldup _pot = null!;
    private Meter _meter = null!,
        _plantMeter = null!;
    private SoluteTransport _transport = null!;

    public Receiver(string name)
        : base(name)
    {
        _potMass = Parameter("pot_mass", Units.Kilogram, 2, 0.01, 1e5, "liquid in the pot, pure water at first");
        _background = Parameter(
            "background_conductivity",
            Units.MicrosiemensPerCentimeter,
            1,
            0,
            1000,
            "conductivity of distillate without solute"
        );
        Signal("rate", Units.KilogramPerHour, "distillate that leaves the plant", () => Math.Max(_meter.Rate, 0));
        Signal("total", Units.Kilogram, "distillate so far", () => Math.Max(_meter.Total, 0));
        Signal("temperature", Units.Celsius, "temperature in the pot", () => _pot.Temperature);
        Signal("conductivity", Units.MicrosiemensPerCentimeter, "conductivity in the pot, at 25 degC", () =>
            _background + _transport.ElectricalConductivity(_pot.MassFraction)
        );
    }

    /// <summary>What a transfer that calls <see cref="Admit"/> changes.</summary>
    public Node[] Nodes { get; private set; } = [];

    /// <summary>Makes room for an inflow in kg/s, and returns the account to send it to.</summary>
    public Account Admit(Rates rates, double massFlow)
    {
        _pot.Send(rates, Account.Outside, massFlow);
        _meter.Count(massFlow);
        _plantMeter.Count(massFlow);
        return _pot.Account;
    }

    protected internal override void AddHoldups(FlowsheetBuilder plant)
    {
        _pot = new LiquidHoldup(plant, "pot", _potMass, wallHeatCapacity: 0)
        {
            Charge = new Charge(_potMass, plant.Ambient.Temperature, 0, IsProcessLiquid: false),
        };
        (_meter, _plantMeter, _transport) = (
            new Meter(plant, "distillate"),
            plant.Totals.Distillate,
            plant.Solution.Transport
        );
        Nodes = [_pot, _meter, _plantMeter, plant.Ledger];
    }
}
