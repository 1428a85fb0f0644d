using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Formulas;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads procedures, the timeline and rules.</summary>
internal sealed class ScriptReader(TagReader tags, MistakeList mistakes, Clock clock)
{
    private const int DeepestCall = 16;
    private const int MostStepsOfCall = 100_000;

    public static readonly string[] Actions = ["set", "ramp", "run", "cancel", "snapshot", "stop"];
    public static readonly string[] StepKeys = [.. Actions, "over", "wait", "for", "timeout", "otherwise"];
    public static readonly string[] EntryKeys = ["at", "every", "until", .. Actions, "over"];
    public static readonly string[] RuleKeys = ["when", "for", "every", .. Actions, "over"];

    private readonly OrderedDictionary<string, YamlValue> _procedures = [];
    private readonly Dictionary<(Tag Input, long Tick), double> _setAt = [];
    private readonly Dictionary<RunStep, Location> _calls = new(ReferenceEqualityComparer.Instance);

    /// <summary>Takes a file's procedures, in place of earlier ones of the same names.</summary>
    public void AddProcedures(YamlMap file) =>
        mistakes.Each(file.EntriesOf("procedures", "restart: followed by a list of steps"), entry =>
            _procedures[entry.Key.Name(allowHyphens: true)] = entry.Value
        );

    /// <param name="scenario">The file with the timeline and the rules.</param>
    public Script Read(YamlMap scenario, double duration)
    {
        Dictionary<string, IReadOnlyList<Step>> procedures = _procedures.ToDictionary(
            procedure => procedure.Key,
            procedure => ReadProcedure(procedure.Value)
        );
        Dictionary<string, (long Steps, int Depth)> sizes = [];
        mistakes.Each(procedures.Keys, name => Measure([name], procedures, sizes));
        return new Script(
            mistakes.Each(scenario.ItemsOf("timeline", "{ at: 0 s, run: startup }"), item => ReadEntry(item, duration)),
            procedures,
            mistakes.Each(scenario.ItemsOf("rules", "{ when: tank.mass < 100 kg, run: shutdown }"), ReadRule)
        );
    }

    private IReadOnlyList<Step> ReadProcedure(YamlValue steps) =>
        [
            .. mistakes
                .Each(mistakes.Guard(() => steps.AsList("set: { vacuum_pump.on: true }"), []), ReadSteps)
                .SelectMany(step => step),
        ];

    /// <summary>The steps that a call takes in all. Refuses a procedure that would call itself, or take no end of them.</summary>
    private (long Steps, int Depth) Measure(
        string[] path,
        Dictionary<string, IReadOnlyList<Step>> procedures,
        Dictionary<string, (long, int)> sizes
    )
    {
        if (sizes.TryGetValue(path[^1], out (long Steps, int Depth) size))
        {
            return size;
        }

        // Entered at once, so that one circle of calls is reported once.
        size = sizes[path[^1]] = (procedures[path[^1]].Count, 1);
        foreach (
            RunStep call in procedures[path[^1]].Select(step => (step as WaitStep)?.Otherwise ?? step).OfType<RunStep>()
        )
        {
            if (path.Contains(call.Procedure))
            {
                throw new InputException(
                    _calls[call],
                    $"a procedure calls itself ({string.Join(" > ", path)} > {call.Procedure})",
                    "to repeat it, use 'every' in the timeline, or a rule"
                );
            }

            (long steps, int depth) =
                path.Length < DeepestCall ? Measure([.. path, call.Procedure], procedures, sizes) : (0, DeepestCall);
            size = (size.Steps + steps, Math.Max(size.Depth, depth + 1));
            if (size.Depth > DeepestCall || size.Steps > MostStepsOfCall)
            {
                throw new InputException(
                    _calls[call],
                    $"calls go more than {DeepestCall} deep or take more than {MostStepsOfCall} steps",
                    "to repeat a procedure, use 'every' in the timeline, or a rule"
                );
            }
        }

        return sizes[path[^1]] = size;
    }

    private List<Step> ReadSteps(YamlValue item)
    {
        YamlMap step = item.AsMap("wait: 5 min").Only(StepKeys);
        if (step["wait"] is not { } wait)
        {
            Forbid(step, "a wait for a condition", "for", "timeout", "otherwise");
            return ReadActions(step);
        }

        Forbid(step, "a step of its own, not one that waits", [.. Actions, "over"]);
        FormulaReader formulas = new(tags);
        (Condition? until, Formula? delay) =
            formulas.IsExpression(wait.Text()) || char.IsLetter(wait.Text().Trim().FirstOrDefault())
                ? formulas.ReadWait(wait)
                : (null, Formula.Of(wait.Seconds()));
        if (until is null)
        {
            Forbid(step, "a wait for a condition", "for", "timeout", "otherwise");
            return [new DelayStep(delay!)];
        }

        if (step["timeout"] is null)
        {
            Forbid(step, "'timeout'", "otherwise");
        }

        RunStep? otherwise = step["otherwise"] is { } name ? ReadCall(name) : null;
        double hold = step["for"] is { } held ? tags.ReadTime(held) : 0;
        return
        [
            new WaitStep(until, hold, step["timeout"] is { } timeout ? tags.ReadDuration(timeout) : null, otherwise),
        ];
    }

    private TimelineEntry ReadEntry(YamlValue item, double duration)
    {
        YamlMap entry = item.AsMap("{ at: 0 s, run: startup }").Only(EntryKeys);
        double? every = mistakes.Guard(() => TimeOf(entry["every"], mustBePositive: true), 1);
        double at = mistakes.Guard(() => tags.ReadTime(entry.Required("at", "10 min")), 0);
        double until = mistakes.Guard(() => TimeOf(entry["until"]), null) ?? double.PositiveInfinity;
        if (every is null)
        {
            Forbid(entry, "'every'", "until");
        }

        if (at > duration * (1 + 1e-12))
        {
            mistakes.Warn(
                entry["at"]!.Where,
                "this is after the end of the run, so it never happens",
                "give an earlier time, or a longer duration"
            );
        }

        List<Step> actions = ReadActions(entry);
        WarnOfPulses(actions, at, entry.Where);
        return until >= at
            ? new TimelineEntry(at, actions, every, until)
            : throw entry["until"]!.Wrong("'until' is before 'at'", "give a later time");
    }

    private void WarnOfPulses(List<Step> actions, double at, Location where)
    {
        foreach (Tag input in actions.OfType<SetStep>().Select(set => set.Assignment.Input))
        {
            if (!_setAt.TryAdd((input, clock.TicksIn(at)), at) && _setAt[(input, clock.TicksIn(at))] != at)
            {
                mistakes.Warn(
                    where,
                    $"{input.Name} is set twice between two ticks, so the plant does not see the pulse",
                    "shorten the step"
                );
            }
        }
    }

    private Rule ReadRule(YamlValue item)
    {
        YamlMap rule = item.AsMap("{ when: tank.mass < 100 kg, run: shutdown }").Only(RuleKeys);
        List<Step> actions = mistakes.Guard(() => ReadActions(rule), []);
        double hold = mistakes.Guard(() => TimeOf(rule["for"]) ?? 0, 0);
        return new Rule(
            tags.ReadCondition(rule.Required("when", "tank.mass < 100 kg")),
            actions,
            hold,
            TimeOf(rule["every"], mustBePositive: true)
        );
    }

    private List<Step> ReadActions(YamlMap entry)
    {
        if (entry["ramp"] is null)
        {
            Forbid(entry, "'ramp'", "over");
        }

        var actions = entry.Entries.Where(action => Actions.Contains(action.Key.Value)).ToList();
        return actions.Count > 0
            ?
            [
                .. mistakes
                    .Each(actions, action => ReadAction(action.Key.Value, action.Value, entry))
                    .SelectMany(steps => steps),
            ]
            : throw entry.Wrong("there is nothing to do here", $"add one of: {string.Join(", ", Actions)}");
    }

    private IEnumerable<Step> ReadAction(string action, YamlValue value, YamlMap entry) =>
        action switch
        {
            "set" => ReadAssignments(value, forRamp: false).Select(assignment => new SetStep(assignment)),
            "ramp" =>
            [
                new RampStep(ReadAssignments(value, forRamp: true), tags.ReadDuration(entry.Required("over", "2 min"))),
            ],
            "run" => [ReadCall(value)],
            "cancel" => [new CancelStep([.. value.AsOneOrMore().Select(ProcedureName)])],
            "snapshot" => [new SnapshotStep(value.FileName())],
            _ => [new StopStep(value.Text())],
        };

    private double? TimeOf(YamlValue? value, bool mustBePositive = false) =>
        value is null ? null : tags.ReadTime(value, mustBePositive);

    private RunStep ReadCall(YamlValue name)
    {
        RunStep call = new(ProcedureName(name));
        _calls[call] = name.Where;
        return call;
    }

    private List<Assignment> ReadAssignments(YamlValue value, bool forRamp)
    {
        const string Example = "{ compressor.frequency: 40 Hz }";
        var entries = value.AsMap(Example).Entries;
        return entries.Count == 0
            ? throw value.Wrong("no input is named", $"write it like {Example}")
            : mistakes.Each(entries, entry =>
            {
                Tag input = tags.FindSettable(entry.Key, duringRun: true);
                return forRamp && input.IsWholeNumber
                    ? throw entry.Key.Wrong($"{input.Name} switches, so it cannot ramp", "use 'set'")
                    : new Assignment(input, tags.ReadSetting(input, entry.Value));
            });
    }

    internal string ProcedureName(YamlValue name) =>
        _procedures.ContainsKey(name.Text())
            ? name.Text()
            : throw name.Wrong(
                $"unknown procedure {Spelling.Quoted(name.Text())}",
                Spelling.Suggest(name.Text(), _procedures.Keys)
            );

    private void Forbid(YamlMap entry, string belongsWith, params string[] keys)
    {
        foreach (YamlText key in entry.Entries.Select(pair => pair.Key).Where(key => keys.Contains(key.Value)))
        {
            mistakes.Add(key.Where, $"'{key.Value}' does not belong here", $"it goes with {belongsWith}");
        }
    }
}
