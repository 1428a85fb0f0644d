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
    /// <summary>Those that a unit's ports make. What leaves a unit that has a line leaves from the end of that line.</summary>
    public static IEnumerable<Pipe> Of(UnitOperation unit)
    {
        UnitOperation[] line =
        [
            unit,
            .. unit.Ports.Where(port => port.Connection == Connection.LiquidThrough).SelectMany(port => port.Connected),
        ];
        foreach ((UnitOperation from, UnitOperation to) in line.Zip(line[1..]))
        {
            yield return new Pipe(from, to, Medium.Liquid);
        }

        foreach (Port port in unit.Ports.Where(port => port.Connection != Connection.LiquidThrough))
        {
            bool isInlet = port.Connection is Connection.LiquidIn or Connection.GasIn or Connection.RefrigerantIn;
            foreach (UnitOperation other in port.Connected)
            {
                yield return isInlet
                    ? new Pipe(other, unit, MediumOf(port))
                    : new Pipe(line[^1], other, MediumOf(port));
            }
        }
    }

    private static Medium MediumOf(Port port) =>
        port.Connection switch
        {
            Connection.LiquidIn or Connection.LiquidOut => Medium.Liquid,
            Connection.GasIn or Connection.GasOut => Medium.Gas,
            Connection.RefrigerantIn or Connection.RefrigerantOut => Medium.Refrigerant,
            _ => Medium.Service,
        };
}
