using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Holds a vessel's level: it opens as the vessel falls below its mark.</summary>
internal abstract class FloatValve : Apparatus
{
    // The fall below the mark, as a share of the mark, at which the valve would be fully open.
    private const double ProportionalBand = 0.004;

    private readonly Port<Vessel> _vessel;
    private readonly Tag _on,
        _mark,
        _largestRate;
    private Meter _meter = null!;

    protected FloatValve(string name)
        : base(name)
    {
        _vessel = Port<Vessel>("to", "the vessel whose level it holds");
        _largestRate = Parameter("largest_rate", Units.KilogramPerHour, null, 0, 1e6, "flow with the valve fully open");
        _on = Switch("on", "holds the vessel's level");
        _mark = Input("held_mass", Units.Kilogram, null, 0, 1e7, "liquid in the vessel that it holds");
        Signal("rate", Units.KilogramPerHour, "flow through it", () => _meter.Rate);
        Signal("total", Units.Kilogram, "what has passed so far", () => _meter.Total);
        Steadies(Conserved.Water, gathers: false, () => _on == 0, $"hold the level with {name}.on");
        Steadies(
            Conserved.Water,
            gathers: false,
            () => _meter.Rate > 0.95 * _largestRate,
            $"raise {name}.largest_rate"
        );
    }

    protected Vessel Filled => _vessel.Unit;

    protected abstract LiquidNode Source { get; }

    protected internal override void AddHoldups(FlowsheetBuilder plant) => _meter = new Meter(plant, "flow");

    protected internal override void AddTransfers(FlowsheetBuilder plant) =>
        plant.AddTransfer(
            rates =>
            {
                double fall =
                    (_mark - Filled.Liquid.Mass) / (ProportionalBand * Math.Max(_mark, 0.1 * Filled.Capacity));
                _meter.Count(Pass(rates, _on * _largestRate * Smooth.Limit(Smooth.Positive(fall, 0.1), 1)));
            },
            [Source, Filled.Liquid, plant.Ledger, _meter]
        );

    /// <summary>Moves what it can of the demand, in kg/s, and returns that.</summary>
    protected abstract double Pass(Rates rates, double demand);
}
