using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads <c>excite</c>: test signals on inputs, drawn from the run's seed.</summary>
internal sealed class ExcitationReader(TagReader tags, RunSettings settings, IEnumerable<IInputSource> histories)
{
    private const string Example = "{ aprbs: [30 Hz, 45 Hz], hold: [1 min, 5 min], from: 20 min }";
    private const int MostTones = 100;
    private const int MostTicksOfPeriod = 1_000_000;

    /// <summary>Each with the keys that it takes.</summary>
    public static readonly OrderedDictionary<string, string[]> Kinds = new()
    {
        ["steps"] = ["hold"],
        ["prbs"] = ["hold"],
        ["aprbs"] = ["hold"],
        ["multisine"] = ["periods", "tones"],
        ["chirp"] = ["periods", "over"],
        ["noise"] = ["lag"],
    };

    /// <summary>The keys that every kind takes.</summary>
    public static readonly string[] Timing = ["from", "until", "moves_every"];

    private readonly Clock _clock = new(settings.TickLength);

    public List<Excitation> Read(YamlMap file, MistakeList mistakes) =>
        mistakes.Each(file.EntriesOf("excite", $"compressor.frequency: {Example}"), entry =>
            Read(entry.Key, entry.Value.AsMap(Example), mistakes)
        );

    private Excitation Read(YamlText name, YamlMap entry, MistakeList mistakes)
    {
        Tag input = tags.FindSettable(name, duringRun: true);
        entry.Only([.. Kinds.Keys, "hold", "periods", "tones", "lag", "over", .. Timing]);
        string kind = Kinds.Keys.FirstOrDefault(key => entry[key] is not null)
            ?? throw entry.Wrong("no signal is named", $"add one of: {string.Join(", ", Kinds.Keys)}");
        entry.Only([kind, .. Kinds[kind], .. Timing]);
        long movesEvery = MovesEvery(entry);
        long from = _clock.TicksIn(entry["from"]?.Seconds() ?? 0);
        long first = Clock.RoundUp(Math.Min(from, long.MaxValue / 2), movesEvery);
        long last = _clock.TicksIn(entry["until"]?.Seconds() ?? double.PositiveInfinity);
        long end = _clock.TicksIn(settings.Duration);
        if (first > end)
        {
            mistakes.Warn(
                (entry["from"] ?? entry).Where,
                "this is after the end of the run, so it never happens",
                "give an earlier time, or a longer duration"
            );
        }

        if (histories.Any(history => history.Input == input))
        {
            throw name.Wrong($"{input.Name} already follows a history", "keep one of the two");
        }

        if (last < from)
        {
            throw entry["until"]!.Wrong("'until' is before 'from'", "give a later time");
        }

        if (last < first)
        {
            throw entry["until"]!.Wrong(
                "'until' is before the first move that 'moves_every' allows",
                "give a later time"
            );
        }

        long span = Math.Max((entry["until"] is null ? end : last) - first, 1);
        return new Excitation(input, Waveform(kind, entry, input, span), first, last, settings.TickLength)
        {
            MovesEvery = movesEvery,
            EvenHold =
                entry["hold"] is not null && Hold(entry) is var (shortest, longest) && shortest == longest
                    ? shortest
                    : 1,
        };
    }

    /// <summary>In ticks. The signal is sampled at that interval, so nothing in it may be quicker.</summary>
    private long MovesEvery(YamlMap entry)
    {
        if (entry["moves_every"] is not { } given)
        {
            return 1;
        }

        double seconds = given.Seconds(mustBePositive: true);
        long ticks = _clock.TicksIn(seconds);
        if (!_clock.IsWholeTicks(seconds))
        {
            throw given.Wrong(
                $"{Clock.Format(seconds)} is not a whole number of ticks of {Clock.Format(settings.TickLength)}",
                $"use a multiple of the step, like {Clock.Format(ticks * settings.TickLength)}"
            );
        }

        if (entry["hold"] is not null && Hold(entry).Shortest < ticks)
        {
            throw given.Wrong(
                "this is longer than 'hold', so levels would be skipped",
                "shorten it, or hold for longer"
            );
        }

        if (
            entry["periods"] is not null
            && Periods(entry) is var (first, second)
            && Math.Min(first, second) <= 2 * ticks
        )
        {
            throw given.Wrong("a period needs more than two moves", "shorten this, or lengthen the shortest period");
        }

        return ticks;
    }

    private IEnumerable<double> Waveform(string kind, YamlMap entry, Tag input, long span)
    {
        RandomStream random = new(settings.Seed, $"{input}.levels");
        RandomStream holds = new(settings.Seed, $"{input}.holds");
        double[] levels = [.. entry[kind]!.AsOneOrMore().Select(level => tags.ReadConstant(input, level))];
        if (kind == "steps")
        {
            return levels.Length > 0
                ? Waveforms.Held(Waveforms.Cycle(levels), Hold(entry), holds)
                : throw entry[kind]!.Wrong("there are no levels", "list them, like [30 Hz, 40 Hz]");
        }

        (double low, double high) = tags.ReadRange(input, entry[kind]!);
        IEnumerable<double> shares = kind switch
        {
            "prbs" => Waveforms.Held(Waveforms.Prbs(random), Hold(entry), holds),
            "aprbs" => Waveforms.Held(Waveforms.Uniform(random), Hold(entry), holds),
            "noise" => Waveforms.Noise(
                entry.Required("lag", "1 min").Seconds(mustBePositive: true) / settings.TickLength,
                random
            ),
            "chirp" when Periods(entry) is var (start, end) => Waveforms.Chirp(
                start,
                end,
                entry["over"] is { } sweep ? _clock.TicksIn(sweep.Seconds(mustBePositive: true)) : span
            ),
            _ => Multisine(entry, random),
        };
        return shares.Select(share =>
            Math.Min(
                input.IsWholeNumber ? Math.Floor(low + (share * (high - low + 1))) : low + (share * (high - low)),
                high
            )
        );
    }

    private IEnumerable<double> Multisine(YamlMap entry, RandomStream random)
    {
        (double one, double other) = Periods(entry);
        ulong tones = entry["tones"]?.WholeNumber() ?? 10;
        return tones is 0 or > MostTones
                ? throw entry["tones"]!.Wrong("this is out of range", $"give 1 to {MostTones} tones")
            : Math.Max(one, other) > MostTicksOfPeriod
                ? throw entry["periods"]!.Wrong(
                    "the longest period is more than a million ticks",
                    "shorten it, or lengthen the step"
                )
            : Waveforms.Multisine(
                Math.Min(one, other),
                (long)Math.Ceiling(Math.Max(one, other) * (1 - 1e-12)),
                (int)tones,
                random
            );
    }

    private (double First, double Second) Periods(YamlMap entry)
    {
        YamlValue periods = entry.Required("periods", "[1 min, 20 min]");
        return
            periods.AsOneOrMore().Select(period => period.Seconds() / settings.TickLength).ToArray()
                is [> 2 and var first, > 2 and var second]
            ? (first, second)
            : throw periods.Wrong(
                "two periods belong here, each longer than two ticks",
                "write them like [1 min, 20 min]"
            );
    }

    private (long Shortest, long Longest) Hold(YamlMap entry) =>
        entry.Required("hold", "[1 min, 5 min]").TimeRange(mustBePositive: true) is var (shortest, longest)
            ? (_clock.TicksIn(shortest), _clock.TicksIn(longest))
            : default;
}
