using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>A test signal on an input, from one tick up to and including another.</summary>
/// <param name="waveform">A value for each tick from the first, in SI units. It is gone through again if time goes back.</param>
[Experimental(Surface.ForSiblings)]
public sealed class Excitation(
    Tag input,
    IEnumerable<double> waveform,
    long firstTick,
    long lastTick,
    double tickLength
) : IInputSource
{
    private IEnumerator<double> _values = waveform.GetEnumerator();
    private long _tick = firstTick - 1;

    public Tag Input { get; } = input;

    /// <summary>It moves only at multiples of this many ticks, and its first tick is one of them.</summary>
    public long MovesEvery { get; init; } = 1;

    /// <summary>How long each level lasts, in ticks; 1 where that varies.</summary>
    public long EvenHold { get; init; } = 1;

    public bool MovesBetween(long interval, long fromTick, Clock clock) =>
        lastTick > fromTick && MovesEvery % interval != 0 && !(EvenHold % interval == 0 && firstTick % interval == 0);

    public bool Covers(double from, double until) => from <= lastTick * tickLength && until >= firstTick * tickLength;

    public double At(double time)
    {
        long tick = (long)Math.Round(time / tickLength);
        if (tick < firstTick || tick > lastTick)
        {
            return double.NaN;
        }

        tick -= tick % MovesEvery;
        if (tick < _tick)
        {
            _values = waveform.GetEnumerator();
            _tick = firstTick - 1;
        }

        for (; _tick < tick; _tick++)
        {
            _values.MoveNext();
        }

        return _values.Current;
    }
}
