using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A heater with liquid in its tubes and condensing refrigerant around them.</summary>
[Kind("refrigerant_condenser")]
internal sealed class RefrigerantCondenser : TubeBundle
{
    private readonly Tag _charge;

    public RefrigerantCondenser(string name)
        : base(name)
    {
        _charge = Parameter(
            "refrigerant_volume",
            Units.Liter,
            null,
            0.01,
            1e4,
            "liquid refrigerant that it holds at rest"
        );
        Signal("refrigerant_temperature", Units.Celsius, "condensing temperature", () => Refrigerant.Temperature);
        WarnWhen(() => Refrigerant.IsOutOfRange, RefrigerantHoldup.RangeWarning, once: true);
    }

    public RefrigerantHoldup Refrigerant { get; private set; } = null!;

    protected internal override void AddHoldups(FlowsheetBuilder plant)
    {
        base.AddHoldups(plant);
        Refrigerant = new RefrigerantHoldup(plant, _charge, WallHeatCapacity);
    }

    protected override void AddCellTransfers(FlowsheetBuilder plant, int index) =>
        plant.AddTransfer(
            rates => HeatLiquid(rates, index, Refrigerant.Account, Refrigerant.Temperature, 1 / CondensingFilm),
            [Refrigerant, Cells[index], Deposit],
            Channel
        );
}
