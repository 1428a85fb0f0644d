using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Vertical tubes down which a film of liquid runs into a sump, and evaporates. Vapor condenses outside them.</summary>
/// <remarks>
/// A line ends in its distributor. The film has Nusselt's thickness, so Γ = ρ² g δ³ / (3 μ) runs over each metre of the
/// tubes' perimeter. Under the least wetting rate the film leaves dry patches, at whose edges its solute stays as scale.
/// </remarks>
public sealed class FallingFilm : Apparatus, ILineEnd, ICleanable, IHeated
{
    // In m: a usual film, for tolerances.
    private const double TypicalThickness = 3e-4;

    // In kg/(m2 s Pa): evaporation per excess of vapor pressure. At 85 degC it adds 2 % to the resistance of the wall.
    private const double FlashCoefficient = 2.5e-5;

    // In m/s and W/(m2 K): from the film to air and to gas in the tubes.
    private const double TubeGasFilm = 0.02;
    private const double SurfaceFilm = 20;

    // Under this Reynolds number the film's coefficient stops growing.
    private const double LeastReynolds = 30;

    // In J/(m3 K) and W/(m K): stainless steel.
    private const double SteelHeat = 3.85e6;
    private const double SteelConductivity = 15;

    // In J/(m2 K): the skin of the wall that has the film's temperature, so that a dry cell has one.
    private const double SkinHeat = 200;

    // The share of water in a film under which it stops evaporating.
    private const double LastWater = 0.1;

    private readonly List<Holdup> _walls = [];
    private Nozzle _distributor;

    public IReadOnlyList<Holdup> HeatedHoldups => _walls;

    /// <summary>The film at the top.</summary>
    public LiquidHoldup Liquid { get; private set; } = null!;

    public bool HasElevation => true;

    public Expr SurfacePressure => _distributor.Pressure;

    public Cleaning Cleaning { get; private set; } = null!;

    public Expr Emptiness { get; private set; }

    public Nozzle NozzleAt(Expr? height) => _distributor;

    protected internal override void Define(UnitBuilder unit)
    {
        IReadOnlyList<GasSpace> shells = unit.Ports<GasSpace>(
            "shell",
            "the gas space around the tubes; none where a steam supply heats them",
            Connection.GasIn
        );
        if (shells.Count > 1)
        {
            throw unit.Refusal($"{unit.Name} has more than one shell", "name one gas space");
        }

        GasHoldup? shell = shells.Count > 0 ? shells[0].Holdup : null;
        FlashVessel sump = unit.Port<FlashVessel>(
            "to",
            "the flash vessel that takes its liquid and its vapor",
            Connection.LiquidOut
        );
        Expr area = unit.Parameter("area", Units.SquareMeter, null, (0.01, 1e5), "inner surface of the tubes");
        Expr length = unit.Parameter("tube_length", Units.Meter, null, (0.1, 50), "length of the tubes");
        Expr leastRate = unit.Parameter(
            "least_wetting_rate",
            Units.KilogramPerMeterSecond,
            0.1,
            (0.001, 2),
            "flow per metre of the tubes' perimeter under which they start to run dry"
        );
        Expr wallThickness = unit.Parameter(
            "wall_thickness",
            Units.Millimeter,
            1.5,
            (0.1, 20),
            "thickness of the steel tubes"
        );
        Expr condensingFilm = unit.Parameter(
            "condensing_film",
            Units.FilmCoefficient,
            9000,
            (100, 1e5),
            "film coefficient of the pure vapor outside"
        );
        Expr gasFilm = unit.Parameter(
            "gas_film",
            Units.MeterPerSecond,
            0.05,
            (1e-4, 10),
            "mass transfer coefficient of the air layer on the tubes"
        );
        int count = unit.CellCount("cells", 4, 200, "mixed cells along the tubes");

        // The tubes stand on the sump.
        Expr top = sump.NozzleAt(sump.Height).Elevation + length;
        _distributor = new Nozzle(sump.Vapor.Pressure, top, Availability: 0);

        Expr cellArea = area / count;
        Expr perimeter = area / length;
        Expr typicalMass = Scales.LiquidDensity * TypicalThickness * cellArea;
        Charge dry = new(0, unit.Ambient.Temperature, sump.Liquid.Charge.MassFraction);
        LiquidHoldup[] films =
        [
            .. Enumerable
                .Range(1, count)
                .Select(number => new LiquidHoldup(unit, $"film {number}", dry, typicalMass, SkinHeat * cellArea)),
        ];
        Liquid = films[0];

        Deposit deposit = new(unit, area, [DepositKind.Carbonate, DepositKind.Salt]);
        HeatedWallFouling fouling = new(unit, deposit, usualAsymptote: 2e-4);
        CondensingSurface outside = new(cellArea, condensingFilm, gasFilm)
        {
            FloodingVolume = TubeFlooding.Define(unit, shell),
        };
        List<FilmFlow> flows = [.. films.Select(film => new FilmFlow(unit.Solution, film, cellArea, leastRate))];
        List<Expr> duties = [];
        List<Expr> evaporation = [];
        foreach ((int index, LiquidHoldup film) in films.Index())
        {
            FilmFlow flow = flows[index];
            Expr wetArea = cellArea * flow.WetShare;
            unit.MoveLiquid(film, index + 1 < count ? films[index + 1] : sump.Liquid, flow.WettingRate * perimeter);

            Wall wall = new(unit, $"wall {index + 1}", SteelHeat * wallThickness * cellArea);
            _walls.Add(wall);
            shell?.CondenseOn(unit, wall, outside);
            Expr resistance = (wallThickness / SteelConductivity) + deposit.Resistance + (1 / flow.Coefficient);
            duties.Add(wetArea * (wall.Temperature - film.Temperature) / resistance);
            unit.MoveHeat(wall, film, duties[^1]);

            GasHoldup vapor = sump.Vapor;
            Expr flux = VaporTransport.Flux(
                film.Fugacity - vapor.VaporFugacity,
                1 / FlashCoefficient,
                vapor.AirPressure,
                vapor.AirConductance(TubeGasFilm, film.Fugacity)
            );
            Expr waterShare = Smooth.Step((1 - film.MassFraction) / LastWater);
            evaporation.Add(wetArea * waterShare * flux);
            vapor.TakeVapor(unit, film, film.Fugacity, evaporation[^1], SurfaceFilm * wetArea);

            fouling.GrowFrom(film, wetArea, film.MassFraction);
            deposit.Grow(DepositKind.Salt, film, (1 - flow.WetShare) * Max(evaporation[^1], 0) * film.MassFraction);
        }

        FilmFlow bottom = flows[^1];
        fouling.ErodeInto(films[^1], bottom.WetShare * bottom.ShearStress);
        Emptiness = 1 - flows[0].WetShare;
        Cleaning = new Cleaning(unit);
        Cleaning.Remove(deposit, Emptiness);

        Expr holdup = Sum(films.Select(film => film.Mass));
        unit.Totals.AddInventory(
            holdup + deposit.SoluteMass,
            Sum(films.Select(film => film.SoluteMass)) + deposit.SoluteMass
        );
        Expr evaporated = Sum(evaporation);
        unit.Signal("duty", Units.Kilowatt, Sum(duties), "heat taken up by the film");
        unit.Signal("evaporation_rate", Units.KilogramPerHour, evaporated, "vapor that leaves the film");
        unit.Signal("holdup", Units.Kilogram, Max(holdup, 0), "liquid in the film");
        unit.Signal(
            "wetting_rate",
            Units.KilogramPerMeterSecond,
            bottom.WettingRate,
            "flow per metre of perimeter, at the bottom"
        );
        unit.Signal(
            "wetted_share",
            Units.Percent,
            bottom.WetShare,
            "share of the wall that the film covers, at the bottom"
        );
        unit.Signal("outlet_temperature", Units.Celsius, films[^1].Temperature, "film at the bottom");
        unit.Signal("deposit", Units.Kilogram, Max(deposit.SoluteMass, 0), "solute that has settled on its wall");
        unit.Signal("air_fraction", Units.Percent, shell?.AirFraction ?? 0, "air in the shell, by moles");
        unit.WarnWhen(
            (bottom.WetShare < 0.9) & (evaporated > 0.03 * leastRate * perimeter),
            "its tubes run dry while they are heated, so they scale; circulate more liquid"
        );
        unit.WarnWhen(films[^1].IsOutOfRange, films[^1].RangeWarning, once: true);
    }

    /// <summary>The film in one cell.</summary>
    private sealed class FilmFlow
    {
        /// <param name="area">Of the cell, in m2.</param>
        /// <param name="leastRate">In kg/(m s).</param>
        public FilmFlow(Solution solution, LiquidHoldup film, Expr area, Expr leastRate)
        {
            Expr viscosity = solution.Viscosity(film.Temperature, film.MassFraction);
            Expr thickness = Max(film.Mass, 0) / (film.Density * area);
            ShearStress = film.Density * Nozzle.Gravity * thickness;
            WettingRate = film.Density * ShearStress * Square(thickness) / (3 * viscosity);
            WetShare = Smooth.Step(WettingRate / leastRate);

            // Chun and Seban (1971): the larger of their wavy-laminar and turbulent laws.
            Expr conductivity = solution.Transport.ThermalConductivity(film.Temperature, film.DissolvedFraction);
            Expr reynolds = Max(4 * WettingRate / viscosity, LeastReynolds);
            Expr prandtl = viscosity * solution.HeatCapacity(film.DissolvedFraction) / conductivity;
            Expr nusselt = Max(0.822 * Pow(reynolds, -0.22), 0.0038 * Pow(reynolds, 0.4) * Pow(prandtl, 0.65));
            Expr viscousLength = Pow(Square(viscosity / film.Density) / Nozzle.Gravity, 1.0 / 3);
            Coefficient = nusselt * conductivity / viscousLength;
        }

        /// <summary>Γ in kg/(m s).</summary>
        public Expr WettingRate { get; }

        public Expr WetShare { get; }

        /// <summary>At the wall, in Pa.</summary>
        public Expr ShearStress { get; }

        /// <summary>From the wall to the film's surface, in W/(m2 K).</summary>
        public Expr Coefficient { get; }
    }
}
