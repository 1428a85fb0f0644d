using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Results.Plots;

/// <summary>Keeps a trend in fixed memory without losing its peaks: for each stretch of points, the lowest and the highest.</summary>
/// <param name="stretches">An even number.</param>
[Experimental(Surface.ForSiblings)]
public sealed class Decimator(int stretches = 4096)
{
    private Extremes[] _extremes = new Extremes[stretches];
    private long _perStretch = 1;
    private long _within;
    private int _stretch;

    /// <summary>In order.</summary>
    public List<(double Time, double Value)> Points()
    {
        List<(double Time, double Value)> points = [];
        foreach ((var low, var high) in _extremes.AsSpan(0, _stretch + (_within > 0 ? 1 : 0)))
        {
            points.Add(low.Time <= high.Time ? low : high);
            if (low != high)
            {
                points.Add(low.Time <= high.Time ? high : low);
            }
        }

        return points;
    }

    public static List<(double Time, double Value)> Of(
        IEnumerable<(double Time, double Value)> points,
        int stretches = 4096
    )
    {
        Decimator kept = new(stretches);
        foreach ((double time, double value) in points)
        {
            kept.Add(time, value);
        }

        return kept.Points();
    }

    public Decimator Copy()
    {
        Decimator copy = (Decimator)MemberwiseClone();
        copy._extremes = [.. _extremes];
        return copy;
    }

    public void Add(double time, double value)
    {
        if (_stretch == _extremes.Length)
        {
            Halve();
        }

        Extremes point = new((time, value), (time, value));
        _extremes[_stretch] = _within == 0 ? point : _extremes[_stretch].With(point);
        (_stretch, _within) = _within + 1 == _perStretch ? (_stretch + 1, 0) : (_stretch, _within + 1);
    }

    private void Halve()
    {
        _perStretch = 2 * _perStretch;
        _stretch = _extremes.Length / 2;
        for (int stretch = 0; stretch < _stretch; stretch++)
        {
            _extremes[stretch] = _extremes[2 * stretch].With(_extremes[(2 * stretch) + 1]);
        }
    }

    private readonly record struct Extremes((double Time, double Value) Low, (double Time, double Value) High)
    {
        public Extremes With(Extremes later) =>
            new(later.Low.Value < Low.Value ? later.Low : Low, later.High.Value >= High.Value ? later.High : High);
    }
}
