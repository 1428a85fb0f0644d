using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>An imperfect actuator between an input's commands and its equipment. It moves once a tick.</summary>
/// <remarks>
/// The command passes through backlash. A stem at rest then stays until it is further from its target than the
/// stiction, and slips all the way (Stenman's one-parameter model), no faster than its stroke time allows.
/// </remarks>
internal sealed class Positioner : ControlUnit
{
    private readonly Tag _moved,
        _span,
        _strokeTime,
        _deadBand,
        _stiction,
        _fault;
    private double _target = double.NaN;
    private bool _isSlipping;

    public Positioner(string name, Tag moved)
        : base(name)
    {
        (_moved, moved.MovedBy) = (moved, this);
        UnitOfMeasure difference = moved.Unit.Difference;
        double range = difference.FromSi(moved.Maximum - moved.Minimum);
        _span = Parameter(
            "span",
            difference,
            moved.Unit == Units.Percent ? Math.Min(range, 100) : range,
            0,
            range,
            "travel in one stroke"
        );
        _strokeTime = Parameter("stroke_time", Units.Second, 0, 0, 1e6, "time for one stroke");
        _deadBand = Input(
            "dead_band",
            difference,
            0,
            0,
            range,
            "backlash: how far the command must reverse before it follows"
        );
        _stiction = Input("stiction", difference, 0, 0, range, "how far the command must get ahead before it slips");
        _fault = Choice("fault", TagKind.Input, ["none", "stuck"], "stuck is a failure in place");
        Analysis("position", moved.Unit, $"what {moved.Name} really is", () => moved.Applied);
    }

    public override ControlStage Stage => ControlStage.Actuators;

    public override IEnumerable<string> Remarks =>
        _fault == 0 && _deadBand + _stiction > 0 ? ["its dead band and stiction are left out"] : [];

    public override void Control(Clock clock, List<Command> commands, List<Notice> notices)
    {
        // At an end of its travel the stem is pressed onto its seat, so a closed valve is closed.
        (double command, double position) = (_moved.Value, _moved.Applied);
        bool isSeating = command <= _moved.Minimum || command >= _moved.Maximum;
        _target =
            isSeating || double.IsNaN(_target)
                ? command
                : Math.Clamp(_target, command - (_deadBand / 2), command + (_deadBand / 2));
        if (
            _fault == 0
            && _target != position
            && (_isSlipping || isSeating || Math.Abs(_target - position) > _stiction)
        )
        {
            double reach = _strokeTime > 0 ? _span * clock.TickLength / _strokeTime : double.PositiveInfinity;
            double next = Math.Clamp(_target, position - reach, position + reach);
            _isSlipping = next != _target;
            commands.Add(new Command(_moved, next, Name) { Sender = this });
        }
    }

    public override void ApplyContinuous(ReadOnlySpan<double> states) =>
        _moved.Applied = _fault == 0 ? _moved.Value : _moved.Applied;

    internal override void Remember(Archive archive)
    {
        base.Remember(archive);

        // One that a resumed scenario adds starts at its command.
        _moved.Applied = archive.Kept("position", archive.IsLoading ? _moved.Value : _moved.Applied);
        archive.Keep("target", ref _target);
        archive.Keep("slipping", ref _isSlipping);
    }
}
