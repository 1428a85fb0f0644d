using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Tests.Support;

/// <summary>A run kept in memory, with values in their tags' units. Every run that makes one has its balances checked.</summary>
internal sealed class TestRun : IRunObserver
{
    private readonly Dictionary<string, (Tag Tag, List<double> Values)> _columns;

    public TestRun(IEnumerable<Tag> tags) =>
        _columns = tags.Where(tag => tag.Kind != TagKind.Parameter)
            .ToDictionary(tag => tag.Name, tag => (tag, new List<double>()));

    public List<double> Times { get; } = [];

    public List<(double Time, string Source, string Event, string Detail)> Events { get; } = [];

    public Scenario Scenario { get; private set; } = null!;

    public RunResult Result { get; private set; } = null!;

    public IEnumerable<string> Tags => _columns.Keys;

    public List<double> this[string tag] => _columns[tag].Values;

    public static Scenario Load(string yaml, Overrides? overrides = null) =>
        Scenario.Load(new SourceFile("case.yaml", yaml), overrides);

    public static TestRun Of(string yaml, Overrides? overrides = null, IHost? host = null) =>
        Of(Load(yaml, overrides), host);

    /// <summary>Runs a scenario on a plant that the test has written.</summary>
    public static TestRun OfPlant(string plant, string scenario)
    {
        using Scratch scratch = new();
        scratch.Write("plant.yaml", plant);
        return Of(Scenario.Load(scratch.Write("case.yaml", $"plant: plant.yaml\n{scenario}")));
    }

    public static TestRun Of(Scenario scenario, IHost? host = null)
    {
        TestRun trace = new(scenario.Plant.Tags) { Scenario = scenario };
        trace.Result = (host ?? new DirectHost()).Run(scenario.CreateSimulator([trace]));
        Assert.True(trace.Result.Status is RunStatus.Completed or RunStatus.Stopped, trace.Result.Reason);
        Assert.All(trace.Result.BalanceErrors, error =>
            Assert.InRange(error.Value, 0, error.Key == Conserved.Energy ? 1e-6 : 1e-9)
        );
        return trace;
    }

    /// <summary>The acid plant, started with a hot tank. More timeline entries and keys can follow.</summary>
    public static string HotStart(string duration, string more = "", string parameters = "") =>
        $$"""
            plant: vmd-mvr-acid
            duration: {{duration}}
            parameters: { tank.initial_temperature: 353 K, {{parameters}} }
            timeline:
            - { at: 0 s, run: startup }
            {{more}}
            """;

    public double At(string tag, double time) => Between(tag, time, time).Single();

    public IEnumerable<double> Between(string tag, double from, double to) =>
        this[tag].Where((_, row) => Times[row] >= from - 1e-6 && Times[row] <= to + 1e-6);

    public double Mean(string tag, double from, double to) => Between(tag, from, to).Average();

    public bool Warned(string source, string words) =>
        Events.Exists(entry =>
            entry.Source == source && entry.Event == "warning" && entry.Detail.Contains(words, StringComparison.Ordinal)
        );

    /// <summary>At the run's end, against differences. At a kink, a slope must lie between those of its two sides.</summary>
    public void AssertJacobianIsExact()
    {
        Flowsheet flowsheet = Scenario.Plant.Flowsheet;
        double[] state = flowsheet.CommittedState();
        SparseMatrix jacobian = flowsheet.CreateJacobian();
        flowsheet.ComputeJacobian(state, jacobian);
        double[] RatesWith(int column, double change)
        {
            double[] probe = [.. state];
            double[] rates = new double[state.Length];
            probe[column] += change;
            flowsheet.ComputeRates(probe, rates);
            return rates;
        }

        double[] baseline = RatesWith(0, 0);
        foreach ((int column, StateVariable variable) in flowsheet.States.Index())
        {
            // A line's scale is far above its flow, and friction curves sharply at rest.
            double size =
                flowsheet.Origins[column].Label == "flow" ? variable.Scale / Line.ToleranceFactor : variable.Scale;
            double increment = 1.5e-8 * (Math.Abs(state[column]) + size);
            double[] above = RatesWith(column, increment);
            double[] below = RatesWith(column, -increment);
            foreach ((int row, StateVariable rate) in flowsheet.States.Index().Where(rate => !rate.Item.IsTotal))
            {
                int entry = jacobian.Rows(column).IndexOf(row);
                double exact = entry < 0 ? 0 : jacobian.Values(column)[entry] * increment;
                double forward = above[row] - baseline[row];
                double backward = baseline[row] - below[row];

                // In a plant at rest a second kink lies within the increment, where a flow of rounding's size reverses.
                double atKink = 0.55 * Math.Abs(forward - backward);
                double band = atKink + (1e-4 * Math.Abs(exact)) + (1e-13 * rate.Scale);
                Near.Absolute((forward + backward) / 2, exact, band, $"d {rate.Name} / d {variable.Name}");
            }
        }
    }

    public void OnTick(Clock clock)
    {
        Times.Add(clock.Time);
        foreach ((Tag tag, List<double> values) in _columns.Values)
        {
            values.Add(tag.Unit.FromSi(tag.Value));
        }
    }

    public void OnEvent(double time, Notice notice) => Events.Add((time, notice.Source, notice.Event, notice.Detail));
}
