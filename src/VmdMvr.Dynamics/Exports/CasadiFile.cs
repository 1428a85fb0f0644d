using System.Text;
using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Exports;

/// <summary>Writes a plant as a Python file that builds CasADi's functions.</summary>
internal sealed class CasadiFile : Language
{
    private const string Guards = """
        # These four keep a branch that is not taken finite, and its derivatives too.
        def nonzero(x):
            return if_else(x == 0, 1e-100, x)


        def root(x):
            return sqrt(fmax(x, 1e-200))


        def ln(x):
            return log(fmax(x, 1e-100))


        def power(x, y):
            return if_else(x > 0, fmax(x, 1e-100) ** y, 0)
        """;

    private const string Ending = """
        _x = SX.sym("x", len(states))
        _u = SX.sym("u", len(inputs))
        _rates, _signals = equations(_x, _u)
        rates = Function("rates", [_x, _u], [_rates], ["x", "u"], ["rates"])
        outputs = Function("outputs", [_x, _u], [_signals], ["x", "u"], ["signals"])
        """;

    private readonly OpenLoopPlant _plant;
    private readonly Listing _listing;
    private readonly StringBuilder _text = new();

    public CasadiFile(OpenLoopPlant plant)
    {
        _plant = plant;
        _listing = new Listing(plant, this, "if_else", "logic_and", "logic_not", "logic_or");
    }

    public string Write(string title)
    {
        // Python looks for an encoding in comments on the first two lines, so no user's text stands there.
        Line($"\"\"\"{Export.Headline}\n\nThe states move as dx/dt = rates(x, u), and the signals are outputs(x, u).");
        Line(string.Join('\n', Export.Notes));
        Line($"\"\"\"\n\n# {Listing.OneLine(title)}\n");
        Line("from casadi import SX, Function, exp, fabs, fmax, fmin, log, sqrt, tanh, vertcat");
        Line("from casadi import if_else, logic_and, logic_not, logic_or\n");
        WriteLists();
        Line($"\n{Guards}\n\n");
        WriteEquations();
        Line($"\n\n{Ending}");
        return _text.ToString();
    }

    protected override string NameOf(string function) =>
        function is "abs" or "min" or "max" ? $"f{function}" : function;

    protected override Phrase Choice(Phrase condition, Phrase then, Phrase otherwise) =>
        Phrase.Call("if_else", condition, then, otherwise);

    protected override Phrase Negation(Phrase condition) => Phrase.Call("logic_not", condition);

    protected override Phrase Junction(Phrase left, bool isAnd, Phrase right) =>
        Phrase.Call(isAnd ? "logic_and" : "logic_or", left, right);

    protected override Phrase Comparison(Phrase left, string relation, Phrase right) =>
        Phrase.Infix(left, relation, right, Binding.Comparison);

    // A JSON string is a Python string too.
    private static string Quoted(string text) => JsonValue.Create(text).ToJsonString();

    private static string Number(double value) => Phrase.Of(value).Text;

    private void Line(string text) => _text.Append(text).Append('\n');

    private void List<T>(
        string name,
        IEnumerable<T> items,
        Func<T, string> value,
        Func<T, string> comment,
        string brackets = "[]"
    )
    {
        Line($"{name} = {brackets[0]}");
        foreach (T item in items)
        {
            Line($"    {value(item)},  # {comment(item)}");
        }

        Line($"{brackets[1]}\n");
    }

    private void WriteLists()
    {
        static string OfState(ExportedState state) => Listing.Described(state.Origin);
        static string OfTag(ExportedTag tag) => Listing.Described(tag.Tag);
        List("states", _plant.States, state => Quoted(state.Origin.Name), state => Listing.OneLine(state.Origin.Unit));
        List("x0", _plant.States, state => Number(state.Value), OfState);
        Line("# A typical size of each state, for tolerances and scaling.");
        List("scales", _plant.States, state => Number(state.Scale), OfState);
        List("inputs", _plant.Inputs, input => Quoted(input.Tag.Name), OfTag);
        List("u0", _plant.Inputs, input => Number(input.Value), input => input.Tag.Name);
        List("signals", _plant.Signals, signal => Quoted(signal.Tag.Name), OfTag);
        List("parameters", _plant.Parameters, tag => $"{Quoted(tag.Tag.Name)}: {Number(tag.Value)}", OfTag, "{}");
    }

    private void WriteEquations()
    {
        Line("def equations(x, u, p=None):");
        Line(
            "    \"\"\"The rates and the signals, as two columns. p maps some of the parameters to other numbers, or to SX symbols.\"\"\""
        );
        Line("    if unknown := set(p or {}) - set(parameters):");
        Line("        raise KeyError(f\"the equations have no parameters {sorted(unknown)}\")");
        Line("    p = {**parameters, **(p or {})}");
        foreach ((int place, ExportedState state) in _plant.States.Index())
        {
            Line(FormattableString.Invariant($"    {_listing.NameOf(state.Origin)} = x[{place}]"));
        }

        foreach ((int place, ExportedTag input) in _plant.Inputs.Index())
        {
            Line(FormattableString.Invariant($"    {_listing.NameOf(input.Tag)} = u[{place}]"));
        }

        foreach (ExportedTag parameter in _plant.Parameters)
        {
            Line($"    {_listing.NameOf(parameter.Tag)} = SX(p[{Quoted(parameter.Tag.Name)}])");
        }

        WriteByUnit();
        Line("\n    rates = [");
        foreach (ExportedState state in _plant.States)
        {
            Line($"        {_listing.TextOf(state.Rate)},  # {Listing.Described(state.Origin)}, per second");
        }

        Line("    ]\n    signals = [");
        foreach (ExportedTag signal in _plant.Signals)
        {
            Line($"        {_listing.NameOf(signal.Tag)},");
        }

        Line("    ]\n    return vertcat(*rates), vertcat(*signals)");
    }

    /// <summary>Python needs each value before its use. So the unit that can go furthest goes next, and comes back for the rest.</summary>
    private void WriteByUnit()
    {
        Dictionary<UnitOperation, List<Assignment>> left = _listing
            .Lines.GroupBy(line => line.Owner)
            .ToDictionary(unit => unit.Key, unit => unit.ToList());
        HashSet<string> known = [];
        HashSet<UnitOperation> begun = [];
        while (left.Values.Select(lines => Ready(lines, known)).MaxBy(ready => ready.Count) is [var first, ..] next)
        {
            Line($"\n    # {Export.HeadingOf(first.Owner)}{(begun.Add(first.Owner) ? "" : ", continued")}");
            foreach (Assignment line in next)
            {
                Line(
                    $"    {line.Name} = {line.Value}{(line.Signal is { } signal ? $"  # {Listing.Described(signal)}" : "")}"
                );
                known.Add(line.Name);
            }

            left[first.Owner].RemoveAll(line => known.Contains(line.Name));
        }
    }

    private static List<Assignment> Ready(List<Assignment> lines, HashSet<string> known)
    {
        HashSet<string> gained = [];
        return lines.FindAll(line =>
            line.Needs.All(name => known.Contains(name) || gained.Contains(name)) && gained.Add(line.Name)
        );
    }
}
