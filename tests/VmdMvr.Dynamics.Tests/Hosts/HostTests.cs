using VmdMvr.Dynamics.Actors;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Fluids;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Tests.Hosts;

public sealed class HostTests : IDisposable
{
    private readonly ActorHost _actors = new();

    public static TheoryData<string> Plants => [.. BuiltIns.Plants.Names];

    [Theory]
    [MemberData(nameof(Plants))]
    public void Both_hosts_give_the_same_bits(string plant)
    {
        string scenario =
            $"plant: {plant}\nduration: 3 h\nstep: 5 s\ntimeline: [{{ at: 0 s, run: startup }}, {{ at: 160 min, run: shutdown }}]";
        TestRun direct = TestRun.Of(scenario),
            actors = TestRun.Of(scenario, host: _actors);

        Assert.All(direct.Tags, tag => Assert.Equal(direct[tag], actors[tag]));
        Assert.Equal(direct.Events, actors.Events);
        Assert.InRange(direct["distillate.total"][^1], 0.01, 1e4);
    }

    [Theory]
    [InlineData(true, Fault.InItsLogic, "mixer failed at 6 s: the shaft broke")]
    [InlineData(false, Fault.InItsLogic, "mixer failed at 6 s: the shaft broke")]
    [InlineData(true, Fault.InItsRateLaw, "mixer failed at 5 s: the shaft broke")]
    [InlineData(false, Fault.InItsRateLaw, "mixer failed at 5 s: the shaft broke")]
    [InlineData(true, Fault.NotANumber, "mixer failed at 6 s: mixer.angle is not a finite number")]
    public void A_unit_that_throws_ends_the_run_with_its_name_and_the_time(bool onActors, Fault fault, string reason)
    {
        Plant plant = new([.. EquipmentCatalog.CreateCommonUnits(), new Mixer(fault)], Solutions.SulfuricAcid);
        TestRun trace = new(plant.Tags);
        RunResult result = (onActors ? _actors : (IHost)new DirectHost()).Run(
            new Simulator(plant, Script.Empty, new RunSettings(60), [trace])
        );

        Assert.Equal((RunStatus.Failed, reason), (result.Status, result.Reason));
        Assert.Equal([0, 1, 2, 3, 4, 5], trace.Times);
        Assert.Equal(("mixer", "failed"), (trace.Events[^1].Source, trace.Events[^1].Event));
    }

    [Fact]
    public void An_observers_failure_reaches_the_caller_of_the_actor_host() =>
        Assert.Throws<IOException>(() =>
            _actors.Run(TestRun.Load("plant: vmd-mvr-acid\nduration: 1 min").CreateSimulator([new FullDisk()]))
        );

    public void Dispose() => _actors.Dispose();

    public enum Fault
    {
        InItsLogic,
        InItsRateLaw,
        NotANumber,
    }

    private sealed class FullDisk : IRunObserver
    {
        public void OnTick(Clock clock) => throw new IOException("no space left");
    }

    /// <summary>Turns at one radian a second, and breaks between the fifth and the sixth.</summary>
    private sealed class Mixer : UnitOperation
    {
        private readonly Fault _fault;
        private Meter _angle = null!;

        public Mixer(Fault fault)
            : base("mixer")
        {
            _fault = fault;
            Signal("angle", Units.None, "", () =>
                Has(Fault.NotANumber) ? double.NaN : Unless(Fault.InItsLogic, _angle.Total)
            );
        }

        protected internal override void AddHoldups(FlowsheetBuilder plant) => _angle = new Meter(plant, "angle");

        protected internal override void AddTransfers(FlowsheetBuilder plant) =>
            plant.AddTransfer(_ => _angle.Count(Unless(Fault.InItsRateLaw, 1)), [_angle]);

        private bool Has(Fault fault) => _fault == fault && _angle.Total > 5.5;

        private double Unless(Fault fault, double value) =>
            Has(fault) ? throw new InvalidOperationException("the shaft broke") : value;
    }
}
