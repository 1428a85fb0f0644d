using System.Diagnostics;

namespace VmdMvr.Dynamics.Panel;

/// <summary>Moves a live plant on, on a thread of its own, at a multiple of real time. Requests get the plant between its short bursts.</summary>
internal sealed class Pacer : IDisposable
{
    private const double SecondsOfBurst = 0.02;

    private readonly LivePlant _plant;
    private readonly Thread _thread;
    private readonly object _gate = new();
    private readonly Stopwatch _watch = Stopwatch.StartNew();
    private double _owedTicks;
    private long _ticksOfBurst = 1;
    private bool _isClosed;

    public Pacer(LivePlant plant)
    {
        _plant = plant;
        _thread = new Thread(Work) { IsBackground = true };
        _thread.Start();
    }

    public bool IsRunning { get; set; }

    /// <summary>Simulated seconds in a second; zero for as fast as it goes.</summary>
    public double Speed { get; set; } = 1;

    /// <summary>Whether only a controller moves the plant on.</summary>
    public bool IsLockstep { get; init; }

    public T Use<T>(Func<LivePlant, T> use)
    {
        lock (_gate)
        {
            return use(_plant);
        }
    }

    public void Dispose()
    {
        Use(_ => _isClosed = true);
        _thread.Join();
    }

    private void Work()
    {
        lock (_gate)
        {
            while (!_isClosed)
            {
                IsRunning &= _plant.Simulator.Result is null;

                // Time that it could not keep up with is not made up for later.
                _owedTicks =
                    !IsRunning ? 0
                    : Speed == 0 ? _ticksOfBurst
                    : Math.Min(
                        _owedTicks + (_watch.Elapsed.TotalSeconds * Speed / _plant.Clock.TickLength),
                        _ticksOfBurst + 1
                    );
                _watch.Restart();
                if (_owedTicks >= 1)
                {
                    Burst((long)_owedTicks);
                }

                Monitor.Wait(_gate, IsRunning && (Speed == 0 || Speed > 100) ? 1 : 15);
            }
        }
    }

    /// <summary>It pauses at the scenario's end, from which the operator can go on.</summary>
    private void Burst(long ticks)
    {
        long toEnd = _plant.Clock.TicksIn(_plant.Scenario.Settings.Duration) - _plant.Clock.Tick;
        (ticks, IsRunning) = toEnd > 0 && toEnd <= ticks ? (toEnd, false) : (ticks, true);
        _plant.Advance(ticks);
        _owedTicks -= ticks;
        _ticksOfBurst = (long)Math.Clamp(ticks * SecondsOfBurst / _watch.Elapsed.TotalSeconds, 1, 2000);
    }
}
