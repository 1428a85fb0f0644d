using System.Text;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Exports;

/// <summary>Writes a plant as one flat Modelica model.</summary>
/// <remarks>It raises no events, because the simulator's own solver also steps across the kinks of the rate laws.</remarks>
internal sealed class ModelicaFile : Language
{
    private const string Guards = """
          // These four keep a branch that is not taken finite.
          function nonzero
            input Real x;
            output Real y;
          algorithm
            y := if x == 0 then 1e-100 else x;
          end nonzero;

          function root
            input Real x;
            output Real y;
          algorithm
            y := sqrt(max(x, 1e-200));
          end root;

          function ln
            input Real x;
            output Real y;
          algorithm
            y := log(max(x, 1e-100));
          end ln;

          function power
            input Real x;
            input Real exponent;
            output Real y;
          algorithm
            y := if x > 0 then x ^ exponent else 0;
          end power;
        """;

    // The keywords and the built-in types of Modelica 3.6.
    private static readonly string[] Reserved = (
        "algorithm and annotation block break class connect connector constant constrainedby der discrete each else "
        + "elseif elsewhen encapsulated end enumeration equation expandable extends external false final flow for "
        + "function if import impure in initial inner input loop model not operator or outer output package parameter "
        + "partial protected public pure record redeclare replaceable return stream then true type when while within "
        + "Boolean Integer Real String"
    ).Split(' ');

    private readonly OpenLoopPlant _plant;
    private readonly string _name;
    private readonly Listing _listing;
    private readonly StringBuilder _text = new();

    public ModelicaFile(OpenLoopPlant plant, string name)
    {
        _plant = plant;
        _name = name;
        _listing = new Listing(plant, this);
    }

    public static string NameFor(string fileName)
    {
        string name = Listing.Identifier(fileName);
        return char.IsAsciiLetter(name.FirstOrDefault()) && !Reserved.Contains(name) ? name : $"Plant_{name}";
    }

    public string Write(string title)
    {
        Line($"// {Export.Headline}");
        Array.ForEach(Export.Notes, note => Line($"// {note}"));
        Line($"model {_name} {Quoted(title)}");
        ILookup<UnitOperation, Assignment> lines = _listing.Lines.ToLookup(line => line.Owner);
        ILookup<UnitOperation, ExportedState> states = _plant.States.ToLookup(state => state.Origin.Owner);
        ForEachUnit(unit => Declarations(unit, states[unit]));

        Line($"\nprotected\n{Guards}");
        ForEachUnit(unit =>
            lines[unit]
                .Where(line => line.Signal is null)
                .Chunk(4)
                .Select(some => $"Real {string.Join(", ", some.Select(line => line.Name))};")
        );

        Line("\nequation");
        ForEachUnit(unit =>
            lines[unit]
                .Select(line => Equation(line.Name, line.Value))
                .Concat(
                    states[unit]
                        .Select(state => Equation($"der({_listing.NameOf(state.Origin)})", _listing.TextOf(state.Rate)))
                )
        );
        Line($"\n  annotation(experiment(StopTime = 3600, Tolerance = 1e-7));\nend {_name};");
        return _text.ToString();
    }

    public override Phrase AsNumber(Phrase phrase) =>
        phrase.IsCondition ? new Phrase($"(if {phrase.Text} then 1 else 0)") : phrase;

    protected override Phrase Choice(Phrase condition, Phrase then, Phrase otherwise) =>
        new($"(if {AsCondition(condition).Text} then {then.Text} else {otherwise.Text})");

    protected override Phrase Negation(Phrase condition) =>
        new($"not {AsCondition(condition).AtLeast(Binding.Comparison)}", Binding.Not, IsCondition: true);

    protected override Phrase Junction(Phrase left, bool isAnd, Phrase right) =>
        Phrase.Infix(AsCondition(left), isAnd ? "and" : "or", AsCondition(right), isAnd ? Binding.And : Binding.Or) with
        {
            IsCondition = true,
        };

    // Modelica cannot test real numbers for equality outside a function.
    protected override Phrase Comparison(Phrase left, string relation, Phrase right) =>
        relation == "=="
            ? Comparison(Phrase.Call("abs", Phrase.Infix(left, "-", right, Binding.Sum)), "<=", Phrase.Of(0))
            : Phrase.Infix(left, relation, right, Binding.Comparison) with
            {
                IsCondition = true,
            };

    private static string Quoted(string text) =>
        $"\"{Listing.OneLine(text).Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    private static string Equation(string left, string right) =>
        right.Contains("(if ", StringComparison.Ordinal) ? $"{left} = noEvent({right});" : $"{left} = {right};";

    private Phrase AsCondition(Phrase phrase) => phrase.IsCondition ? phrase : Comparison(phrase, ">", Phrase.Of(0.5));

    private void Line(string text) => _text.Append(text).Append('\n');

    private void ForEachUnit(Func<UnitOperation, IEnumerable<string>> linesOf)
    {
        foreach (UnitOperation unit in _plant.Plant.Units)
        {
            foreach ((int place, string line) in linesOf(unit).Index())
            {
                Line(place == 0 ? $"\n  // {Export.HeadingOf(unit)}\n  {line}" : $"  {line}");
            }
        }
    }

    private IEnumerable<string> Declarations(UnitOperation unit, IEnumerable<ExportedState> states)
    {
        IEnumerable<string> Tags(string prefix, IEnumerable<ExportedTag> tags, Func<string, string> withValue) =>
            tags.Where(tag => tag.Tag.Owner == unit)
                .Select(tag =>
                    $"{prefix} Real {_listing.NameOf(tag.Tag)}{withValue(Phrase.Of(tag.Value).Text)} {Quoted(Listing.Described(tag.Tag))};"
                );
        string Declared(ExportedState state) =>
            $"Real {_listing.NameOf(state.Origin)}(start = {Phrase.Of(state.Value).Text}, fixed = true, nominal = {Phrase.Of(state.Scale).Text}) "
            + $"{Quoted(Listing.Described(state.Origin))};";
        return
        [
            .. Tags("parameter", _plant.Parameters, value => $" = {value}"),
            // OpenModelica gives an input of the outermost model its start value, and any other input its binding.
            .. Tags("input", _plant.Inputs, value => $"(start = {value}) = {value}"),
            .. states.Select(Declared),
            .. Tags("output", _plant.Signals, _ => ""),
        ];
    }
}
