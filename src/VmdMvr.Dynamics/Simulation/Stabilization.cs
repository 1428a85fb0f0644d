using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>How far a tag may stray either way from the middle of its range.</summary>
/// <param name="Width">In SI units, or as a share of that middle.</param>
[Experimental(Surface.ForSiblings)]
public readonly record struct Band(Tag Tag, double Width, bool IsRelative);

/// <summary>Finds the first stretch of time in which the plant produces and every tag stays within its band.</summary>
/// <remarks>It keeps extremes and one sample for a hundred slices of the stretch, so its memory is fixed.</remarks>
[Experimental(Surface.ForSiblings)]
public sealed class Stabilization : IRunObserver, IRemembering
{
    private const int MostSlices = 100;

    private readonly Band[] _bands;
    private readonly Tag[] _averaged;
    private Slice[] _slices = [];
    private long _ticksPerSlice;
    private long _ticksSeen;

    /// <param name="hold">The length of the stretch, in s.</param>
    /// <param name="producing">Must be true throughout, so that an idle plant does not count as stable.</param>
    /// <param name="averaged">The tags whose means over the stretch are wanted.</param>
    public Stabilization(IEnumerable<Band> bands, double hold, Condition? producing, IEnumerable<Tag> averaged)
    {
        _bands = [.. bands];
        Hold = hold;
        Producing = producing;
        _averaged = [.. averaged];
    }

    public double Hold { get; }

    public Condition? Producing { get; }

    /// <summary>The start of the stretch in s; null while the run has not settled.</summary>
    public double? Time { get; private set; }

    /// <summary>In SI units; empty while the run has not settled.</summary>
    public IReadOnlyDictionary<Tag, double> Means { get; private set; } = new Dictionary<Tag, double>();

    public void OnTick(Clock clock)
    {
        if (Time is not null)
        {
            return;
        }

        // A run with another tick or another rule starts its stretch anew.
        long ticks = clock.TicksIn(Hold) + 1;
        long ticksPerSlice = (ticks + MostSlices - 1) / MostSlices;
        if (ticksPerSlice != _ticksPerSlice || _slices.Length != (ticks + ticksPerSlice - 1) / ticksPerSlice)
        {
            _ticksPerSlice = ticksPerSlice;
            _ticksSeen = 0;
            _slices = NewSlices((ticks + ticksPerSlice - 1) / ticksPerSlice);
        }

        if (Producing?.IsTrue == false)
        {
            _ticksSeen = 0;
            return;
        }

        Add(_slices[_ticksSeen / _ticksPerSlice % _slices.Length], isFirst: _ticksSeen % _ticksPerSlice == 0);
        long window = _ticksPerSlice * _slices.Length;
        if (++_ticksSeen >= window && _ticksSeen % _ticksPerSlice == 0 && IsWithinBands())
        {
            Time = (clock.Tick - window + 1) * clock.TickLength;
            Means = MeansOverSlices();
        }
    }

    void IRemembering.SaveOrLoad(Archive archive)
    {
        archive.Section("stabilization");
        string rule = FormattableString.Invariant(
            $"{string.Join(", ", _bands.Select(band => FormattableString.Invariant($"{band.Tag} {band.Width:G12}")))} for {Hold:G12} s while {Producing?.Text}"
        );
        string? saved = rule;
        archive.SaveOrLoad("rule", ref saved);
        if (saved != rule)
        {
            return;
        }

        Time = archive.SaveOrLoadValue("time", Time ?? double.NaN) is var time && double.IsNaN(time) ? null : time;
        if (Time is not null)
        {
            Means = _averaged.ToDictionary(
                tag => tag,
                tag => archive.SaveOrLoadValue($"mean of {tag}", Means.GetValueOrDefault(tag, double.NaN))
            );
            return;
        }

        archive.SaveOrLoad("ticks per slice", ref _ticksPerSlice);
        archive.SaveOrLoad("ticks seen", ref _ticksSeen);
        int count = (int)Math.Clamp(archive.SaveOrLoadValue("slices", _slices.Length), 0, MostSlices);
        _slices = archive.IsLoading ? NewSlices(count) : _slices;
        foreach ((int index, Slice slice) in _slices.Take((int)Math.Min(_ticksSeen, count)).Index().ToList())
        {
            bool isWhole =
                archive.SaveOrLoad($"lows {index}", slice.Lows)
                & archive.SaveOrLoad($"highs {index}", slice.Highs)
                & archive.SaveOrLoad($"samples {index}", slice.Samples);
            _ticksSeen = isWhole ? _ticksSeen : 0;
        }
    }

    private Slice[] NewSlices(long count) =>
        [
            .. Enumerable
                .Range(0, (int)count)
                .Select(_ => new Slice(
                    new double[_bands.Length],
                    new double[_bands.Length],
                    new double[_averaged.Length]
                )),
        ];

    private Dictionary<Tag, double> MeansOverSlices() =>
        _averaged.Index().ToDictionary(tag => tag.Item, tag => _slices.Average(slice => slice.Samples[tag.Index]));

    private void Add(Slice slice, bool isFirst)
    {
        for (int index = 0; index < _bands.Length; index++)
        {
            double value = _bands[index].Tag.Value;
            slice.Lows[index] = isFirst ? value : Math.Min(slice.Lows[index], value);
            slice.Highs[index] = isFirst ? value : Math.Max(slice.Highs[index], value);
        }

        for (int index = 0; isFirst && index < _averaged.Length; index++)
        {
            slice.Samples[index] = _averaged[index].Value;
        }
    }

    private bool IsWithinBands()
    {
        for (int index = 0; index < _bands.Length; index++)
        {
            double low = double.MaxValue;
            double high = double.MinValue;
            foreach (Slice slice in _slices)
            {
                low = Math.Min(low, slice.Lows[index]);
                high = Math.Max(high, slice.Highs[index]);
            }

            if (high - low > _bands[index].Width * (_bands[index].IsRelative ? Math.Abs(high + low) : 2))
            {
                return false;
            }
        }

        return true;
    }

    private sealed record Slice(double[] Lows, double[] Highs, double[] Samples);
}
