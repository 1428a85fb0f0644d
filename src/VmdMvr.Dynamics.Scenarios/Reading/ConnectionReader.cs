using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Connects units by the <c>connect</c> of their entries, and says what would fit where one is wrong.</summary>
internal sealed class ConnectionReader(
    IReadOnlyDictionary<string, (UnitOperation Unit, Location Where)> units,
    EquipmentCatalog catalog,
    MistakeList mistakes
)
{
    public void Connect(UnitOperation unit, YamlMap entry)
    {
        HashSet<string> named = [];
        mistakes.Each(entry.EntriesOf("connect", "{ from: tank }"), connection =>
        {
            (YamlText key, YamlValue value) = connection;
            Port port = unit.Ports.FirstOrDefault(port => port.Name == key.Value)
                ?? throw key.Wrong(
                    $"{unit.Name} has no port {Spelling.Quoted(key.Value)}",
                    HintAtPorts(unit, key.Value)
                );
            named.Add(port.Name);
            return mistakes.Each(port.TakesMany ? value.AsOneOrMore() : [value], name => Connect(unit, port, name));
        });
        foreach (Port port in unit.Ports.Where(port => !port.TakesMany && !named.Contains(port.Name)))
        {
            mistakes.Add(
                units[unit.Name].Where,
                $"{unit.Name} has nothing at its port '{port.Name}'",
                $"under 'connect', name {port.Meaning}"
            );
        }
    }

    private static string HintAtPorts(UnitOperation unit, string wrong)
    {
        if (Spelling.Mistyped(wrong, unit.Ports.Select(port => port.Name).Where(name => name.Length > 3)) is { } near)
        {
            return $"did you mean '{near}'?";
        }

        string[] ports = [.. unit.Ports.Select(port => $"'{port.Name}' takes {port.Meaning}")];
        string? ofLiquid = (unit as ProcessUnit)?.Apparatus switch
        {
            IHasSides sided =>
                $"name {string.Join(" and ", sided.Sides.Keys.Select(side => $"{unit.Name}.{side}"))} each under 'through' of a pump or a line",
            ILinePart => "for its liquid, name it under 'through' of a pump or a line",
            ILineEnd => "for its liquid, name it under 'from' or 'to' of a pump or a line",
            _ => null,
        };
        string[] hints = ofLiquid is null ? ports : [.. ports, ofLiquid];
        return hints.Length > 0
            ? string.Join("; ", hints)
            : "it has none, so name it in the 'connect' of the unit next to it";
    }

    private Port Connect(UnitOperation unit, Port port, YamlValue name)
    {
        string text = name.Text();
        PortEnd[] fitting = [.. units.Values.SelectMany(other => port.FitsOf(other.Unit))];
        if (Array.Find(fitting, end => end.ToString() == text) is not { } found)
        {
            string problem = units.ContainsKey(text.Split('.')[0])
                ? $"{Spelling.Quoted(text).Trim('\'')} does not fit"
                : $"there is no unit {Spelling.Quoted(text)} for";
            throw name.Wrong(
                $"{problem} the port '{port.Name}' of {unit.Name}, which takes {port.Meaning}",
                HintAtUnits(port, text, fitting)
            );
        }

        port.Connect(found.Unit, found.Side);
        return port;
    }

    private string HintAtUnits(Port port, string wrong, PortEnd[] fitting)
    {
        string unit = wrong.Split('.')[0];
        if (fitting.Where(end => end.Unit.Name == unit).ToArray() is { Length: > 0 } ofSameUnit)
        {
            return $"write {string.Join(" or ", ofSameUnit.AsEnumerable())}";
        }

        if (!units.ContainsKey(unit) && fitting.Length > 0)
        {
            return Spelling.Suggest(wrong, fitting.Select(end => end.ToString()));
        }

        // A unit that exists is no slip of the finger, so a similar name would mislead.
        string kinds = string.Join(
            " or ",
            catalog.Kinds.Where(kind => port.FitsOf(catalog.CreateUnit(kind, "unit")).Any())
        );
        return fitting.Length > 0
            ? $"use one of: {string.Join(", ", fitting.Take(16))}; or add a {kinds}"
            : $"add a {kinds}";
    }
}
