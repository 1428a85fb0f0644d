using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Sums over all units. Every plant has it, under the name <c>plant</c>.</summary>
internal sealed class PlantTotals : UnitOperation
{
    // In kg/s: a trickle of 0.01 kg/h, under which energy per distillate has no value yet.
    private const double LeastDistillateRate = 0.01 / 3600;

    // In W: under this, a ratio to the power has no value yet.
    private const double LeastPower = 10;

    // In J/kg: the customary 1,000 Btu/lb.
    private const double ReferenceLatentHeat = 2.326e6;

    private LiquidHoldup[] _processLiquid = [];
    private Deposit[] _deposits = [];
    private Solution _solution = null!;
    private Ambient _ambient = null!;

    public PlantTotals()
        : base("plant")
    {
        FoulingPace = Input("fouling_pace", Units.None, 1, 0, 1e4, "speeds up all fouling by this factor; 0 stops it");
        Signal("power", Units.Kilowatt, "electric power of all machines and heaters", () => Electricity.Rate);
        Signal("energy", Units.KilowattHour, "electric energy of all machines and heaters so far", () =>
            Electricity.Total
        );
        Signal("compressor_energy", Units.KilowattHour, "electric energy of the compressors so far", () =>
            Compression.Total
        );
        Signal("distillate", Units.Kilogram, "distillate of all receivers so far", () => Math.Max(Distillate.Total, 0));
        Signal("distillate_rate", Units.KilogramPerHour, "distillate of all receivers", () =>
            Math.Max(Distillate.Rate, 0)
        );
        Signal("specific_energy", Units.KilowattHourPerTonne, "electric power of the whole plant per distillate", () =>
            PerDistillate(Electricity)
        );
        Signal(
            "compressor_specific_energy",
            Units.KilowattHourPerTonne,
            "electric power of the compressors alone per distillate",
            () => PerDistillate(Compression)
        );
        Signal(
            "gained_output_ratio",
            Units.None,
            "latent heat of the distillate, at 2,326 kJ/kg, over the plant's power",
            () => PerPower(ReferenceLatentHeat * Math.Max(Distillate.Rate, 0))
        );
        Analysis("exergy_destruction", Units.Kilowatt, "exergy destroyed in all units", () => Audit.Total);
        Analysis(
            "exergy_efficiency",
            Units.Percent,
            "least work to part the distillate from the process liquid, over the plant's power",
            () => PerPower(LeastWork())
        );
        Signal("liquid_mass", Units.Kilogram, "all process liquid and solids held, distillate aside", () =>
            Sum(liquid => liquid.Mass)
        );
        Signal("solute_mass", Units.Kilogram, "solute in that liquid, dissolved, as crystals and as deposits", () =>
            Sum(liquid => liquid.SoluteMass)
        );
    }

    public Tag FoulingPace { get; }

    public Meter Electricity { get; private set; } = null!;

    public Meter Compression { get; private set; } = null!;

    public Meter Distillate { get; private set; } = null!;

    protected internal override void AddHoldups(FlowsheetBuilder plant)
    {
        Electricity = new Meter(plant, "electricity");
        Compression = new Meter(plant, "compression");
        Distillate = new Meter(plant, "distillate");
    }

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        (_solution, _ambient) = (plant.Solution, plant.Ambient);
        _processLiquid = [.. plant.NodesOf<LiquidHoldup>().Where(liquid => liquid.Charge.IsProcessLiquid)];
        _deposits =
        [
            .. plant
                .UnitsOf<LiquidPassage>()
                .Where(passage => passage.Cells[0].Charge.IsProcessLiquid)
                .Select(passage => passage.Deposit),
        ];
    }

    private double PerDistillate(Meter energy) =>
        Distillate.Rate > LeastDistillateRate ? energy.Rate / Distillate.Rate : 0;

    /// <summary>−m R T ln a_w in W, at ambient temperature and the mean mass fraction of the process liquid.</summary>
    private double LeastWork()
    {
        double room = _ambient.Temperature,
            fraction = Sum(liquid => liquid.SoluteMass) / Sum(liquid => liquid.Mass);
        return -Math.Max(Distillate.Rate, 0)
            * Water.GasConstant
            * room
            * Elementary.Log(_solution.WaterActivity(room, _solution.Dissolved(room, fraction)));
    }

    private double PerPower(double value) => Electricity.Rate > LeastPower ? value / Electricity.Rate : 0;

    /// <summary>Over the process liquid, plus its deposits.</summary>
    private double Sum(Func<LiquidHoldup, double> amount)
    {
        double sum = 0;
        foreach (LiquidHoldup liquid in _processLiquid)
        {
            sum += amount(liquid);
        }

        foreach (Deposit deposit in _deposits)
        {
            sum += deposit.SoluteMass;
        }

        return Math.Max(sum, 0);
    }
}
