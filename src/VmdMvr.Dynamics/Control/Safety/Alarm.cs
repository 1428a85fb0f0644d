using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>Tells the operator, and does nothing else. It clears once its condition is false by more than its dead band.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Alarm : Watch
{
    private readonly Tag _deadBand;

    private bool _isActive;
    private bool _isUnacknowledged;

    public Alarm(string name, Condition when)
        : base(name, when)
    {
        _deadBand = Parameter(
            "dead_band",
            when.SubjectUnit.Difference,
            0,
            0,
            1e9,
            $"how far {when.Subject} must come back before it clears"
        );
        AcknowledgeButton = Switch("acknowledge", "acknowledges it, and falls back by itself");
        Indicator("active", when.Text, () => _isActive);
        Unacknowledged = Indicator("unacknowledged", "it has come since it was last acknowledged", () =>
            _isUnacknowledged
        );
    }

    internal override ControlStage Stage => ControlStage.Alarms;

    internal override string Job => "alarm";

    public override Tag AcknowledgeButton { get; }

    public override Tag Unacknowledged { get; }

    public override bool IsActive => _isActive;

    internal override bool IsIdle => AcknowledgeButton.Value == 0 && base.IsIdle;

    public override bool IsButton(Tag input) => input == AcknowledgeButton;

    public override bool WouldActOn(Tag button) => _isUnacknowledged;

    internal override void Control(Clock clock, List<Command> commands, List<Notice> notices)
    {
        if (Release(AcknowledgeButton) && _isUnacknowledged)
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
        else if (_isActive && !When!.IsTrueWithin(_deadBand))
        {
            _isActive = false;
            notices.Add(new Notice(Name, "cleared", When!.Readings()));
        }
    }

    internal override void SaveOrLoad(Archive archive)
    {
        base.SaveOrLoad(archive);
        archive.SaveOrLoad("active", ref _isActive);
        archive.SaveOrLoad("unacknowledged", ref _isUnacknowledged);
    }
}
