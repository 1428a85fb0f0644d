using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Fluids;
using VmdMvr.Dynamics.Scenarios.Quantities;

namespace VmdMvr.Dynamics.Scenarios.Formulas;

/// <summary>The functions that an expression can call.</summary>
internal static class Functions
{
    private static readonly Dimension Density = new(Mass: 1, Length: -3);
    private static readonly Dimension PerMass = new(Length: 2, Time: -2);
    private static readonly Dimension SpecificHeat = PerMass.Times(Dimension.OfTemperature, -1);

    private static readonly OrderedDictionary<string, Function> All = new()
    {
        ["min"] = new("min(a, b, ...)", count => count >= 2, call => Fold(call, Expr.Min)),
        ["max"] = new("max(a, b, ...)", count => count >= 2, call => Fold(call, Expr.Max)),
        ["abs"] = new("abs(x)", count => count == 1, Abs),
        ["sqrt"] = new("sqrt(x)", count => count == 1, Sqrt),
        ["exp"] = new("exp(x)", count => count == 1, call => new Term(Expr.Exp(call.Plain(0)), Dimension.None)),
        ["log"] = new("log(x)", count => count == 1, call => new Term(Expr.Log(call.Plain(0)), Dimension.None)),
        ["tanh"] = new("tanh(x)", count => count == 1, call => new Term(Expr.Tanh(call.Plain(0)), Dimension.None)),
        ["if"] = new("if(condition, a, b)", count => count == 3, If),
        ["table"] = new("table(x, x1, y1, x2, y2, ...)", count => count >= 5 && count % 2 == 1, Table),
        ["saturation_pressure"] = new(
            "saturation_pressure(T)",
            count => count == 1,
            call => new Term(Water.SaturationPressure(call.Temperature), Dimension.Pressure)
        ),
        ["saturation_temperature"] = new(
            "saturation_temperature(p)",
            count => count == 1,
            call => new Term(Water.SaturationTemperature(call.Pressure), Dimension.OfTemperature, Level.Absolute)
        ),
        ["latent_heat"] = new(
            "latent_heat(T)",
            count => count == 1,
            call => new Term(Water.LatentHeat(call.Temperature), PerMass)
        ),
        ["vapor_pressure"] = new(
            "vapor_pressure(T, w)",
            count => count == 2,
            call => new Term(call.Solution.VaporPressure(call.Temperature, call.Dissolved), Dimension.Pressure)
        ),
        ["density"] = new(
            "density(T, w)",
            count => count == 2,
            call => new Term(call.Solution.Density(call.Temperature, call.Plain(1)), Density)
        ),
        ["specific_heat"] = new(
            "specific_heat(T, w)",
            count => count == 2,
            call => new Term(call.Solution.SlurryEnthalpy(call.Plain(1), call.Dissolved).HeatCapacity, SpecificHeat)
        ),
    };

    /// <param name="wanted">What the result must be, if it is a temperature or a pressure.</param>
    public static Term Call(Binder binder, Syntax call, Level wanted)
    {
        string name = call.Head.Text;
        Function function = All.GetValueOrDefault(name)
            ?? throw binder.Scope.Wrong(
                $"unknown function {Spelling.Quoted(name)}",
                name == "ln" ? "write log, which is the natural logarithm" : Spelling.Suggest(name, All.Keys)
            );
        return function.Takes(call.Operands.Count)
            ? function.Bind(new Arguments(binder, call, wanted))
            : throw binder.Scope.Wrong(
                $"{binder.Quoted(call)} has {Spelling.Count(call.Operands.Count, "argument")}",
                $"write it like {function.Form}, with a decimal point in numbers"
            );
    }

    private static Term Fold(Arguments call, Func<Expr, Expr, Expr> choose)
    {
        Term[] terms = call.Binder.Alike(call.All, call.Wanted);
        return Choice(terms, values => values.Aggregate(choose));
    }

    /// <summary>A choice among numbers in degC is such a number itself, and can be a difference where one can.</summary>
    private static Term Choice(Term[] terms, Func<Expr[], Expr> choose) =>
        terms[0] with
        {
            Value = choose([.. terms.Select(term => term.Value)]),
            Level = terms.All(term => term.AsDifference is not null) ? Level.Absolute : terms[0].Level,
            AsDifference = terms.All(term => term.AsDifference is not null)
                ? choose([.. terms.Select(term => term.AsDifference!.Value)])
                : (Expr?)null,
        };

    private static Term Abs(Arguments call)
    {
        Term term = call.Binder.Factor(call.All[0]);
        return new Term(Expr.Abs(term.Value), term.Dimension, term.Level);
    }

    private static Term Sqrt(Arguments call)
    {
        Term term = call.Binder.Factor(call.All[0]);
        return new Term(Expr.Sqrt(term.Value), Dimension.None.Times(term.Dimension, 0.5));
    }

    private static Term If(Arguments call)
    {
        Truth condition = call.Binder.Condition(call.All[0]);
        Term[] branches = call.Binder.Alike([call.All[1], call.All[2]], call.Wanted);
        return Choice(branches, values => Expr.If(condition, values[0], values[1]));
    }

    /// <summary>Linear between its points. Beyond them, the first and the last value hold.</summary>
    private static Term Table(Arguments call)
    {
        Term[] xs = call.Binder.Alike([call.All[0], .. call.All.Where((_, place) => place % 2 == 1)], Level.Open);
        Term[] ys = call.Binder.Alike([.. call.All.Where((_, place) => place % 2 == 0).Skip(1)], call.Wanted);
        for (int point = 2; point < xs.Length; point++)
        {
            Expr start = xs[point - 1].Value;
            Expr end = xs[point].Value;
            if (start.IsNumber && end.IsNumber && !(start.Number < end.Number))
            {
                throw call.Binder.Scope.Wrong(
                    $"the table's points do not rise at {call.Binder.Quoted(call.All[(2 * point) - 1])}",
                    "list them from the lowest x to the highest"
                );
            }
        }

        return Choice(ys, values => Interpolate(xs[0].Value, [.. xs.Skip(1).Select(term => term.Value)], values));
    }

    private static Expr Interpolate(Expr x, Expr[] xs, Expr[] ys)
    {
        Expr result = ys[^1];
        for (int end = ys.Length - 1; end > 0; end--)
        {
            int start = end - 1;
            Expr share = (Expr.Max(x, xs[start]) - xs[start]) / (xs[end] - xs[start]);
            result = Expr.If(x >= xs[end], result, ys[start] + (share * (ys[end] - ys[start])));
        }

        return result;
    }

    /// <param name="Form">How a message shows it.</param>
    /// <param name="Takes">Whether it takes a number of arguments.</param>
    private sealed record Function(string Form, Func<int, bool> Takes, Func<Arguments, Term> Bind);

    private sealed record Arguments(Binder Binder, Syntax Call, Level Wanted)
    {
        // An argument is bound only once, or nested calls would take a time that doubles with each level.
        private readonly Dictionary<int, Expr> _bound = [];

        public IReadOnlyList<Syntax> All => Call.Operands;

        public Expr Temperature => Bound(0, Dimension.OfTemperature, Level.Absolute);

        public Expr Pressure => Bound(0, Dimension.Pressure, Level.Absolute);

        /// <summary>The part of the second argument that is dissolved at the first.</summary>
        public Expr Dissolved => Solution.Dissolved(Temperature, Plain(1));

        public Solution Solution =>
            Binder.Scope.Tags.Solution
            ?? throw Binder.Scope.Wrong(
                $"{Call.Head.Text} is a property of the plant's solution, and it has none",
                "add one to the plant file, like solution: sodium_chloride"
            );

        /// <summary>An argument without a unit, or in %.</summary>
        public Expr Plain(int place) => Bound(place, Dimension.None, Level.Open);

        private Expr Bound(int place, Dimension dimension, Level level)
        {
            if (!_bound.TryGetValue(place, out Expr value))
            {
                value = _bound[place] = Binder
                    .Value(All[place], dimension, level, $"that argument of {Call.Head.Text}")
                    .Value;
            }

            return value;
        }
    }
}
