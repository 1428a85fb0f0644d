using CsCheck;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Tests.Properties;

namespace VmdMvr.Dynamics.Tests.Expressions;

public class GraphTests
{
    /// <summary>Each with its slopes from the textbook, at x = 0.7 and y = 1.9.</summary>
    private static readonly Dictionary<
        string,
        (Func<Expr, Expr, Expr> Function, double Value, double ByX, double ByY)
    > Cases = new()
    {
        ["sum"] = ((x, y) => x + y, 2.6, 1, 1),
        ["difference"] = ((x, y) => x - y, -1.2, 1, -1),
        ["product"] = ((x, y) => x * y, 1.33, 1.9, 0.7),
        ["quotient"] = ((x, y) => x / y, 0.7 / 1.9, 1 / 1.9, -0.7 / (1.9 * 1.9)),
        ["root"] = ((x, _) => Expr.Sqrt(x), Math.Sqrt(0.7), 0.5 / Math.Sqrt(0.7), 0),
        ["exp"] = ((x, _) => Expr.Exp(x), Math.Exp(0.7), Math.Exp(0.7), 0),
        ["log"] = ((x, _) => Expr.Log(x), Math.Log(0.7), 1 / 0.7, 0),
        ["power"] = (Expr.Pow, Math.Pow(0.7, 1.9), 1.9 * Math.Pow(0.7, 0.9), Math.Log(0.7) * Math.Pow(0.7, 1.9)),
        ["tanh"] = ((x, _) => Expr.Tanh(x), Math.Tanh(0.7), Math.Pow(Math.Cosh(0.7), -2), 0),
        ["abs"] = ((x, y) => Expr.Abs(x - y), 1.2, -1, 1),
        ["min"] = (Expr.Min, 0.7, 1, 0),
        ["max"] = (Expr.Max, 1.9, 0, 1),
        ["logic"] = ((x, y) => Expr.If((x < y) & !(x >= 1) & (Expr.Equal(x, y) | (y <= 2)), x * x, y), 0.49, 1.4, 0),
        ["rare branches"] = (
            (x, y) => Expr.IfRarely(x > y, Expr.Exp(x * y), 0) + Expr.IfRarely(x < y, x * y * y, 0),
            2.527,
            3.61,
            2.66
        ),
        ["a branch that is NaN"] = ((x, y) => Expr.If(x > y, Expr.Log(x - y), 3 * y), 5.7, 0, 3),
        ["a root at zero"] = ((x, y) => Expr.Sqrt(Expr.Max(x - y, 0)) + y, 1.9, 0, 1),
        ["a shared node that is NaN"] = ((x, y) => Expr.If(x > y, Quartic(Expr.Sqrt(x - y) * y), x), 0.7, 1, 0),
        ["a shared node"] = (
            (x, y) => Quartic(x * y),
            Math.Pow(1.33, 4),
            4 * Math.Pow(1.33, 3) * 1.9,
            4 * Math.Pow(1.33, 3) * 0.7
        ),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void An_operation_has_its_value_and_its_slopes(string name)
    {
        var expected = Cases[name];
        Graph graph = new();
        Expr x = graph.Variable();
        Expr y = graph.Variable();
        int result = graph.NodeOf(expected.Function(x, y));
        Dictionary<int, int> slopes = Differentiation
            .Of(graph, [result], [x.Node, y.Node])[0]
            .ToDictionary(slope => slope.By, slope => graph.NodeOf(slope.Value));

        double[] values = Evaluate(graph, 0.7, 1.9);
        double SlopeBy(Expr variable) => slopes.TryGetValue(variable.Node, out int node) ? values[node] : 0;
        Near.Relative(expected.Value, values[result], 1e-14);
        Near.Relative(expected.ByX, SlopeBy(x), 1e-14);
        Near.Relative(expected.ByY, SlopeBy(y), 1e-14);
    }

    [Theory]
    [MemberData(nameof(Compilers.Names), MemberType = typeof(Compilers))]
    public void A_tape_interpreted_or_compiled_gives_the_bits_that_plain_numbers_give(string compiler) =>
        Property.Holds(
            Gen.Select(Gen.Int[0, Cases.Count - 1], Gen.Int[0, 1000], Gen.Int[0, 1000]).Array[1, 60],
            150,
            steps =>
            {
                List<Expr> Chain(Expr x, Expr y)
                {
                    List<Expr> made = [x, y];
                    foreach ((int kind, int first, int second) in steps)
                    {
                        made.Add(
                            Cases.ElementAt(kind).Value.Function(made[first % made.Count], made[second % made.Count])
                        );
                    }

                    return made;
                }

                Graph graph = new();
                // Only some results are read, so that the rare branches have nodes of their own to skip.
                int[] results = [.. Chain(graph.Variable(), graph.Variable()).TakeLast(3).Select(graph.NodeOf)];
                Schedule schedule = new(graph, _ => true, new RareBranches(graph, results, _ => true));
                Places places = new(graph, [0, 1, .. schedule.Given, .. results]);
                Tape tape = new("test", schedule, places);
                double[] Given(int lane)
                {
                    double[] values = [.. places.CreateValues(), .. new double[tape.Room - places.Count]];
                    values[0] = 0.7 + lane;
                    values[1] = 1.9;
                    return values;
                }

                void Check(int lane, Func<int, double> valueAt) =>
                    Assert.Equal(
                        Chain(0.7 + lane, 1.9).TakeLast(3).Select(number => number.Number),
                        results.Select(node => valueAt(places[node]))
                    );

                void CheckEachWay()
                {
                    double[] alone = Given(0);
                    tape.Run(alone);
                    Check(0, place => alone[place]);

                    LaneValues single = new(tape.Room, LaneValues.Lanes);
                    LaneValues together = new(tape.Room, LaneValues.Lanes);
                    for (int lane = 0; lane < LaneValues.Lanes; lane++)
                    {
                        single.Put(lane, Given(lane));
                        together.Put(lane, Given(lane));
                        tape.RunInLane(single, lane);
                    }

                    tape.RunInAllLanes(together);
                    for (int lane = 0; lane < LaneValues.Lanes; lane++)
                    {
                        Check(lane, place => single[place, lane]);
                        Check(lane, place => together[place, lane]);
                    }
                }

                CheckEachWay();
                Compilers.Compile(compiler, tape.Code, tape.CodeForOneLane, tape.CodeForLanes);
                CheckEachWay();
            }
        );

    [Theory]
    [MemberData(nameof(Compilers.Names), MemberType = typeof(Compilers))]
    public void A_term_too_wide_for_the_registers_is_compiled_in_parts(string compiler)
    {
        // Every branch of this tree waits for its neighbors, and no value is read twice.
        int leaves = 0;
        Expr Tree(Expr x, int depth) =>
            depth == 0
                ? x * ++leaves
                : Expr.If(Tree(x, depth - 1) < Tree(x, depth - 1), Tree(x, depth - 1), Tree(x, depth - 1)) / depth;
        double expected = Tree(-0.5, 5).Number;
        Graph graph = new();
        leaves = 0;
        int result = graph.NodeOf(Tree(graph.Variable(), 5));
        Places places = Places.OfAll(graph);
        Tape tape = new("test", new Schedule(graph, _ => true), places, node => node == result);
        double[] values = [-0.5, .. places.CreateValues()[1..], .. new double[tape.Room - places.Count]];

        Compilers.Compile(compiler, tape.Code);
        tape.Run(values);

        // Each choice takes its last branch, and so the last of the 4^5 leaves.
        Assert.Equal(expected, values[result]);
        Near.Relative(-0.5 * 1024 / 120, values[result], 1e-15);
    }

    [Fact]
    public void A_long_chain_of_deferred_quantities_is_copied_and_a_circle_is_named()
    {
        Graph graph = new();
        Deferred[] chain = [.. Enumerable.Range(0, 50_000).Select(number => graph.Defer($"x{number}"))];
        foreach ((Deferred one, Deferred next) in chain.Zip(chain[1..]))
        {
            one.Definition = next.Value + 1;
        }

        Assert.Equal(49_999, new GraphCopy(graph, _ => 0).Of(chain[0].Value).Number);
        chain[^1].Definition = 2 * chain[^3].Value;
        CircleException circle = Assert.Throws<CircleException>(() => new GraphCopy(graph, _ => 0).Of(chain[0].Value));
        Assert.Equal("x49997 needs x49998 needs x49999 needs x49997, in a circle", circle.Message);
    }

    private static Expr Quartic(Expr x) => x * x * x * x;

    /// <summary>The variables are the graph's first nodes.</summary>
    private static double[] Evaluate(Graph graph, params double[] variables)
    {
        Places places = Places.OfAll(graph);
        double[] values = places.CreateValues();
        variables.CopyTo(values, 0);
        new Tape("test", new Schedule(graph, _ => true), places).Run(values);
        return values;
    }
}
