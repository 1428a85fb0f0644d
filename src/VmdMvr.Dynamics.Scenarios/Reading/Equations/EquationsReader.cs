using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Equations;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Formulas;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads the <c>equations</c> of a plant and its scenario into units.</summary>
/// <remarks>
/// It declares all their tags first, and reads their expressions once the sensors and loops are there too,
/// so that each can name the other.
/// </remarks>
[Experimental(Surface.ForSiblings)]
public sealed class EquationsReader(TagReader tags, Settings settings, MistakeList mistakes)
{
    public const string Section = "equations";

    private const int MostNames = 2000;
    private const int MostStates = 200;
    private const int MostTransfers = 200;

    private readonly List<(ProcessUnit Unit, EquationsEntry Entry)> _declared = [];

    /// <param name="add">Adds a unit to the plant.</param>
    internal void Declare(YamlMap plant, YamlMap scenario, Action<UnitOperation, Location> add)
    {
        OrderedDictionary<string, EquationsEntry> entries = [];
        Gather(plant, isScenario: false, entries);
        Gather(scenario, isScenario: true, entries);
        if (mistakes.Guard(() => RequireLimits(entries.Values), false))
        {
            mistakes.Each(entries.Values, entry => Declare(entry, add));
        }
    }

    /// <summary>Gives the units their values and their formulas.</summary>
    /// <param name="units">All of the plant's, for transfers to name.</param>
    internal void ReadFormulas(IEnumerable<UnitOperation> units)
    {
        foreach ((ProcessUnit unit, EquationsEntry entry) in _declared)
        {
            UserEquations equations = (UserEquations)unit.Apparatus;
            FormulaReader formulas = new(tags, unit);
            mistakes.Each(entry.Members, member => ReadFormulas(member, unit, formulas));

            TransferReader transfers = new(unit, formulas, [.. units.OfType<ProcessUnit>()]);
            mistakes.Guard(() =>
                mistakes
                    .Each(entry.Transfers?.AsList(TransferReader.Example) ?? [], transfers.Read)
                    .ForEach(equations.AddTransfer)
            );
            mistakes.Guard(() =>
                equations.Draws = entry.Draws is { } power
                    ? formulas.ReadValue(Dimension.Power, Level.Open, "the power that it draws", power)
                    : null
            );
        }
    }

    private static bool RequireLimits(IEnumerable<EquationsEntry> entries)
    {
        static void Require(IEnumerable<YamlValue> all, int most, string what)
        {
            if (all.ElementAtOrDefault(most) is { } extra)
            {
                throw extra.Wrong(
                    $"the equations have more than {Spelling.Count(most, what)}",
                    "use fewer, or write this equipment in C#"
                );
            }
        }

        Member[] members = [.. entries.SelectMany(entry => entry.Members)];
        Require(members.Select(member => member.Name), MostNames, "name");
        Require(
            members.Where(member => member.Kind == MemberKind.State).Select(member => member.Name),
            MostStates,
            "state"
        );
        Require(entries.SelectMany(entry => (entry.Transfers as YamlList)?.Items ?? []), MostTransfers, "transfer");
        return true;
    }

    private void Gather(YamlMap file, bool isScenario, OrderedDictionary<string, EquationsEntry> entries) =>
        mistakes.Each(file.EntriesOf(Section, $"kpi: {EquationsEntry.Example}"), entry =>
        {
            string name = entry.Key.Name();
            if (!EquationsEntry.IsNone(entry.Value))
            {
                entries.TryAdd(name, new EquationsEntry(entry.Key));
                entries[name].Change(entry.Value.AsMap(EquationsEntry.Example), isScenario, mistakes);
            }
            else if (!entries.Remove(name))
            {
                throw entry.Key.Wrong(
                    $"the plant has no equations {Spelling.Quoted(name)} to remove",
                    Spelling.Suggest(name, entries.Keys)
                );
            }

            return entry;
        });

    private ProcessUnit Declare(EquationsEntry entry, Action<UnitOperation, Location> add)
    {
        ProcessUnit unit = new(entry.Name.Value, new UserEquations());
        MemberReader members = new(unit, new FormulaReader(tags, unit));
        mistakes.Each(entry.Members, members.Declare);
        add(unit, entry.Name.Where);
        _declared.Add((unit, entry));
        return unit;
    }

    private Member ReadFormulas(Member member, ProcessUnit unit, FormulaReader formulas)
    {
        UserEquations equations = (UserEquations)unit.Apparatus;
        Tag tag = unit.TagOf(member.Name.Value)!;
        YamlValue value = member.Keys[member.ValueKey]!;
        if (member.Kind == MemberKind.Signal)
        {
            equations.AddSignal(tag, formulas.ReadValue(tag, value));
        }
        else if (member.Kind == MemberKind.State)
        {
            Tag initial = unit.TagOf(MemberReader.InitialOf(member))!;
            mistakes.Guard(() => settings.Set(initial, value, member.Provenance));
            Dimension dimension = UnitParser.DimensionOf(tag.Unit);
            Dimension perTime = dimension.Times(Dimension.OfTime, -1);
            YamlValue rate = member.Keys.Required("rate", "(target - level) / time_constant");
            equations.AddState(
                tag,
                initial,
                formulas.ReadValue(perTime, Level.Open, $"the rate of {tag.Name}", rate),
                dimension.Symbol,
                dimension.Exponents
            );
        }
        else
        {
            settings.Set(tag, value, member.Provenance);
        }

        return member;
    }
}
