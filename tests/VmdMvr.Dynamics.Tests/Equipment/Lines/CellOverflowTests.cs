using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Tests.Equipment.Lines;

public class CellOverflowTests
{
    /// <summary>A cell that slowly takes up vapor would stay on a jump, where the solver takes thousands of steps a second.</summary>
    [Fact]
    public void A_cell_that_is_lighter_than_its_row_starts_to_overflow_without_a_jump()
    {
        // In s and kg.
        const double OverflowTime = 5;
        const double Added = 0.001;
        Flowsheet plant = TestRun
            .Load(
                "plant: vmd-mvr-acid\nduration: 1 s\nparameters: { tank.initial_mass_fraction: 30 %, condenser.cells: 3 }"
            )
            .Plant.Flowsheet;
        int PlaceOf(string amount) =>
            plant.States.Index().Single(state => state.Item.Name == $"condenser (cell 3 {amount})").Index;
        (int water, int solute) = (PlaceOf("water"), PlaceOf("solute"));
        double[] state = plant.InitialState.ToArray();
        double full = state[water] + state[solute];
        state[solute] = 0;

        List<double> outflows = [];
        for (state[water] = full; state[water] < 1.2 * full; state[water] += Added)
        {
            double[] rates = new double[state.Length];
            plant.ComputeRates(state, rates);
            outflows.Add(-rates[water]);
        }

        // The law is x³/(x² + w²) over the time, and the steepest slope of that fraction is 9/8.
        Assert.All(outflows.Zip(outflows.Skip(1)), pair =>
            Assert.InRange(pair.Second - pair.First, 0, 1.2 * Added / OverflowTime)
        );
        Near.Relative(0.15 * full / OverflowTime, outflows[^1], 0.01);
    }
}
