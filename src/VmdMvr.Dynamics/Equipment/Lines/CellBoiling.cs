using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Liquid that boils in a junction or a part of a line, where its vapor pressure passes the line's pressure.</summary>
/// <remarks>
/// The vapor joins the liquid of the vessel that the part opens into, and boils out there.
/// In a still line it also drives a natural circulation with that vessel, which keeps the part wet.
/// </remarks>
/// <param name="volume">In m3, of all cells.</param>
/// <param name="wallArea">In m2.</param>
internal sealed class CellBoiling(UnitBuilder unit, IReadOnlyList<LiquidHoldup> cells, Expr volume, Expr wallArea)
{
    // In W/(m2 K), and in m2 per m3 for bubbles in the bulk. Estimates, large enough to keep the superheat small.
    private const double BoilingFilm = 5e4;
    private const double BubbleArea = 50;

    // Liquid that flows into a lower pressure flashes with this many transfer units, however briefly it stays in a cell.
    private const double FlashingUnits = 50;

    // In K: the superheat over which boiling sets in.
    private const double OnsetBand = 0.05;

    // The liquid that a kilogram of vapor lifts out of a still part, in kg: an estimate for a thermosiphon.
    private const double CirculationRatio = 10;

    // In s: a line is still if its flow takes far longer than this to renew a part's liquid.
    private const double RenewalTime = 300;

    // The share of a cell's volume under which its wall starts to fall dry.
    private const double DryingFill = 0.2;

    private readonly Deferred _rate = unit.Defer("boiling");
    private readonly Deferred _superheat = unit.Defer("superheat");
    private readonly Deferred _trappedSuperheat = unit.Defer("superheat of trapped liquid");

    /// <param name="prefix">Before the signals' names.</param>
    /// <param name="note">After the warning.</param>
    public void Show(string prefix = "", string note = "")
    {
        unit.Diagnostic(
            $"{prefix}boiling_rate",
            Units.KilogramPerHour,
            _rate.Value,
            "vapor that boils out of the liquid in it"
        );
        unit.Diagnostic(
            $"{prefix}superheat",
            Units.KelvinDifference,
            _superheat.Value,
            "how far its liquid is over its boiling point, at most; 0 if it is under"
        );
        unit.WarnWhen(
            _trappedSuperheat.Value > 1,
            $"its liquid is shut in and hot enough to boil, so its pressure rises above what the line shows{note}"
        );
    }

    /// <param name="inletPressure">In Pa, like the next.</param>
    /// <param name="throughput">In m3/s.</param>
    /// <param name="vents">Each with its share of the vapor.</param>
    public void Record(Expr inletPressure, Expr outletPressure, Expr throughput, IReadOnlyList<VaporPath> vents)
    {
        Expr atSurfaces = BoilingFilm * (wallArea + (BubbleArea * volume)) / cells.Count;
        Expr conductance = atSurfaces + (FlashingUnits * throughput * Scales.LiquidDensity * Water.LiquidHeatCapacity);
        Expr stillness = 1 - Smooth.Step(throughput * RenewalTime / volume);
        Expr trappedShare = 1 - Sum(vents.Select(vent => vent.Weight));
        foreach ((int index, LiquidHoldup cell) in cells.Index())
        {
            Expr along = (index + 1.0) / cells.Count;
            Expr pressure = (along * outletPressure) + ((1 - along) * inletPressure);
            Expr wetShare = Smooth.Step(cell.WaterMass / (DryingFill * Scales.LiquidDensity * volume / cells.Count));
            Expr ventedSuperheat = 0;
            foreach (VaporPath vent in vents)
            {
                // The vessel's liquid takes up no vapor from a colder one.
                Expr backPressure = Max(pressure, vent.End?.Liquid.VaporPressure ?? unit.Ambient.Pressure);
                Expr superheat = wetShare * vent.Weight * cell.SuperheatAt(backPressure);
                Expr heat = conductance * Smooth.Positive(superheat, OnsetBand);
                Expr vapor = IfRarely(superheat > 0, heat / Water.IdealLatentHeat(cell.Temperature), 0);
                Vent(cell, vent, vapor, stillness);
                ventedSuperheat += superheat;
            }

            _superheat.Definition = Max(_superheat.Definition, ventedSuperheat);
            if (!trappedShare.Is(0))
            {
                Expr trapped = wetShare * trappedShare * cell.SuperheatAt(pressure);
                _trappedSuperheat.Definition = Max(_trappedSuperheat.Definition, trapped);
            }
        }
    }

    private void Vent(LiquidHoldup cell, VaporPath vent, Expr vapor, Expr stillness)
    {
        _rate.Add(vapor);
        unit.MovePure(
            cell,
            vent.End is Outfall ? null : vent.End?.Liquid,
            vapor,
            IfRarely(vapor > 0, cell.VaporEnthalpy, 0)
        );
        if (vent is { End: Vessel vessel, LetsLiquidBack: true })
        {
            Expr replaced = stillness * vessel.Availability * vapor;
            unit.MoveLiquid(cell, vessel.Liquid, CirculationRatio * replaced);
            unit.MoveLiquid(vessel.Liquid, cell, (CirculationRatio + 1) * replaced);
        }
    }
}
