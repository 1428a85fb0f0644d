using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A vacuum membrane distillation module. Its cells all give vapor to one permeate space.</summary>
[Kind("membrane_module")]
internal sealed partial class MembraneModule : LiquidPassage
{
    private const int Flat = 2;
    private const double Bar = 1e5;

    // In W/(m2 K): from the membrane's back to the thin gas behind it.
    private const double PermeateFilm = 10;

    // In Pa: the vacuum over which seepage through wet pores sets in.
    private const double SeepageBand = 100;

    // The share of a cell's volume under which the membrane starts to fall dry.
    private const double DryingFill = 0.2;

    // In kg/(m2 s): under 0.01 kg/(m2 h), the polarization of temperature has no value yet.
    private const double LeastFlux = 0.01 / 3600;

    private readonly Port<GasSpace> _permeate;
    private readonly Tag _area,
        _geometry,
        _poreDiameter,
        _porosity,
        _tortuosity,
        _thickness,
        _permeanceFactor,
        _defects,
        _wetSeepage,
        _erosionTime;
    private readonly Tag _viscousFlow,
        _polarization,
        _cooling,
        _activity;
    private double[] _fluxes = [];
    private PorousMembrane _membrane;
    private Solution _solution = null!;

    public MembraneModule(string name)
        : base(name, cells: 4)
    {
        _permeate = Port<GasSpace>("permeate", "the gas space behind the membrane");
        _area = Parameter("area", Units.SquareMeter, null, 1e-3, 1e5, "membrane area on the feed side");
        _geometry = Choice(
            "geometry",
            TagKind.Parameter,
            ["hollow_fiber", "tubular", "flat"],
            "shape of the channels; fibers and tubes have the feed inside"
        );
        _poreDiameter = Parameter("pore_diameter", Units.Micrometer, 0.2, 0.005, 5, "mean pore diameter");
        _porosity = Parameter("porosity", Units.Percent, 80, 1, 99, "pores' share of the membrane's volume");
        _tortuosity = Parameter("tortuosity", Units.None, 2, 1, 50, "length of a pore over the thickness");
        _thickness = Parameter("thickness", Units.Micrometer, null, 5, 5000, "thickness of the porous layer");
        _permeanceFactor = Parameter(
            "permeance_factor",
            Units.None,
            1,
            0.01,
            10,
            "measured permeance over that of the pore model"
        );
        _defects = Parameter("defects", Units.Percent, 0, 0, 100, "share of the area that is wet even when new");
        _wetSeepage = Parameter(
            "wet_seepage",
            Units.Flux,
            20,
            0,
            1e4,
            "feed that seeps through wet membrane at 1 bar of vacuum"
        );
        _viscousFlow = Choice(
            "viscous_flow",
            TagKind.Parameter,
            ["included", "neglected"],
            "neglected leaves the plain pore model: Knudsen flow through a flat wall"
        );
        _polarization = Choice(
            "polarization",
            TagKind.Parameter,
            ["included", "neglected"],
            "neglected gives the surface the bulk's temperature and mass fraction"
        );
        _cooling = Choice(
            "cooling_along",
            TagKind.Parameter,
            ["included", "neglected"],
            "neglected works out every cell's flux from the liquid at the inlet"
        );
        _activity = Choice(
            "water_activity",
            TagKind.Parameter,
            ["true", "water_fraction"],
            "water_fraction takes the water's mass fraction for its activity"
        );
        _erosionTime = Parameter(
            "erosion_time",
            Units.Day,
            5000,
            0.01,
            1e7,
            "time constant in which a wall shear stress of 1 Pa wears deposits away"
        );
        DeclareFouling();
        Signal("flux", Units.Flux, "vapor through the membrane, as a mean over its area", () => MeanFlux);
        Signal("permeate_pressure", Units.Kilopascal, "total pressure behind the membrane", () => Permeate.Pressure);
        Analysis(
            "surface_pressure",
            Units.Kilopascal,
            "vapor pressure at the membrane's surface, as a mean over its area",
            SurfacePressure
        );
        Analysis(
            "temperature_polarization",
            Units.None,
            "(T_surface - T_dew)/(T_bulk - T_dew), with the permeate's dew point; 1 is none",
            TemperaturePolarization
        );
        Analysis(
            "concentration_polarization",
            Units.None,
            "solute at the surface over that in the bulk; 1 is none",
            () => Enrichment(MeanFlux)
        );
    }

    protected override ChannelShape Shape => new(ChannelDiameter, FlowArea, _area, IsFlat: _geometry == Flat);

    protected override double ErosionRate => Channel.ShearStress / _erosionTime;

    private GasHoldup Permeate => _permeate.Unit.Holdup;

    /// <summary>From the bulk to the surface, through the film and the deposit, in W/(m2 K).</summary>
    private double FeedSideCoefficient => 1 / ((1 / Channel.HeatTransferCoefficient) + Deposit.Resistance);

    private double MeanFlux => Sum(_fluxes) / _fluxes.Length;

    /// <summary>1, or 0 where polarization is neglected.</summary>
    private double Polarized => 1 - _polarization;

    protected override void OnFilled(FlowsheetBuilder plant, Charge charge)
    {
        (_solution, _fluxes) = (plant.Solution, new double[Cells.Length]);
        Permeate.InitialFugacity = Fugacity(
            charge.Temperature,
            _solution.Dissolved(charge.Temperature, charge.MassFraction)
        );

        // A round wall widens outward, so per inner area it acts as a flat one of thickness r ln(1 + δ/r).
        bool isPlain = _viscousFlow > 0;
        double radius = ChannelDiameter / 2;
        double thickness = Shape.IsFlat || isPlain ? _thickness : radius * Elementary.Log(1 + (_thickness / radius));
        _membrane = new PorousMembrane(
            _poreDiameter / 2,
            _permeanceFactor * _porosity / (_tortuosity * thickness),
            HasViscousFlow: !isPlain
        );
    }

    protected override void AddCellTransfers(FlowsheetBuilder plant, int index)
    {
        (LiquidHoldup cell, GasHoldup permeate, Receiver receiver, Ambient ambient) = (
            Cells[index],
            Permeate,
            _permeate.Unit.Receiver,
            plant.Ambient
        );
        double area = _area / Cells.Length,
            dryingMass = DryingFill * Scales.LiquidDensity * CellVolume;
        double Covered() => Smooth.Step(cell.WaterMass / dryingMass);

        plant.AddTransfer(
            rates =>
            {
                (double temperature, double massFraction) = Bulk(cell);
                FeedFilm feed = new(
                    temperature,
                    Fugacity(temperature, massFraction),
                    Polarized * VaporTransport.CoolingPerFlux(temperature, FeedSideCoefficient),
                    Polarized * -_solution.LogActivitySlope(massFraction) * massFraction / Channel.SoluteConductance
                );
                double flux = _fluxes[index] =
                    Covered()
                    * _membrane.Flux(feed, permeate.VaporFugacity, permeate.AirPressure, Unblocked * (1 - _wet.Value));
                permeate.TakeVapor(rates, cell, feed.Fugacity, flux * area, PermeateFilm * area);
                AddScale(rates, index, Covered());
            },
            [cell, permeate, Deposit, _seeded],
            _cooling > 0 ? [Channel, _wet, Upstream] : [Channel, _wet]
        );

        plant.AddTransfer(
            rates =>
            {
                double wet = _wet.Value + (_defects * (1 - _wet.Value));
                double vacuum = Smooth.Positive(ambient.Pressure - permeate.Pressure, SeepageBand);
                double seepage = _wetSeepage * area * wet * Unblocked * Covered() * vacuum / Bar;
                rates.MoveSolution(
                    cell.Account,
                    receiver.Admit(rates, seepage),
                    seepage,
                    cell.DissolvedFraction,
                    _solution.Enthalpy(cell.Temperature, cell.DissolvedFraction)
                );
            },
            [cell, .. receiver.Nodes],
            permeate,
            Deposit,
            _wet
        );
        if (index == 0)
        {
            AddWetting(plant);
        }
    }

    /// <summary>The liquid that a cell's flux is worked out from.</summary>
    private (double Temperature, double MassFraction) Bulk(LiquidHoldup cell)
    {
        // The heat still comes from the cell, so cooling can be neglected only while that is fed and far from freezing.
        double inlet =
            _cooling > 0
                ? Smooth.Step(Channel.Velocity / 0.02) * Smooth.Step((cell.Temperature - Water.FreezingPoint) / 10)
                : 0;
        return (
            cell.Temperature + (inlet * (Upstream.Temperature - cell.Temperature)),
            cell.DissolvedFraction + (inlet * (Upstream.DissolvedFraction - cell.DissolvedFraction))
        );
    }

    private double Fugacity(double temperature, double massFraction) =>
        _activity > 0
            ? (1 - massFraction) * Water.LiquidFugacity(temperature)
            : _solution.WaterFugacity(temperature, massFraction);

    private double SurfaceCooling(double temperature, double flux) =>
        Polarized * flux * Water.IdealLatentHeat(temperature) / FeedSideCoefficient;

    /// <summary>exp(N/(ρk)), which is held finite for the flux of a flash in still liquid.</summary>
    private double Enrichment(double flux) =>
        Elementary.Exp(Math.Min(Polarized * flux / Channel.SoluteConductance, 10));

    private double SurfacePressure()
    {
        double sum = 0;
        for (int index = 0; index < Cells.Length; index++)
        {
            (double bulk, double massFraction) = Bulk(Cells[index]);
            double surface = bulk - SurfaceCooling(bulk, _fluxes[index]);
            sum += Water.PressureAt(
                surface,
                Fugacity(surface, _solution.Dissolved(surface, massFraction * Enrichment(_fluxes[index])))
            );
        }

        return sum / Cells.Length;
    }

    private double TemperaturePolarization()
    {
        double bulk = 0;
        foreach (LiquidHoldup cell in Cells)
        {
            bulk += Bulk(cell).Temperature / Cells.Length;
        }

        return MeanFlux > LeastFlux && bulk - Water.DewPoint(Permeate.VaporFugacity) is > 0 and var span
            ? Math.Max(1 - (SurfaceCooling(bulk, MeanFlux) / span), 0)
            : 0;
    }
}
