using VmdMvr.Dynamics.Actors;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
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
        Assert.InRange(direct["distillate.total"][^1], 0.01, 1e5);
    }

    [Theory]
    [InlineData(true, Fault.InItsLogic, "timer failed at 6 s: the spring broke")]
    [InlineData(false, Fault.InItsLogic, "timer failed at 6 s: the spring broke")]
    [InlineData(true, Fault.InItsRateLaw, "mixer failed at 5 s: the rate of mixer (angle) is not a finite number")]
    [InlineData(false, Fault.InItsRateLaw, "mixer failed at 5 s: the rate of mixer (angle) is not a finite number")]
    [InlineData(true, Fault.InItsSignal, "mixer failed at 6 s: mixer.angle is not a finite number")]
    public void A_unit_that_fails_ends_the_run_with_its_name_and_the_time(bool onActors, Fault fault, string reason)
    {
        ProcessUnit mixer = new("mixer", new Mixer(fault));
        Array.ForEach([.. FlowsheetBuilder.Declare(new Mixer(fault), EquipmentCatalog.Empty).Tags], tag =>
            mixer.Add(tag.Declaration)
        );
        Plant plant = new(
            [.. EquipmentCatalog.Empty.CreateCommonUnits(), mixer, new Timer(fault)],
            VmdMvr.Dynamics.Scenarios.Solutions.SolutionFile.Named("sulfuric_acid")
        );
        TestRun trace = new(plant.Tags);
        RunResult result = (onActors ? _actors : (IHost)new DirectHost()).Run(
            new Simulator(plant, Script.Empty, new RunSettings(60), [trace])
        );

        Assert.Equal((RunStatus.Failed, reason), (result.Status, result.Reason));
        Assert.Equal([0, 1, 2, 3, 4, 5], trace.Times);
        Assert.Equal((reason.Split(' ')[0], "failed"), (trace.Events[^1].Source, trace.Events[^1].Event));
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
        InItsSignal,
    }

    private sealed class FullDisk : IRunObserver
    {
        public void OnTick(Clock clock) => throw new IOException("no space left");
    }

    /// <summary>Turns at one radian a second, and breaks between the fifth and the sixth.</summary>
    private sealed class Mixer(Fault fault) : Apparatus
    {
        protected internal override void Define(UnitBuilder unit)
        {
            State angle = unit.State("angle", scale: 1);
            Expr Unless(Fault breaking, Expr value) =>
                fault == breaking ? Expr.If(angle.Value > 5.5, double.NaN, value) : value;
            angle.AddRate(Unless(Fault.InItsRateLaw, 1));
            unit.Signal("angle", Units.None, Unless(Fault.InItsSignal, angle.Value), "");
        }
    }

    private sealed class Timer(Fault fault) : ControlUnit("timer")
    {
        internal override ControlStage Stage => ControlStage.Alarms;

        internal override void Control(Clock clock, List<Command> commands, List<Notice> notices)
        {
            if (fault == Fault.InItsLogic && clock.Time > 5.5)
            {
                throw new InvalidOperationException("the spring broke");
            }
        }
    }
}
