using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Control;

/// <summary>Time as a whole number of ticks.</summary>
/// <param name="tickLength">In s.</param>
public sealed class Clock(double tickLength)
{
    // 0.3 s over 0.1 s is a hair off three in binary, and still means three ticks.
    private const double Rounding = 1e-12;

    public double TickLength { get; } =
        tickLength > 0
            ? tickLength
            : throw new ArgumentOutOfRangeException(nameof(tickLength), tickLength, "A tick must be longer than zero.");

    public long Tick { get; internal set; }

    /// <summary>In s.</summary>
    public double Time => Tick * TickLength;

    /// <summary>The first tick at or after a time, and so the number of ticks that a duration takes.</summary>
    public long TicksIn(double seconds) =>
        (long)Math.Min(Math.Ceiling(seconds / TickLength * (1 - Rounding)), long.MaxValue / 4);

    public bool IsWholeTicks(double seconds) =>
        Math.Abs((TicksIn(seconds) * TickLength) - seconds) <= 2 * Rounding * seconds;

    /// <summary>A time as people say it: in s, min, h or d.</summary>
    public static string Format(double seconds) =>
        seconds switch
        {
            < 120 => FormattableString.Invariant($"{seconds:0.###} s"),
            < 5 * 3600 => FormattableString.Invariant($"{seconds / 60:0.#} min"),
            < 5 * 86400 => FormattableString.Invariant($"{seconds / 3600:0.##} h"),
            _ => FormattableString.Invariant($"{seconds / 86400:0.##} d"),
        };

    /// <summary>A time as a clock shows it, such as "03:20:01" or "2 d 03:20:01.500".</summary>
    [Experimental(Surface.ForSiblings)]
    public static string FormatToSecond(double seconds)
    {
        TimeSpan time = TimeSpan.FromMilliseconds(Math.Round(seconds * 1000));
        string days = time.Days > 0 ? FormattableString.Invariant($"{time.Days} d ") : "";
        return days + time.ToString(time.Milliseconds == 0 ? @"hh\:mm\:ss" : @"hh\:mm\:ss\.fff", null);
    }

    /// <summary>The first multiple of an interval that is not before a tick.</summary>
    [Experimental(Surface.ForSiblings)]
    public static long RoundUp(long tick, long interval) => tick + ((interval - (tick % interval)) % interval);
}
