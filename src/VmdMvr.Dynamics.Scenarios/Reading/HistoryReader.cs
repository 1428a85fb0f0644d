using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Tables;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads a scenario's histories: tables whose columns drive inputs.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class HistoryReader(
    SourceFile scenario,
    TagReader tags,
    MistakeList mistakes,
    Clock clock,
    double duration,
    IReadOnlyList<string> procedures
)
{
    public const int LargestFile = 512 << 20;

    internal static readonly string[] Keys = ["file", "interpolation", "repeat", .. LogReader.Keys];

    private readonly Dictionary<Tag, Location> _driven = [];
    private readonly List<YamlValue> _entries = [];

    internal List<History> Histories { get; } = [];

    /// <summary>Each table's bytes, by the name that <see cref="AsRun"/> gives it.</summary>
    internal Dictionary<string, byte[]> Files { get; } = [];

    /// <summary>The entries, pointing to copies of their tables beside the scenario.</summary>
    internal YamlList AsRun => new(default, _entries);

    internal List<Notice> Notices { get; } = [];

    /// <summary>The procedures that the tables start.</summary>
    internal List<TimelineEntry> Starts { get; } = [];

    /// <inheritdoc cref="LogReader.Account"/>
    internal List<string> Account { get; } = [];

    internal void Read(YamlMap file) => mistakes.Each(file.ItemsOf("histories", "file: log.csv"), item =>
        {
            YamlMap entry = item.AsMap("{ file: log.csv }").Only(Keys);
            YamlValue path = entry.Required("file", "log.csv");
            (string name, byte[] bytes) = scenario.ReadBeside(path.Text(), path.Where, LargestFile);
            string copy = FormattableString.Invariant(
                $"history-{_entries.Count + 1}.{(!Spreadsheet.IsOne(bytes) ? "csv" : bytes[0] == 'P' ? "xlsx" : "xls")}"
            );
            Files[copy] = bytes;
            _entries.Add(
                entry with
                {
                    Entries =
                    [
                        .. entry.Entries.Select(pair =>
                            pair.Key.Value == "file" ? (pair.Key, new YamlText(default, copy)) : pair
                        ),
                    ],
                }
            );
            bool holds = entry["interpolation"]?.OneOf(["linear", "hold"]) == 1;
            LogReader log = new(
                entry,
                tags,
                tags.All.Where(tag => tag.Kind == TagKind.Input),
                input => tags.FindSettable(input, duringRun: true),
                mistakes
            )
            {
                Procedures = procedures,
            };
            List<LoggedSeries> columns = log.Read(name, bytes, "named after an input");
            double? period = entry["repeat"] is { } repeat
                ? PeriodOf(
                    repeat,
                    [
                        .. columns.SelectMany(series => new[] { series.Times[0], series.Times[^1] }),
                        .. log.Starts.Select(start => start.Time),
                    ]
                )
                : null;
            Starts.AddRange(
                log.Starts.Select(start => new TimelineEntry(start.Time, [new RunStep(start.Procedure)], period))
            );
            Account.AddRange([
                .. log.Account,
                .. period is { } every ? new[] { $"  it repeats every {Clock.Format(every)}" } : [],
            ]);
            return mistakes.Each(columns, series => Add(series, holds, period));
        });

    /// <summary>In s.</summary>
    private double PeriodOf(YamlValue repeat, double[] times)
    {
        double period = repeat.Seconds(mustBePositive: true);
        double span = times.Length > 0 ? times.Max() - times.Min() : 0;
        if (period < clock.TickLength)
        {
            throw repeat.Wrong("this is shorter than a tick", "give a longer time, or a shorter step");
        }

        return span <= period + 1e-6
            ? period
            : throw repeat.Wrong(
                $"the table spans {Clock.Format(span)}, which is longer than this period",
                "give a longer period, or shorten the table"
            );
    }

    private History Add(LoggedSeries series, bool holds, double? period)
    {
        Tag input = series.Tag;
        double[] times = series.Times;
        if (!_driven.TryAdd(input, series.Header))
        {
            throw new InputException(
                series.Header,
                $"{input.Name} already follows the column at {_driven[input]}",
                "keep one of the two"
            );
        }

        History history = new(input, times, series.Values, holds || input.IsWholeNumber) { Period = period };
        if (history.PulsesBetweenTicks(clock, duration).ToList() is [var first, ..] pulses)
        {
            mistakes.Warn(
                series.At(first),
                $"{input.Name} has {Spelling.Count(pulses.Count, "pulse")} between two ticks, from this line on, which the plant does not see",
                "shorten the step"
            );
        }

        if (times[0] > duration && period is null)
        {
            mistakes.Warn(
                series.At(0),
                $"the first row is at {Clock.Format(times[0])}, after the end of the run, so its value holds throughout",
                "check the time's unit, or lengthen the duration"
            );
        }

        Histories.Add(history);
        Notices.Add(
            new Notice(
                "history",
                "follow",
                $"{input.Name}: {Spelling.Count(times.Length, "row")} from {Clock.Format(times[0])} to {Clock.Format(times[^1])}"
            )
        );
        return history;
    }
}
