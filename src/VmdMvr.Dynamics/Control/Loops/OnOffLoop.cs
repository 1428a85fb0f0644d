using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>Switches its output fully on and off, at half its hysteresis either side of the setpoint.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class OnOffLoop : Loop
{
    private readonly Tag _setpoint;
    private readonly Tag _hysteresis;
    private readonly Tag _onWhen;

    public OnOffLoop(string name, Tag measurement, Tag driven)
        : base(name, measurement, driven, [])
    {
        _setpoint = DeclareSetpoint();
        _hysteresis = Input(
            "hysteresis",
            measurement.Unit.Difference,
            null,
            0,
            1e9,
            "from where it switches on to where it switches off"
        );
        _onWhen = Choice(
            "on_when",
            TagKind.Parameter,
            ["below", "above"],
            "the side of the setpoint on which it is on"
        );
    }

    public override IEnumerable<string> Remarks => IsActing ? ["it switches, so its output is held where it is"] : [];

    private protected override string Kind => "on_off";

    private protected override double Demand(Clock clock, Start start)
    {
        double need = (_onWhen == 0 ? 1 : -1) * (_setpoint - Measurement.Value);
        if (Math.Abs(need) <= _hysteresis / 2)
        {
            return Math.Round(Output.Value);
        }

        return need > 0 ? 1 : 0;
    }

    private protected override Expr? ContinuousDemand(IContinuousPlant plant) => null;
}
