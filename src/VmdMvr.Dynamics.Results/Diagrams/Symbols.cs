using VmdMvr.Dynamics.Equations;
using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Results.Diagrams;

/// <summary>How a unit is drawn: its symbol, and the values beside it. A kind that is not known here gets a box.</summary>
internal static class Symbols
{
    private const string Circle = "M3 20a17 17 0 1 0 34 0a17 17 0 1 0-34 0Z";

    // By preference. The word tells a share or a ratio from others of its unit.
    private static readonly (string Quantity, string Word)[] Shown =
    [
        ("flux", ""),
        ("level", "level"),
        ("actual_frequency", ""),
        ("surge_margin", "margin"),
        ("flow", ""),
        ("rate", ""),
        ("position", "open"),
        ("pressure", ""),
        ("temperature", ""),
        ("refrigerant_temperature", "refr."),
        ("outlet_temperature", "out"),
        ("hot_outlet_temperature", "hot"),
        ("cold_outlet_temperature", "cold"),
        ("air_fraction", "air"),
        ("air_pressure", "air"),
        ("mass_fraction", "solute"),
        ("blockage", "blocked"),
        ("power", ""),
        ("conductivity", ""),
        ("mass_flow", ""),
        ("duty", ""),
        ("step", ""),
    ];

    /// <summary>Paths within 40 by 40: the body, and the lines on it.</summary>
    public static (string Body, string Lines) Of(UnitOperation unit) =>
        (unit as ProcessUnit)?.Apparatus switch
        {
            Drain => ("M5 8H35L24 24V36H16V24Z", ""),
            FallingFilm => ("M9 2H31V38H9Z", "M9 8H31M9 32H31M15 8V32M20 8V32M25 8V32"),
            HeatExchanger => ("M5 5H35V35H5Z", "M5 5L35 35M35 5L5 35"),
            Vessel or Receiver => ("M7 5Q20-3 33 5V35Q20 43 7 35Z", ""),
            Pump or VacuumPump => (Circle, "M20 3L37 20L20 37"),
            Compressor or CentrifugalCompressor or ScrollCompressor => (Circle, "M11 6L36 15M11 34L36 25"),
            MembraneModule => ("M2 10H38V30H2Z", "M2 30L8 26.7M12 24.4L18 21.1M22 18.9L28 15.6M32 13.3L38 10"),
            TubeBundle or RefrigerantEvaporator => (Circle, "M0 20H9L15 11L25 29L31 20H40"),
            Heater => ("M2 11H38V29H2Z", "M5 20L9 14L15 26L21 14L27 26L33 14L36 20"),
            GasSpace => ("M12 9H28a11 11 0 0 1 0 22H12a11 11 0 0 1 0-22Z", ""),
            GasValve or ControlValve or FloatValve or ExpansionValve or CoolingWater or SteamSupply => (
                "M3 14L37 34V14L3 34Z",
                "M20 24V8M12 8H28"
            ),
            CheckValve => ("M5 10L33 20L5 30Z", "M33 9V31"),
            GasPipe or LiquidPipe => ("M2 15H38V25H2Z", "M2 11V29M38 11V29"),
            Line => ("", "M2 20H38M28 13L38 20L28 27"),
            Junction => ("M14 20a6 6 0 1 0 12 0a6 6 0 1 0-12 0Z", "M2 20H14M26 20H38M20 26V38"),
            Leak => ("", "M2 20H38M16 9V17M16 23V31M23 9V17M23 23V31"),
            _ => ("M5 5H35V35H5Z", ""),
        };

    public static IEnumerable<(Tag Tag, string Word)> Values(UnitOperation unit)
    {
        var known = Shown.SelectMany(shown =>
            unit.Tags.Where(tag =>
                    tag.Quantity == shown.Quantity
                    && (tag.Kind == TagKind.Signal || tag.IsState || tag.Choices.Count > 0)
                )
                .Select(tag => (tag, shown.Word))
        );

        // What a user has written has its own idea of what matters, so it comes in its own order.
        return known.Any() && unit is not ProcessUnit { Apparatus: UserEquations }
            ? known
            : unit.Tags.Where(tag => tag.Kind == TagKind.Signal && !tag.IsOnDemand).Select(tag => (tag, ""));
    }
}
