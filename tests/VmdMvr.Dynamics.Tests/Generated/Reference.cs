using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Tests.Generated;

/// <summary>The reference of equipment and tags, from their declarations.</summary>
internal static class Reference
{
    public static string Page =>
        $"""
            # Equipment and tags

            Generated from the declarations. A tag is the unit's name, a dot, and one of these. A default counts as estimated; `vmdmvr describe PLANT` has a plant's own values.

            {string.Join(" · ", Specimens.Equipment.Select(unit => $"[{unit.Name}](#{unit.Name})"))}

            ## In every plant

            {string.Join('\n', Specimens.Common.Select(Section))}
            ## Kinds of equipment

            {string.Join('\n', Specimens.Equipment.Select(Section))}
            ## Control

            Units and ranges follow what is measured or driven. These examples mostly measure a temperature.

            {string.Join('\n', Specimens.Control.SelectMany(section => section).Select(Section))}
            """;

    private static string DefaultOf(Tag tag) =>
        tag switch
        {
            { IsOmitted: true } => "optional",
            { Default: { } value } => tag.Format(value),
            _ => "required",
        };

    private static string Section(UnitOperation unit) =>
        string.Join(
            '\n',
            [
                $"### {unit.Name}\n\n| name | kind | unit or range | default | meaning |\n|---|---|---|---|---|",
                .. unit.Ports.Select(port => $"| `{port.Name}` | port | | | {port.Meaning} |"),
                .. ((unit as ProcessUnit)?.Tables.Keys.AsEnumerable() ?? []).Select(table =>
                    $"| `{table.Key}` | table | | optional | {table.Meaning} |"
                ),
                .. unit
                    .Tags.OrderBy(tag => tag.Kind)
                    .Select(tag =>
                        tag.Kind == TagKind.Signal
                            ? $"| `{tag.Quantity}` | signal | {tag.Unit.Symbol} | | {tag.Meaning} |"
                            : $"| `{tag.Quantity}` | {tag.Kind.ToString().ToLowerInvariant()} | {tag.RangeText} | {DefaultOf(tag)} | {tag.Meaning} |"
                    ),
                "",
            ]
        );
}
