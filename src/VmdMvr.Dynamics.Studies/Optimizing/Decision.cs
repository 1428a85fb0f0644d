using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Studies.Optimizing;

/// <summary>One entry of a problem's <c>vary</c>: a single value, or a profile of equal steps. Its bounds are in SI units.</summary>
/// <param name="Times">For a profile, when each of its moves is made, in s. It is empty for a single value.</param>
public sealed record Decision(YamlText Key, Tag Tag, double Low, double High, IReadOnlyList<double> Times)
{
    /// <summary>The most variables of a problem.</summary>
    internal const int MostVariables = 60;

    internal static readonly string[] ProfileKeys = ["range", "moves", "from", "until"];

    // Rounded, so that the scenario which reproduces a run holds the very same value.
    private const int Digits = 10;

    private const string Example = "{ range: [0 %, 100 %], moves: 6, from: 0 s, until: 1 h }";

    public bool IsProfile => Times.Count > 0;

    /// <summary>How many variables it takes.</summary>
    internal int Count => Math.Max(Times.Count, 1);

    /// <summary>Whole numbers each get an equal part of the range.</summary>
    private double Span => High - Low + (Tag.IsWholeNumber ? 1 : 0);

    /// <summary>In SI units.</summary>
    public double ValueAt(double share) =>
        Tag.IsWholeNumber
            ? Math.Min(Math.Floor(Low + (share * Span)), High)
            : Tag.Unit.Rounded(Low + (share * Span), Digits);

    internal static Decision Read(YamlText key, YamlValue value, Scenario scenario, MistakeList mistakes)
    {
        YamlMap? map = (value as YamlMap)?.Only(ProfileKeys);
        bool isProfile = map is not null && map.Entries.Any(entry => entry.Key.Value != "range");
        Tag tag = scenario.Tags.Find(key);
        if (isProfile && tag.Kind == TagKind.Parameter)
        {
            throw key.Wrong($"{tag.Name} is a parameter, so it cannot move during a run", "give it only a range");
        }

        scenario.Tags.FindSettable(key, duringRun: false);
        YamlValue range = map?.Required("range", "[0 %, 100 %]") ?? value;
        (double low, double high) = scenario.Tags.ReadRange(tag, range);
        if (!tag.Allows(low) || !tag.Allows(high))
        {
            throw range.Wrong($"the bounds are out of range for {tag.Name}", $"keep them within {tag.RangeText}");
        }

        RequireEffect(key, tag, isProfile, scenario, mistakes);
        return new Decision(key, tag, low, high, isProfile ? TimesOf(map!, scenario) : []);
    }

    internal double ShareOf(double value) => Math.Clamp((value - Low + (Tag.IsWholeNumber ? 0.5 : 0)) / Span, 0, 1);

    /// <summary>As a scenario gives it.</summary>
    internal string TextAt(double share) => Tag.Format(ValueAt(share), Digits);

    /// <summary>The timeline's entries for a profile.</summary>
    internal IEnumerable<YamlValue> Moves(IEnumerable<double> shares) =>
        Times.Zip(shares, (time, share) =>
            new YamlMap(Key.Where, [])
                .With("at", new YamlText(Key.Where, Units.Second.Format(time, 15)))
                .With("set", new YamlMap(Key.Where, [(Key, new YamlText(Key.Where, TextAt(share)))]))
        );

    private static double[] TimesOf(YamlMap profile, Scenario scenario)
    {
        YamlValue count = profile.Required("moves", "6");
        double end = scenario.Settings.Duration;
        double from = profile["from"]?.Seconds() ?? scenario.StartTime;
        double until = profile["until"]?.Seconds() ?? end;
        if (from < scenario.StartTime || until <= from || until > end * (1 + 1e-12))
        {
            throw profile.Wrong(
                $"the profile must go forward within the run, from {Clock.Format(scenario.StartTime)} to {Clock.Format(end)}",
                $"write it like {Example}"
            );
        }

        ulong moves = count.WholeNumber();
        double most = Math.Min(Math.Floor(((until - from) / scenario.Settings.TickLength) + 1e-9), MostVariables);
        if (moves < 1 || moves > most)
        {
            throw count.Wrong(
                $"a profile cannot have {count.Text()} moves here",
                $"give 1 to {MostVariables}, and no more than one a tick"
            );
        }

        // A move between two ticks would be made at the later one anyway.
        Clock clock = new(scenario.Settings.TickLength);
        return
        [
            .. Enumerable
                .Range(0, (int)moves)
                .Select(move => clock.TicksIn(from + (move * (until - from) / moves)) * clock.TickLength),
        ];
    }

    private static void RequireEffect(YamlText key, Tag tag, bool isProfile, Scenario scenario, MistakeList mistakes)
    {
        if (scenario.Script.Histories.Any(history => history.Input == tag))
        {
            throw key.Wrong(
                $"{tag.Name} follows a history or a test signal, so it cannot vary",
                "remove one of the two"
            );
        }

        if (scenario.Resumption is not null && tag.Role is TagRole.InitialCondition or TagRole.CellCount)
        {
            throw key.Wrong(
                $"the snapshot has the holdups, so {tag.Name} cannot vary",
                "vary inputs or other parameters, or start without 'from'"
            );
        }

        if (scenario.Script.InputsSetWhenRun.Contains(tag))
        {
            mistakes.Warn(
                key.Where,
                $"the scenario can also set {tag.Name}, which then overrules the value that is tried",
                tag.Normal is { } normal && !isProfile
                    ? $"vary {normal.Name}, which the start-up goes to"
                    : "check that it does not"
            );
        }

        if (tag.DrivenBy is Loop loop && (!isProfile || scenario.Script.InputsSetWhenRun.Contains(loop.ModeTag)))
        {
            mistakes.Warn(
                key.Where,
                isProfile
                    ? $"{loop.Name} drives {tag.Name} while it is in auto, and each move of the profile puts it in manual"
                    : $"{loop.Name} drives {tag.Name} while it is in auto, which then overrules the value that is tried",
                "keep the loop in manual, or vary its setpoint"
            );
        }
    }
}
