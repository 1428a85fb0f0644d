using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;
using VmdMvr.Dynamics.Scenarios.Modbus;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Solutions;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads a scenario file and its plant, and reports every mistake in either.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class ScenarioReader(SourceFile source, Overrides overrides, MistakeList mistakes)
{
    private const double MostTicks = 2e9;
    private const double MostRows = 1e8;
    private const double MostTicksOfDelay = 1e5;
    private const double ShortestTick = 1e-3;
    private const double LongestTick = 86_400;
    private const double TightestTolerance = 1e-12;
    private const double LoosestTolerance = 1e-2;

    internal static readonly string[] Keys =
    [
        "format",
        "title",
        "plant",
        "duration",
        "step",
        "seed",
        "solver",
        "from",
        "parameters",
        PricesReader.Section,
        EquationsReader.Section,
        .. ControlReader.Sections,
        "timeline",
        "procedures",
        "rules",
        "histories",
        "excite",
        "record",
        "expect",
        "stabilization",
        "trends",
        ModbusReader.Section,
    ];

    public static Scenario Read(SourceFile source, Overrides overrides, bool allowPlant) =>
        MistakeList.Collect(mistakes =>
            new ScenarioReader(source, overrides, mistakes).Read(YamlReader.Read(source, mistakes), allowPlant)
        );

    /// <summary>A scenario that was put together from other files, to which its messages point.</summary>
    /// <param name="source">Its name, and the files that it names.</param>
    public static Scenario ReadComposed(SourceFile source, YamlMap file, Overrides? overrides = null) =>
        MistakeList.Collect(mistakes =>
            new ScenarioReader(source, overrides ?? new Overrides(), mistakes).Read(file, allowPlant: false)
        );

    /// <summary>A scenario of version 0.1 may call a sensor or a loop "recipe". A built-in plant's recipe then takes another name.</summary>
    private static SourceFile YieldingItsRecipe(SourceFile plant, YamlMap scenario)
    {
        bool isTaken = ControlReader.Sections.Any(section => (scenario[section] as YamlMap)?["recipe"] is not null);
        return isTaken && plant is { Directory: null, Bundle: null }
            ? plant with
            {
                Text = plant.Text.Replace("recipe", "plant_recipe", StringComparison.Ordinal),
            }
            : plant;
    }

    private Scenario? Read(YamlMap file, bool allowPlant)
    {
        file.RequireKnownFormat();
        if (PlantReader.IsPlant(file))
        {
            return allowPlant
                ? Read(new YamlMap(file.Where, []), new RunSettings(0), source, file)
                : throw file.Wrong(
                    "this is a plant, not a scenario",
                    "name it under 'plant' in a scenario ('vmdmvr new startup' makes one to edit)"
                );
        }

        if (SolutionFile.IsOne(file))
        {
            throw file.Wrong("this is a solution", "name it under 'solution' in a plant file");
        }

        if (file["scenario"] is not null && file["plant"] is null)
        {
            throw file.Wrong("this file names a scenario, and is not one", $"use it with 'vmdmvr {CommandFor(file)}'");
        }

        mistakes.Guard(() => file.Only(Keys));
        RunSettings settings = ReadRunSettings(file);
        YamlValue plant = file.Required("plant", BuiltIns.Plants.Names[0]);
        SourceFile plantSource = YieldingItsRecipe(source.FindBeside(plant.Text(), plant.Where, BuiltIns.Plants), file);
        YamlMap plantFile = YamlReader.Read(plantSource, mistakes);
        return plantFile["plant"] is null
            ? Read(file, settings, plantSource, plantFile)
            : throw plant.Wrong(
                $"{Spelling.Quoted(plant.Text())} is a scenario, not a plant",
                "name a plant file, or a built-in plant from 'vmdmvr list'"
            );
    }

    private Scenario? Read(YamlMap file, RunSettings settings, SourceFile plantSource, YamlMap written)
    {
        YamlMap plantFile = new PlantFile(overrides.Catalog, mistakes).Whole(plantSource, written);
        PlantReader plant = new(plantFile, file, overrides.Catalog, mistakes);
        SetParameters(file, plant);
        string plantTitle = Text(plantFile["title"]) ?? Path.GetFileNameWithoutExtension(plantSource.Name);
        string paper = Text(plantFile["source"]) ?? "";
        Plant? built = plant.Build(plantTitle);
        RequireShortDelays(built, plant.Settings, settings);

        ScriptReader scriptReader = new(plant.Tags, mistakes, new Clock(settings.TickLength));
        scriptReader.AddProcedures(plantFile);
        scriptReader.AddProcedures(file);
        mistakes.Each(plant.ProceduresNamed, scriptReader.ProcedureName);
        Script script = scriptReader.Read(file, settings.Duration);
        HistoryReader histories = new(
            source,
            plant.Tags,
            mistakes,
            new Clock(settings.TickLength),
            settings.Duration,
            [.. script.Procedures.Keys]
        );
        histories.Read(file);
        script = script with { Timeline = [.. script.Timeline, .. histories.Starts] };

        ObservationReader observations = new(plant.Tags, mistakes);
        Recording recording = observations.ReadRecord(
            file["record"],
            new Clock(settings.TickLength),
            settings.Duration
        );
        if (
            settings.Duration / settings.TickLength is <= MostTicks and var ticks
            && ticks / recording.Interval > MostRows
            && mistakes.Count == 0
        )
        {
            mistakes.Add(
                (file["record"] ?? file["duration"])!.Where,
                "the time series would have more than 100,000,000 rows",
                "record less often, like record: { every: 1 min }"
            );
        }

        List<Expectation> expectations = observations.ReadExpectations(file, settings.Duration);
        Stabilization? stabilization = mistakes.Guard(
            () => observations.ReadStabilization(plantFile["stabilization"], file["stabilization"]),
            null
        );
        List<TrendPanel> trends = mistakes.Guard(
            () => observations.ReadTrends(file["trends"] ?? plantFile["trends"]),
            []
        );
        List<Tag> keyFigures = plantFile["key_figures"] is { } named
            ? observations.ReadTags(named)
            : observations.UsualFigures();

        settings = settings with
        {
            Seed = mistakes.Guard(() => (Flag("--seed", overrides.Seed) ?? file["seed"])?.WholeNumber() ?? 0, 0UL),
        };
        string name = Path.GetFileNameWithoutExtension(source.Name);
        string title = Text(file["title"]) ?? name;
        List<Excitation> excitations = new ExcitationReader(plant.Tags, settings, histories.Histories).Read(
            file,
            mistakes
        );
        ModbusSetup? modbus = mistakes.Guard(
            () => new ModbusReader(plant.Tags, [.. script.Procedures.Keys], mistakes).Read(file[ModbusReader.Section]),
            null
        );
        if (built is null || mistakes.Count > 0)
        {
            return null;
        }

        Dictionary<string, byte[]> files = new(histories.Files)
        {
            // The results keep a plant that needs no other file.
            [Scenario.PlantFileName] = Encoding.UTF8.GetBytes(
                ReferenceEquals(plantFile, written) ? plantSource.Text : YamlWriter.Write(plantFile)
            ),
        };
        Resumption? resumption = null;
        if ((Flag("--from", overrides.From) ?? file["from"]) is { } from)
        {
            (string path, files[Resumption.FileName]) = (
                overrides.From is null ? source : new SourceFile("", "", "")
            ).ReadBeside(from.Text(), from.Where, SnapshotFile.LargestSize);
            resumption = Resumption.Read(
                files[Resumption.FileName],
                path,
                built,
                script,
                settings,
                plant.Settings,
                (overrides.Values ?? []).Select(value => built[value.Tag]),
                mistakes
            );
        }

        return new Scenario
        {
            Name = name,
            Title = title,
            Tags = plant.Tags,
            Resumption = resumption,
            Availability = new Availability(built, stabilization?.Producing),
            Settings = settings,
            Plant = built,
            PlantTitle = plantTitle,
            PlantSource = paper,
            Provenance = built.Tags.Where(plant.Settings.Has).ToDictionary(tag => tag, plant.Settings.ProvenanceOf),
            Script = script with
            {
                Histories = [.. histories.Histories, .. excitations],
                Notices =
                [
                    .. mistakes.Warnings.Select(doubt => new Notice("scenario", "warning", doubt.ToString())),
                    .. histories.Notices,
                ],
            },
            Files = files,
            Recording = recording,
            Expectations = expectations,
            Stabilization = stabilization,
            KeyFigures = keyFigures,
            Trends = trends,
            AccountOfHistories = histories.Account,
            Modbus = modbus!,
            Warnings = mistakes.Warnings,
            LazyAsRun = new(() =>
                ScenarioWriter.Write(file, title, settings, plant, recording, histories.AsRun, resumption)
            ),
        };
    }

    private static string CommandFor(YamlMap study)
    {
        if ((study["minimize"] ?? study["maximize"]) is not null)
        {
            return "optimize";
        }

        return study["episodes"] is null ? "fit" : "dataset";
    }

    private static YamlText? Flag(string flag, string? text) =>
        text is null ? null : new YamlText(new Location(flag), text);

    private string? Text(YamlValue? value) =>
        value is null || value.IsEmpty ? null : mistakes.Guard<string?>(value.Text, null);

    private void RequireShortDelays(Plant? plant, Settings values, RunSettings settings)
    {
        foreach (
            Sensor sensor in plant
                ?.Units.OfType<Sensor>()
                .Where(sensor => sensor.Delay / settings.TickLength > MostTicksOfDelay)
                ?? []
        )
        {
            mistakes.Add(
                values.TextOf(sensor.Delay).Where,
                $"the delay of {sensor.Name} is more than 100,000 ticks",
                "shorten it, or lengthen the step"
            );
        }
    }

    private void SetParameters(YamlMap file, PlantReader plant)
    {
        IEnumerable<(YamlText Key, YamlValue Value)> flags = (overrides.Values ?? []).Select(value =>
            (
                Flag($"{overrides.Flag} {value.Tag}", value.Tag)!,
                (YamlValue)Flag($"{overrides.Flag} {value.Tag}", value.Value)!
            )
        );
        foreach (var entries in new[] { file.EntriesOf("parameters", "tank.initial_mass: 400 kg"), flags })
        {
            mistakes.Each(entries, entry =>
            {
                plant.Settings.Set(
                    plant.Tags.FindSettable(entry.Key, duringRun: false),
                    entry.Value,
                    Provenance.Scenario
                );
                return entry;
            });
        }
    }

    private RunSettings ReadRunSettings(YamlMap file)
    {
        // After a mistake, values that cause no further ones: an endless run, and a tick that divides any interval.
        double duration = mistakes.Guard(
            () => file.Required("duration", "2 h").Seconds(mustBePositive: true),
            double.PositiveInfinity
        );
        double? step = mistakes.Guard<double?>(
            () => file["step"] is { } given ? ReadStep(given) : RunSettings.DefaultTickLength,
            null
        );
        if (double.IsFinite(duration) && duration / step > MostTicks)
        {
            mistakes.Add(
                file["duration"]!.Where,
                "the run would take more than 2,000,000,000 ticks",
                "shorten the duration or lengthen the step"
            );
        }
        else if (step is { } tick && double.IsFinite(duration) && !new Clock(tick).IsWholeTicks(duration))
        {
            mistakes.Warn(
                file["duration"]!.Where,
                "the duration is not a whole number of ticks, so the run ends at the tick after it",
                "use a multiple of the step"
            );
        }

        YamlMap? solver = mistakes.Guard(
            () => file["solver"]?.AsMap("{ method: stiff, tolerance: 1e-6 }").Only("method", "tolerance"),
            null
        );
        YamlValue? tolerance = Flag("--tolerance", overrides.Tolerance) ?? solver?["tolerance"];
        return new RunSettings(
            duration,
            step ?? ShortestTick,
            mistakes.Guard(
                () => tolerance is null ? RunSettings.DefaultTolerance : ReadTolerance(tolerance),
                RunSettings.DefaultTolerance
            ),
            (IntegrationMethod)
                mistakes.Guard(
                    () =>
                        solver?["method"]?.OneOf(
                            Enum.GetNames<IntegrationMethod>().Select(name => name.ToLowerInvariant()).ToArray()
                        )
                        ?? 0,
                    0
                )
        );
    }

    private static double ReadStep(YamlValue value) =>
        value.Seconds(mustBePositive: true) is >= ShortestTick and <= LongestTick and var step
            ? step
            : throw value.Wrong(
                $"a tick of {Spelling.Quoted(value.Text())} is out of range",
                "give one from 1 ms to 1 d"
            );

    private static double ReadTolerance(YamlValue value) =>
        QuantityParser.Parse(value.Text(), Units.None, value.Where).Value
            is >= TightestTolerance
                and <= LoosestTolerance
                and var tolerance
            ? tolerance
            : throw value.Wrong(
                $"a tolerance of {Spelling.Quoted(value.Text())} is out of range",
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"give one from {TightestTolerance:0e0} to {LoosestTolerance:0e0}"
                )
            );
}
