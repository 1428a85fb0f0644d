using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>Trips inputs to safe values and holds them there until it is reset. A reset starts nothing.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Interlock : Watch, ITrip
{
    private readonly Assignment[] _declared;
    private readonly Tag _trip;
    private readonly Tag _reset;
    private readonly Tag _bypass;
    private readonly string _refusal;
    private readonly TripNews _news = new();
    private Assignment[] _holds = [];
    private Interlock[] _group = [];
    private bool _isTripped;
    private bool _isFirstOut;
    private bool _isUnacknowledged;
    private bool _mayReset;

    /// <param name="ends">The procedures that its trip ends; null for all that move a held input from its safe value.</param>
    public Interlock(string name, Condition? when, IEnumerable<Assignment> holds, IReadOnlyList<string>? ends = null)
        : base(name, when)
    {
        Ends = ends;
        _declared = [.. holds];
        _refusal = $"the interlock {name} holds it; set {name}.reset";
        foreach (Assignment hold in _declared.SelectMany(WithLoop))
        {
            hold.Input.Guards = [.. hold.Input.Guards, this];
        }

        _trip = Switch(
            "trip",
            "trips it by hand, and falls back by itself",
            when is null ? TagRole.Fault : TagRole.None
        );
        _reset = Switch("reset", "resets it if its condition has gone, and falls back by itself");
        AcknowledgeButton = Switch("acknowledge", "acknowledges its trip, and falls back by itself");
        _bypass = Switch("bypass", "keeps its condition from tripping it");
        Indicator(
            "tripped",
            $"{when?.Text ?? "by hand"}; it holds {string.Join(", ", _declared.Select(hold => hold.Input.Name))}",
            () => _isTripped
        );
        Indicator("first_out", "it tripped while no other was tripped", () => _isFirstOut);
        Unacknowledged = Indicator("unacknowledged", "it has tripped since it was last acknowledged or reset", () =>
            _isUnacknowledged
        );
    }

    internal override ControlStage Stage => ControlStage.Interlocks;

    internal override string Job => "interlock";

    public override Tag AcknowledgeButton { get; }

    public override Tag Unacknowledged { get; }

    public override bool IsActive => _isTripped;

    public bool IsFirstOut => _isFirstOut;

    public override Incident Record => base.Record with { IsTrip = true, IsFirstOut = _isFirstOut };

    public Tag TripButton => _trip;

    public Tag ResetButton => _reset;

    internal override bool IsIdle =>
        _trip.Value == 0 && _reset.Value == 0 && AcknowledgeButton.Value == 0 && base.IsIdle;

    public IReadOnlyList<string>? Ends { get; }

    // A reset takes effect at once, so that a restart can follow it in the same tick.
    public bool IsHolding => _isTripped && !(_reset.Value != 0 && _mayReset);

    IEnumerable<(Tag Input, double Value)> ITrip.Holds => _holds.Select(hold => (hold.Input, hold.Value.Value));

    TripNews ITrip.News => _news;

    Tag ITrip.Release => _reset;

    internal override IEnumerable<Tag> Moves => _holds.Select(hold => hold.Input);

    private bool IsCauseGone => _bypass != 0 || When?.IsTrue != true;

    public override bool IsButton(Tag input) => input != _bypass;

    public override bool WouldActOn(Tag button) =>
        (button == _trip && !_isTripped)
        || (button == _reset && _isTripped && IsCauseGone)
        || (button == AcknowledgeButton && _isUnacknowledged);

    public string? Refusal(Tag input, double value)
    {
        foreach (Assignment hold in IsHolding ? _holds : [])
        {
            if (hold.Input == input && value != hold.Value.Value)
            {
                return _refusal;
            }
        }

        return null;
    }

    internal override void Control(Clock clock, List<Command> commands, List<Notice> notices)
    {
        bool byHand = Release(_trip);
        bool byCondition = HasHeld(clock) && _bypass == 0;
        _isUnacknowledged &= !Release(AcknowledgeButton);
        if (Release(_reset) && _isTripped)
        {
            notices.Add(
                _mayReset
                    ? new Notice(Name, "reset", "")
                    : new Notice(Name, "refused", $"a reset, because {When!.Text} still holds; now {When.Readings()}")
            );
            _isTripped = !_mayReset;
            _isFirstOut = _isFirstOut && !_mayReset;
            _isUnacknowledged = _isUnacknowledged && !_mayReset;
        }

        if (!_isTripped && (byHand || byCondition))
        {
            _isFirstOut = !Array.Exists(_group, static other => other._isTripped);
            _isTripped = true;
            _news.IsFresh = true;
            _isUnacknowledged = true;
            Occur(clock);
            notices.Add(
                new Notice(
                    Name,
                    "trip",
                    $"{(_isFirstOut ? "first out: " : "")}{(byCondition ? $"{When!.Text}; now {When.Readings()}" : "by hand")}"
                )
            );
            foreach (Assignment hold in _holds)
            {
                commands.Add(new Command(hold.Input, hold.Value.Value, Name) { Sender = this });
            }
        }
    }

    internal override void SaveOrLoad(Archive archive)
    {
        base.SaveOrLoad(archive);
        archive.SaveOrLoad("tripped", ref _isTripped);
        archive.SaveOrLoad("first out", ref _isFirstOut);
        archive.SaveOrLoad("unacknowledged", ref _isUnacknowledged);
        archive.SaveOrLoad("may reset", ref _mayReset);
        archive.SaveOrLoad("fresh", ref _news.IsFresh);

        // Snapshots of version 0.1 know no contactors.
        foreach (Assignment hold in archive.IsLoading && IsHolding ? _holds : [])
        {
            if (hold.Input is { Value: 0, Contactor: { } contactor })
            {
                contactor.Value = 0;
            }
        }
    }

    internal override void Link(IReadOnlyList<UnitOperation> units)
    {
        base.Link(units);
        _group = [.. units.OfType<Interlock>()];
        _holds = [.. _declared.SelectMany(WithLoop)];
    }

    private protected override void OnInput(Tag input, Span<double> state) =>
        _mayReset = input == _reset ? IsCauseGone : _mayReset;

    /// <summary>To hold a loop's output is to hold it in manual, and what it drives.</summary>
    private static IEnumerable<Assignment> WithLoop(Assignment hold) =>
        hold.Input.Owner is Loop loop && hold.Input == loop.Output
            ?
            [
                new(loop.ModeTag, Formula.Of(0)),
                hold,
                .. loop.Legs.Select(leg => new Assignment(leg.Input, Formula.Of(leg.ValueAt(hold.Value.Value)))),
            ]
            : [hold];
}
