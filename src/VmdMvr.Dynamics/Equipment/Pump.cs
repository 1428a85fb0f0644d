using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A centrifugal pump with a speed drive, working against the friction of its line.</summary>
/// <remarks>
/// Its head H_0 n² − (H_0 − H_rated)(Q/Q_rated)² follows the affinity laws. The flow lags the point where that
/// meets the line's friction. All shaft power ends as heat in the liquid; the motor's loss goes to the room.
/// </remarks>
[Kind("pump")]
internal sealed class Pump : LiquidLine
{
    private const double Gravity = 9.80665;

    private readonly Port<Vessel> _from,
        _to;
    private readonly Tag _ratedFlow,
        _ratedHead,
        _shutoffRatio,
        _pipingHead,
        _efficiency,
        _motorEfficiency,
        _lag,
        _speed,
        _reject;
    private Actuator _primedFlow = null!;
    private double _power;

    public Pump(string name)
        : base(name)
    {
        _from = Port<Vessel>("from", "the vessel that it draws from");
        _to = Port<Vessel>("to", "the vessel in which the line ends");
        _ratedFlow = Parameter(
            "rated_flow",
            Units.CubicMeterPerHour,
            null,
            1e-3,
            1e4,
            "flow at the rated point of its curve"
        );
        _ratedHead = Parameter("rated_head", Units.Meter, null, 0.1, 500, "head at the rated point");
        _shutoffRatio = Parameter("shutoff_ratio", Units.None, 1.2, 1.01, 100, "head at zero flow over the rated head");
        _pipingHead = Parameter(
            "piping_head",
            Units.Meter,
            null,
            0,
            1e4,
            "head lost in pipes and valves at the rated flow"
        );
        _efficiency = Parameter("efficiency", Units.Percent, 60, 5, 100, "hydraulic power over shaft power");
        _motorEfficiency = Parameter("motor_efficiency", Units.Percent, 87, 5, 100, "shaft power over electric power");
        _lag = Parameter("lag", Units.Second, 2, 0.1, 600, "time constant of the rotor and the liquid column");
        Parameter("normal_speed", Units.Percent, 100, 0, 120, "speed for procedures to run it at");
        _speed = Input("speed", Units.Percent, 0, 0, 120, "speed, as a share of the rated one");
        _reject = Input(
            "reject",
            Units.Percent,
            0,
            0,
            100,
            "share of the line's outflow that goes to the drain; 100 % is once through"
        );
        Signal("power", Units.Kilowatt, "electric power", () => _power);
        RunsWhen(() => _speed > 0);
    }

    public override double Flow => _primedFlow.Value * _from.Unit.Availability;

    public override Node[] FlowDependsOn => [_primedFlow, Source];

    protected override LiquidNode Source => _from.Unit.Liquid;

    protected override Charge SourceCharge => _from.Unit.Liquid.Charge;

    protected override LiquidHoldup Destination => _to.Unit.Liquid;

    protected override double RejectedShare => _reject;

    protected internal override void AddHoldups(FlowsheetBuilder plant) =>
        _primedFlow = new Actuator(plant, "flow", _ratedFlow);

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        base.AddTransfers(plant);
        (LiquidHoldup heated, Meter electricity, Solution solution) = (
            Passages.Length > 0 ? Passages[0].Cells[0] : Destination,
            plant.Totals.Electricity,
            plant.Solution
        );
        plant.AddTransfer(
            rates =>
            {
                (double linear, double quadratic) = Friction();
                _primedFlow.Follow(rates, OperatingFlow(linear, quadratic), _lag);
                double flow = Flow,
                    shaftPower =
                        solution.Density(Source.Temperature, Source.MassFraction)
                        * flow
                        * flow
                        * (linear + (quadratic * flow))
                        / _efficiency;
                _power = shaftPower / _motorEfficiency;
                rates.AddWork(heated.Account, shaftPower);
                rates.Waste(_power - shaftPower);
                electricity.Count(_power);
            },
            [_primedFlow, heated, plant.Ledger, electricity],
            [Source, .. Passages.Select(passage => passage.Channel)]
        );
    }

    /// <summary>α and β of the whole line, in Δp/ρ = α Q + β Q².</summary>
    private (double Linear, double Quadratic) Friction()
    {
        double linear = 0,
            quadratic = Gravity * _pipingHead / (_ratedFlow * _ratedFlow);
        foreach (LiquidPassage passage in Passages)
        {
            linear += passage.Channel.LinearResistance;
            quadratic += passage.Channel.QuadraticResistance;
        }

        return (linear, quadratic);
    }

    private double OperatingFlow(double linear, double quadratic)
    {
        quadratic += Gravity * _ratedHead * (_shutoffRatio - 1) / (_ratedFlow * _ratedFlow);
        double shutoff = Gravity * _ratedHead * _shutoffRatio * _speed * _speed;
        return (Math.Sqrt((linear * linear) + (4 * quadratic * shutoff)) - linear) / (2 * quadratic);
    }
}
