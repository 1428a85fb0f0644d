using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Equipment;

public class FlowsheetTests
{
    public static TheoryData<string> Plants => [.. BuiltIns.Plants.Names];

    [Theory]
    [MemberData(nameof(Plants))]
    public void The_Jacobian_agrees_with_differences_on_an_idle_plant(string plant) =>
        TestRun.Of($"plant: {plant}\nduration: 1 s").AssertJacobianIsExact();

    [Theory]
    [MemberData(nameof(Plants))]
    public void The_Jacobian_agrees_with_differences_on_a_running_plant(string plant) =>
        TestRun.Of(Running(plant)).AssertJacobianIsExact();

    [Theory]
    [MemberData(nameof(Plants))]
    public void The_Jacobian_agrees_with_differences_on_pure_water(string plant)
    {
        TestRun run = TestRun.Of(Running(plant), AllSetTo(plant, "0 %", "initial_mass_fraction", "mass_fraction"));
        Assert.Equal(0, run["plant.solute_mass"][^1], 1e-9);
        run.AssertJacobianIsExact();
    }

    [Theory]
    [MemberData(nameof(Plants))]
    public void The_Jacobian_agrees_with_differences_on_an_empty_plant(string plant)
    {
        // The skid drains the passages, and the bleeds take what runs back into the vessels.
        Overrides empty = AllSetTo(plant, "0 kg", "initial_mass");
        TestRun.Of($"plant: {plant}\nduration: 1 s", empty).AssertJacobianIsExact();
        Overrides drained = new([
            .. empty.Values!,
            .. AllSetTo(plant, "drain", "step").Values!,
            .. AllSetTo(plant, "500 kg/h", "bleed_rate").Values!,
        ]);
        TestRun.Of($"plant: {plant}\nduration: 1 h\nstep: 10 s", drained).AssertJacobianIsExact();
    }

    [Fact]
    public void Plants_that_differ_only_in_their_values_share_one_model()
    {
        // Other tests' models could push this one out of the few that are kept, so the equations are compared.
        static GraphKey With(string parameters) =>
            TestRun
                .Load($"plant: vmd-mvr-acid\nduration: 1 s\nparameters: {{ {parameters} }}")
                .Plant.Flowsheet.Layout.Equations.CreateKey();
        Assert.Equal(With(""), With("membrane.area: 3 m2, membrane.heat_loss: 0 W/K, tank.initial_mass: 0 kg"));
        Assert.NotEqual(With(""), With("membrane.cells: 5"));
        Assert.NotEqual(With(""), With("membrane.polarization: neglected"));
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

    private static string Running(string plant) =>
        $"plant: {plant}\nduration: 3 h\nstep: 10 s\ntimeline: [{{ at: 0 s, run: startup }}, {{ at: 10790 s, set: {{ vent.opening: 5 %, vacuum_pump.on: true }} }}]";

    private static Overrides AllSetTo(string plant, string value, params string[] quantities) =>
        new([
            .. Scenario
                .LoadScenarioOrPlant(plant)
                .Plant.Tags.Where(tag => tag.Kind != TagKind.Signal && quantities.Contains(tag.Quantity))
                .Select(tag => (tag.Name, value)),
        ]);
}
