using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

// Scale and wetting. Each cell's surface drives them, but the module has one even layer and one wet share.
internal sealed partial class MembraneModule
{
    // B of the nucleation law, for the two minerals and for a soluble salt.
    private const double MineralBarrier = 0.5;
    private const double SaltBarrier = 1e-4;

    // Growth sets in as this much of the surface has been seeded: after 0.7 to 2.3 induction times.
    private const double SeededFrom = 0.5,
        SeededBy = 0.9;

    // In s: how fast salt dissolves into pure water, pores flood at twice the entry pressure, and wet pores dry.
    private const double DissolvingTime = 180;
    private const double FloodingTime = 3600;
    private const double DryingTime = 600;

    // A blockage of 100 % would take an endless deposit.
    private const double FullBlockage = 1 - 1e-9;

    private Tag _calcium = null!,
        _bicarbonate = null!,
        _sulfate = null!,
        _pH = null!,
        _mineralGrowth = null!,
        _saltGrowth = null!,
        _inductionTime = null!;
    private Tag _halvingLoad = null!,
        _depositWetting = null!,
        _entryPressure = null!,
        _blockage = null!,
        _wetting = null!;
    private Share _seeded = null!,
        _wet = null!;

    /// <summary>The share of the permeance that deposits leave: they are a resistance in series.</summary>
    private double Unblocked => _halvingLoad / (_halvingLoad + Deposit.Load);

    /// <summary>From the feed at the inlet to the permeate, in Pa. The outlet is taken to be at ambient pressure.</summary>
    private double PressureAcross(Ambient ambient) => ambient.Pressure + Channel.PressureDrop - Permeate.Pressure;

    private ScaleFormers Minerals => new(_calcium, _bicarbonate, _sulfate, _pH);

    protected override Deposit CreateDeposit(FlowsheetBuilder plant)
    {
        _seeded = new Share(plant, "seeded surface", 0, scale: 1);
        _wet = new Share(plant, "wetting", _wetting, scale: 0.01);
        return new Deposit(
            plant,
            _area,
            LoadAt(_blockage),
            DepositKind.Carbonate,
            DepositKind.Gypsum,
            DepositKind.Salt
        );
    }

    private void DeclareFouling()
    {
        _calcium = Parameter("calcium_share", Units.Percent, 0, 0, 50, "calcium in the feed's solute");
        _bicarbonate = Parameter("bicarbonate_share", Units.Percent, 0, 0, 80, "bicarbonate in the feed's solute");
        _sulfate = Parameter("sulfate_share", Units.Percent, 0, 0, 80, "sulfate in the feed's solute");
        _mineralGrowth = Parameter(
            "mineral_growth",
            Units.Flux,
            1e-7,
            0,
            1,
            "growth of carbonate and gypsum at a saturation ratio of 2, 80 degC and 1 Pa of shear"
        );
        _saltGrowth = Parameter(
            "salt_growth",
            Units.Flux,
            2,
            0,
            100,
            "growth of the main salt at a saturation ratio of 2, 80 degC and 1 Pa of shear"
        );
        _inductionTime = Parameter(
            "induction_time",
            Units.Hour,
            24,
            0.01,
            1e5,
            "time to seed a clean surface with minerals, at a high supersaturation, 80 degC and 1 Pa of shear"
        );
        _halvingLoad = Parameter(
            "halving_load",
            Units.KilogramPerSquareMeter,
            0.1,
            1e-3,
            100,
            "deposit that halves the permeance"
        );
        _depositWetting = Parameter(
            "deposit_wetting",
            Units.PercentPerDay,
            0.0005,
            0,
            100,
            "wetting through deposits, at full blockage and 1 bar across the membrane"
        );
        _pH = Input(
            "feed_ph",
            Units.None,
            7.5,
            0,
            10,
            "pH of the feed, which decides how much of its bicarbonate is carbonate"
        );
        _entryPressure = Input(
            "entry_pressure",
            Units.KilopascalDifference,
            250,
            1,
            2000,
            "liquid entry pressure; a surfactant lowers it"
        );
        _blockage = State(
            "blockage",
            Units.Percent,
            0,
            100,
            "permeance lost to deposits",
            () => 1 - Unblocked,
            WriteBlockage
        );
        _wetting = State(
            "wetting",
            Units.Percent,
            0,
            100,
            "share of the area whose pores are full of feed",
            () => _wet.Value,
            (state, share) => _wet.Write(state, share)
        );
        Analysis("calcite_saturation", Units.None, "highest saturation ratio at the surface; above 1 it scales", () =>
            HighestSaturation().Calcite
        );
        Analysis("gypsum_saturation", Units.None, "the same for gypsum", () => HighestSaturation().Gypsum);
    }

    private double LoadAt(double blockage) =>
        _halvingLoad * Math.Min(blockage, FullBlockage) / (1 - Math.Min(blockage, FullBlockage));

    /// <summary>No blockage at all is a new membrane, which has no seeds either.</summary>
    private void WriteBlockage(Span<double> state, double blockage)
    {
        Deposit.Write(state, LoadAt(blockage));
        if (blockage == 0)
        {
            _seeded.Write(state, 0);
        }
    }

    private (double Calcite, double Gypsum, double Salt, double Temperature) Saturation(int index)
    {
        LiquidHoldup cell = Cells[index];
        double flux = _fluxes[index],
            temperature = cell.Temperature - SurfaceCooling(cell.Temperature, flux);
        double massFraction = Math.Min(cell.DissolvedFraction * Enrichment(flux), 0.99);
        (double calcite, double gypsum) = _calcium > 0 ? Minerals.SaturationRatios(temperature, massFraction) : (0, 0);
        return (calcite, gypsum, massFraction / _solution.Solubility(temperature), temperature);
    }

    /// <summary>Follows the cell's flux, in the same transfer.</summary>
    private void AddScale(Rates rates, int index, double covered)
    {
        LiquidHoldup cell = Cells[index];
        double pace = FoulingPace * covered / Cells.Length;
        if (pace == 0 || (_calcium == 0 && !_solution.Crystallizes))
        {
            return;
        }

        (double calcite, double gypsum, double salt, double temperature) = Saturation(index);
        Deposit.Grow(
            rates,
            DepositKind.Salt,
            cell.Account,
            -pace * Deposit[DepositKind.Salt] * Smooth.Positive(1 - salt, 0.01) / DissolvingTime
        );

        // Still liquid would soon be spent, so scale needs a flow to bring it ions.
        double kinetics =
            pace
            * Channel.Flowing
            * Crystallization.Attachment(Channel.ShearStress)
            * Crystallization.Warmth(temperature);
        double minerals =
            kinetics * _area * _mineralGrowth * Smooth.Step((_seeded.Value - SeededFrom) / (SeededBy - SeededFrom));
        Deposit.Grow(rates, DepositKind.Carbonate, cell.Account, minerals * Crystallization.Growth(calcite));
        Deposit.Grow(rates, DepositKind.Gypsum, cell.Account, minerals * Crystallization.Growth(gypsum));
        _seeded.Change(
            rates,
            kinetics
                * (
                    Crystallization.Nucleation(calcite, MineralBarrier)
                    + Crystallization.Nucleation(gypsum, MineralBarrier)
                )
                / _inductionTime,
            0
        );

        // A soluble salt nucleates within minutes of passing its narrow metastable zone.
        Deposit.Grow(
            rates,
            DepositKind.Salt,
            cell.Account,
            kinetics
                * _area
                * _saltGrowth
                * Crystallization.Nucleation(salt, SaltBarrier)
                * Crystallization.Growth(salt)
        );
    }

    private void AddWetting(FlowsheetBuilder plant)
    {
        Ambient ambient = plant.Ambient;
        plant.AddTransfer(
            rates =>
            {
                double across = Smooth.Positive(PressureAcross(ambient), SeepageBand),
                    filled = 1 - Emptiness;
                double byDeposits = FoulingPace * _depositWetting * (1 - Unblocked) * across / Bar;
                double byPressure = Smooth.Positive((across / _entryPressure) - 1, 0.01) / FloodingTime;
                _wet.Change(
                    rates,
                    filled * (byDeposits + byPressure),
                    Skid?.Step == CleaningStep.Dry ? Emptiness / DryingTime : 0
                );
                _seeded.Change(rates, 0, Emptiness * (Skid?.RemovalRate(DepositKind.Carbonate) ?? 0));
            },
            [_wet, _seeded],
            Deposit,
            Channel,
            Permeate,
            MiddleCell
        );
    }

    private (double Calcite, double Gypsum) HighestSaturation()
    {
        (double calcite, double gypsum) = (0, 0);
        for (int index = 0; index < Cells.Length; index++)
        {
            var ratios = Saturation(index);
            (calcite, gypsum) = (Math.Max(calcite, ratios.Calcite), Math.Max(gypsum, ratios.Gypsum));
        }

        return (calcite, gypsum);
    }
}
