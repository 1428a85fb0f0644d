using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Tables;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Studies.Fitting;

/// <summary>A value to estimate, within bounds in SI units.</summary>
public sealed record Unknown(Tag Tag, double Low, double High)
{
    internal double At(double share) => Low + (share * (High - Low));
}

/// <summary>A checked fit file: a scenario, the logged values that it is to match, and what may be changed for that.</summary>
public sealed record FitFile(
    string Name,
    Scenario Scenario,
    IReadOnlyList<LoggedSeries> Logs,
    IReadOnlyList<Unknown> Unknowns,
    IReadOnlyList<Mistake> Warnings
)
{
    private const int MostUnknowns = 20;

    /// <inheritdoc cref="LogReader.Account"/>
    public IReadOnlyList<string> Account { get; private init; } = [];

    public static bool IsOne(YamlMap file) => (file["estimate"] ?? file["match"] ?? file["log"]) is not null;

    /// <exception cref="InputException">It lists every mistake.</exception>
    public static FitFile Read(SourceFile source) =>
        MistakeList.Collect(mistakes =>
        {
            YamlMap file = YamlReader.Read(source, mistakes);
            file.RequireKnownFormat();
            file.Only(["format", "scenario", "log", "match", "estimate", .. LogReader.Keys]);
            YamlValue named = file.Required("scenario", "startup.yaml");
            YamlValue log = file.Required("log", "plant-log.csv");
            Scenario scenario = Scenario.Load(source.FindBeside(named.Text(), named.Where, BuiltIns.Scenarios));
            TagReader tags = scenario.Tags;

            YamlValue match = file.Required("match", "[membrane.flux]");
            YamlValue estimate = file.Required("estimate", "{ leak.rate: [0 kg/h, 0.1 kg/h] }");
            List<Tag> matched = [.. new ObservationReader(tags, mistakes).ReadTags(match)];
            List<Unknown> unknowns = mistakes.Each(estimate.AsMap("{ leak.rate: [0 kg/h, 0.1 kg/h] }").Entries, entry =>
                ReadUnknown(entry.Key, entry.Value, scenario, mistakes)
            );
            mistakes.ThrowIfAny();
            if (unknowns.Count is 0 or > MostUnknowns)
            {
                throw estimate.Wrong($"there are {unknowns.Count} values to estimate", $"give 1 to {MostUnknowns}");
            }

            (string name, byte[] bytes) = source.ReadBeside(log.Text(), log.Where, HistoryReader.LargestFile);
            LogReader reader = new(file, tags, matched, tags.Find, mistakes);
            List<LoggedSeries> logs =
            [
                .. reader
                    .Read(name, bytes, Spelling.Quoted(matched[0].Name))
                    .Where(series => matched.Contains(series.Tag))
                    .Select(series => WithinRun(series, scenario, unknowns.Count, mistakes)),
            ];
            foreach (
                Tag tag in mistakes.Count > 0 ? [] : matched.Where(tag => logs.Count(series => series.Tag == tag) != 1)
            )
            {
                mistakes.Add(
                    match.Where,
                    $"{name} must have one column for {tag.Name}",
                    $"map one under 'columns', like columns: {{ FI-101: {tag.Name} }}"
                );
            }

            return new FitFile(
                Path.GetFileNameWithoutExtension(source.Name),
                scenario,
                logs,
                unknowns,
                [.. scenario.Warnings, .. mistakes.Warnings]
            )
            {
                Account = [.. scenario.AccountOfHistories, .. reader.Account],
            };
        });

    /// <summary>The scenario with each unknown at a share of its range.</summary>
    internal Scenario At(IEnumerable<double> shares) =>
        Scenario.Load(
            Scenario.Bundled,
            new Overrides(
                [
                    .. Unknowns.Zip(shares, (unknown, share) =>
                        (unknown.Tag.Name, unknown.Tag.Unit.Format(unknown.At(share), 15))
                    ),
                ],
                Flag: "estimate"
            )
        );

    private static Unknown ReadUnknown(YamlText name, YamlValue range, Scenario scenario, MistakeList mistakes)
    {
        Tag tag = scenario.Tags.FindSettable(name, duringRun: false);
        (double low, double high) = scenario.Tags.ReadRange(tag, range);
        if (scenario.Script.Histories.Any(history => history.Input == tag))
        {
            mistakes.Add(
                name.Where,
                $"{tag.Name} follows a history, so its first value does nothing",
                "remove one of the two"
            );
        }

        return tag.IsWholeNumber
                ? throw name.Wrong(
                    $"{tag.Name} takes whole numbers or names, so it cannot be estimated",
                    "fit once for each of its values"
                )
            : tag.Allows(low) && tag.Allows(high) ? new Unknown(tag, low, high)
            : throw range.Wrong($"the bounds are out of range for {tag.Name}", $"keep them within {tag.RangeText}");
    }

    private static LoggedSeries WithinRun(LoggedSeries series, Scenario scenario, int unknowns, MistakeList mistakes)
    {
        int first = series.Times.Count(time => time < scenario.StartTime);
        int end = series.Times.Count(time => time <= scenario.Settings.Duration * (1 + 1e-12));
        if (end - first < unknowns + 2)
        {
            mistakes.Add(
                series.Header,
                $"{series.Tag.Name} has only {Spelling.Count(Math.Max(end - first, 0), "value")} within the scenario's run",
                "lengthen its duration, or check the log's times and 'start'"
            );
        }
        else if (end - first < series.Times.Length)
        {
            mistakes.Warn(
                series.At(first > 0 ? 0 : end),
                $"left out {Spelling.Count(series.Times.Length - end + first, "value")} of {series.Tag.Name} outside the scenario's run, from this line on",
                "lengthen its duration to use them"
            );
        }

        return end > first
            ? series with
            {
                Times = series.Times[first..end],
                Values = series.Values[first..end],
                Lines = series.Lines[first..end],
            }
            : series;
    }
}
