using System.Text;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>A checked dataset file. It makes each episode an ordinary scenario, from the dataset's seed and the episode's number alone.</summary>
public sealed class DatasetFile
{
    internal const string FileName = "dataset.yaml";

    internal const string TripColumn = "tripped";

    private const string ScenarioFileName = "scenario.yaml";
    private const int MostEpisodes = 1_000_000;
    private const int MostValuesOfEpisode = 25_000_000;
    private const int LargestBlock = 10_000;

    private static readonly string[] Replaced = ["duration", "step", "record"];
    private static readonly string[] Merged =
    [
        "parameters",
        "excite",
        PricesReader.Section,
        EquationsReader.Section,
        .. ControlReader.Sections,
    ];

    private readonly SourceFile _files;
    private readonly YamlMap _scenario;
    private readonly double[] _split;
    private readonly Dictionary<string, string> _roles;

    private DatasetFile(SourceFile source, SourceFile? scenario, MistakeList mistakes)
    {
        YamlMap file = YamlReader.Read(source, mistakes);
        file.RequireKnownFormat();
        if (file["plant"] is not null)
        {
            throw file.Wrong(
                "this is a scenario, not a dataset file",
                "name it under 'scenario' in one ('vmdmvr new system-identification' makes one to edit)"
            );
        }

        mistakes.Guard(() =>
            file.Only([
                "format",
                "title",
                "scenario",
                "episodes",
                "seed",
                "from",
                "design",
                "block",
                "vary",
                "events",
                "roles",
                "split",
                .. Replaced,
                .. Merged,
            ])
        );
        Title = file["title"]?.Text() ?? Path.GetFileNameWithoutExtension(source.Name);
        Episodes = mistakes.Guard(() => Count(file.Required("episodes", "1000"), MostEpisodes), 1);
        Design = new Design(
            (DesignKind)mistakes.Guard(() => file["design"]?.OneOf(["random", "latin_hypercube", "sobol"]) ?? 0, 0),
            mistakes.Guard(() => file["block"] is { } block ? Count(block, LargestBlock) : 100, 1),
            mistakes.Guard(() => file["seed"]?.WholeNumber() ?? 0, 0UL)
        );
        _split = mistakes.Guard(() => ReadSplit(file["split"]), []);

        if (scenario is null)
        {
            YamlValue named = file.Required("scenario", "startup.yaml");
            scenario = source.FindBeside(named.Text(), named.Where, BuiltIns.Scenarios);
        }

        SourceFile given = Scenario.Load(scenario).BundledAsGiven;
        YamlMap own = YamlReader.Read(given, mistakes);
        Dictionary<string, byte[]> files = new(given.Bundle!)
        {
            [ScenarioFileName] = Encoding.UTF8.GetBytes(given.Text),
        };
        if (file["from"] is { } from)
        {
            (string path, files[Resumption.FileName]) = source.ReadBeside(
                from.Text(),
                from.Where,
                SnapshotFile.LargestSize
            );
            SnapshotFile.Read(files[Resumption.FileName], path);
            file = file.With("from", new YamlText(from.Where, Resumption.FileName));
        }

        _files = new SourceFile(
            FileName,
            YamlWriter.Write(
                file.With("title", new YamlText(default, Title))
                    .With("scenario", new YamlText(default, ScenarioFileName))
            )
        )
        {
            Bundle = files,
        };
        _scenario = Merged.Aggregate(
            Replaced.Append("from").Aggregate(own, (map, key) => map.With(key, file[key] ?? map[key])),
            (map, key) => map.WithEntries(key, file.EntriesOf(key, "name: value"))
        );
        double duration = _scenario["duration"]!.Seconds();
        _scenario = _scenario.With(
            "timeline",
            new YamlList(
                default,
                [.. own.ItemsOf("timeline", "").Where(entry => MayHappen(((YamlMap)entry)["at"]!, duration))]
            )
        );
        Recording asked = ScenarioReader.ReadComposed(_files, _scenario).Recording;
        _scenario = _scenario.With("record", WithTrueValues(_scenario["record"], asked));
        Base = ScenarioReader.ReadComposed(_files, _scenario);
        Varied = mistakes.Each(file.EntriesOf("vary", "tank.initial_mass: { uniform: [400 kg, 600 kg] }"), entry =>
            ReadVaried(entry.Key, entry.Value, mistakes)
        );
        Events = mistakes.Each(file.EntriesOf("events", $"air_leak: {RandomEvent.Example}"), entry => new RandomEvent(
            entry.Key,
            entry.Value,
            Base
        ));
        Columns =
        [
            new("episode", Kind: ColumnKind.WholeNumber),
            TableColumn.Time,
            .. Base.Recording.Tags.Select(TableColumn.Of),
            .. Events.Select(random => new TableColumn($"label_{random.Name}", Kind: ColumnKind.WholeNumber)),
            new(TripColumn, Kind: ColumnKind.WholeNumber),
        ];
        _roles = ColumnRoles.Read(file["roles"], Base, asked, Events, mistakes);
        RequireWithinLimits(file, mistakes);
        DoubtMovesBetweenRows(mistakes);
        Events.Index().ToList().ForEach(random => random.Item.Doubt(Events.Take(random.Index), Base, mistakes));
        if (
            Episodes > 1
            && Varied.Count + Events.Count == 0
            && !Base.Script.Histories.OfType<Excitation>().Any()
            && !Base.Plant.Units.OfType<Sensor>().Any()
        )
        {
            mistakes.Warn(
                file.Where,
                "nothing is random, so all episodes are the same",
                "add 'vary', 'excite' or 'events'"
            );
        }

        // The events' actions are checked as an episode's timeline.
        mistakes.Guard(() =>
            ScenarioReader.ReadComposed(
                _files,
                _scenario.With(
                    "timeline",
                    new YamlList(
                        default,
                        [.. Events.SelectMany(random => random.Draw(_ => 0.5, [], always: true)!.Timeline)]
                    )
                )
            )
        );
        Warnings = [.. Base.Warnings, .. mistakes.Warnings];
    }

    internal static string[] Splits { get; } = ["train", "validation", "test"];

    public string Title { get; }

    public int Episodes { get; }

    internal Design Design { get; }

    /// <summary>What all episodes have in common.</summary>
    public Scenario Base { get; }

    internal IReadOnlyList<Distribution> Varied { get; }

    internal IReadOnlyList<RandomEvent> Events { get; }

    /// <summary>Of the time series.</summary>
    public IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>Of what <see cref="Episode.Drawn"/> holds.</summary>
    internal IEnumerable<TableColumn> DrawnColumns =>
        Varied
            .Select(varied => ColumnOf(varied.Tag.Name, varied.Tag, ColumnKind.Number))
            .Concat(Events.SelectMany(random => random.Columns));

    public IReadOnlyList<Mistake> Warnings { get; }

    /// <summary>The dataset file with all that it names, so that it can be read anywhere.</summary>
    internal SourceFile Bundled => _files;

    internal double TicksOfEpisode => (Base.Settings.Duration - Base.StartTime) / Base.Settings.TickLength;

    /// <summary>At most.</summary>
    internal double ValuesOfEpisode => (Math.Ceiling(TicksRecorded / Base.Recording.Interval) + 2) * Columns.Count;

    private double TicksRecorded =>
        Math.Clamp((Base.Settings.Duration / Base.Settings.TickLength) - Base.Recording.FirstTick, 0, TicksOfEpisode);

    public static bool IsOne(YamlMap file) => (file["episodes"] ?? file["vary"]) is not null;

    /// <exception cref="InputException">It lists every mistake.</exception>
    /// <param name="scenario">One to draw on in place of the one that the file names.</param>
    public static DatasetFile Read(SourceFile source, SourceFile? scenario = null) =>
        MistakeList.Collect(mistakes => new DatasetFile(source, scenario, mistakes));

    internal static TableColumn ColumnOf(string name, Tag tag, ColumnKind kind) =>
        tag.Choices.Count > 0 ? new(name, Kind: ColumnKind.Text) : new(name, tag.Unit.Symbol, kind);

    /// <summary>The names of the columns that have a role. Only the episode's number and the time have none.</summary>
    internal IEnumerable<string> ColumnsOf(string role) =>
        Columns
            .Skip(2)
            .Select(column => column.Name)
            .Where(name => _roles.GetValueOrDefault(name, ColumnRoles.Label) == role);

    internal string SplitOf(int episode) =>
        Design.ShareForSplit(episode) is var share && share < _split[0] ? Splits[0]
        : share < _split[0] + _split[1] ? Splits[1]
        : Splits[2];

    public Episode Plan(int number) => Plan(number, outcome: null);

    /// <param name="outcome">How it ended, if it has been run. Events after that end have not happened.</param>
    internal Episode Plan(int number, Outcome? outcome)
    {
        double endTime = outcome?.EndTime ?? double.PositiveInfinity;
        double[] shares = [.. Varied.Select((varied, dimension) => Design.Share(number, dimension, varied.Tag.Name))];
        (YamlText, YamlValue)[] values =
        [
            .. Varied.Zip(shares, (varied, share) => (varied.Key, (YamlValue)varied.Draw(share))),
        ];
        Occurrence?[] occurrences =
        [
            .. Events
                .Select(random => random.Draw(name => Design.Independent(number, name), values))
                .Select(occurrence => occurrence?.From * Base.Settings.TickLength <= endTime ? occurrence : null)
                .Select(
                    (occurrence, index) =>
                        occurrence?.WithProcedureEnd(outcome?.ProcedureEnds.ElementAtOrDefault(index))
                ),
        ];
        YamlMap scenario = _scenario
            .WithEntries("parameters", values)
            .With("title", new YamlText(default, FormattableString.Invariant($"{Title}, episode {number}")))
            .With("seed", new YamlText(default, FormattableString.Invariant($"{Design.SeedOf(number)}")))
            .With(
                "timeline",
                new YamlList(
                    default,
                    [
                        .. _scenario.ItemsOf("timeline", ""),
                        .. occurrences.SelectMany(occurrence => occurrence?.Timeline ?? []),
                    ]
                )
            );
        return new Episode(
            number,
            () =>
                ScenarioReader.ReadComposed(
                    _files with
                    {
                        Name = FormattableString.Invariant($"episode-{number}.yaml"),
                    },
                    scenario,
                    Base.Resumption is null
                        ? null
                        : new Overrides(
                            [.. values.Select(value => (value.Item1.Value, value.Item2.Text()))],
                            Flag: "vary"
                        )
                ),
            occurrences,
            [
                .. Varied.Zip(shares, (varied, share) => varied.Cell(share)),
                .. Events
                    .Zip(occurrences)
                    .SelectMany(pair => pair.Second?.Cells ?? new object?[pair.First.Columns.Count()]),
            ]
        );
    }

    private static int Count(YamlValue value, int most) =>
        value.WholeNumber() is > 0 and var count && count <= (ulong)most
            ? (int)count
            : throw value.Wrong($"{value.Text()} is out of range", FormattableString.Invariant($"give 1 to {most:N0}"));

    private static YamlMap WithTrueValues(YamlValue? record, Recording recording) =>
        record!
            .AsMap("")
            .With(
                "tags",
                new YamlList(
                    default,
                    [
                        .. recording
                            .Tags.SelectMany(tag =>
                                tag.Owner is Sensor sensor && tag == sensor.Reading
                                    ? [tag, sensor.Measured]
                                    : new[] { tag }
                            )
                            .Distinct()
                            .Select(tag => new YamlText(default, tag.Name)),
                    ]
                )
            );

    /// <summary>A time that parameters give may differ between episodes, so it stays.</summary>
    private static bool MayHappen(YamlValue at, double duration) =>
        QuantityParser.UnitOf(at.Text()) is null || at.Seconds() <= duration;

    private static double[] ReadSplit(YamlValue? value)
    {
        const string Example = "{ train: 80 %, validation: 10 %, test: 10 % }";
        double[] shares = value?.AsMap(Example).Only(Splits) is { } given
            ? [.. Splits.Select(name => given[name]?.Share() ?? 0)]
            : [0.8, 0.1, 0.1];
        return Math.Abs(shares.Sum() - 1) < 1e-9
            ? shares
            : throw value!.Wrong(
                FormattableString.Invariant($"the shares add up to {100 * shares.Sum():0.##} %"),
                $"make them 100 %, like {Example}"
            );
    }

    private Distribution ReadVaried(YamlText key, YamlValue value, MistakeList mistakes)
    {
        Distribution varied = Distribution.Read(key, value, Base.Tags, duringRun: false);
        if (
            Base.Script.Histories.Any(history =>
                history.Input == varied.Tag && !double.IsNaN(history.At(Base.StartTime))
            )
        )
        {
            mistakes.Warn(
                key.Where,
                $"{varied.Tag.Name} is excited or follows a history from the start, so its first value does nothing",
                "keep one of the two"
            );
        }

        if (Base.Resumption is null && Base.Script.InputsSet.Contains(varied.Tag))
        {
            string? normal = Base.Plant.Find($"{varied.Tag.Owner}.normal_{varied.Tag.Quantity}")?.Name;
            mistakes.Warn(
                key.Where,
                $"a procedure or the timeline can set {varied.Tag.Name}, after which the drawn value no longer holds",
                normal is null ? "check that none does" : $"vary {normal}, which the start-up goes to"
            );
        }

        return Base.Resumption is not null && varied.Tag.Role is TagRole.InitialCondition or TagRole.CellCount
            ? throw key.Wrong(
                $"the snapshot has the holdups, so {varied.Tag.Name} cannot vary",
                "vary inputs or other parameters, or start without 'from'"
            )
            : varied;
    }

    /// <summary>A model that is fitted to the rows takes each row's inputs to hold until the next row.</summary>
    private void DoubtMovesBetweenRows(MistakeList mistakes)
    {
        Recording recording = Base.Recording;
        Clock clock = new(Base.Settings.TickLength);
        string every = Units.Second.Format(recording.Interval * clock.TickLength, 12);
        foreach (IInputSource source in Base.Script.Histories)
        {
            if (
                _roles.GetValueOrDefault(source.Input.Name) == ColumnRoles.Input
                && source.MovesBetween(recording.Interval, recording.FirstTick, clock)
            )
            {
                mistakes.Warn(
                    ((_scenario["excite"] as YamlMap)?[source.Input.Name] ?? _scenario["histories"] ?? _scenario).Where,
                    $"{source.Input.Name} moves between rows, so its recorded values are not those that acted",
                    source is Excitation
                        ? $"give its test signal 'moves_every: {every}' and no shorter hold, or record more often"
                        : $"give its history steps at multiples of {every}, or record every tick"
                );
            }
        }
    }

    private void RequireWithinLimits(YamlMap file, MistakeList mistakes)
    {
        if (ValuesOfEpisode > MostValuesOfEpisode)
        {
            mistakes.Add(
                (file["record"] ?? file).Where,
                "an episode would hold more than 25 million values",
                "name fewer tags or a longer interval under 'record'"
            );
        }

        if (Design.Kind == DesignKind.Sobol && Varied.Count > Sobol.Dimensions)
        {
            mistakes.Add(
                file["design"]!.Where,
                $"a Sobol design has at most {Sobol.Dimensions} dimensions",
                "vary fewer tags, or use latin_hypercube"
            );
        }
    }
}
