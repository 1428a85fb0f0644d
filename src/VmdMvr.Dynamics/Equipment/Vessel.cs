using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A mixed body of liquid that pumps draw from, with a bleed and an overflow. Crystals stay suspended in it.</summary>
internal abstract class Vessel : Apparatus
{
    private const double OverflowTime = 5;
    private const double Freeboard = 1.2;

    // The share of the capacity at which the outlet starts to draw air.
    private const double Heel = 0.005;

    private readonly Tag _initialMass,
        _initialTemperature,
        _initialMassFraction,
        _capacity,
        _wallHeatCapacity,
        _heatLoss,
        _bleed;
    private double _overflow;

    protected Vessel(string name)
        : base(name)
    {
        _initialMass = Parameter("initial_mass", Units.Kilogram, null, 0, 1e7, "liquid in it at the start");
        _initialTemperature = Parameter(
            "initial_temperature",
            Units.Celsius,
            25,
            -30,
            110,
            "temperature of that liquid; the rest of the plant starts at ambient"
        );
        _initialMassFraction = Parameter(
            "initial_mass_fraction",
            Units.Percent,
            0,
            0,
            80,
            "solute in it, and in the passages that it feeds; crystals above saturation"
        );
        _capacity = Parameter("capacity", Units.Kilogram, null, 0.1, 1e7, "liquid at which it overflows");
        _wallHeatCapacity = Parameter(
            "wall_heat_capacity",
            Units.KilojoulePerKelvin,
            30,
            0.01,
            1e6,
            "heat capacity of the empty vessel"
        );
        _heatLoss = Parameter("heat_loss", Units.WattPerKelvin, 15, 0, 1e5, "conductance to the surroundings");
        _bleed = Input("bleed_rate", Units.KilogramPerHour, 0, 0, 1e5, "concentrate drawn off, with its crystals");
        Signal("mass", Units.Kilogram, "liquid and crystals held", () => Math.Max(Liquid.Mass, 0));
        Signal("level", Units.Percent, "that mass, as a share of the capacity", () =>
            Math.Max(Liquid.Mass, 0) / Capacity
        );
        Signal("temperature", Units.Celsius, "temperature of the liquid", () => Liquid.Temperature);
        Signal("mass_fraction", Units.Percent, "dissolved solute, as a share of the liquid", () =>
            Liquid.DissolvedFraction
        );
        Signal("solids_fraction", Units.Percent, "crystals, as a share of all that it holds", () =>
            Liquid.SolidsFraction
        );
        Signal("total_fraction", Units.Percent, "solute, dissolved and solid, as a share of all that it holds", () =>
            Liquid.MassFraction
        );
        WarnWhen(
            () => Capacity > _capacity,
            "its initial mass is over its capacity, so it is taken to hold 1.2 times that mass",
            once: true
        );
        WarnWhen(() => _overflow > 0, "it is overflowing");
        WarnWhen(() => Availability < 0.5, "it has run dry, so pumps lose their prime");
        WarnWhen(() => Liquid.SolidsFraction > 0.4, "over 40 % of it is crystals, which no real pump would move");
        Steadies(
            Conserved.Solute,
            gathers: true,
            () => _bleed.DrivenBy is null,
            $"draw concentrate off with {name}.bleed_rate"
        );
    }

    public LiquidHoldup Liquid { get; private set; } = null!;

    public double Capacity { get; private set; }

    /// <summary>The share of its demand that a pump or the bleed can draw. Dry crystals do not flow.</summary>
    public double Availability => Smooth.Step(Liquid.Mass * (1 - Liquid.SolidsFraction) / (Heel * Capacity));

    protected internal override void AddHoldups(FlowsheetBuilder plant)
    {
        Capacity = _initialMass > _capacity ? Freeboard * _initialMass : _capacity;
        Liquid = new LiquidHoldup(plant, "liquid", 0.1 * Capacity, _wallHeatCapacity)
        {
            Charge = new Charge(_initialMass, _initialTemperature, _initialMassFraction, IsProcessLiquid: true),
        };
        WarnWhen(() => Liquid.IsOutOfRange, Liquid.RangeWarning, once: true);
    }

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        Ambient ambient = plant.Ambient;
        plant.AddTransfer(
            rates =>
            {
                _overflow = Smooth.Positive(Liquid.Mass - Capacity, 1e-3 * Capacity) / OverflowTime;
                Liquid.Send(rates, Account.Outside, _overflow + (_bleed * Availability));
                ambient.TakeHeat(rates, Liquid.Account, Liquid.Temperature, _heatLoss);
            },
            [Liquid, plant.Ledger]
        );
    }
}
