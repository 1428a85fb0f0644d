using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>Keeps an input, or another loop's setpoint, in proportion to a measurement.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class RatioLoop : Loop
{
    private readonly Tag _ratio;
    private readonly Tag _bias;
    private readonly Tag _balanceTime;

    // What is left of the gap between its law and its output at the switch to auto.
    private double _gap;

    public RatioLoop(string name, Tag measurement, Tag driven)
        : base(name, measurement, driven, [])
    {
        _ratio = Input(
            "ratio",
            measurement.Unit == driven.Unit ? Units.None : driven.Unit.Per(measurement.Unit),
            null,
            -1e9,
            1e9,
            $"{driven.Name} over {measurement.Name}"
        );
        _bias = Input("bias", driven.Unit.Difference, 0, -1e9, 1e9, "added to that");
        _balanceTime = Parameter(
            "balance_time",
            Units.Second,
            30,
            0,
            1e6,
            "time constant in which it goes to its law after a switch to auto"
        );
    }

    internal override void SaveOrLoad(Archive archive)
    {
        base.SaveOrLoad(archive);
        archive.SaveOrLoad("gap", ref _gap);
    }

    private protected override string Kind => "ratio";

    private protected override double Demand(Clock clock, Start start)
    {
        double law = OutputAt(Measurement.Value);
        _gap =
            start == Start.Bumpless ? Output.Value - law
            : Math.Abs(_gap) < 1e-12 ? 0
            : _gap * _balanceTime / (_balanceTime + clock.TickLength);
        return Math.Clamp(law + _gap, 0, 1);
    }

    private protected override Expr? ContinuousDemand(IContinuousPlant plant)
    {
        Expr measurement = plant[Measurement] - Measurement.Unit.Offset;
        return Legs[0]
            .OutputFor(
                Legs[0].Input.Unit.Offset + plant[_bias.Effective] + (plant[_ratio.Effective] * measurement),
                plant
            );
    }

    // Temperatures count from 0 degC, as they are shown.
    private double OutputAt(double measurement) =>
        Legs[0].OutputFor(Legs[0].Input.Unit.Offset + _bias + (_ratio * (measurement - Measurement.Unit.Offset)));
}
