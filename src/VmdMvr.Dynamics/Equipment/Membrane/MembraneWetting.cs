using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Pores that fill with feed, and the feed that seeps through them. The module has one wet share.</summary>
internal sealed class MembraneWetting
{
    private const double Bar = 1e5;

    // In Pa: the pressure difference over which flooding and seepage set in.
    private const double PressureBand = 100;

    // In s: how fast pores flood at twice the entry pressure, and wet pores dry.
    private const double FloodingTime = 3600;
    private const double DryingTime = 600;

    private readonly UnitBuilder _unit;
    private readonly ICondensateSink _receiver;
    private readonly Expr _seepagePerCell;

    /// <param name="unblocked">The share of the permeance that deposits leave.</param>
    public MembraneWetting(
        UnitBuilder unit,
        LiquidPassage module,
        GasSpace permeate,
        Expr entryPressure,
        Expr unblocked
    )
    {
        _unit = unit;
        _receiver = permeate.Receiver;
        Expr defects = unit.Parameter(
            "defects",
            Units.Percent,
            0,
            (0, 100),
            "share of the area that is wet even when new"
        );
        Expr wetSeepage = unit.Parameter(
            "wet_seepage",
            Units.Flux,
            20,
            (0, 1e4),
            "feed that seeps through wet membrane at 1 bar of vacuum"
        );
        Expr depositWetting = unit.Parameter(
            "deposit_wetting",
            Units.PercentPerDay,
            0.0005,
            (0, 100),
            "wetting through deposits, at full blockage and 1 bar across the membrane"
        );

        SurfaceShare wet = new(unit, "wetting", scale: 0.01);
        wet.State.Initial = unit.StateInput(
            "wetting",
            Units.Percent,
            (0, 100),
            wet.Value,
            share => [(wet.State, share)],
            "share of the area whose pores are full of feed"
        );
        DryShare = 1 - wet.Value;

        // The feed presses hardest where it comes in.
        Expr feedPressure = Max(module.Section.InletPressure, module.Section.OutletPressure);
        Expr across = Smooth.Positive(feedPressure - permeate.Holdup.Pressure, PressureBand);
        Expr byDeposits = unit.Totals.FoulingPace * depositWetting / Bar * (1 - unblocked) * across;
        Expr byPressure = Smooth.Positive((across / entryPressure) - 1, 0.01) / FloodingTime;
        wet.Spread((1 - module.Emptiness) * (byDeposits + byPressure));
        wet.Recede(module.Cleaning.Drying / DryingTime * module.Emptiness);

        Expr vacuum = unit.Ambient.Pressure - permeate.Holdup.Pressure;
        Expr leakingShare = wet.Value + (defects * DryShare);
        Expr cellArea = module.Area / module.Cells.Count;
        _seepagePerCell =
            wetSeepage * cellArea / Bar * leakingShare * unblocked * Smooth.Positive(vacuum, PressureBand);
    }

    /// <summary>The share of the area whose pores still pass vapor.</summary>
    public Expr DryShare { get; }

    /// <summary>Lets a cell's feed through the wet pores, into the distillate.</summary>
    public void Seep(MembraneSurface surface)
    {
        Expr seepage = _seepagePerCell * surface.Covered;
        _unit.MoveFiltrate(surface.Cell, _receiver.Admit(seepage), seepage);
    }
}
