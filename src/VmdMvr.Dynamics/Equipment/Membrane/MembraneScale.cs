using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Scale on a membrane. Each cell's surface drives it, but the module has one even layer.</summary>
internal sealed class MembraneScale
{
    // B of the nucleation law, for the two minerals and for a soluble salt.
    private const double MineralBarrier = 0.5;
    private const double SaltBarrier = 1e-4;

    // Growth sets in as this much of the surface has been seeded: after 0.7 to 2.3 induction times.
    private const double SeededFrom = 0.5;
    private const double SeededBy = 0.9;

    // In s: how fast salt dissolves into pure water.
    private const double DissolvingTime = 180;

    // A blockage of 100 % would take an endless deposit.
    private const double FullBlockage = 1 - 1e-9;

    private readonly UnitBuilder _unit;
    private readonly LiquidPassage _module;
    private readonly ScaleFormers? _minerals;
    private readonly Expr _mineralGrowth;
    private readonly Expr _saltGrowth;
    private readonly Expr _inductionTime;
    private readonly Expr _halvingLoad;
    private readonly SurfaceShare _seeded;

    public MembraneScale(UnitBuilder unit, LiquidPassage module, Expr feedPH)
    {
        _unit = unit;
        _module = module;
        Expr calcium = unit.Parameter("calcium_share", Units.Percent, 0, (0, 50), "calcium in the feed's solute");
        Expr bicarbonate = unit.Parameter(
            "bicarbonate_share",
            Units.Percent,
            0,
            (0, 80),
            "bicarbonate in the feed's solute"
        );
        Expr sulfate = unit.Parameter("sulfate_share", Units.Percent, 0, (0, 80), "sulfate in the feed's solute");
        _mineralGrowth = unit.Parameter(
            "mineral_growth",
            Units.Flux,
            1e-7,
            (0, 1),
            "growth of carbonate and gypsum at a saturation ratio of 2, 80 degC and 1 Pa of shear"
        );
        _saltGrowth = unit.Parameter(
            "salt_growth",
            Units.Flux,
            2,
            (0, 100),
            "growth of the main salt at a saturation ratio of 2, 80 degC and 1 Pa of shear"
        );
        _inductionTime = unit.Parameter(
            "induction_time",
            Units.Hour,
            24,
            (0.01, 1e5),
            "time to seed a clean surface with minerals, at a high supersaturation, 80 degC and 1 Pa of shear"
        );
        _halvingLoad = unit.Parameter(
            "halving_load",
            Units.KilogramPerSquareMeter,
            0.1,
            (1e-3, 100),
            "deposit that halves the permeance"
        );
        Expr hardness = unit.Input(
            "hardness",
            Units.Percent,
            100,
            (0, 1000),
            "calcium and bicarbonate in the liquid, over what their shares give"
        );
        _minerals = unit.IsZero(calcium)
            ? null
            : new ScaleFormers(hardness * calcium, hardness * bicarbonate, sulfate, feedPH);

        _seeded = new SurfaceShare(unit, "seeded surface", scale: 1);
        _seeded.Recede(module.Emptiness * module.Cleaning.RemovalRate(DepositKind.Carbonate));

        Unblocked = _halvingLoad / (_halvingLoad + module.Deposit.Load);
        Expr initialBlockage = unit.StateInput(
            "blockage",
            Units.Percent,
            (0, 100),
            1 - Unblocked,
            OverwrittenTo,
            "permeance lost to deposits"
        );
        Tag replacements = unit.DeclareCount(
            "replacements",
            "times that an action has set its blockage to zero",
            TagRole.ReplacementCount
        );
        unit.Recorded.Unit.Add(new ResetCounter(unit.Plant.TagOf(initialBlockage), replacements));
        module.Deposit.StartWith(LoadAt(initialBlockage));
    }

    /// <summary>The share of the permeance that deposits leave: they are a resistance in series.</summary>
    public Expr Unblocked { get; }

    /// <summary>Grows and dissolves scale on each cell's surface, and shows how saturated the worst one is.</summary>
    public void GrowOn(IEnumerable<MembraneSurface> surfaces)
    {
        Expr highestCalcite = 0;
        Expr highestGypsum = 0;
        foreach (MembraneSurface surface in surfaces)
        {
            (Expr calcite, Expr gypsum) = GrowOn(surface);
            highestCalcite = Max(highestCalcite, calcite);
            highestGypsum = Max(highestGypsum, gypsum);
        }

        _unit.Diagnostic(
            "calcite_saturation",
            Units.None,
            highestCalcite,
            "highest saturation ratio at the surface; above 1 it scales"
        );
        _unit.Diagnostic("gypsum_saturation", Units.None, highestGypsum, "the same for gypsum");
    }

    /// <summary>Returns the minerals' saturation ratios there.</summary>
    private (Expr Calcite, Expr Gypsum) GrowOn(MembraneSurface surface)
    {
        if (_minerals is null && !_unit.Solution.Crystallizes)
        {
            return (0, 0);
        }

        Deposit deposit = _module.Deposit;
        Channel channel = _module.Channel;
        LiquidHoldup cell = surface.Cell;
        Expr temperature = surface.BulkTemperature - surface.Cooling(surface.BulkTemperature, surface.Flux);
        Expr massFraction = Min(surface.BulkFraction * surface.Enrichment(surface.Flux), 0.99);
        Expr pace = _unit.Totals.FoulingPace * surface.Covered / _module.Cells.Count;

        // Still liquid would soon be spent, so scale needs a flow to bring it ions.
        Expr transport = channel.Flowing * Crystallization.Attachment(channel.ShearStress);
        Expr kinetics = pace * transport * Crystallization.ArrheniusFactor(temperature);

        // A soluble salt nucleates within minutes of passing its narrow metastable zone.
        Expr salt = massFraction / _unit.Solution.Solubility(temperature);
        Expr drive = Crystallization.Nucleation(salt, SaltBarrier) * Crystallization.Growth(salt);
        Expr saltGrowth = IfRarely(salt > 1, _module.Area * _saltGrowth * kinetics * drive, 0);
        Expr dissolving = pace * deposit.MassOf(DepositKind.Salt) * Smooth.Positive(1 - salt, 0.01) / DissolvingTime;
        deposit.Grow(DepositKind.Salt, cell, saltGrowth - dissolving);
        if (_minerals is not { } minerals)
        {
            return (0, 0);
        }

        (Expr calcite, Expr gypsum) = minerals.SaturationRatios(temperature, massFraction);
        Expr nucleation =
            Crystallization.Nucleation(calcite, MineralBarrier) + Crystallization.Nucleation(gypsum, MineralBarrier);
        _seeded.Spread(kinetics * nucleation / _inductionTime);

        Expr onset = Smooth.Step((_seeded.Value - SeededFrom) / (SeededBy - SeededFrom));
        Expr mineralGrowth = _module.Area * _mineralGrowth * onset * kinetics;
        deposit.Grow(DepositKind.Carbonate, cell, mineralGrowth * Crystallization.Growth(calcite));
        deposit.Grow(DepositKind.Gypsum, cell, mineralGrowth * Crystallization.Growth(gypsum));
        return (calcite, gypsum);
    }

    private Expr LoadAt(Expr blockage) =>
        _halvingLoad * Min(blockage, FullBlockage) / (1 - Min(blockage, FullBlockage));

    /// <summary>No blockage at all is a new membrane, which has no seeds either.</summary>
    private IEnumerable<(State, Expr)> OverwrittenTo(Expr blockage) =>
        _module
            .Deposit.OverwrittenTo(LoadAt(blockage))
            .Append((_seeded.State, If(blockage > 0, _seeded.State.Value, 0)));
}
