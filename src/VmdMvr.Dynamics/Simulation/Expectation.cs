using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>A condition that must be true at every tick from one time to another, or at the end, and its verdict.</summary>
public sealed class Expectation : IRunObserver, IRemembering
{
    private readonly Condition _condition;
    private readonly double _from;
    private readonly double _until;
    private readonly bool _isAtEnd;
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

    /// <summary>One that must be true at the run's last tick, whenever that is.</summary>
    [Experimental(Surface.ForSiblings)]
    public Expectation(Condition condition)
    {
        _condition = condition;
        _isAtEnd = true;
        Text = $"at the end: {condition.Text}";
    }

    public string Text { get; }

    [Experimental(Surface.ForSiblings)]
    public Condition Condition => _condition;

    /// <summary>Whether it keeps its <see cref="Closest"/> approach, which costs a little time at each tick.</summary>
    [Experimental(Surface.ForSiblings)]
    public bool MeasuresMargin { get; set; }

    /// <summary>Its condition's least margin, with the time in s and the values of its tags; null until it is measured.</summary>
    [Experimental(Surface.ForSiblings)]
    public (double Margin, double Time, double[] Values)? Closest { get; private set; }

    public bool Passed => _wasChecked && _breach is null;

    /// <summary>Why it has not passed.</summary>
    public string? Failure
    {
        get
        {
            if (_wasChecked)
            {
                return _breach;
            }

            if (_isAtEnd)
            {
                return "the run has left no last values";
            }

            return _wasPassedBy
                ? $"the run resumed after {Clock.Format(_until)}"
                : $"the run ended before {Clock.Format(_from)}";
        }
    }

    void IRunObserver.OnTick(Clock clock)
    {
        _wasPassedBy = clock.Tick > clock.TicksIn(_until);
        if (!_isAtEnd && clock.Tick >= clock.TicksIn(_from) && !_wasPassedBy)
        {
            Check(clock);
        }
    }

    void IRunObserver.OnLastTick(Clock clock)
    {
        if (_isAtEnd)
        {
            Check(clock);
        }
    }

    void IRemembering.SaveOrLoad(Archive archive)
    {
        archive.Section($"expectation {Text}");
        archive.SaveOrLoad("was checked", ref _wasChecked);
        archive.SaveOrLoad("breach", ref _breach);
    }

    private void Check(Clock clock)
    {
        _wasChecked = true;
        if (_breach is null && !_condition.IsTrue)
        {
            _breach = FormattableString.Invariant($"at {clock.Time:G15} s, {_condition.Readings()}");
        }

        if (
            MeasuresMargin
            && _condition.Margin is var margin
            && (Closest is null || margin < Closest.Value.Margin || double.IsNaN(margin))
        )
        {
            double[] values = Closest?.Values ?? new double[_condition.Tags.Count];
            for (int index = 0; index < values.Length; index++)
            {
                values[index] = _condition.Tags[index].Value;
            }

            Closest = (margin, clock.Time, values);
        }
    }
}
