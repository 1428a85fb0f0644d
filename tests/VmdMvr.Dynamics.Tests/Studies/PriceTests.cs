using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Studies;

public class PriceTests
{
    [Fact]
    public void A_history_gives_a_tariff()
    {
        using Scratch scratch = new();
        scratch.Write("tariff.csv", "time [h],prices.electricity [EUR/MWh]\n0,100\n1,100\n1,-50\n2,-50\n");
        string scenario = Rig.Write(
            scratch,
            "duration: 2 h\nstep: 1 min\nparameters: { heater.duty: 20 % }\nprices: { electricity: 0.2 EUR/kWh }\nhistories: [{ file: tariff.csv }]"
        );
        TestRun run = TestRun.Of(Scenario.Load(scenario));

        Near.Relative(2 * 0.1, run.At("plant.cost", 3600), 1e-9);
        Near.Relative(2 * (0.1 - 0.05), run["plant.cost"][^1], 1e-9);
    }

    [Fact]
    public void Each_item_is_its_price_times_its_amount()
    {
        TestRun run = TestRun.Of(
            """
            plant: vmd-ro-brine
            duration: 10 h
            step: 1 min
            prices: { electricity: 0.1 USD/kWh, water: 2 USD/m3, cooling_water: 0 USD/m3, chemicals: 3 USD/kg, cleaning: 100 USD, membrane: 500 USD, distillate: 20 USD/t }
            timeline: [{ at: 0 s, run: startup }, { at: 2 h, run: clean }, { at: 6.5 h, run: replace_membrane }]
            """
        );
        double Last(string tag) => run[tag][^1];
        (string Item, double Cost)[] bill =
        [
            ("electricity", 0.1 * Last("plant.energy")),
            ("water", 0.002 * Last("cleaning.water_total")),
            ("chemicals", 3 * Last("cleaning.chemical_total")),
            ("cleaning", 100),
            ("membrane", 500),
            ("distillate", -0.02 * Last("distillate.accepted_total")),
        ];

        Assert.All(bill, line => Assert.NotEqual(0, line.Cost));
        Assert.All(bill, line => Near.Relative(line.Cost, Last($"plant.{line.Item}_cost"), 1e-6, line.Item));
        Near.Relative(bill.Sum(line => line.Cost), Last("plant.cost"), 1e-6);
        Near.Relative(1000 * Last("plant.cost") / Last("distillate.accepted_total"), Last("plant.specific_cost"), 1e-6);
    }

    [Theory]
    [InlineData("30 EUR/t", "steam.total", 0.03)]
    [InlineData("0.05 EUR/kWh", "plant.steam_energy", 0.05)]
    public void Steam_is_paid_by_mass_or_by_heat(string price, string amount, double perUnit)
    {
        TestRun run = TestRun.Of(
            $"plant: mvr-evaporator\nduration: 20 min\nstep: 10 s\nprices: {{ steam: {price} }}\ntimeline: [{{ at: 0 s, run: startup }}]"
        );
        Assert.True(run[amount][^1] > 1);
        Near.Relative(perUnit * run[amount][^1], run["plant.cost"][^1], 1e-6);
    }

    [Theory]
    [InlineData("{ electricity: 0.1 EUR/kWh, water: 1 USD/m3 }", "currency")]
    [InlineData("{ electricity: 0.1 EUR/kg }", "EUR/kWh")]
    [InlineData("{ electricty: 0.1 EUR/kWh }", "'electricity'")]
    public void A_wrong_price_is_refused(string prices, string words) =>
        Assert.Contains(
            words,
            Assert
                .Throws<InputException>(() => TestRun.Load($"plant: vmd-bench\nduration: 1 s\nprices: {prices}"))
                .Message
        );

    [Fact]
    public void A_comparison_begins_with_each_whole_run()
    {
        using Scratch scratch = new();
        foreach (string minutes in new[] { "20", "30" })
        {
            string scenario = scratch.Write(
                "case.yaml",
                TestRun.HotStart(
                    $"{minutes} min",
                    "step: 10 s\nrules: [{ when: time > 25 min, set: { emergency_stop.trip: true } }]"
                )
            );
            ToolRun.Of("run", scenario, "--out", scratch[minutes], "--no-plots");
        }

        ToolRun comparison = ToolRun.Of("compare", scratch["20"], scratch["30"], "--out", scratch["both"]);
        double made = (double)
            JsonNode.Parse(File.ReadAllText(scratch["30/summary.json"]))!["totals"]!["distillate.total"]!["value"]!;
        Assert.Matches(FormattableString.Invariant($@"distillate +\S+ kg +{made:G4} kg"), comparison.Out);
        Assert.Contains("differ in length", comparison.Error);
        Assert.Contains("30 ends tripped", comparison.Error);
        Assert.DoesNotContain("20 ends tripped", comparison.Error);
    }

    [Fact]
    public void The_summary_the_report_and_a_comparison_give_the_cost()
    {
        using Scratch scratch = new();
        string scenario = Rig.Write(scratch, "duration: 1 h\nstep: 1 min\nprices: { electricity: 0.25 EUR/kWh }");
        ToolRun.Of("run", scenario, "--set", "heater.duty=20 %", "--out", scratch["low"], "--no-plots");
        ToolRun.Of("run", scenario, "--set", "heater.duty=60 %", "--out", scratch["high"], "--no-plots");
        ToolRun comparison = ToolRun.Of("compare", scratch["low"], scratch["high"], "--out", scratch["both"]);

        JsonNode cost = JsonNode.Parse(File.ReadAllText(scratch["low/summary.json"]))!["cost"]!;
        Near.Relative(0.5, (double)cost["items"]!["electricity"]!["value"]!, 1e-9);
        Assert.Null(cost["per_tonne"]);
        Assert.Contains("0.50 EUR", File.ReadAllText(scratch["low/report.html"]));
        Assert.Matches(@"cost, total +0\.50 EUR.* 1\.50 EUR", comparison.Out);
        Assert.Contains("1.50 EUR", File.ReadAllText(scratch["both/report.html"]));
    }
}
