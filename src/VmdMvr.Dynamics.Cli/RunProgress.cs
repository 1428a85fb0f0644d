using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Cli;

/// <summary>Shows a run's warnings as they come, and how far it has got.</summary>
internal sealed class RunProgress(Terminal terminal, double start, double duration) : IRunObserver, IDisposable
{
    private const int MostWarnings = 20;
    private const int TicksBetweenLooks = 64;

    private readonly ProgressLine _line = new(terminal);
    private int _warnings;

    public void OnTick(Clock clock)
    {
        if (clock.Tick % TicksBetweenLooks == TicksBetweenLooks - 1 && _line.IsDue)
        {
            _line.Show(
                Math.Clamp((clock.Time - start) / (duration - start), 1e-9, 1),
                $"{Clock.Format(clock.Time)} of {Clock.Format(duration)}"
            );
        }
    }

    public void OnEvent(double time, Notice notice)
    {
        if ((notice.IsWarning || notice.IsAlarm) && ++_warnings <= MostWarnings + 1)
        {
            _line.Say(
                _warnings > MostWarnings ? "warning: there are more in events.csv"
                : notice.Source == "scenario" ? $"warning: {notice.Detail}"
                : $"{(notice.IsAlarm ? notice.Event : "warning")}: at {Clock.Format(time)}, {notice.Source}: {(notice.Event == "refused" ? "refused " : "")}{notice.Detail}"
            );
        }
    }

    public void Dispose() => _line.Dispose();
}
