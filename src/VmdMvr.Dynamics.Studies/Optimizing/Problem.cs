using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Studies.Datasets;

namespace VmdMvr.Dynamics.Studies.Optimizing;

/// <summary>A checked problem file: a scenario, what may be varied in it, an objective and constraints.</summary>
public sealed class Problem
{
    internal static readonly string[] Keys =
    [
        "format",
        "title",
        "scenario",
        "minimize",
        "maximize",
        "unit",
        "vary",
        "subject_to",
        "over",
        "runs",
        "seed",
    ];

    private const int MostRuns = 1_000_000;
    private const int MostDraws = 1000;
    private const int MostConstraints = 100;
    private const int LeastPoints = 10;

    // The default budget, in points for each variable and one more.
    private const int PointsPerVariable = 400;

    private readonly YamlValue _objective;
    private readonly YamlValue? _unit;
    private readonly YamlValue? _constraints;

    // The scenario as it is given, and as each draw makes it.
    private readonly (SourceFile Files, YamlMap Scenario) _given;
    private readonly (SourceFile Files, YamlMap Scenario)[] _drawn;

    private Problem(SourceFile source, YamlValue? runs, YamlValue? seed, MistakeList mistakes)
    {
        YamlMap file = YamlReader.Read(source, mistakes);
        file.RequireKnownFormat();
        if (file["plant"] is not null)
        {
            throw file.Wrong(
                "this is a scenario, not a problem",
                "name it under 'scenario' in one ('vmdmvr new fastest-startup' makes one to edit)"
            );
        }

        file.Only(Keys);
        Name = Path.GetFileNameWithoutExtension(source.Name);
        Title = file["title"]?.Text() ?? Name;
        IsMaximizing = file["maximize"] is not null;
        _objective =
            IsMaximizing && file["minimize"] is { } second
                ? throw second.Wrong(
                    "a problem has one objective",
                    "keep 'minimize' or 'maximize', and bound the other under 'subject_to'"
                )
                : file["maximize"] ?? file.Required("minimize", "plant.energy / distillate.total");
        _unit = file["unit"];
        _constraints = file["subject_to"];

        YamlValue named = file.Required("scenario", "startup.yaml");
        SourceFile scenario = source.FindBeside(named.Text(), named.Where, BuiltIns.Scenarios);
        Draws = file["over"] is { } over ? ReadDraws(source, over, scenario) : null;
        Scenario = Draws?.Base ?? Scenario.Load(scenario);
        YamlValue vary = file.Required("vary", "{ recipe.purge_time: [1 min, 10 min] }");
        Decisions = mistakes.Each(vary.AsMap("{ recipe.purge_time: [1 min, 10 min] }").Entries, entry =>
            Draws?.Varied.Any(drawn => drawn.Tag.Name == entry.Key.Value) == true
                ? throw entry.Key.Wrong($"the dataset file draws {entry.Key.Value} too", "keep one of the two")
                : Decision.Read(entry.Key, entry.Value, Scenario, mistakes)
        );
        Unit = mistakes.Guard(() => ObjectiveIn(Scenario).Unit, Units.None);
        Seed = mistakes.Guard(() => (seed ?? file["seed"])?.WholeNumber() ?? 0, 0UL);
        if (
            file.ItemsOf("subject_to", "{ always: tank.temperature < 95 degC }").ElementAtOrDefault(MostConstraints) is
            { } extra
        )
        {
            throw extra.Wrong($"there are more than {MostConstraints} constraints", "join some with 'and'");
        }

        _given = CaseOf(Scenario);
        Constraints = mistakes.Guard(() => Compose(null).Expectations.Select(each => each.Text).ToArray(), []);
        mistakes.ThrowIfAny();
        int variables = Decisions.Sum(decision => decision.Count);
        if (variables is 0 or > Decision.MostVariables)
        {
            throw vary.Wrong(
                $"there are {variables} values to vary",
                $"give 1 to {Decision.MostVariables}, with the moves of profiles"
            );
        }

        RunsOfPoint = Draws?.Episodes ?? 1;
        Budget = ReadBudget(runs ?? file["runs"])
            ?? Math.Min(PointsPerVariable * (variables + 1) * RunsOfPoint, MostRuns);
        _drawn = [.. Enumerable.Range(0, Draws?.Episodes ?? 0).Select(draw => CaseOf(Draws!.Plan(draw).Load()))];
        Warnings = [.. Draws?.Warnings ?? Scenario.Warnings, .. mistakes.Warnings];
    }

    /// <summary>The file's name without its folder and ending.</summary>
    public string Name { get; }

    public string Title { get; }

    /// <summary>As it is given, without any draw.</summary>
    public Scenario Scenario { get; }

    /// <summary>As the user wrote it.</summary>
    public string Objective => _objective.Text();

    public UnitOfMeasure Unit { get; }

    public bool IsMaximizing { get; }

    public IReadOnlyList<Decision> Decisions { get; }

    /// <summary>Their texts.</summary>
    public IReadOnlyList<string> Constraints { get; }

    /// <summary>The most runs of the search.</summary>
    public int Budget { get; }

    public IReadOnlyList<Mistake> Warnings { get; }

    /// <summary>The dataset file whose draws each point is tried on; null for none.</summary>
    internal DatasetFile? Draws { get; }

    internal int RunsOfPoint { get; }

    internal ulong Seed { get; }

    public static bool IsOne(YamlMap file) => (file["minimize"] ?? file["maximize"] ?? file["subject_to"]) is not null;

    /// <param name="runs">A budget in place of the file's, like the seed after it.</param>
    /// <exception cref="InputException">It lists every mistake.</exception>
    public static Problem Read(SourceFile source, YamlValue? runs = null, YamlValue? seed = null) =>
        MistakeList.Collect(mistakes => new Problem(source, runs, seed, mistakes));

    /// <summary>Each decision with its shares of a point.</summary>
    public IEnumerable<(Decision Decision, double[] Shares)> Split(double[] point)
    {
        int first = 0;
        foreach (Decision decision in Decisions)
        {
            yield return (decision, point[first..(first += decision.Count)]);
        }
    }

    /// <summary>The scenario at a point, with the constraints as its expectations.</summary>
    /// <param name="point">Null to leave its values as they are.</param>
    /// <param name="draw">Null for the scenario without any.</param>
    /// <exception cref="InputException">The values do not go together.</exception>
    public Scenario Compose(double[]? point, int? draw = null)
    {
        (SourceFile files, YamlMap scenario) = draw is { } number ? _drawn[number] : _given;
        var chosen = point is null ? [] : Split(point).ToList();
        YamlValue[] timeline =
        [
            .. scenario.ItemsOf("timeline", ""),
            .. chosen.SelectMany(each => each.Decision.Moves(each.Shares)),
        ];
        (string, string)[] values =
        [
            .. chosen
                .Where(each => !each.Decision.IsProfile)
                .Select(each => (each.Decision.Tag.Name, each.Decision.TextAt(each.Shares[0]))),
        ];
        return ScenarioReader.ReadComposed(
            files,
            scenario
                .With("expect", _constraints)
                .With("timeline", timeline.Length > 0 ? new YamlList(default, timeline) : null),
            new Overrides(values, Flag: "vary")
        );
    }

    /// <summary>The objective in terms of one run's tags.</summary>
    internal (Formula Value, UnitOfMeasure Unit) ObjectiveIn(Scenario scenario) =>
        scenario.Tags.ReadFigure(_objective, _unit);

    private static (SourceFile, YamlMap) CaseOf(Scenario scenario)
    {
        SourceFile files = scenario.BundledAsGiven;
        return (files, YamlReader.Read(files, new MistakeList()));
    }

    private static DatasetFile ReadDraws(SourceFile source, YamlValue over, SourceFile scenario)
    {
        DatasetFile draws = DatasetFile.Read(source.FindBeside(over.Text(), over.Where, BuiltIns.Datasets), scenario);
        return draws.Episodes <= MostDraws
            ? draws
            : throw over.Wrong(
                $"each point would be run {Spelling.Count(draws.Episodes, "time")}",
                $"give the dataset file at most {MostDraws} episodes; 5 to 20 are usual"
            );
    }

    private int? ReadBudget(YamlValue? runs)
    {
        int least = LeastPoints * RunsOfPoint;
        return runs?.WholeNumber() switch
        {
            null => null,
            var count when count >= (ulong)least && count <= MostRuns => (int)count,
            _ => throw runs.Wrong(
                $"a budget of {runs.Text()} runs is out of range",
                FormattableString.Invariant($"give {least} to {MostRuns}")
            ),
        };
    }
}
