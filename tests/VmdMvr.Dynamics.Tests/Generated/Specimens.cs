using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Tests.Generated;

/// <summary>One unit of every kind, whose declarations the reference and the schemas are written from.</summary>
internal static class Specimens
{
    private const string Controls = """
        plant: vmd-bench
        duration: 1 s
        sensors: { sensor: { measures: tank.temperature } }
        actuators: { actuator: { moves: vent.opening } }
        loops:
          pid: { measures: tank.temperature, drives: feed_pump.speed, feedforward: ambient.temperature, setpoint: 50 degC, gain: 1 %/K, integral_time: 0 s, feedforward_gain: 1 %/K }
          ratio: { kind: ratio, measures: feed_pump.speed, drives: makeup.blowdown, ratio: 1 }
          on_off: { kind: on_off, measures: tank.temperature, drives: makeup.on, setpoint: 50 degC, hysteresis: 1 K }
        alarms: { alarm: { when: tank.temperature > 90 degC } }
        interlocks: { interlock: { when: tank.temperature > 95 degC, holds: { heater.duty: 0 % } } }
        permissives: { permissive: { starts: vacuum_pump.on, needs: tank.mass > 1 kg } }
        """;

    public static IEnumerable<UnitOperation> Common => BuiltInEquipment.Catalog.CreateCommonUnits();

    public static IEnumerable<UnitOperation> Equipment =>
        BuiltInEquipment.Catalog.Kinds.Select(kind => BuiltInEquipment.Catalog.CreateUnit(kind, kind));

    /// <summary>By the section of a file that holds them.</summary>
    public static ILookup<string, UnitOperation> Control { get; } =
        TestRun
            .Load(Controls)
            .Plant.Units.Where(unit => Controls.Contains($" {unit.Name}: {{", StringComparison.Ordinal))
            .ToLookup(unit => unit is Loop ? "loops" : $"{unit.Name}s");
}
