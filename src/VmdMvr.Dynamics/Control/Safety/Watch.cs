using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>What alarms and interlocks share: a condition that must hold for a delay, and a record of how often it has.</summary>
[Experimental(Surface.ForSiblings)]
public abstract class Watch : ControlUnit
{
    private readonly Tag _delay;
    private long? _trueSince;
    private double _firstTime = double.NaN;
    private int _count;

    /// <param name="when">Null for one that only a hand sets off.</param>
    private protected Watch(string name, Condition? when)
        : base(name)
    {
        When = when;
        _delay = Parameter("delay", Units.Second, 0, 0, 1e7, "how long its condition must hold");
    }

    public Condition? When { get; }

    public virtual Incident Record => new(Name, IsTrip: false, _count, _count > 0 ? _firstTime : null, IsActive);

    /// <summary>The push button that clears <see cref="Unacknowledged"/>, and changes nothing else.</summary>
    public abstract Tag AcknowledgeButton { get; }

    public abstract Tag Unacknowledged { get; }

    public abstract bool IsActive { get; }

    public override IEnumerable<string> Remarks => When?.IsTrue == true ? [$"its condition holds: {When.Text}"] : [];

    internal override IEnumerable<Tag> Reads => When?.Tags ?? [];

    internal override bool IsIdle => !IsActive && _trueSince is null && When?.IsTrue != true;

    /// <summary>Whether an input of it is a push button, which falls back by itself.</summary>
    public abstract bool IsButton(Tag input);

    /// <summary>Whether pressing one of its buttons would change anything now.</summary>
    public abstract bool WouldActOn(Tag button);

    internal override void SaveOrLoad(Archive archive)
    {
        base.SaveOrLoad(archive);
        archive.SaveOrLoadTicks("true since", ref _trueSince);
        archive.SaveOrLoad("first time", ref _firstTime);
        archive.SaveOrLoad("count", ref _count);
    }

    private protected bool HasHeld(Clock clock)
    {
        _trueSince = When?.IsTrue == true ? _trueSince ?? clock.Tick : null;
        return _trueSince is { } since && clock.Tick - since >= clock.TicksIn(_delay);
    }

    private protected void Occur(Clock clock)
    {
        _firstTime = _count == 0 ? clock.Time : _firstTime;
        _count = _count + 1;
    }
}
