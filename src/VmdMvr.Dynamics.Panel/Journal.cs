using System.Text;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Panel;

/// <summary>What the operator has done, as the timeline of a scenario that repeats it.</summary>
internal sealed class Journal(Scenario scenario)
{
    private readonly Clock _clock = new(scenario.Settings.TickLength);
    private readonly List<(long Tick, YamlMap Entry)> _entries = [];

    // The first entries, this many, are in a saved scenario.
    private int _savedCount;

    /// <summary>The time of the last command that no saved scenario has, in s; null if there is none.</summary>
    public double? LastUnsavedTime => _entries.Count > _savedCount ? _entries[^1].Tick * _clock.TickLength : null;

    public int CountAfter(long tick) => _entries.Count - 1 - _entries.FindLastIndex(entry => entry.Tick <= tick);

    public void Add(long tick, string action, YamlValue value) =>
        _entries.Add((tick, new YamlMap(default, []).With("at", Time(tick)).With(action, value)));

    public void ForgetAfter(long tick)
    {
        _entries.RemoveAll(entry => entry.Tick > tick);
        _savedCount = Math.Min(_savedCount, _entries.Count);
    }

    /// <summary>The scenario up to a tick, with its files, by name.</summary>
    public Dictionary<string, byte[]> AsFiles(long lastTick)
    {
        _savedCount = _entries.Count - CountAfter(lastTick);
        YamlMap own = YamlReader.Read(scenario.BundledAsGiven, new MistakeList());
        IEnumerable<YamlValue> begun = own.ItemsOf("timeline", "")
            .Where(entry => _clock.TicksIn(scenario.Tags.ReadTime(((YamlMap)entry)["at"]!)) <= lastTick);
        YamlMap saved = own.With("title", new YamlText(default, $"{scenario.Title}, as operated"))
            .With("duration", Time(lastTick))
            .With(
                "timeline",
                new YamlList(
                    default,
                    [.. begun, .. _entries.Where(entry => entry.Tick <= lastTick).Select(entry => entry.Entry)]
                )
            )
            .WithEntries(
                "excite",
                own.EntriesOf("excite", "")
                    .Select(signal => (signal.Key, (YamlValue)WithItsSweep((YamlMap)signal.Value)))
            );
        return new(scenario.Files) { ["scenario.yaml"] = Encoding.UTF8.GetBytes(YamlWriter.Write(saved)) };
    }

    /// <summary>Writes files into a new folder, and returns the scenario's path.</summary>
    public static string Save(string parent, Dictionary<string, byte[]> files)
    {
        string folder = Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number => Path.Combine(parent, $"saved-{number}"))
            .First(path => !Path.Exists(path));
        Directory.CreateDirectory(folder);
        foreach ((string name, byte[] bytes) in files)
        {
            AtomicFile.Write(Path.Combine(folder, name), bytes);
        }

        return Path.GetFullPath(Path.Combine(folder, "scenario.yaml"));
    }

    private YamlText Time(long ticks) => new(default, Units.Second.Format(ticks * _clock.TickLength, 15));

    /// <summary>A chirp sweeps up to the scenario's end, which the saved one moves.</summary>
    private YamlMap WithItsSweep(YamlMap signal) =>
        signal["chirp"] is null || (signal["over"] ?? signal["until"]) is not null
            ? signal
            : signal.With(
                "over",
                Time(
                    Math.Max(
                        _clock.TicksIn(scenario.Settings.Duration) - _clock.TicksIn(signal["from"]?.Seconds() ?? 0),
                        1
                    )
                )
            );
}
