using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Results.Diagrams;

internal enum Medium
{
    Liquid,
    Gas,
    Refrigerant,

    /// <summary>What no process fluid flows through, such as heat or a cleaning liquid.</summary>
    Service,
}

/// <summary>A connection between two units, in the direction of its usual flow.</summary>
internal sealed record Pipe(UnitOperation From, UnitOperation To, Medium Medium)
{
    /// <summary>Those that a unit's ports make. Flow enters by <c>from</c> and <c>shell</c>, passes <c>through</c> in order, and leaves by any other.</summary>
    public static IEnumerable<Pipe> Of(UnitOperation unit)
    {
        UnitOperation[] line =
        [
            unit,
            .. unit.Ports.Where(port => port.Name == "through").SelectMany(port => port.Connected),
        ];
        return line.Zip(line[1..], (from, to) => new Pipe(from, to, Medium.Liquid))
            .Concat(
                unit.Ports.Where(port => port.Name != "through")
                    .SelectMany(port =>
                        port.Connected.Select(other =>
                            port.Name is "from" or "shell"
                                ? new Pipe(other, unit, MediumOf(unit, port, other))
                                : new Pipe(line[^1], other, MediumOf(unit, port, other))
                        )
                    )
            );
    }

    private static Medium MediumOf(UnitOperation unit, Port port, UnitOperation other) =>
        port.Name is not ("from" or "to" or "shell" or "drain" or "permeate" or "vapor") ? Medium.Service
        : unit is ScrollCompressor or ExpansionValve ? Medium.Refrigerant
        : other is IGasVolume && port.Name != "drain" ? Medium.Gas
        : Medium.Liquid;
}
