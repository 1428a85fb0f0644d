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
    public void Any_legal_scenario_completes_within_the_laws_on_both_hosts_and_from_a_snapshot()
    {
        using ActorHost one = new(),
            other = new();
        int refused = 0,
            all = 0;
        Property.Holds(RandomScenarios.Any, 60, yaml =>
        {
            Interlocked.Increment(ref all);
            try
            {
                TestRun.Load(yaml);
            }
            catch (InputException)
            {
                // A value that another follows can put that one out of its range.
                Interlocked.Increment(ref refused);
                return;
            }

            Witness direct = Witness.Of(yaml, new DirectHost());
            Assert.True(
                direct.Rows.SequenceEqual(Witness.Of(yaml, yaml.Length % 2 == 0 ? one : other).Rows),
                "the hosts differ"
            );
            Witness resumed = Witness.Of(
                yaml,
                new DirectHost(),
                SnapshotFile.Read(SnapshotFile.Write(direct.Snapshot!), "middle")
            );
            Assert.True(
                direct.Rows.TakeLast(resumed.Rows.Count).SequenceEqual(resumed.Rows),
                "the resumed run differs"
            );
        });
        Console.WriteLine($"{all - refused} scenarios were run, and {refused} refused.");
        Assert.InRange(refused, 0, 1 + (all / 10));
    }

    private sealed class Witness(Scenario scenario) : IRunObserver
    {
        private readonly Tag[] _tags = [.. scenario.Recording.Tags];

        // The second law holds within the range of the properties, and not for Cao's simplified module.
        private bool _obeysSecondLaw = !(scenario.Plant.Find("membrane.cooling_along")?.Value > 0);

        public List<double> Rows { get; } = [];

        public Snapshot? Snapshot { get; private set; }

        public static Witness Of(string yaml, IHost host, Snapshot? from = null)
        {
            Scenario scenario = TestRun.Load(yaml);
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

            // Each step may pass zero by its tolerance.
            foreach ((StateVariable state, double held) in flowsheet.States.Zip(flowsheet.CommittedState()))
            {
                Require(
                    !state.IsAmount || held >= -10 * RunSettings.DefaultTolerance * state.Scale,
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
