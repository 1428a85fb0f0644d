using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>An input's values over time, from a table. Outside the table its end values hold, unless it repeats.</summary>
/// <param name="times">In s, never falling. Two equal times make a step.</param>
/// <param name="values">In SI units.</param>
/// <param name="isStepwise">Whether each value holds until the next, rather than being interpolated linearly.</param>
[Experimental(Surface.ForSiblings)]
public sealed class History(Tag input, double[] times, double[] values, bool isStepwise) : IInputSource
{
    // In s: a row this close after a tick is at that tick, whatever rounding its unit brought.
    private const double SameTime = 1e-7;

    private int _row;

    public Tag Input { get; } = input;

    /// <summary>In s: the time after which the table starts again; null if it does not.</summary>
    public double? Period { get; init; }

    /// <summary>It remembers its place, so it is quick for times that follow each other.</summary>
    public double At(double time)
    {
        if (Period is not { } period)
        {
            return WithinTable(time);
        }

        // After the last row, the values lead back to the first.
        time -= period * Math.Floor((time - times[0] + SameTime) / period);
        return isStepwise || time <= times[^1]
            ? WithinTable(time)
            : values[^1] + ((values[0] - values[^1]) * (time - times[^1]) / (times[0] + period - times[^1]));
    }

    private double WithinTable(double time)
    {
        while (_row > 0 && times[_row] > time + SameTime)
        {
            _row--;
        }

        while (_row + 1 < times.Length && times[_row + 1] <= time + SameTime)
        {
            _row++;
        }

        return isStepwise || _row + 1 == times.Length || time <= times[_row]
            ? values[_row]
            : values[_row]
                + ((values[_row + 1] - values[_row]) * ((time - times[_row]) / (times[_row + 1] - times[_row])));
    }

    public bool MovesBetween(long interval, long fromTick, Clock clock) =>
        interval > 1
        && (
            clock.TicksIn(Period ?? 0) % interval != 0
            || Enumerable
                .Range(1, times.Length - 1)
                .Where(row =>
                    values[row] != values[row - 1] && (Period is not null || clock.TicksIn(times[row]) > fromTick)
                )
                .Any(row => clock.TicksIn(times[row]) % interval != 0 || !(isStepwise || times[row] == times[row - 1]))
        );

    /// <summary>The rows that no tick sees: those that stand out beyond the ticks on both sides by a twentieth of the history's range.</summary>
    public IEnumerable<int> PulsesBetweenTicks(Clock clock, double duration)
    {
        double margin = (values.Max() - values.Min()) / 20;
        long lastTick = -1;
        for (int row = 0; row < times.Length && times[row] <= duration; row++)
        {
            long tick = clock.TicksIn(times[row]);
            double before = At((tick - 1) * clock.TickLength);
            double after = At(tick * clock.TickLength);
            bool isBetween = times[row] < (tick * clock.TickLength) - SameTime;
            if (
                tick > 0
                && tick != lastTick
                && isBetween
                && (values[row] > Math.Max(before, after) + margin || values[row] < Math.Min(before, after) - margin)
            )
            {
                lastTick = tick;
                yield return row;
            }
        }
    }
}
