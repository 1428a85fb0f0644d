using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Expressions.Compiling;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Tests.Expressions;

namespace VmdMvr.Dynamics.Tests.Hosts;

public class LaneTests
{
    private static readonly double[] Edges =
    [
        0,
        -0.0,
        1,
        -1,
        0.2,
        0.75,
        3e-310,
        1e-300,
        699.9,
        -700,
        710,
        1e300,
        double.NaN,
        double.PositiveInfinity,
        double.NegativeInfinity,
    ];

    [Theory]
    [MemberData(nameof(Compilers.Names), MemberType = typeof(Compilers))]
    public void Every_operation_gives_the_same_bits_in_lanes_and_in_compiled_code(string compiler)
    {
        Random random = new(1);
        double Draw(int round) =>
            (round % 3) switch
            {
                0 => Edges[random.Next(Edges.Length)],
                1 => Math.Exp((40 * random.NextDouble()) - 34),
                _ => (20 * random.NextDouble()) - 10,
            };
        LaneValues values = new(room: 5, LaneValues.Lanes);
        foreach (Operation operation in Operations.All)
        {
            Term[] operands = [.. Enumerable.Range(0, operation.Arity).Select(place => new Place(place))];
            Compiled CodeOf(int width) =>
                new("test", width, () => [new Store(new Place(3), new Result(operation, operands))]);
            Compiled forNumbers = CodeOf(width: 1);
            Compiled forLanes = CodeOf(LaneValues.Lanes);
            Compilers.Compile(compiler, forNumbers, forLanes);
            for (int round = 0; round < 900; round++)
            {
                for (int place = 0; place < 3 * LaneValues.Lanes; place++)
                {
                    values[place % 3, place / 3] = Draw(round);
                }

                operation.RunInAllLanes([new Instruction(4, 0, 1, 2)], ref values[0, 0]);
                forLanes.TryRun(ref values[0, 0], ref values[0, 0]);
                for (int lane = 0; lane < LaneValues.Lanes; lane++)
                {
                    double[] alone = [values[0, lane], values[1, lane], values[2, lane], 7];
                    forNumbers.TryRun(ref alone[0], ref alone[0]);
                    long expected = BitsOf(operation.Value(alone[0], alone[1], alone[2]));
                    Assert.Equal(expected, BitsOf(alone[3]));
                    Assert.Equal(expected, BitsOf(values[3, lane]));
                    Assert.Equal(expected, BitsOf(values[4, lane]));
                }
            }
        }
    }

    [Theory]
    [MemberData(nameof(Compilers.Names), MemberType = typeof(Compilers))]
    public void Compiled_code_skips_a_branch_that_no_lane_takes(string compiler)
    {
        // Place 0 is the condition, and place 1 holds 3. The first body pauses for a call, and the second ends with one.
        Store Set(int target, Operation operation, params int[] places) =>
            new(new Place(target), new Result(operation, [.. places.Select(place => new Place(place))]));
        Store[] first = [Set(2, Operations.Add, 1, 1), Set(3, Operations.Exp, 2), Set(4, Operations.Add, 3, 1)];
        Store[] second = [Set(5, Operations.Log, 1)];
        Statement[] program =
        [
            new Branch(new(0), first),
            new Branch(new(0), second),
            Set(6, Operations.Multiply, 1, 1),
        ];
        double[] taken = [6, Math.Exp(6), Math.Exp(6) + 3, Math.Log(3), 9];
        double[] skipped = [0, 0, 0, 0, 9];
        foreach (int width in new[] { 1, LaneValues.Lanes })
        {
            Compiled code = new("test", width, () => program);
            Compilers.Compile(compiler, code);
            foreach (double condition in new[] { 0, -0.0, 1, double.NaN })
            {
                for (int lane = 0; lane < width; lane++)
                {
                    LaneValues values = new(room: 7, width);
                    values.Put(lane, [condition, 3]);

                    code.TryRun(ref values[0, 0], ref values[0, 0]);

                    Assert.All(condition == 0 ? skipped : taken, (expected, index) =>
                        Near.Absolute(expected, values[2 + index, lane], 1e-12)
                    );
                }
            }
        }
    }

    /// <summary>Among the runs are two models, ends at different times, a trip, an overwritten state and a failure.</summary>
    [Theory]
    [InlineData(null, 3)]
    [InlineData(null)]
    [MemberData(nameof(Compilers.Names), MemberType = typeof(Compilers))]
    public void A_run_gives_the_same_bits_in_any_lane_beside_any_others(string? compiler, int lanes = 8)
    {
        string[] extras =
        [
            "",
            "- { at: 8 min, set: { plant.mains: off } }",
            "- { at: 9 min, set: { membrane.blockage: 40 %, ambient.pressure: 95 kPa } }",
            "- { at: 3 min, stop: early }",
            "- { at: 2 min, set: { own.depth: -1 m } }",
        ];
        Scenario Load(int number) =>
            TestRun.Load(
                TestRun.HotStart(
                    $"{10 + (number % 3)} min",
                    $$"""
                    {{extras[number % extras.Length]}}
                    step: 2 s
                    seed: {{number}}
                    excite: { compressor.frequency: { aprbs: [30 Hz, 45 Hz], hold: [2 s, 40 s], from: 7 min } }
                    equations: { own: { inputs: { depth: { value: 1 m, range: [-1 m, 1 m] } }, signals: { root: { unit: m, value: sqrt(depth * 1 m) } } } }
                    """,
                    number == 6 ? "membrane.cells: 3" : $"tank.initial_mass_fraction: {3 + number} %"
                )
            );
        (Simulator Run, TestRun Rows) Create(int number)
        {
            Scenario scenario = Load(number);
            TestRun rows = new(scenario.Plant.Tags);
            return (scenario.CreateSimulator([rows]), rows);
        }

        var together = Enumerable.Range(0, 11).Select(Create).ToArray();
        if (compiler is not null)
        {
            Compilers.Compile(compiler, together[0].Run.Plant.Flowsheet.Layout.Model.RatesAndOutputs.CodeForLanes);
        }

        Queue<Simulator> waiting = new(together.Select(each => each.Run));
        LaneHost.Run(_ => waiting.TryDequeue(out Simulator? run) ? [run] : null, lanes);

        Assert.Equal(RunStatus.Failed, together[4].Run.Result!.Status);
        foreach ((int number, (Simulator run, TestRun rows)) in together.Index())
        {
            (Simulator alone, TestRun expected) = Create(number);
            Assert.Equal(new DirectHost().Run(alone).Reason, run.Result!.Reason);
            Assert.Equal(expected.Events, rows.Events);
            Assert.All(expected.Tags, tag => Assert.Equal(expected[tag].Select(BitsOf), rows[tag].Select(BitsOf)));
        }
    }

    /// <summary>The lanes' vectors do not end with the states, and the first parameter has the next place.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_plant_of_any_size_follows_its_closed_form_in_lanes(int states)
    {
        IEnumerable<string> others = Enumerable
            .Range(1, states - 1)
            .Select(number => $", y{number}: {{ initial: 1, rate: -y{number} / 10 s }}");
        using Scratch scratch = new();
        scratch.Write(
            "plant.yaml",
            $$"""
            equations:
              gain: { parameters: { a: 3 }, signals: { s: { value: a * lag.x } } }
              lag:
                inputs: { u: { value: 2 } }
                states: { x: { initial: 1, rate: (gain.s - 2 * u * x) / 10 s }{{string.Concat(others)}} }
            """
        );
        string path = scratch.Write("case.yaml", "plant: plant.yaml\nduration: 20 s");
        Scenario[] scenarios = [.. Enumerable.Range(0, 4).Select(_ => Scenario.Load(path))];
        TestRun[] runs = [.. scenarios.Select(scenario => new TestRun(scenario.Plant.Tags))];

        LaneHost.RunAll(runs.Length, number => [scenarios[number].CreateSimulator([runs[number]])], threads: 1);

        Assert.All(runs, rows => Near.Absolute(Math.Exp(-2), rows["lag.x"][^1], 1e-5));
    }

    [Theory]
    [MemberData(nameof(Compilers.Names), MemberType = typeof(Compilers))]
    public void Compiled_code_gives_the_interpreters_bits(string compiler)
    {
        Scenario scenario = TestRun.Load(TestRun.HotStart("12 min"));
        TestRun.Of(scenario);
        Flowsheet plant = scenario.Plant.Flowsheet;

        // No run shares this model, so nothing has compiled it.
        Model model = new(new ModelGraph(plant.Layout.Equations));
        long[] BitsAt(double[] state)
        {
            Evaluation evaluation = new(model);
            evaluation.SetParameters(plant.Layout.Parameters);
            evaluation.SetInputs(plant.Layout.Inputs);
            double[] rates = new double[state.Length];
            double[] outputs = new double[plant.OutputCount];
            SparseMatrix jacobian = new(model.Pattern);
            evaluation.Evaluate(state, rates, outputs);
            evaluation.ComputeJacobian(state, jacobian);
            double exergy = evaluation.Read(FlowsheetLayout.ExergyAudit, place: 2);
            double[] ratesAlone = new double[state.Length];
            evaluation.ComputeRates(state, ratesAlone);
            double[] all = [.. rates, .. outputs, .. jacobian.AllValues, exergy, .. ratesAlone];
            return Array.ConvertAll(all, BitsOf);
        }

        double[][] states = [plant.InitialState.ToArray(), plant.CommittedState()];
        long[][] interpreted = Array.ConvertAll(states, BitsAt);
        Tape[] tapes =
        [
            model.OfParameters,
            model.OfInputs,
            model.Rates,
            model.RatesAndOutputs,
            model.Slopes,
            .. model.Groups,
        ];
        Compilers.Compile(compiler, Array.ConvertAll(tapes, tape => tape.Code));

        Assert.Equal(interpreted, Array.ConvertAll(states, BitsAt));
    }

    private static long BitsOf(double value) =>
        BitConverter.DoubleToInt64Bits(double.IsNaN(value) ? double.NaN : value);
}
