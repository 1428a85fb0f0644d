using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A vacuum membrane distillation module. Its cells all give vapor to one permeate space.</summary>
public sealed class MembraneModule : LiquidPassage
{
    // In W/(m2 K): from the membrane's back to the thin gas behind it.
    private const double PermeateFilm = 10;

    // The share of a cell's volume under which the membrane starts to fall dry.
    private const double DryingFill = 0.2;

    // In kg/(m2 s): under 0.01 kg/(m2 h), the polarization of temperature has no value yet.
    private const double LeastFlux = 0.01 / 3600;

    private static readonly string[] IncludedOrNot = ["included", "neglected"];

    private bool _isPolarized;
    private bool _coolsAlong;
    private bool _hasTrueActivity;

    protected internal override void Define(UnitBuilder unit)
    {
        GasSpace permeate = unit.Port<GasSpace>("permeate", "the gas space behind the membrane", Connection.GasOut);
        Expr area = unit.Parameter("area", Units.SquareMeter, null, (1e-3, 1e5), "membrane area on the feed side");
        bool isFlat =
            unit.Option(
                "geometry",
                ["hollow_fiber", "tubular", "flat"],
                "shape of the channels; fibers and tubes have the feed inside"
            ) == "flat";
        DefinePassage(
            unit,
            defaultCells: 4,
            area,
            isFlat,
            [DepositKind.Carbonate, DepositKind.Gypsum, DepositKind.Salt]
        );
        PorousMembrane membrane = DefinePores(unit, isFlat);
        _isPolarized =
            unit.Option(
                "polarization",
                IncludedOrNot,
                "neglected gives the surface the bulk's temperature and mass fraction"
            ) == "included";
        _coolsAlong =
            unit.Option(
                "cooling_along",
                IncludedOrNot,
                "neglected works out every cell's flux from the liquid at the inlet"
            ) == "included";
        _hasTrueActivity =
            unit.Option(
                "water_activity",
                ["true", "water_fraction"],
                "water_fraction takes the water's mass fraction for its activity"
            ) == "true";
        Expr erosionTime = unit.Parameter(
            "erosion_time",
            Units.Day,
            5000,
            (0.01, 1e7),
            "time constant in which a wall shear stress of 1 Pa wears deposits away"
        );
        Expr feedPH = unit.Input(
            "feed_ph",
            Units.None,
            7.5,
            (0, 10),
            "pH of the feed, which decides how much of its bicarbonate is carbonate"
        );
        Expr entryPressure = unit.Input(
            "entry_pressure",
            Units.KilopascalDifference,
            250,
            (1, 2000),
            "liquid entry pressure; a surfactant lowers it"
        );

        Charge charge = Cells[0].Charge;
        permeate.Holdup.InitialFugacity = Fugacity(
            unit,
            charge.Temperature,
            unit.Solution.Dissolved(charge.Temperature, charge.MassFraction)
        );

        MembraneScale scale = new(unit, this, feedPH);
        MembraneWetting wetting = new(unit, this, permeate, entryPressure, scale.Unblocked);
        Expr open = scale.Unblocked * wetting.DryShare;
        MembraneSurface[] surfaces = [.. Cells.Select(cell => Evaporate(unit, cell, membrane, permeate.Holdup, open))];
        Array.ForEach(surfaces, wetting.Seep);
        scale.GrowOn(surfaces);
        Deposit.Erode(Cells[^1], unit.Totals.FoulingPace / erosionTime * Channel.ShearStress);
        DefineSignals(unit, surfaces, permeate.Holdup);
    }

    private PorousMembrane DefinePores(UnitBuilder unit, bool isFlat)
    {
        Expr poreDiameter = unit.Parameter("pore_diameter", Units.Micrometer, 0.2, (0.005, 5), "mean pore diameter");
        Expr porosity = unit.Parameter("porosity", Units.Percent, 80, (1, 99), "pores' share of the membrane's volume");
        Expr tortuosity = unit.Parameter("tortuosity", Units.None, 2, (1, 50), "length of a pore over the thickness");
        Expr thickness = unit.Parameter(
            "thickness",
            Units.Micrometer,
            null,
            (5, 5000),
            "thickness of the porous layer"
        );
        Expr factor = unit.Parameter(
            "permeance_factor",
            Units.None,
            1,
            (0.01, 10),
            "measured permeance over that of the pore model"
        );
        bool hasViscousFlow =
            unit.Option(
                "viscous_flow",
                IncludedOrNot,
                "neglected leaves the plain pore model: Knudsen flow through a flat wall"
            ) == "included";

        // A round wall widens outward, so per inner area it acts as a flat one of thickness r ln(1 + δ/r).
        Expr radius = Channel.Shape.HydraulicDiameter / 2;
        Expr flatThickness = isFlat || !hasViscousFlow ? thickness : radius * Log(1 + (thickness / radius));
        return new PorousMembrane(poreDiameter / 2, factor * porosity / (tortuosity * flatThickness), hasViscousFlow);
    }

    /// <summary>Moves one cell's vapor through the pores.</summary>
    /// <param name="open">The share of the permeance that deposits and wetting leave.</param>
    private MembraneSurface Evaporate(
        UnitBuilder unit,
        LiquidHoldup cell,
        PorousMembrane membrane,
        GasHoldup permeate,
        Expr open
    )
    {
        Expr area = Area / Cells.Count;
        Expr heatResistance = _isPolarized ? (1 / Channel.HeatTransferCoefficient) + Deposit.Resistance : 0;
        Expr soluteResistance = _isPolarized ? 1 / Channel.SoluteConductance : 0;
        (Expr temperature, Expr massFraction) = _coolsAlong
            ? MeanLiquid(cell, area / (heatResistance + membrane.HeatResistance(cell, Cells.InflowOf(cell))))
            : InletLiquid(cell);
        FeedFilm feed = new(
            temperature,
            Fugacity(unit, temperature, massFraction),
            CoolingPerFlux: _isPolarized ? VaporTransport.CoolingPerFlux(temperature, 1 / heatResistance) : 0,
            SaltingPerFlux: -unit.Solution.LogActivitySlope(massFraction) * massFraction * soluteResistance
        );

        Expr covered = Smooth.Step(cell.WaterMass / (DryingFill * Scales.LiquidDensity * Cells.CellVolume));
        Expr flux = covered * membrane.Flux(feed, permeate.VaporFugacity, permeate.AirPressure, open);
        permeate.TakeVapor(unit, cell, feed.Fugacity, flux * area, PermeateFilm * area);
        return new MembraneSurface(cell, flux, covered, temperature, massFraction, heatResistance, soluteResistance);
    }

    /// <summary>The mean along a cell, whose evaporation cools it through a conductance in W/K.</summary>
    private (Expr Temperature, Expr MassFraction) MeanLiquid(LiquidHoldup cell, Expr conductance)
    {
        Inflow inflow = Cells.InflowOf(cell);
        return Blend(cell, inflow.WeightAt(conductance), inflow.Temperature, inflow.DissolvedFraction);
    }

    /// <summary>The heat still comes from the cell, so cooling can be neglected only while that is fed and far from freezing.</summary>
    private (Expr Temperature, Expr MassFraction) InletLiquid(LiquidHoldup cell)
    {
        Expr weight = Smooth.Step(Channel.Velocity / 0.02) * Smooth.Step((cell.Temperature - Water.FreezingPoint) / 10);
        return Blend(cell, weight, Cells.InletTemperature, Cells.InletFraction);
    }

    private static (Expr Temperature, Expr MassFraction) Blend(
        LiquidHoldup cell,
        Expr weight,
        Expr temperature,
        Expr massFraction
    ) =>
        (
            cell.Temperature + (weight * (temperature - cell.Temperature)),
            cell.DissolvedFraction + (weight * (massFraction - cell.DissolvedFraction))
        );

    private void DefineSignals(UnitBuilder unit, MembraneSurface[] surfaces, GasHoldup permeate)
    {
        Expr Mean(Func<MembraneSurface, Expr> value) => Sum(surfaces.Select(value)) / surfaces.Length;
        Expr flux = Mean(surface => surface.Flux);
        Expr bulk = Mean(surface => surface.BulkTemperature);
        Expr span = bulk - Water.DewPoint(permeate.VaporFugacity);
        Expr polarization = If(
            (flux > LeastFlux) & (span > 0),
            Max(1 - (surfaces[0].Cooling(bulk, flux) / span), 0),
            0
        );

        unit.Signal("flux", Units.Flux, flux, "vapor through the membrane, as a mean over its area");
        unit.Signal("permeate_pressure", Units.Kilopascal, permeate.Pressure, "total pressure behind the membrane");
        unit.Diagnostic(
            "surface_pressure",
            Units.Kilopascal,
            Mean(surface => VaporPressureAt(unit, surface)),
            "vapor pressure at the membrane's surface, as a mean over its area"
        );
        unit.Diagnostic(
            "temperature_polarization",
            Units.None,
            polarization,
            "(T_surface - T_dew)/(T_bulk - T_dew), with the permeate's dew point; 1 is none"
        );
        unit.Diagnostic(
            "concentration_polarization",
            Units.None,
            surfaces[0].Enrichment(flux),
            "solute at the surface over that in the bulk; 1 is none"
        );
    }

    private Expr VaporPressureAt(UnitBuilder unit, MembraneSurface surface)
    {
        Expr temperature = surface.BulkTemperature - surface.Cooling(surface.BulkTemperature, surface.Flux);
        Expr massFraction = unit.Solution.Dissolved(
            temperature,
            surface.BulkFraction * surface.Enrichment(surface.Flux)
        );
        return Water.PressureAt(temperature, Fugacity(unit, temperature, massFraction));
    }

    private Expr Fugacity(UnitBuilder unit, Expr temperature, Expr massFraction) =>
        _hasTrueActivity
            ? unit.Solution.WaterFugacity(temperature, massFraction)
            : (1 - massFraction) * Water.LiquidFugacity(temperature);
}
