using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>A condition that must be true at every tick from one time to another, and its verdict.</summary>
public sealed class Expectation : IRunObserver, IRemembering
{
    private readonly Condition _condition;
    private readonly double _from;
    private readonly double _until;
    private bool _wasChecked;
    private bool _wasPassedBy;
    private string? _breach;

    /// <param name="from">In s. A run that ends before it fails the expectation.</param>
    /// <param name="until">In s; the same as <paramref name="from"/> for a single moment.</param>
    [Experimental(Surface.ForSiblings)]
    public Expectation(Condition condition, double from, double until)
    {
        _condition = condition;
        _from = from;
        _until = until;
        Text =
            from == until
                ? $"at {Clock.Format(from)}: {condition.Text}"
                : $"always{(from > 0 ? $" from {Clock.Format(from)}" : "")}{(double.IsFinite(until) ? $" until {Clock.Format(until)}" : "")}: {condition.Text}";
    }

    public string Text { get; }

    public bool Passed => _wasChecked && _breach is null;

    /// <summary>Why it has not passed.</summary>
    public string? Failure =>
        _wasChecked ? _breach
        : _wasPassedBy ? $"the run resumed after {Clock.Format(_until)}"
        : $"the run ended before {Clock.Format(_from)}";

    void IRunObserver.OnTick(Clock clock)
    {
        _wasPassedBy = clock.Tick > clock.TicksIn(_until);
        if (_breach is null && clock.Tick >= clock.TicksIn(_from) && clock.Tick <= clock.TicksIn(_until))
        {
            _wasChecked = true;
            _breach = _condition.IsTrue
                ? null
                : FormattableString.Invariant($"at {clock.Time:G15} s, {_condition.Readings()}");
        }
    }

    void IRemembering.SaveOrLoad(Archive archive)
    {
        archive.Section($"expectation {Text}");
        archive.SaveOrLoad("was checked", ref _wasChecked);
        archive.SaveOrLoad("breach", ref _breach);
    }
}
