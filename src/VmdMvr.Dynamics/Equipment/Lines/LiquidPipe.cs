using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A round pipe, with friction, dead time and a wall at its liquid's temperature.</summary>
/// <remarks>Its n cells delay a front by the transit time, and spread it over that time divided by √n.</remarks>
public sealed class LiquidPipe : Apparatus, ILinePart, IHeated
{
    private const double TransitionReynolds = 3000;

    // In m/s, for the line's tolerance.
    private const double TypicalVelocity = 0.3;

    public LineSection Section { get; private set; } = null!;

    public IReadOnlyList<Holdup> HeatedHoldups => Section.Cells!;

    protected internal override void Define(UnitBuilder unit)
    {
        Expr length = unit.Parameter("length", Units.Meter, null, (0.01, 1e5), "length");
        Expr diameter = unit.Parameter("diameter", Units.Millimeter, null, (1, 3000), "inner diameter");
        Expr thickness = unit.Parameter("wall_thickness", Units.Millimeter, 2, (0, 200), "thickness of its wall");
        Expr wallPerVolume = unit.Parameter(
            "wall_volumetric_heat",
            Units.KilojoulePerCubicMeterKelvin,
            3850,
            (0, 1e4),
            "density times specific heat of the wall: 3850 for steel, and about 1700 for plastics"
        );
        Expr roughness = unit.Parameter("roughness", Units.Millimeter, 0.045, (0, 5), "roughness of the wall");
        Expr fittings = unit.Parameter(
            "loss_coefficient",
            Units.None,
            0,
            (0, 1e4),
            "velocity heads lost in its bends and fittings"
        );
        Expr heatLoss = unit.Parameter(
            "heat_loss",
            Units.WattPerKelvin,
            0,
            (0, 1e5),
            "conductance from the whole pipe to the surroundings"
        );
        int count = unit.CellCount("cells", 20, 200, "mixed cells along it; more keep a front sharper");

        Expr flowArea = Math.PI / 4 * Square(diameter);
        Expr wallVolume = Math.PI * (diameter + thickness) * thickness * length;
        CellRow cells = new(unit, count, flowArea * length, Math.PI * diameter * length, wallPerVolume * wallVolume);
        Section = new LineSection(unit) { Cells = cells, TypicalFlow = TypicalVelocity * flowArea };
        foreach (LiquidHoldup cell in cells)
        {
            unit.LoseHeat(cell, heatLoss / count);
        }

        // Hagen and Poiseuille's law gives way to the turbulent one around the transition.
        LiquidHoldup liquid = cells.Middle;
        Expr viscosity = unit.Solution.Viscosity(liquid.Temperature, liquid.MassFraction) / liquid.Density;
        Expr velocity = Section.Throughput / flowArea;
        Expr reynolds = velocity * diameter / viscosity;
        Expr transition = Square(Square(Square(reynolds / TransitionReynolds)));
        Expr laminarShare = 1 / (1 + transition);
        Expr darcyFactor = (1 - laminarShare) * TurbulentFactor(reynolds, roughness / diameter);
        Section.Resistance = new Resistance(
            Linear: laminarShare * 32 * viscosity * length / (Square(diameter) * flowArea),
            Quadratic: ((darcyFactor * length / diameter) + fittings) / (2 * Square(flowArea)),
            Inertia: length / flowArea
        );

        cells.Show();
        Section.ShowPressures();
        unit.Signal(
            "outlet_mass_fraction",
            Units.Percent,
            cells[^1].DissolvedFraction,
            "dissolved solute in the last cell"
        );
        unit.Signal("velocity", Units.MeterPerSecond, Section.Flow / flowArea, "mean velocity; negative backward");
    }

    /// <summary>Darcy's factor by Haaland (1983), which is within 2 % of Colebrook's.</summary>
    private static Expr TurbulentFactor(Expr reynolds, Expr relativeRoughness)
    {
        Expr roughTerm = Pow(Min(relativeRoughness, 0.1) / 3.7, 1.11);
        Expr inverseRoot = -1.8 / Log(10) * Log(roughTerm + (6.9 / Max(reynolds, 1000)));
        return 1 / Square(inverseRoot);
    }
}
