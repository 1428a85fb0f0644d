using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Where lines branch or join: a small mixed volume that yields a little under pressure.</summary>
/// <remarks>
/// dp/dt = K ΣQ / V. The pressure cannot fall under the liquid's vapor pressure: a cavity opens instead,
/// and the outflows starve as it fills the junction.
/// </remarks>
public sealed class Junction : Apparatus, ILineEnd, IHeated
{
    // K in Pa: far under water's own 2.2 GPa, as in piping with hoses and a little gas.
    private const double BulkModulus = 5e7;

    // In s: the pressure leads the stored volume by this time, which damps its ringing against the lines' inertia.
    private const double DampingTime = 0.05;

    // In Pa, for the tolerance: about 1 Pa by default.
    private const double PressureScale = 1e6;

    private State _pressure = null!;
    private Deferred _throughput = null!;
    private Expr _volume;
    private Nozzle _nozzle;

    public LiquidHoldup Liquid { get; private set; } = null!;

    public bool HasElevation => true;

    public Expr SurfacePressure => _nozzle.Pressure;

    public IReadOnlyList<Holdup> HeatedHoldups => [Liquid];

    public Expr Content => Liquid.Mass / _volume;

    /// <summary>The other ends of the lines that end in it.</summary>
    internal List<ILineEnd> Sources { get; } = [];

    /// <summary>The lines by which vapor can leave it.</summary>
    internal List<VaporPath> Exits { get; } = [];

    public Nozzle NozzleAt(Expr? height) => _nozzle;

    /// <summary>The vessel that fills a line's end: itself, or the nearest one upstream; null if there is none.</summary>
    internal static Vessel? SupplierOf(ILineEnd end)
    {
        List<ILineEnd> reached = [end];
        for (int next = 0; next < reached.Count; next++)
        {
            if (reached[next] is Junction junction)
            {
                reached.AddRange([.. junction.Sources.Except(reached)]);
            }
        }

        return reached.OfType<Vessel>().FirstOrDefault();
    }

    public void Receive(Expr flow)
    {
        _pressure.AddRate(BulkModulus * flow / _volume);
        _throughput.Add(Abs(flow) / 2);
    }

    protected internal override void Define(UnitBuilder unit)
    {
        Expr elevation = unit.Parameter("elevation", Units.Meter, 0, LineEnds.Elevations, "height above the floor");
        _volume = unit.Parameter("volume", Units.Liter, 2, (0.01, 1e4), "liquid that mixes in it");

        _throughput = unit.Defer("throughput");
        Deferred initialFraction = unit.Defer("initial mass fraction");
        unit.Afterwards(() => initialFraction.Definition = SupplierOf(this)?.Liquid.Charge.MassFraction ?? 0);
        Liquid = CellRow.FullCell(unit, "liquid", _volume, initialFraction.Value, wallHeatCapacity: 0);
        unit.Totals.AddInventory(Liquid.Mass, Liquid.SoluteMass);

        _pressure = unit.State("pressure", PressureScale, "Pa");
        _pressure.Initial = unit.Ambient.Pressure;
        Expr pressure = Max(_pressure.Value + (DampingTime * _pressure.Rate), Liquid.VaporPressure);
        Expr cavityShare = (Liquid.VaporPressure - _pressure.Value) / BulkModulus;
        _nozzle = new Nozzle(pressure, elevation, Availability: Smooth.Step(1 - (2 * cavityShare)));

        unit.Signal("pressure", Units.Kilopascal, pressure, "pressure of the liquid");
        unit.Signal("temperature", Units.Celsius, Liquid.Temperature, "temperature of the liquid");
        unit.Signal(
            "mass_fraction",
            Units.Percent,
            Liquid.DissolvedFraction,
            "dissolved solute, as a share of the liquid"
        );
        CellBoiling boiling = new(unit, [Liquid], _volume, wallArea: 0);
        boiling.Show();
        unit.Afterwards(() =>
            boiling.Record(_pressure.Value, _pressure.Value, _throughput.Value, VaporPath.ToVessels(Exits))
        );
        unit.WarnWhen(cavityShare > 0.1, "it is filling with vapor, so the lines that draw from it starve");
        unit.WarnWhen(Liquid.IsOutOfRange, Liquid.RangeWarning, once: true);
    }
}
