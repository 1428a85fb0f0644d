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

    public int Occurrences => _count;

    /// <summary>In s; null if it never has.</summary>
    public double? FirstTime => double.IsNaN(_firstTime) ? null : _firstTime;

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
        _firstTime = FirstTime ?? clock.Time;
        _count = _count + 1;
    }
}
