using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>When an event was under way in one episode, in ticks.</summary>
/// <param name="Procedure">If there is one, the event ends with it.</param>
/// <param name="Cells">Of its columns in the table of episodes: its start, its end, and what it has drawn.</param>
public sealed record Occurrence(
    long From,
    long Until,
    string? Procedure,
    IReadOnlyList<YamlValue> Timeline,
    IReadOnlyList<object?> Cells
)
{
    /// <param name="time">In s; null if its procedure has not ended.</param>
    internal Occurrence WithProcedureEnd(double? time) =>
        time is null ? this : this with { Cells = [Cells[0], time, .. Cells.Skip(2)] };
}

/// <summary>A fault, a fouling or a cleaning that an episode may meet at a random time.</summary>
internal sealed class RandomEvent
{
    public const string Example = "{ at: [20 min, 50 min], probability: 50 %, set: { leak.rate: 0.2 kg/h } }";

    private static readonly string[] Actions = ["set", "ramp", "over", "run"];

    private readonly YamlMap _entry;
    private readonly double _probability;
    private readonly (double Low, double High) _at;
    private readonly (double Low, double High)? _lasting;
    private readonly (double Low, double High)? _over;
    private readonly List<(string Action, Distribution Value)> _drawn = [];
    private readonly YamlMap _then;
    private readonly Clock _clock;

    public RandomEvent(YamlText name, YamlValue value, Scenario scenario)
    {
        Name = name.Name();
        _entry = value.AsMap(Example).Only(["at", "probability", "for", "then", .. Actions]);
        _clock = new Clock(scenario.Settings.TickLength);
        _at = _entry.Required("at", "[20 min, 50 min]").TimeRange();
        _probability = _entry["probability"]?.Share() ?? 1;
        _lasting = _entry["for"]?.TimeRange(mustBePositive: true);
        _over = _entry["over"]?.TimeRange();
        if (_at.Low < scenario.StartTime || _at.High > scenario.Settings.Duration)
        {
            throw _entry["at"]!.Wrong(
                "this is not within the episode",
                $"give times from {Clock.Format(scenario.StartTime)} to {Clock.Format(scenario.Settings.Duration)}"
            );
        }

        List<(YamlText, YamlValue)> firstValues = [];
        foreach (string action in new[] { "set", "ramp" })
        {
            foreach ((YamlText key, YamlValue given) in _entry.EntriesOf(action, "{ leak.rate: 0.2 kg/h }"))
            {
                Tag input = scenario.Tags.FindSettable(key, duringRun: true);
                firstValues.Add((key, new YamlText(key.Where, input.Format(scenario.Plant.FirstValues[input], 15))));
                _drawn.AddRange(
                    given is YamlMap ? [(action, Distribution.Read(key, given, scenario.Tags, duringRun: true))] : []
                );
                Inputs.Add(input);
                if (
                    scenario.Script.Histories.Any(history =>
                        history.Input == input && history.Covers(Window.From, Window.Until)
                    )
                )
                {
                    throw key.Wrong(
                        $"{input.Name} is excited or follows a history, which would overrule the event",
                        "keep one of the two"
                    );
                }

                if (
                    _lasting is not null
                    && _entry["then"] is null
                    && (input.DrivenBy is not null || scenario.Script.InputsSet.Contains(input))
                )
                {
                    throw key.Wrong(
                        $"a procedure or a loop also moves {input.Name}, so it is not clear what it returns to",
                        $"say so, like then: {{ set: {{ {input.Name}: VALUE }} }}"
                    );
                }
            }
        }

        _then =
            _entry["then"] is not { } then ? new YamlMap(_entry.Where, []).WithEntries("set", firstValues)
            : _lasting is null ? throw then.Wrong("'then' does not belong here", "it goes with 'for'")
            : then.AsMap("{ run: startup }").Only(Actions);
    }

    public string Name { get; }

    public List<Tag> Inputs { get; } = [];

    /// <summary>The tags that it sets or ramps, at its start or under <c>then</c>.</summary>
    public IEnumerable<string> NamesSet =>
        Inputs
            .Select(input => input.Name)
            .Concat(_then.EntriesOf("set", "").Concat(_then.EntriesOf("ramp", "")).Select(entry => entry.Key.Value));

    /// <summary>The times at which it can be under way, in s.</summary>
    public (double From, double Until) Window => (_at.Low, _at.High + _lasting?.High ?? double.PositiveInfinity);

    public IEnumerable<TableColumn> Columns =>
        [
            new($"{Name}.at", "s", ColumnKind.OptionalNumber) { IsEventStart = true },
            new($"{Name}.until", "s", ColumnKind.OptionalNumber),
            .. _drawn.Select(drawn =>
                DatasetFile.ColumnOf($"{Name}.{drawn.Value.Tag}", drawn.Value.Tag, ColumnKind.OptionalNumber)
            ),
        ];

    /// <summary>Warns where its label could mislead.</summary>
    public void Doubt(IEnumerable<RandomEvent> earlier, Scenario scenario, MistakeList mistakes)
    {
        if (
            earlier.FirstOrDefault(other =>
                other.Inputs.Intersect(Inputs).Any()
                && other.Window.From <= Window.Until
                && Window.From <= other.Window.Until
            ) is
            { } rival
        )
        {
            mistakes.Warn(
                _entry.Where,
                $"{Name} and {rival.Name} can move the same input at once, and one's label then outlasts its effect",
                "give them times that cannot overlap"
            );
        }

        if (_lasting?.Low < scenario.Recording.Interval * _clock.TickLength)
        {
            mistakes.Warn(
                _entry["for"]!.Where,
                $"{Name} can fall between two rows, and so have no label",
                "lengthen it, or record more often"
            );
        }
    }

    /// <summary>Null in an episode that is spared.</summary>
    /// <param name="share">The episode's random share of a name.</param>
    /// <param name="own">The first values that the episode has drawn, to which inputs return.</param>
    public Occurrence? Draw(
        Func<string, double> share,
        IReadOnlyList<(YamlText Key, YamlValue Value)> own,
        bool always = false
    )
    {
        if (!always && share($"{Name}.happens") >= _probability)
        {
            return null;
        }

        long Ticks((double Low, double High) range, string key) =>
            _clock.TicksIn(range.Low + (share($"{Name}.{key}") * (range.High - range.Low)));
        YamlText Time(long ticks) => new(_entry.Where, Units.Second.Format(ticks * _clock.TickLength, 15));
        long from = Ticks(_at, "at");
        long? until = _lasting is { } lasting ? from + Ticks(lasting, "for") : null;
        YamlMap start = _entry
            .With("at", Time(from))
            .With("over", _over is { } over ? Time(Ticks(over, "over")) : null)
            .With("probability", null)
            .With("for", null)
            .With("then", null);
        start = _drawn.Aggregate(start, (map, drawn) =>
            map.WithEntries(drawn.Action, [(drawn.Value.Key, drawn.Value.Draw(share($"{Name}.{drawn.Value.Tag}")))])
        );
        YamlMap end = _entry["then"] is null
            ? _then.WithEntries("set", own.Where(first => (_then["set"] as YamlMap)?[first.Key.Value] is not null))
            : _then;
        return new Occurrence(
            from,
            until ?? long.MaxValue,
            until is null ? _entry["run"]?.Text() : null,
            until is { } last && end.Entries.Count > 0 ? [start, end.With("at", Time(last))] : [start],
            [
                from * _clock.TickLength,
                until * _clock.TickLength,
                .. _drawn.Select(drawn => drawn.Value.Cell(share($"{Name}.{drawn.Value.Tag}"))),
            ]
        );
    }
}
