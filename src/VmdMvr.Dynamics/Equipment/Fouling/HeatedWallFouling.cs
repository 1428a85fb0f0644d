using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Fouling of a wall that heats a liquid, as Kern and Seaton (1959) have it: dR/dt = (R* c − R τ_w/τ_ref) / t_f.</summary>
/// <remarks>Deposition goes with the solute, as c = w/(w + 5 %), and removal with the wall's shear stress, so R tends to an asymptote.</remarks>
internal sealed class HeatedWallFouling
{
    /// <summary>τ_ref in Pa, about that of water at 1 m/s.</summary>
    public const double ReferenceShear = 4;

    // The mass fraction at which deposition is half its limit.
    private const double HalfFraction = 0.05;

    private const double LoadPerResistance = Deposit.Density * Deposit.Conductivity;

    private readonly Deposit _deposit;
    private readonly Expr _pace;
    private readonly Expr _asymptote;

    /// <param name="usualAsymptote">The default of R*, in m2 K/W.</param>
    public HeatedWallFouling(UnitBuilder unit, Deposit deposit, double usualAsymptote)
    {
        _deposit = deposit;
        _asymptote = unit.Parameter(
            "fouling_asymptote",
            Units.ThermalResistance,
            usualAsymptote,
            (0, 0.01),
            "fouling resistance in the end, for a strong solution at 1 m/s"
        );
        Expr foulingTime = unit.Parameter(
            "fouling_time",
            Units.Day,
            200,
            (0.01, 1e5),
            "time constant of fouling at 1 m/s"
        );
        Expr initialResistance = unit.StateInput(
            "fouling_resistance",
            Units.ThermalResistance,
            (0, 0.1),
            deposit.Resistance,
            resistance => deposit.OverwrittenTo(resistance * LoadPerResistance),
            "resistance of deposits on the heated liquid's side"
        );
        deposit.StartWith(initialResistance * LoadPerResistance);
        _pace = unit.Totals.FoulingPace / foulingTime;
    }

    /// <param name="area">In m2: the wall that this liquid flows over.</param>
    /// <param name="massFraction">Of the solute in it.</param>
    public void GrowFrom(LiquidHoldup liquid, Expr area, Expr massFraction)
    {
        Expr fullDeposition = _pace * _asymptote * LoadPerResistance * area;
        _deposit.Grow(
            DepositKind.Carbonate,
            liquid,
            fullDeposition * massFraction / (Abs(massFraction) + HalfFraction)
        );
    }

    /// <summary>The same from every cell of a row. What a drained cell lacks counts as pure water.</summary>
    public void GrowFrom(CellRow cells, Expr area)
    {
        foreach (LiquidHoldup cell in cells)
        {
            GrowFrom(cell, area / cells.Count, cell.SoluteMass / (Scales.LiquidDensity * cells.CellVolume));
        }
    }

    /// <param name="shearStress">At the wall, in Pa.</param>
    public void ErodeInto(LiquidHoldup liquid, Expr shearStress) =>
        _deposit.Erode(liquid, _pace / ReferenceShear * shearStress);
}
