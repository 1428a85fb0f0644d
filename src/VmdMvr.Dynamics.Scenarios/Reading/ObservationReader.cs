using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Equations;
using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads what is watched during a run: the record, expectations, stabilization and trends.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class ObservationReader(TagReader tags, MistakeList mistakes)
{
    private const double DefaultHold = 20 * 60;
    private const int MostPanels = 12;
    private const int MostOwnSignals = 6;

    internal static readonly string[] RecordKeys = ["every", "from", "tags"];
    internal static readonly string[] ExpectationKeys = ["always", "from", "until", "at", "that"];
    internal static readonly string[] StabilizationKeys = ["within", "for", "while"];
    internal static readonly string[] PanelKeys = ["tags", "range"];

    internal Recording ReadRecord(YamlValue? value, Clock clock, double duration)
    {
        YamlMap? record = mistakes.Guard(
            () => value?.AsMap("{ every: 10 s, tags: [membrane.flux] }").Only(RecordKeys),
            null
        );
        double every = mistakes.Guard(() => record?["every"]?.Seconds(mustBePositive: true), null) ?? clock.TickLength;
        if (!clock.IsWholeTicks(every))
        {
            mistakes.Add(
                record!["every"]!.Where,
                $"{Clock.Format(every)} is not a whole number of ticks of {Clock.Format(clock.TickLength)}",
                $"use a multiple of the step, like {Clock.Format(clock.TicksIn(every) * clock.TickLength)}"
            );
        }

        long interval = Math.Max(clock.TicksIn(every), 1);
        long from = clock.TicksIn(mistakes.Guard(() => record?["from"]?.Seconds(), null) ?? 0);
        if (from > clock.TicksIn(duration))
        {
            mistakes.Warn(
                record!["from"]!.Where,
                "this is after the end of the run, so only the last tick is recorded",
                "give an earlier time, or a longer duration"
            );
            from = clock.TicksIn(duration);
        }

        return new Recording(
            interval,
            record?["tags"] is { } named ? ReadTags(named) : [.. tags.All.Where(tag => tag.Kind != TagKind.Parameter)]
        )
        {
            FirstTick = Clock.RoundUp(from, interval),
        };
    }

    internal List<Expectation> ReadExpectations(YamlMap scenario, double duration) =>
        mistakes.Each(scenario.ItemsOf("expect", "{ always: tank.temperature < 95 degC }"), item =>
        {
            YamlMap entry = item.AsMap("{ at: 50 min, that: membrane.flux > 1.5 kg/(m2 h) }").Only(ExpectationKeys);
            bool isAlways = entry["always"] is not null;
            entry.Only(isAlways ? ["always", "from", "until"] : ["at", "that"]);
            YamlValue? start = isAlways ? entry["from"] : entry.Required("at", "50 min");
            if (!isAlways && start!.Text().Trim().Equals("end", StringComparison.OrdinalIgnoreCase))
            {
                return new Expectation(tags.ReadCondition(entry.Required("that", "tank.mass > 100 kg")));
            }

            double from = start?.Seconds() ?? 0;
            double until = isAlways ? entry["until"]?.Seconds() ?? double.PositiveInfinity : from;
            Condition condition = tags.ReadCondition(entry["always"] ?? entry.Required("that", "tank.mass > 100 kg"));
            return from > duration * (1 + 1e-12)
                    ? throw start!.Wrong(
                        "this is after the end of the run, so it could never be checked",
                        "give an earlier time, or a longer duration"
                    )
                : until < from ? throw entry["until"]!.Wrong("'until' is before 'from'", "give a later time")
                : new Expectation(condition, from, until);
        });

    /// <summary>Null for a plant without a rule. Each key of the scenario's replaces the plant's.</summary>
    internal Stabilization? ReadStabilization(YamlValue? ofPlant, YamlValue? ofScenario)
    {
        const string Example = "{ within: { distillate.rate: 2 % }, for: 20 min }";
        YamlMap[] rules =
        [
            .. mistakes.Each(new[] { ofScenario, ofPlant }.OfType<YamlValue>(), rule =>
                rule.AsMap(Example).Only(StabilizationKeys)
            ),
        ];
        YamlValue? Given(string key) => rules.Select(rule => rule[key]).FirstOrDefault(value => value is not null);
        if (rules.Length == 0)
        {
            return null;
        }

        var within = (Given("within") ?? rules[0].Required("within", "{ distillate.rate: 2 % }")).AsMap(
            "{ distillate.rate: 2 % }"
        );
        return new Stabilization(
            within.Entries.Count > 0
                ? mistakes.Each(within.Entries, band => ReadBand(tags.Find(band.Key), band.Value))
                : throw within.Wrong("no tag is named", $"write it like {Example}"),
            Given("for")?.Seconds(mustBePositive: true) ?? DefaultHold,
            Given("while") is { } producing ? tags.ReadCondition(producing) : null,
            tags.All.Where(tag => tag.Kind != TagKind.Parameter)
        );
    }

    /// <summary>Panels of tags that share a unit. Without any, the plant's power and inventory.</summary>
    internal List<TrendPanel> ReadTrends(YamlValue? value)
    {
        if (value is null || value.IsEmpty)
        {
            Tag[] totals = tags.Solution is null
                ? []
                : [tags.Find("plant.power", default), tags.Find("plant.liquid_mass", default)];
            Tag[] shown = [.. totals, .. OwnSignals()];
            IEnumerable<TrendPanel> ofLiquid = new[] { Levels(), Flows() }
                .Where(some => some.Count > 0)
                .Select(some => new TrendPanel(some));
            return
            [
                .. shown.DefaultIfEmpty(tags.Find("plant.power", default)).Select(tag => new TrendPanel([tag])),
                .. ofLiquid,
            ];
        }

        IReadOnlyList<YamlValue> panels = value.AsList("[tank.temperature, membrane.inlet_temperature]");
        return panels.Count is 0 or > MostPanels
            ? throw value.Wrong($"there are {panels.Count} panels", $"give 1 to {MostPanels}")
            : mistakes.Each(panels, ReadPanel);
    }

    /// <summary>The first states and signals of the user's equations, to show where the plant names nothing to show.</summary>
    private List<Tag> OwnSignals() =>
        [
            .. tags
                .All.Where(tag => tag is { Kind: TagKind.Signal, Owner: ProcessUnit { Apparatus: UserEquations } })
                .Take(MostOwnSignals),
        ];

    /// <summary>What the terminal shows where the plant names nothing to show.</summary>
    internal List<Tag> UsualFigures() => [.. OwnSignals().Concat(Levels()).Concat(Flows()).Take(MostOwnSignals)];

    private List<Tag> Levels() => [.. tags.All.Where(tag => tag.Role == TagRole.Level).Take(MostOwnSignals)];

    private List<Tag> Flows() =>
        [
            .. tags
                .All.Where(tag => tag is { Quantity: "flow", Owner: ProcessUnit { Apparatus: LiquidLine } })
                .Take(MostOwnSignals),
        ];

    public List<Tag> ReadTags(YamlValue named)
    {
        if (named is YamlList { Items.Count: 0 })
        {
            mistakes.Add(named.Where, "the list of tags is empty", "name at least one");
        }

        return [.. mistakes.Each(named.AsOneOrMore(), tags.Match).SelectMany(matches => matches).Distinct()];
    }

    private TrendPanel ReadPanel(YamlValue panel)
    {
        YamlMap? map = (panel as YamlMap)?.Only(PanelKeys);
        List<Tag> shown = ReadTags(map?.Required("tags", "[tank.temperature]") ?? panel);
        if (shown.FirstOrDefault(tag => tag.Unit != shown[0].Unit) is { } odd)
        {
            throw panel.Wrong(
                $"{odd.Name} is in {odd.Unit.Symbol}, and {shown[0].Name} in {shown[0].Unit.Symbol}",
                "give it a panel of its own"
            );
        }

        return new TrendPanel(
            shown,
            map?["range"] is { } range && shown.Count > 0 ? tags.ReadRange(shown[0], range) : null
        );
    }

    private static Band ReadBand(Tag tag, YamlValue width)
    {
        bool isRelative = tag.Unit != Units.Percent && width.Text().TrimEnd().EndsWith('%');
        if (isRelative && tag.Unit.Offset != 0)
        {
            throw width.Wrong("a share of a temperature has no clear meaning", "give the band in K");
        }

        double value = QuantityParser
            .Parse(width.Text(), isRelative ? Units.Percent : tag.Unit.Difference, width.Where)
            .Value;
        return value > 0
            ? new Band(tag, value, isRelative)
            : throw width.Wrong("the band has no width", "give one above zero");
    }
}
