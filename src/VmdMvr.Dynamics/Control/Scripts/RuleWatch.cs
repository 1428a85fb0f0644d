using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>Decides when one rule fires.</summary>
internal sealed class RuleWatch(Rule rule, string source, Clock clock, StepRunner runner)
{
    private readonly string? _procedure = rule.Actions.OfType<RunStep>().FirstOrDefault()?.Procedure;
    private long? _trueSince;
    private long? _firedAt;
    private int _firings;
    private bool _hasWarned;

    public void Check()
    {
        if (!rule.When.IsTrue)
        {
            _trueSince = null;
            _firedAt = null;
        }
        else if (IsDue())
        {
            _firedAt = clock.Tick;
            _firings = _firings + 1;
            runner.Log(source, "fired", rule.When.Text);
            runner.Perform(source, rule.Actions);
        }
        else if (
            _firedAt is not null
            && _firings > 1
            && !_hasWarned
            && rule.Every is null
            && _procedure is not null
            && !runner.IsRunning(_procedure)
        )
        {
            // A policy that has worked before, such as cleaning by condition, would otherwise stop unseen.
            _hasWarned = true;
            runner.Log(
                source,
                "warning",
                $"{_procedure} has ended and {rule.When.Text} still holds, so the rule cannot fire again; give it 'every', or add a rule that does more"
            );
        }
    }

    /// <summary>While its condition holds: once that has held long enough, and then at its interval if it has one.</summary>
    private bool IsDue()
    {
        if (_firedAt is null)
        {
            _trueSince ??= clock.Tick;
            return clock.Tick - _trueSince >= clock.TicksIn(rule.For);
        }

        return rule.Every is { } every && clock.Tick - _firedAt >= clock.TicksIn(every);
    }

    /// <summary>It is known by its condition, so that a resumed scenario can have other rules.</summary>
    public void SaveOrLoad(Archive archive)
    {
        archive.Section(
            FormattableString.Invariant($"rule {rule.When.Text} for {rule.For:G12} s every {rule.Every:G12} s")
        );
        archive.SaveOrLoadTicks("true since", ref _trueSince);
        archive.SaveOrLoadTicks("fired at", ref _firedAt);
        archive.SaveOrLoad("firings", ref _firings);
        archive.SaveOrLoad("has warned", ref _hasWarned);
    }
}
