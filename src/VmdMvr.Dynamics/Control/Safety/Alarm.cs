using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>Tells the operator, and does nothing else. It clears once its condition is false by more than its dead band.</summary>
internal sealed class Alarm : Watch
{
    private readonly Tag _deadBand,
        _acknowledge;
    private Condition _stays = null!;
    private bool _isActive,
        _isUnacknowledged;

    public Alarm(string name, Condition when)
        : base(name, when)
    {
        Tag first = when.Tags.First();
        _deadBand = Parameter(
            "dead_band",
            first.Unit.Difference,
            0,
            0,
            1e9,
            $"how far {first.Name} must come back before it clears"
        );
        _acknowledge = Switch("acknowledge", "acknowledges it, and falls back by itself");
        Indicator("active", when.Text, () => _isActive);
        Indicator("unacknowledged", "it has come since it was last acknowledged", () => _isUnacknowledged);
    }

    public override ControlStage Stage => ControlStage.Alarms;

    public override bool IsActive => _isActive;

    public override void Prepare(Clock clock, ulong seed) => _stays = When!.Widened(_deadBand);

    public override void Control(Clock clock, List<Command> commands, List<Notice> notices)
    {
        if (Release(_acknowledge) && _isUnacknowledged)
        {
            _isUnacknowledged = false;
            notices.Add(new Notice(Name, "acknowledged", ""));
        }

        if (HasHeld(clock) && !_isActive)
        {
            _isActive = _isUnacknowledged = true;
            Occur(clock);
            notices.Add(new Notice(Name, "alarm", $"{When!.Text}; now {When.Readings()}"));
        }
        else if (_isActive && !_stays.IsTrue)
        {
            _isActive = false;
            notices.Add(new Notice(Name, "cleared", When!.Readings()));
        }
    }

    internal override void Remember(Archive archive)
    {
        base.Remember(archive);
        archive.Keep("active", ref _isActive);
        archive.Keep("unacknowledged", ref _isUnacknowledged);
    }
}
