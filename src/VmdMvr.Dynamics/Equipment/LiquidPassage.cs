using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Equipment that liquid flows through, as mixed cells in series. It starts full, at ambient temperature.</summary>
internal abstract class LiquidPassage : Apparatus
{
    // In s: how fast it drains, and how fast a cleaning liquid cools its housing.
    private const double DrainTime = 60;
    private const double WashTime = 300;

    private readonly Tag _cellCount,
        _liquidVolume,
        _housingHeatCapacity,
        _heatLoss,
        _irreversible;
    private Tag _foulingPace = null!;
    private LiquidLine? _line;

    protected LiquidPassage(string name, int cells)
        : base(name)
    {
        _cellCount = Count("cells", cells, 200, "mixed cells along the liquid's path");
        _liquidVolume = Parameter(
            "liquid_volume",
            Units.Liter,
            null,
            0.01,
            1e6,
            "liquid that it holds, with its headers and pipes"
        );
        _housingHeatCapacity = Parameter(
            "housing_heat_capacity",
            Units.KilojoulePerKelvin,
            10,
            0.01,
            1e6,
            "heat capacity of the parts at the liquid's temperature"
        );
        _heatLoss = Parameter(
            "heat_loss",
            Units.WattPerKelvin,
            0,
            0,
            1e5,
            "conductance from the liquid to the surroundings"
        );
        ChannelDiameter = Parameter(
            "channel_diameter",
            Units.Millimeter,
            null,
            0.1,
            500,
            "inner diameter of a tube or fiber; twice the gap of a flat channel"
        );
        FlowArea = Parameter(
            "flow_area",
            Units.SquareCentimeter,
            null,
            0.01,
            1e5,
            "cross-section of all channels in parallel"
        );
        _irreversible = Parameter(
            "irreversible_share",
            Units.Percent,
            10,
            0,
            100,
            "share of a deposit's effect that stays after cleaning"
        );
        Signal("deposit", Units.Kilogram, "solute that has settled on its wall", () => Math.Max(Deposit.SoluteMass, 0));
        Signal("inlet_temperature", Units.Celsius, "liquid just upstream", () => Upstream.Temperature);
        Signal("outlet_temperature", Units.Celsius, "liquid in the last cell", () => Cells[^1].Temperature);
        Signal("velocity", Units.MeterPerSecond, "mean velocity in the channels", () => Channel.Velocity);
    }

    public LiquidHoldup[] Cells { get; private set; } = [];

    public double CellVolume { get; private set; }

    public Channel Channel { get; private set; } = null!;

    public Deposit Deposit { get; private set; } = null!;

    public CleaningSkid? Skid { get; set; }

    /// <summary>1 once it has drained, and 0 from when it is half full.</summary>
    public double Emptiness => 1 - Smooth.Step(2 * MiddleCell.Mass / (Scales.LiquidDensity * CellVolume));

    protected LiquidHoldup MiddleCell => Cells[Cells.Length / 2];

    protected double FoulingPace => _foulingPace;

    /// <summary>The share of the deposit that the flow wears away, in 1/s.</summary>
    protected abstract double ErosionRate { get; }

    protected LiquidNode Upstream { get; private set; } = null!;

    protected Tag ChannelDiameter { get; }

    protected Tag FlowArea { get; }

    protected abstract ChannelShape Shape { get; }

    /// <summary>Places it in a line, after <paramref name="upstream"/>, and fills it with that line's liquid.</summary>
    public void Join(FlowsheetBuilder plant, LiquidLine line, LiquidNode upstream, Charge source)
    {
        if (_line is not null)
        {
            throw new UnitException(
                line,
                $"{Name} is already in the line of {_line.Name}; name it once under 'through'"
            );
        }

        (_line, Upstream) = (line, upstream);
        double temperature = plant.Ambient.Temperature;
        double mass = CellVolume * plant.Solution.Density(temperature, source.MassFraction);
        foreach (LiquidHoldup cell in Cells)
        {
            cell.Charge = source with { Mass = mass, Temperature = temperature };
        }

        Channel = new Channel(plant, line, MiddleCell, Deposit, Shape);
        OnFilled(plant, Cells[0].Charge);
    }

    protected internal override void AddHoldups(FlowsheetBuilder plant)
    {
        int count = (int)_cellCount.Value;
        CellVolume = _liquidVolume / count;
        Cells =
        [
            .. Enumerable
                .Range(1, count)
                .Select(number => new LiquidHoldup(
                    plant,
                    $"cell {number}",
                    Scales.LiquidDensity * CellVolume,
                    _housingHeatCapacity / count
                )),
        ];
        (Deposit, _foulingPace) = (CreateDeposit(plant), plant.Totals.FoulingPace);
        WarnWhen(() => Cells[0].IsOutOfRange || Cells[^1].IsOutOfRange, Cells[0].RangeWarning, once: true);
    }

    protected internal sealed override void AddTransfers(FlowsheetBuilder plant)
    {
        if (_line is null)
        {
            throw new UnitException(
                this,
                $"no liquid flows through {Name}; name it under 'through' of a pump or of cooling water"
            );
        }

        Ambient ambient = plant.Ambient;
        double heatLoss = _heatLoss / Cells.Length;
        for (int index = 0; index < Cells.Length; index++)
        {
            LiquidHoldup cell = Cells[index];
            plant.AddTransfer(
                rates => ambient.TakeHeat(rates, cell.Account, cell.Temperature, heatLoss),
                [cell, plant.Ledger]
            );
            AddCellTransfers(plant, index);
        }

        plant.AddTransfer(
            rates => Deposit.Erode(rates, Cells[^1].Account, FoulingPace * ErosionRate),
            [Deposit, Cells[^1]],
            Channel
        );
        if (Skid is { } skid)
        {
            AddCleaning(plant, skid, _line.Reservoir);
        }
    }

    protected abstract Deposit CreateDeposit(FlowsheetBuilder plant);

    /// <summary>Over the cells, without the enumerator that LINQ would allocate.</summary>
    protected static double Sum(double[] values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }

    protected virtual void OnFilled(FlowsheetBuilder plant, Charge charge) { }

    protected abstract void AddCellTransfers(FlowsheetBuilder plant, int index);

    /// <param name="reservoir">Where it drains to; null for out of the plant.</param>
    private void AddCleaning(FlowsheetBuilder plant, CleaningSkid skid, LiquidHoldup? reservoir)
    {
        (Ambient ambient, double washCooling) = (plant.Ambient, _housingHeatCapacity / Cells.Length / WashTime);
        plant.AddTransfer(
            rates => Deposit.Clean(rates, skid, Emptiness, _irreversible),
            [Deposit, plant.Ledger],
            MiddleCell
        );
        foreach (LiquidHoldup cell in Cells)
        {
            plant.AddTransfer(
                rates =>
                {
                    // Most ticks are not part of a cleaning, and the step is an input, so this test puts no kink into the law.
                    if (skid.Step != CleaningStep.Off)
                    {
                        cell.Send(rates, reservoir?.Account ?? Account.Outside, cell.Mass / DrainTime);
                        ambient.TakeHeat(rates, cell.Account, cell.Temperature, skid.IsWet ? washCooling : 0);
                    }
                },
                reservoir is null ? [cell, plant.Ledger] : [cell, reservoir, plant.Ledger]
            );
        }
    }
}
