using VmdMvr.Dynamics.Actors;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Tests.Properties;

public class PlantProperties
{
    [Fact]
    public void Any_legal_scenario_completes_within_the_laws() =>
        HoldsForLegalCases(60, drawn => Witness.Of(drawn, new DirectHost()));

    [Fact]
    public void Both_hosts_and_a_resumed_run_give_the_same_bits()
    {
        using ActorHost one = new();
        using ActorHost other = new();
        HoldsForLegalCases(15, drawn =>
        {
            Witness direct = Witness.Of(drawn, new DirectHost());
            Witness onActors = Witness.Of(drawn, drawn.Yaml.Length % 2 == 0 ? one : other);
            Assert.True(direct.Rows.SequenceEqual(onActors.Rows), "the hosts differ");

            Snapshot middle = SnapshotFile.Read(SnapshotFile.Write(direct.Snapshot!), "middle");
            Witness resumed = Witness.Of(drawn, new DirectHost(), middle);
            Assert.True(
                direct.Rows.TakeLast(resumed.Rows.Count).SequenceEqual(resumed.Rows),
                "the resumed run differs"
            );
        });
    }

    private static void HoldsForLegalCases(int count, Action<RandomCase> assert)
    {
        int refused = 0;
        int all = 0;
        Property.Holds(RandomScenarios.Any, count, drawn =>
        {
            Interlocked.Increment(ref all);
            try
            {
                assert(drawn);
            }
            catch (InputException)
            {
                // A value that another follows can put that one out of its range.
                Interlocked.Increment(ref refused);
            }
        });
        Console.WriteLine($"{all - refused} scenarios were run, and {refused} refused.");
        Assert.InRange(refused, 0, 1 + (all / 10));
    }

    private sealed class Witness(Scenario scenario) : IRunObserver
    {
        // In K and s: no liquid may stay this far over its boiling point for longer than this.
        private const double MostSuperheat = 3;
        private const double LongestFlash = 10;

        private readonly Tag[] _tags = [.. scenario.Recording.Tags];
        private readonly Tag[] _superheats =
        [
            .. scenario.Plant.Tags.Where(tag =>
                tag.Kind == TagKind.Signal && tag.Quantity.EndsWith("superheat", StringComparison.Ordinal)
            ),
        ];
        private readonly Dictionary<Tag, double> _superheatedSince = [];
        private double _ambientPressure;

        // The second law holds within the range of the properties, and not for Cao's simplified module.
        private bool _obeysSecondLaw = !scenario.Plant.Tags.Any(tag =>
            tag is { Quantity: "cooling_along", Value: > 0 }
        );

        public List<double> Rows { get; } = [];

        public Snapshot? Snapshot { get; private set; }

        public static Witness Of(RandomCase drawn, IHost host, Snapshot? from = null)
        {
            Scenario scenario = drawn.Load();
            Witness witness = new(scenario);
            Simulator simulator = scenario.CreateSimulator([witness]);
            if (from is not null)
            {
                // The warning that it has left that range may lie before the snapshot.
                witness._obeysSecondLaw = false;
                simulator.Restore(from);
            }

            RunResult result = host.Run(simulator);
            Assert.True(result.Status == RunStatus.Completed, result.Reason);
            Assert.All(result.BalanceErrors, error =>
                Assert.InRange(error.Value, 0, error.Key == Conserved.Energy ? 1e-6 : 1e-9)
            );
            return witness;
        }

        public void OnEvent(double time, Notice notice) =>
            _obeysSecondLaw &= !notice.Detail.Contains("has left the range", StringComparison.Ordinal);

        public void OnSnapshot(string name, Snapshot snapshot) => Snapshot = snapshot;

        public void OnTick(Clock clock)
        {
            foreach (Tag tag in _tags)
            {
                Rows.Add(tag.Value);
                Require(double.IsFinite(Rows[^1]), tag.Name, Rows[^1], clock);
            }

            // A row shows a step in the ambient pressure before the liquid has had any time to follow it.
            double ambient = scenario.Plant["ambient.pressure"].Value;
            bool hasStepped = ambient != _ambientPressure;
            _ambientPressure = ambient;
            foreach (Tag superheat in _superheats)
            {
                if (superheat.Value <= MostSuperheat || hasStepped)
                {
                    _superheatedSince.Remove(superheat);
                    continue;
                }

                _superheatedSince.TryAdd(superheat, clock.Time);
                Require(
                    clock.Time - _superheatedSince[superheat] <= LongestFlash,
                    superheat.Name,
                    superheat.Value,
                    clock
                );
            }

            // An exergy tag shows zero for what is negative, so the audit itself is asked.
            double power =
                Math.Abs(scenario.Plant["plant.power"].Value) + scenario.Plant["plant.exergy_destruction"].Value;
            Flowsheet flowsheet = scenario.Plant.Flowsheet;
            foreach (ProcessUnit unit in flowsheet.Units)
            {
                double destroyed = flowsheet.ExergyDestroyedIn(unit);
                Require(
                    !_obeysSecondLaw || destroyed >= -1 - (1e-3 * power),
                    $"exergy destroyed in {unit}",
                    destroyed,
                    clock
                );
            }

            // Each step may pass zero by its tolerance, and at least by the default one.
            double tolerance = Math.Max(scenario.Settings.Tolerance, RunSettings.DefaultTolerance);
            foreach ((StateVariable state, double held) in flowsheet.States.Zip(flowsheet.CommittedState()))
            {
                Require(
                    !state.IsAmount || held >= -10 * tolerance * state.Scale,
                    state.Name,
                    held / state.Scale,
                    clock
                );
            }
        }

        private static void Require(bool holds, string what, double value, Clock clock)
        {
            if (!holds)
            {
                Assert.Fail($"{what} is {value:G4} at {clock.Time} s");
            }
        }
    }
}
