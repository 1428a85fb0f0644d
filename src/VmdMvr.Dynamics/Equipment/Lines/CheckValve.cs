using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Lets a line's liquid flow forward only.</summary>
public sealed class CheckValve : Apparatus, ILinePart
{
    public LineSection Section { get; private set; } = null!;

    protected internal override bool ShowsExergy => false;

    protected internal override void Define(UnitBuilder unit)
    {
        Expr? kv = unit.OptionalParameter(
            "kv",
            Units.CubicMeterPerHour,
            (1e-3, 1e5),
            "cold water that it passes at 1 bar; otherwise it has no friction"
        );
        Expr crackingPressure = unit.Parameter(
            "cracking_pressure",
            Units.KilopascalDifference,
            0,
            (0, 1e4),
            "difference at which it opens, in cold water"
        );

        Section = new LineSection(unit)
        {
            Resistance = kv is { } stated ? ControlValve.ResistanceOf(stated, openShare: 1) : default,
            TypicalFlow = 0.1 * kv,
            CrackingLoss = crackingPressure / Scales.LiquidDensity,
        };
        Section.ShowPressures();
        unit.Signal("flow", Units.CubicMeterPerHour, Section.Flow, "volume flow");
    }
}
