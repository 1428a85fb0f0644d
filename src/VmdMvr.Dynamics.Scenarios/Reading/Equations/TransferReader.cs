using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Equations;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Formulas;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads the transfers of one entry of <c>equations</c>.</summary>
/// <param name="units">Those that a transfer may name.</param>
internal sealed class TransferReader(ProcessUnit unit, FormulaReader formulas, IReadOnlyList<ProcessUnit> units)
{
    public const string Example = "{ heat: duty, to: tank }";

    /// <summary>Each kind's key, and the key of the composition of what it brings in.</summary>
    private static readonly (TransferKind Kind, string Key, string? Fraction)[] Kinds =
    [
        (TransferKind.Heat, "heat", null),
        (TransferKind.Liquid, "liquid", "mass_fraction"),
        (TransferKind.Gas, "gas", "air_fraction"),
    ];

    public static string[] Keys { get; } =
    ["heat", "liquid", "gas", "from", "to", "temperature", "mass_fraction", "air_fraction"];

    public UserTransfer Read(YamlValue item)
    {
        YamlMap entry = item.AsMap(Example).Only(Keys);
        if (Kinds.Where(kind => entry[kind.Key] is not null).ToArray() is not [var (kind, key, fractionKey)])
        {
            throw entry.Wrong("a transfer moves one of heat, liquid and gas", $"write it like {Example}");
        }

        ProcessUnit? from = End(entry["from"], kind, isSource: true);
        ProcessUnit? to = End(entry["to"], kind, isSource: false);
        if (from == to)
        {
            throw entry.Wrong(
                from is null ? "the transfer has no end in the plant" : "the transfer ends where it begins",
                "name a holdup under 'from', under 'to', or another under each"
            );
        }

        // Only the boundary has a state to be stated. Matter that comes in from there must have one.
        string[] boundaryKeys =
            from is not null && to is not null ? [] : [.. new[] { "temperature", fractionKey }.OfType<string>()];
        entry.Only([key, "from", "to", .. boundaryKeys]);
        if (fractionKey is not null && (from is null || boundaryKeys.Any(stated => entry[stated] is not null)))
        {
            entry.Required("temperature", "25 degC");
            entry.Required(fractionKey, "0 %");
        }

        return new UserTransfer(
            kind,
            formulas.ReadValue(
                kind == TransferKind.Heat ? Dimension.Power : Dimension.MassFlow,
                Level.Open,
                $"a transfer of {key}",
                entry[key]!
            ),
            from,
            to,
            entry["temperature"] is { } temperature
                ? formulas.ReadValue(Dimension.OfTemperature, Level.Absolute, "a temperature", temperature)
                : null,
            fractionKey is not null && entry[fractionKey] is { } fraction ? ReadFraction(fraction) : null
        );
    }

    private static Connection ConnectionOf(TransferKind kind, bool isSource) =>
        kind switch
        {
            TransferKind.Liquid => isSource ? Connection.LiquidIn : Connection.LiquidOut,
            TransferKind.Gas => isSource ? Connection.GasIn : Connection.GasOut,
            _ => Connection.Service,
        };

    private Formula ReadFraction(YamlValue text)
    {
        Formula fraction = formulas.ReadValue(Dimension.None, Level.Open, "a fraction", text);
        return !fraction.IsNumber || fraction.Value is >= 0 and <= 1
            ? fraction
            : throw text.Wrong($"{Spelling.Quoted(text.Text())} is out of range", "give 0 to 100 %");
    }

    /// <summary>Null for the plant's boundary. Each end is a port too, so that the flowsheet's drawing shows it.</summary>
    private ProcessUnit? End(YamlValue? name, TransferKind kind, bool isSource)
    {
        if (name is null)
        {
            return null;
        }

        ProcessUnit[] fitting = [.. units.Where(other => UserTransfer.Fits(kind, other.Apparatus, isSource))];
        if (Array.Find(fitting, other => other.Name == name.Text()) is not { } end)
        {
            string problem = units.Any(other => other.Name == name.Text())
                ? $"a transfer cannot move {kind.ToString().ToLowerInvariant()} {(isSource ? "from" : "to")} {name.Text()}"
                : $"there is no holdup {Spelling.Quoted(name.Text())}";
            throw name.Wrong(problem, Spelling.Suggest(name.Text(), fitting.Select(other => other.Name)));
        }

        Port port = new(
            FormattableString.Invariant($"end {unit.Ports.Count + 1}"),
            "an end of a transfer",
            typeof(Apparatus),
            TakesMany: false,
            ConnectionOf(kind, isSource)
        );
        port.Connect(end);
        unit.Add(port);
        return end;
    }
}
