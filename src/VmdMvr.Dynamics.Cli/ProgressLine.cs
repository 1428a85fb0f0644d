using System.Diagnostics;
using VmdMvr.Dynamics.Control;

namespace VmdMvr.Dynamics.Cli;

/// <summary>Shows how far long work has got: on one line in a terminal, or now and then in a log.</summary>
internal sealed class ProgressLine(Terminal terminal) : IDisposable
{
    private const int BarWidth = 20;

    private readonly Stopwatch _watch = Stopwatch.StartNew();
    private readonly Lock _gate = new();
    private double _nextReport = terminal.IsLive ? 1 : 2;
    private int _length;

    public bool IsDue => _watch.Elapsed.TotalSeconds >= _nextReport;

    /// <param name="first">The share that was done before it began.</param>
    public void Show(double share, string done, double first = 0)
    {
        double elapsed = _watch.Elapsed.TotalSeconds;
        string left =
            share > first ? $", about {Clock.Format(Math.Ceiling(elapsed * (1 - share) / (share - first)))} left" : "";
        string line = FormattableString.Invariant($"{share * 100, 3:0} %  {done}{left}");
        _nextReport = elapsed + (terminal.IsLive ? 0.2 : 5);
        lock (_gate)
        {
            line = terminal.IsLive ? $"[{new string('#', (int)(share * BarWidth)), -BarWidth}] {line}" : line;
            terminal.Error.Write(terminal.IsLive ? $"\r{line.PadRight(_length)}" : line + Environment.NewLine);
            _length = terminal.IsLive ? line.Length : 0;
        }
    }

    /// <summary>Prints a line that stays.</summary>
    public void Say(string text)
    {
        lock (_gate)
        {
            Dispose();
            terminal.Error.WriteLine(Terminal.Printable(text));
        }
    }

    public void Dispose()
    {
        terminal.Error.Write(_length > 0 ? $"\r{new string(' ', _length)}\r" : "");
        _length = 0;
    }
}
