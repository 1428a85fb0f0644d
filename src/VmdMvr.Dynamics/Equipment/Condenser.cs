using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Tubes in a gas space, with the feed or cooling water inside. Air in the space blankets them.</summary>
[Kind("condenser")]
internal sealed class Condenser : TubeBundle
{
    private readonly Port<GasSpace> _shell;
    private readonly Tag _gasFilm;
    private Wall[] _walls = [];

    public Condenser(string name)
        : base(name)
    {
        _shell = Port<GasSpace>("shell", "the gas space around the tubes");
        _gasFilm = Parameter(
            "gas_film",
            Units.MeterPerSecond,
            0.05,
            1e-4,
            10,
            "mass transfer coefficient of the air layer on the tubes"
        );
        Signal("air_fraction", Units.Percent, "air in the shell, by moles", () => _shell.Unit.Holdup.AirFraction);
    }

    protected internal override void AddHoldups(FlowsheetBuilder plant)
    {
        base.AddHoldups(plant);
        _walls = [.. Cells.Select((_, index) => new Wall(plant, $"wall {index + 1}", WallHeatCapacity / Cells.Length))];
    }

    protected override void AddCellTransfers(FlowsheetBuilder plant, int index)
    {
        (Wall wall, GasHoldup shell) = (_walls[index], _shell.Unit.Holdup);
        CondensingSurface surface = new(Area / Cells.Length, CondensingFilm, _gasFilm);
        plant.AddTransfer(rates => shell.CondenseOn(rates, wall.Account, wall.Temperature, surface), [shell, wall]);
        plant.AddTransfer(
            rates => HeatLiquid(rates, index, wall.Account, wall.Temperature, 0),
            [wall, Cells[index], Deposit],
            Channel
        );
    }
}
