using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Benchmarks;

/// <param name="Controller">Makes what changes inputs at every tick, if anything does.</param>
internal sealed record Case(string Name, string Yaml, Func<IController>? Controller = null)
{
    public static Case Acid { get; } = new("acid plant, first 2 h", Started("vmd-mvr-acid", "2 h"));

    public static Case Excited { get; } = new("the same, inputs at random", Acid.Yaml, () => new RandomActions());

    public static Case HeatPump { get; } = new("heat pump, cold start", Started("heat-pump-evaporator", "2 h"));

    public static Case Held { get; } =
        new(
            "acid plant, inputs held",
            Manual(
                "vmd-mvr-acid",
                "tank.initial_temperature: 353 K, feed_pump.speed: 100 %, heater.duty: 50 %, compressor.frequency: 30 Hz, vacuum_pump.on: true, vacuum_pump.regulated_pressure: 48 kPa"
            )
        );

    public static Case Seldom { get; } =
        new(
            "acid plant, a step every 5 min",
            Held.Yaml + "\nexcite: { compressor.frequency: { aprbs: [25 Hz, 35 Hz], hold: 5 min, from: 15 min } }"
        );

    public static Case Evaporator { get; } = new("MVR evaporator, first 2 h", Started("mvr-evaporator", "2 h"));

    public static Case Seawater { get; } = new("seawater train, first 8 h", Started("vmd-mvr-seawater", "8 h"));

    public static Case Year { get; } = new("a year of fouling", LongRuns.Fouling(1));

    /// <summary>The acid plant starts with a hot tank, because a cold one would only be heating for most of two hours.</summary>
    public static string Started(string plant, string duration, string parameters = "") =>
        $$"""
            plant: {{plant}}
            duration: {{duration}}
            parameters: { {{(
                plant == "vmd-mvr-acid"
                    ? "tank.initial_temperature: 353 K, makeup.on: true, makeup.mass_fraction: 0 %, "
                    : ""
            )}}{{parameters}} }
            timeline: [{ at: 0 s, run: startup }{{(
                plant == "vmd-mvr-acid" ? ", { at: 1 h, every: 1 h, run: revacuumize }" : ""
            )}}]
            """;

    public Scenario Load() => Scenario.Load(new SourceFile($"{Name}.yaml", Yaml));

    /// <summary>Two hours without a procedure or a loop.</summary>
    private static string Manual(string plant, string parameters) =>
        $"plant: {plant}\nduration: 2 h\nparameters: {{ {parameters} }}";

    /// <summary>What a learning controller does at first, from the end of the compressor's ramp.</summary>
    private sealed class RandomActions : IController
    {
        private readonly RandomStream _random = new(1, "actions");

        public void Control(Clock clock, ControlDesk desk)
        {
            desk.Set("temperature_loop.setpoint", 79 + (2 * _random.Uniform(3 * clock.Tick)));
            if (clock.Time > 480)
            {
                desk.Set("compressor.frequency", 30 + (15 * _random.Uniform((3 * clock.Tick) + 1)));
                desk.Set("feed_pump.speed", 90 + (10 * _random.Uniform((3 * clock.Tick) + 2)));
            }
        }
    }
}
