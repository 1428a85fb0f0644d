using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Tubes with liquid inside, and something that condenses outside.</summary>
/// <remarks>
/// They foul as Kern and Seaton (1959) have it: dR/dt = (R* c − R τ_w/τ_ref) / t_f. Deposition goes with the
/// solute, as c = w/(w + 5 %), and removal with the wall's shear stress, so R tends to an asymptote.
/// </remarks>
internal abstract class TubeBundle : LiquidPassage
{
    // τ_ref in Pa, about that of water at 1 m/s, and the mass fraction at which deposition is half its limit.
    private const double ReferenceShear = 4;
    private const double HalfFraction = 0.05;

    private const double LoadPerResistance = Deposit.Density * Deposit.Conductivity;

    private readonly Tag _wallResistance,
        _foulingAsymptote,
        _foulingTime,
        _fouling;
    private double[] _duties = [];

    protected TubeBundle(string name)
        : base(name, cells: 2)
    {
        Area = Parameter("area", Units.SquareMeter, null, 1e-3, 1e5, "heat transfer area");
        WallHeatCapacity = Parameter(
            "wall_heat_capacity",
            Units.KilojoulePerKelvin,
            null,
            0.01,
            1e6,
            "heat capacity of the tubes"
        );
        _wallResistance = Parameter(
            "wall_resistance",
            Units.ThermalResistance,
            1e-4,
            0,
            0.1,
            "resistance of the clean tube wall"
        );
        CondensingFilm = Parameter(
            "condensing_film",
            Units.FilmCoefficient,
            9000,
            100,
            1e5,
            "film coefficient of the pure vapor outside"
        );
        _foulingAsymptote = Parameter(
            "fouling_asymptote",
            Units.ThermalResistance,
            4e-4,
            0,
            0.01,
            "fouling resistance in the end, for a strong solution at 1 m/s"
        );
        _foulingTime = Parameter("fouling_time", Units.Day, 200, 0.01, 1e5, "time constant of fouling at 1 m/s");
        _fouling = State(
            "fouling_resistance",
            Units.ThermalResistance,
            0,
            0.1,
            "resistance of deposits inside the tubes",
            () => Deposit.Resistance,
            (state, resistance) => Deposit.Write(state, resistance * LoadPerResistance)
        );
        Signal("duty", Units.Kilowatt, "heat taken up by the liquid", () => Sum(_duties));
    }

    protected Tag Area { get; }

    protected Tag WallHeatCapacity { get; }

    protected Tag CondensingFilm { get; }

    protected override ChannelShape Shape => new(ChannelDiameter, FlowArea, Area, IsFlat: false);

    protected override double ErosionRate => Channel.ShearStress / (ReferenceShear * _foulingTime);

    protected override Deposit CreateDeposit(FlowsheetBuilder plant) =>
        new(plant, Area, _fouling * LoadPerResistance, DepositKind.Carbonate);

    protected internal override void AddHoldups(FlowsheetBuilder plant)
    {
        base.AddHoldups(plant);
        _duties = new double[Cells.Length];
    }

    /// <summary>Heats one cell through the wall, the deposits and the liquid's film, and fouls its share of the wall.</summary>
    /// <param name="outerResistance">What lies between the source and the wall, in m2 K/W.</param>
    protected void HeatLiquid(Rates rates, int index, Account source, double temperature, double outerResistance)
    {
        double resistance =
            outerResistance + _wallResistance + Deposit.Resistance + (1 / Channel.HeatTransferCoefficient);
        _duties[index] = Area / Cells.Length * (temperature - Cells[index].Temperature) / resistance;
        rates.MoveHeat(source, Cells[index].Account, _duties[index]);

        double solute = Cells[index].SoluteMass / (Scales.LiquidDensity * CellVolume);
        double deposition =
            FoulingPace
            * Channel.Flowing
            * _foulingAsymptote
            * LoadPerResistance
            / _foulingTime
            * solute
            / (Math.Abs(solute) + HalfFraction);
        Deposit.Grow(rates, DepositKind.Carbonate, Cells[index].Account, deposition * Area / Cells.Length);
    }
}
