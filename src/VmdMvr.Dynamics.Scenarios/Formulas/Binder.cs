using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Quantities;

namespace VmdMvr.Dynamics.Scenarios.Formulas;

/// <summary>Turns one expression's syntax into a formula: it looks up the names, checks the dimensions, and records the graph.</summary>
internal sealed class Binder
{
    // The same value spelled in two units can differ by a few roundings.
    private const double Rounding = 1e-13;

    // Up to this, a whole power is multiplied out, so that its base may be negative.
    private const int HighestWholePower = 1024;

    // In K. A larger number is more likely meant as a temperature.
    private const double LargestDifference = 200;

    private readonly Scope _scope;
    private readonly Tag? _target;
    private readonly Graph _graph = new();
    private readonly Dictionary<Tag, (Expr Variable, int Place)> _variables = [];

    // An alarm's dead band. It widens the first comparison, and narrows it under an odd number of 'not'.
    private readonly Expr _margin;
    private int _marginSign = 1;

    /// <param name="target">The tag that the value is for, whose choices it may name.</param>
    public Binder(Scope scope, Tag? target = null)
    {
        _scope = scope;
        _target = target;
        _margin = _graph.Variable();
    }

    public Scope Scope => _scope;

    /// <summary>The left side of the first comparison, with its unit; null until there has been one.</summary>
    public (string Text, UnitOfMeasure Unit)? Subject { get; private set; }

    private string CheckFactors =>
        _scope.HasOwnNames
            ? "give every number its unit, check the factors, and put spaces around an operator after a unit, like 2 kg * g"
            : "give every number its unit, and check the factors";

    public Formula ToFormula(Term term) =>
        new(
            term.Value,
            new OrderedDictionary<Tag, Expr>(
                _variables
                    .OrderBy(entry => entry.Value.Place)
                    .Select(entry => KeyValuePair.Create(entry.Key, entry.Value.Variable))
            ),
            _scope.AsWritten,
            _margin
        );

    /// <summary>A condition or a value, whichever it is.</summary>
    /// <param name="wanted">What it must be, if it is a temperature or a pressure.</param>
    public Term Any(Syntax syntax, Level wanted = Level.Open) =>
        Bind(syntax, wanted) is { Level: not Level.Doubled } term ? term : throw Unclear(syntax);

    /// <inheritdoc cref="Any"/>
    public Term Value(Syntax syntax, Level wanted = Level.Open) =>
        syntax.IsCondition
            ? throw _scope.Wrong(
                $"{Quoted(syntax)} is a condition, and a value belongs here",
                "choose between values with if(condition, a, b)"
            )
            : Any(syntax, wanted);

    /// <summary>A value of a known dimension.</summary>
    /// <param name="what">What it is for, as a message names that.</param>
    public Term Value(Syntax syntax, Dimension dimension, Level wanted, string what)
    {
        Term term = Value(syntax, wanted);
        if (
            term.Dimension != dimension
            && !(term.IsBareZero && (dimension != Dimension.OfTemperature || wanted != Level.Absolute))
        )
        {
            throw _scope.Wrong(
                $"{Quoted(syntax)} {Described(term.Dimension)}, and {what} {Described(dimension)}",
                _target is { Kind: TagKind.Signal } && dimension == Dimension.None
                    ? $"give the signal a unit, like {{ unit: {term.Tag?.Unit.Symbol ?? term.Dimension.Symbol}, value: ... }}"
                    : CheckFactors
            );
        }

        RequireLevel(syntax, term, wanted);
        return term with { Dimension = dimension };
    }

    public Truth Condition(Syntax syntax) => new(Statement(syntax).Value);

    /// <summary>A condition with its margin.</summary>
    public Term Statement(Syntax syntax)
    {
        Term term = Any(syntax);
        return term.IsCondition
            ? term
            : throw _scope.Wrong(
                $"the condition needs <, <=, ==, !=, >= or > after {Quoted(syntax)}",
                "write it like tank.temperature > ambient.temperature + 10 K and not vacuum_pump.on"
            );
    }

    /// <summary>Values that must all be of one kind, as the two sides of a comparison are.</summary>
    public Term[] Alike(IReadOnlyList<Syntax> parts, Level wanted)
    {
        wanted = parts.Select(Suggests).Prepend(wanted).FirstOrDefault(level => level != Level.Open);
        List<Term> terms = [];
        foreach (Syntax part in parts)
        {
            terms.Add(Value(part, wanted));
            wanted = wanted == Level.Open && terms[^1].IsTemperature ? terms[^1].Level : wanted;
        }

        int model = Math.Max(terms.FindIndex(term => !term.IsBareZero), 0);
        foreach ((Syntax part, Term term) in parts.Zip(terms))
        {
            RequireSameDimension(parts[model], terms[model], part, term);
            RequireLevel(part, term, wanted);
        }

        return
        [
            .. terms.Select(term => new Term(
                term.Value,
                terms[model].Dimension,
                terms[model].IsTemperature ? wanted : Level.Open
            )
            {
                AsDifference = term.AsDifference,
            }),
        ];
    }

    /// <summary>A value that is multiplied, divided or the like, where a number in degC has no clear meaning.</summary>
    public Term Factor(Syntax syntax) =>
        Value(syntax) is { IsInDegrees: false, Surplus: null or > 0 } term ? term : throw Unclear(syntax);

    public string Quoted(Syntax syntax) => Spelling.Quoted(_scope.Text[syntax.Start..syntax.End]);

    private static string Described(Dimension dimension) =>
        dimension == Dimension.None ? "has no unit" : $"is in {dimension.Symbol}";

    private static Expr WholePower(Expr x, int power)
    {
        if (power <= 0)
        {
            return power == 0 ? 1 : 1 / WholePower(x, -power);
        }

        return Expr.Square(WholePower(x, power / 2)) * (power % 2 == 1 ? x : 1);
    }

    private static Term Junction(Term left, bool isAnd, Term right) =>
        isAnd
            ? Term.Of(new Truth(left.Value) & new Truth(right.Value)) with
            {
                Room = Expr.Min(left.Margin, right.Margin),
            }
            : Term.Of(new Truth(left.Value) | new Truth(right.Value)) with
            {
                Room = Expr.Max(left.Margin, right.Margin),
            };

    /// <summary>A comparison's margin, as a share of the side that is a number, or else in the unit of its tag.</summary>
    private static Expr RoomOf(string relation, Term left, Term right)
    {
        Expr limit = right.Value.IsNumber ? right.Value : left.Value;
        double size =
            limit.IsNumber && limit.Number != 0 ? Math.Abs(limit.Number) : (left.Tag ?? right.Tag)?.Unit.Scale ?? 1;
        Expr excess = (left.Value - right.Value) / size;
        return relation switch
        {
            "<" or "<=" => -excess,
            ">" or ">=" => excess,
            "==" => -Expr.Abs(excess),
            _ => Expr.Abs(excess),
        };
    }

    private InputException Unclear(Syntax syntax) =>
        _scope.Wrong(
            $"it is unclear what counts from a zero and what is a difference in {Quoted(syntax)}",
            "write a difference in K or kPa, also where it is a parameter, and a number in a product in K too"
        );

    private Term Bind(Syntax syntax, Level wanted)
    {
        if (syntax.Literal is { } literal)
        {
            return Number(literal);
        }

        return (syntax.Operator, syntax.Operands) switch
        {
            (null, _) when syntax.IsCall => Functions.Call(this, syntax, wanted),
            (null, _) when syntax.IsName => Name(syntax.Head),
            (null, _) => new Term(syntax.Head.Number, Dimension.None),
            ("not", [var operand]) => Negation(operand),
            ("+", [var operand]) => Value(operand, wanted),
            ("-", [var operand]) when Factor(operand) is var term => new Term(
                -term.Value,
                term.Dimension,
                term.Level == Level.Difference ? term.Level : Level.Open
            ),
            ("and" or "or", [var left, var right]) => Junction(
                Statement(left),
                syntax.Operator == "and",
                Statement(right)
            ),
            ("+" or "-", _) => Sum(syntax, wanted),
            ("*" or "/", _) => Product(syntax),
            ("^", [var left, var right]) => Power(left, right),
            _ => Comparison(syntax),
        };
    }

    private Term Number(Token token)
    {
        if (token.Unit is not { } unit)
        {
            return new Term(token.Number, Dimension.None) { IsBareZero = token.Number == 0 };
        }

        double scaled = token.Number * unit.Scale;
        if (!unit.IsGauge && unit.Zero == 0)
        {
            return new Term(scaled, unit.Dimension);
        }

        return new Term(unit.IsGauge ? Gauge(scaled, token.Start) : scaled + unit.Zero, unit.Dimension, Level.Absolute)
        {
            AsDifference = scaled,
        };
    }

    private Expr Gauge(double pressure, int place) => Variable(_scope.Tags.AmbientPressure, place) + pressure;

    private Term Name(Token name)
    {
        if (_scope.Find(name.Text) is { } tag)
        {
            return new Term(Variable(tag, name.Start), UnitParser.DimensionOf(tag.Unit), Term.LevelOf(tag.Unit))
            {
                Tag = tag,
                IsCondition = tag.IsSwitch,
            };
        }

        if (_target is { Choices.Count: > 0 } && TagReader.FindChoice(_target, name.Text) is { } choice)
        {
            return new Term(choice, Dimension.None);
        }

        return name.Text switch
        {
            "true" or "false" => Term.Of(name.Text == "true"),
            "pi" => new Term(Math.PI, Dimension.None),
            _ => throw _scope.Unknown(name.Text),
        };
    }

    private Expr Variable(Tag tag, int place)
    {
        _variables[tag] = _variables.TryGetValue(tag, out var known)
            ? (known.Variable, Math.Min(known.Place, place))
            : (_graph.Variable(), place);
        return _variables[tag].Variable;
    }

    private Term Negation(Syntax operand)
    {
        _marginSign = -_marginSign;
        Term inner = Statement(operand);
        _marginSign = -_marginSign;
        return Term.Of(!new Truth(inner.Value)) with { Room = -inner.Margin };
    }

    private Term Sum(Syntax syntax, Level wanted)
    {
        bool isSum = syntax.Operator == "+";
        Term right = Value(syntax.Operands[1]);

        // With a true temperature on the right, it is not the left that must be what the result must.
        bool isRightTheLevel = right is { Level: Level.Absolute, AsDifference: null };
        Term left = Value(syntax.Operands[0], isRightTheLevel ? Level.Open : wanted);
        RequireSameDimension(syntax.Operands[0], left, syntax.Operands[1], right);
        return Sums.Of(left.IsBareZero ? left with { Dimension = right.Dimension } : left, isSum, right, wanted)
            ?? throw Unclear(syntax);
    }

    private Term Product(Syntax syntax)
    {
        bool isProduct = syntax.Operator == "*";
        if (MeanTemperature(syntax.Operands[0], syntax.Operands[1], isProduct) is { } mean)
        {
            return mean;
        }

        Term left = Factor(syntax.Operands[0]);
        Term right = Factor(syntax.Operands[1]);
        Dimension dimension = left.Dimension.Times(right.Dimension, isProduct ? 1 : -1);
        bool scalesDifference =
            (left.Level == Level.Difference && right.Dimension == Dimension.None)
            || (isProduct && right.Level == Level.Difference && left.Dimension == Dimension.None);
        return new Term(
            isProduct ? left.Value * right.Value : left.Value / right.Value,
            dimension,
            scalesDifference ? Level.Difference : Level.Open
        );
    }

    /// <summary>Half of a sum, as in (tank.temperature + 25 degC) / 2; null for any other product.</summary>
    private Term? MeanTemperature(Syntax left, Syntax right, bool isProduct)
    {
        (Syntax sum, Syntax factor) = isProduct && left.Literal is not null ? (right, left) : (left, right);
        bool hasDegrees =
            sum is { Operator: "+", Operands.Count: 2 } && sum.Operands.Any(operand => operand.Literal?.Unit?.Zero > 0);
        if (!hasDegrees || factor.Literal is not { Unit: null } half || half.Number != (isProduct ? 0.5 : 2))
        {
            return null;
        }

        Term total = Bind(sum, Level.Open);
        return new Term(0.5 * total.Value, total.Dimension, total.Level == Level.Doubled ? Level.Absolute : Level.Open);
    }

    private Term Power(Syntax left, Syntax right)
    {
        Term basis = Factor(left);
        Expr exponent = Value(right, Dimension.None, Level.Open, "an exponent").Value;
        if (!exponent.IsNumber)
        {
            return basis.Dimension == Dimension.None
                ? new Term(Expr.If(Expr.Equal(exponent, 0), 1, Expr.Pow(basis.Value, exponent)), Dimension.None)
                : throw _scope.Wrong(
                    $"{Quoted(left)} has a unit, so its exponent must be a number",
                    "divide it by a reference value first"
                );
        }

        double power = exponent.Number;
        bool isWhole = double.IsInteger(power) && Math.Abs(power) <= HighestWholePower;
        return new Term(
            isWhole ? WholePower(basis.Value, (int)power) : Expr.Pow(basis.Value, power),
            Dimension.None.Times(basis.Dimension, power)
        );
    }

    private Term Comparison(Syntax syntax)
    {
        bool isFirst = Subject is null;
        Subject ??= ("", Units.None);
        (Term left, Term right) = Sides(syntax.Operands[0], syntax.Operands[1]);
        if (isFirst)
        {
            Syntax subject = syntax.Operands[syntax.Operands[0].Literal is null ? 0 : 1];
            Subject = (
                _scope.Text[subject.Start..subject.End],
                TagOf(subject)?.Unit ?? UnitParser.SiUnitOf(left.Dimension)
            );
        }

        Expr excess = left.Value - right.Value;
        Expr size = Expr.Abs(left.Value);
        Expr slack = Expr.If(size < double.MaxValue, Rounding * size, 0);
        Expr margin = isFirst ? _marginSign * _margin : 0;
        return Term.Of(
            syntax.Operator switch
            {
                "<" => excess < margin - slack,
                "<=" => excess <= margin + slack,
                ">" => excess > slack - margin,
                ">=" => excess >= -slack - margin,
                "==" => Expr.Abs(excess) <= slack,
                _ => Expr.Abs(excess) > slack,
            }
        ) with
        {
            Room = RoomOf(syntax.Operator!, left, right),
        };
    }

    private (Term Left, Term Right) Sides(Syntax left, Syntax right)
    {
        if (TagOf(left) is { } tag && AgainstTag(tag, right) is { } rightTerm)
        {
            return (Name(left.Head), rightTerm);
        }

        if (TagOf(right) is { } other && AgainstTag(other, left) is { } leftTerm)
        {
            return (leftTerm, Name(right.Head));
        }

        Term[] sides = Alike([left, right], Level.Open);
        foreach ((Syntax side, Syntax limit) in new[] { (left, right), (right, left) })
        {
            // In tank.temperature - 10 degC > 300 K, the sum would be a difference, but 300 K looks like none.
            if (
                side is { Operator: "-", Operands: [_, { Literal.Unit.Zero: > 0 }] }
                && limit.Literal is { Unit.Zero: 0, Number: > LargestDifference }
            )
            {
                throw Unclear(side);
            }
        }

        return (sides[0], sides[1]);
    }

    /// <summary>A number or a word that is compared with a tag is read as a value for that tag is. Null for anything else.</summary>
    private Term? AgainstTag(Tag tag, Syntax other)
    {
        Dimension dimension = UnitParser.DimensionOf(tag.Unit);
        if (tag.Choices.Count > 0 && other.IsName && TagOf(other) is null)
        {
            return new Term(TagReader.ReadChoice(tag, other.Head.Text, _scope.Where), dimension);
        }

        if (TagOf(other) is { } second)
        {
            TagReader.RequireSameKind(second, tag, _scope.Where);
        }

        if (other.Literal is not { } literal || (literal is { Number: 0, Unit: null } && tag.Unit.Offset == 0))
        {
            return null;
        }

        if (tag.Choices.Count > 0)
        {
            return new Term(TagReader.ReadChoice(tag, literal.Text, _scope.Where), dimension);
        }

        Quantity quantity = QuantityParser.Parse(literal.Text, tag.Unit, _scope.Where);
        return new Term(quantity.IsGauge ? Gauge(quantity.Value, other.Start) : quantity.Value, dimension);
    }

    private Tag? TagOf(Syntax syntax) => syntax.IsName ? _scope.Find(syntax.Head.Text) : null;

    /// <summary>The level that a part plainly has, which the parts beside it must then have too.</summary>
    private Level Suggests(Syntax syntax) =>
        syntax switch
        {
            { IsName: true } => TagOf(syntax) is { } tag ? Term.LevelOf(tag.Unit) : Level.Open,
            { Literal.Unit.Zero: > 0 } => Level.Absolute,
            { Operator: "+", Operands: [var moved, { Literal.Unit: { Zero: 0, IsGauge: false } }] } => Suggests(moved),
            _ => Level.Open,
        };

    private void RequireSameDimension(Syntax one, Term first, Syntax other, Term second)
    {
        static bool IsZeroFor(Term zero, Term value) =>
            zero.IsBareZero && !(value.IsTemperature && value.Level == Level.Absolute);
        if (first.Dimension != second.Dimension && !IsZeroFor(first, second) && !IsZeroFor(second, first))
        {
            throw _scope.Wrong(
                $"{Quoted(one)} {Described(first.Dimension)} and {Quoted(other)} {Described(second.Dimension)}, so they are not of the same kind",
                CheckFactors
            );
        }
    }

    /// <summary>A tag, alone or with a number added, goes with any tag of its dimension.</summary>
    private void RequireLevel(Syntax syntax, Term term, Level wanted)
    {
        if (term.Surplus is not null && wanted != Level.Open)
        {
            throw Unclear(syntax);
        }

        if (
            !term.IsTemperature
            || term.Tag is not null
            || wanted == Level.Open
            || term.Level == Level.Open
            || term.Level == wanted
        )
        {
            return;
        }

        throw wanted == Level.Absolute
            ? _scope.Wrong(
                $"{Quoted(syntax)} is a difference of temperatures, and a temperature belongs here",
                "write a difference, and what it is compared with, in K"
            )
            : _scope.Wrong(
                $"{Quoted(syntax)} is a temperature, and a difference belongs here",
                "write a difference in K, like 5 K"
            );
    }
}
