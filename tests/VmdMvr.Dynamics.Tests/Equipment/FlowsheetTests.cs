using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Equipment;

public class FlowsheetTests
{
    public static TheoryData<string> Plants => [.. BuiltIns.Plants.Names];

    /// <summary>Fails if a transfer reads or changes a node that it does not declare.</summary>
    [Theory]
    [MemberData(nameof(Plants))]
    public void The_local_Jacobian_equals_differences_of_the_whole_flowsheet(string plant)
    {
        TestRun run = TestRun.Of(
            $"plant: {plant}\nduration: 3 h\nstep: 10 s\ntimeline: [{{ at: 0 s, run: startup }}, {{ at: 10790 s, set: {{ vent.opening: 5 %, vacuum_pump.on: true }} }}]"
        );
        run.AssertJacobianIsWhole();
    }

    [Fact]
    public void The_balances_see_a_gram_that_goes_missing()
    {
        Flowsheet flowsheet = TestRun.Load("plant: vmd-mvr-acid\nduration: 1 s").Plant.Flowsheet;
        double[] state = flowsheet.InitialState.ToArray();
        state[flowsheet.States.Select(variable => variable.Name).ToList().IndexOf("tank (liquid water)")] -= 1e-3;

        Near.Relative(1e-3 / ((0.95 * 546.3) + 2), flowsheet.BalanceError(Conserved.Water, state), 0.01);
        Assert.Equal(0, flowsheet.BalanceError(Conserved.Solute, state));
    }
}
