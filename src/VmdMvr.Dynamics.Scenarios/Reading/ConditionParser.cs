using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads comparisons of a tag with a value, joined by 'not', 'and' and 'or' (in that rank) and brackets.</summary>
internal sealed partial class ConditionParser
{
    // Also bounds how deep the parser can recurse.
    private const int Longest = 1000;
    private const string Example = "tank.temperature > ambient.temperature + 10 K and not vacuum_pump.on";

    private readonly string _text;
    private readonly Location _where;
    private readonly TagReader _tags;
    private int _position;

    private ConditionParser(YamlValue value, TagReader tags) =>
        (_text, _where, _tags) = (value.Text().Trim(), value.Where, tags);

    public static Condition Parse(YamlValue value, TagReader tags)
    {
        ConditionParser parser = new(value, tags);
        if (parser._text.Length > Longest)
        {
            throw value.Wrong(
                $"the condition is longer than {Longest} characters",
                "split it over several rules or steps"
            );
        }

        Condition condition = parser.ReadOr();
        return parser._position == parser._text.Length
            ? condition with
            {
                Text = parser._text,
            }
            : throw parser.Expected("'and', 'or' or the end");
    }

    private Condition ReadOr()
    {
        Condition condition = ReadAnd();
        while (Take(OrWord()) is not null)
        {
            condition = new Or(condition, ReadAnd());
        }

        return condition;
    }

    private Condition ReadAnd()
    {
        Condition condition = ReadTerm();
        while (Take(AndWord()) is not null)
        {
            condition = new And(condition, ReadTerm());
        }

        return condition;
    }

    private Condition ReadTerm()
    {
        if (Take(NotWord()) is not null)
        {
            return new Not(ReadTerm());
        }

        if (Take(Opening()) is not null)
        {
            Condition inner = ReadOr();
            return Take(Closing()) is not null ? inner : throw Expected("')'");
        }

        Tag tag = _tags.Find(Take(TagName()) ?? throw Expected("a tag"), _where);
        Relation? relation = Take(Sign()) switch
        {
            "<" => Relation.Below,
            "<=" or "≤" => Relation.AtMost,
            "==" or "=" => Relation.EqualTo,
            "!=" or "<>" or "≠" => Relation.OtherThan,
            ">=" or "≥" => Relation.AtLeast,
            ">" => Relation.Above,
            _ => null,
        };
        return relation is { } given
                ? new Comparison(tag, given, _tags.ReadOperand(tag, Take(Value()) ?? throw Expected("a value"), _where))
            : tag.IsSwitch ? new Comparison(tag, Relation.EqualTo, new Operand(null, 1))
            : throw Expected($"<, <=, ==, !=, >= or > after {tag.Name}");
    }

    private string? Take(Regex token)
    {
        Match match = token.Match(_text, _position);
        _position += match.Length;
        return match.Success ? match.Value.Trim() : null;
    }

    private InputException Expected(string what) =>
        new(
            _where,
            $"the condition needs {what} {(_position < _text.Length ? $"at {Spelling.Quoted(_text[_position..].Trim())}" : "at its end")}",
            $"write it like {Example}"
        );

    [GeneratedRegex(@"\G\s*(?:or\b|\|\|)", RegexOptions.IgnoreCase)]
    private static partial Regex OrWord();

    [GeneratedRegex(@"\G\s*(?:and\b|&&)", RegexOptions.IgnoreCase)]
    private static partial Regex AndWord();

    [GeneratedRegex(@"\G\s*not\b(?!\.)", RegexOptions.IgnoreCase)]
    private static partial Regex NotWord();

    [GeneratedRegex(@"\G\s*\(")]
    private static partial Regex Opening();

    [GeneratedRegex(@"\G\s*\)")]
    private static partial Regex Closing();

    [GeneratedRegex(@"\G\s*[A-Za-z][\w.]*")]
    private static partial Regex TagName();

    [GeneratedRegex(@"\G\s*(?:<=|>=|==|!=|<>|[<>=≤≥≠])")]
    private static partial Regex Sign();

    // Up to the next connective, sign or closing bracket. A unit may hold brackets of its own.
    [GeneratedRegex(@"\G\s*(?>(?!\b(?:and|or)\b)[^()&|<>=]|\([^()]*\))+", RegexOptions.IgnoreCase)]
    private static partial Regex Value();
}
