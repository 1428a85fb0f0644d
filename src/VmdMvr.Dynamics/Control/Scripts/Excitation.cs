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

    public bool Covers(double from, double until) => from <= lastTick * tickLength && until >= firstTick * tickLength;

    public double At(double time)
    {
        long tick = (long)Math.Round(time / tickLength);
        if (tick < firstTick || tick > lastTick)
        {
            return double.NaN;
        }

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
