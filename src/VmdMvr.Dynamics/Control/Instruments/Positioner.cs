using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>An imperfect actuator between an input's commands and its equipment. It moves once a tick.</summary>
/// <remarks>
/// The command passes through backlash. A stem at rest then stays until it is further from its target than the
/// stiction, and slips all the way (Stenman's one-parameter model), no faster than its stroke time allows.
/// </remarks>
[Experimental(Surface.ForSiblings)]
public sealed class Positioner : ControlUnit
{
    private readonly Tag _moved;
    private readonly Tag _span;
    private readonly Tag _strokeTime;
    private readonly Tag _deadBand;
    private readonly Tag _stiction;
    private readonly Tag _fault;

    // NaN until the plant is built, and until then it stands at its command.
    private double _position = double.NaN;
    private double _target = double.NaN;
    private bool _isSlipping;

    public Positioner(string name, Tag moved)
        : base(name)
    {
        _moved = moved;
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
        _fault = Choice("fault", TagKind.Input, ["none", "stuck"], "stuck is a failure in place", TagRole.Fault);
        moved.Effective = Signal("position", moved.Unit, $"what {moved.Name} really is", () =>
            double.IsNaN(_position) ? moved.Value : _position
        );
    }

    internal override ControlStage Stage => ControlStage.Actuators;

    internal override string Job => $"moves {_moved.Name}";

    public override IEnumerable<string> Remarks =>
        !IsStuck && _deadBand + _stiction > 0 ? ["its dead band and stiction are left out"] : [];

    internal override IEnumerable<Tag> Reads => [_moved];

    private bool IsStuck => _fault != 0;

    internal override void Link(IReadOnlyList<UnitOperation> units)
    {
        base.Link(units);
        _position = _moved.Value;
    }

    internal override void Control(Clock clock, List<Command> commands, List<Notice> notices)
    {
        // At an end of its travel the stem is pressed onto its seat, so a closed valve is closed.
        double command = _moved.Value;
        bool isSeating = command <= _moved.Minimum || command >= _moved.Maximum;
        _target =
            isSeating || double.IsNaN(_target)
                ? command
                : Math.Clamp(_target, command - (_deadBand / 2), command + (_deadBand / 2));

        bool breaksFree = _isSlipping || isSeating || Math.Abs(_target - _position) > _stiction;
        if (!IsStuck && _target != _position && breaksFree)
        {
            double reach = _strokeTime > 0 ? _span * clock.TickLength / _strokeTime : double.PositiveInfinity;
            _position = Math.Clamp(_target, _position - reach, _position + reach);
            _isSlipping = _position != _target;
        }
    }

    internal override void DefineContinuous(IContinuousPlant plant)
    {
        if (!IsStuck)
        {
            plant.Define(_moved.Effective, plant[_moved], position => _position = position);
        }
    }

    internal override void SaveOrLoad(Archive archive)
    {
        base.SaveOrLoad(archive);

        // One that a resumed scenario adds starts at its command.
        _position = archive.SaveOrLoadValue("position", archive.IsLoading ? _moved.Value : _position);
        archive.SaveOrLoad("target", ref _target);
        archive.SaveOrLoad("slipping", ref _isSlipping);
    }
}
