using System.Globalization;
using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Scenarios.Quantities;

namespace VmdMvr.Dynamics.Scenarios.Formulas;

/// <summary>Cuts an expression into tokens. Its hard part is to find where a number's unit ends.</summary>
internal sealed partial class Tokenizer(Scope scope)
{
    private const int LongestUnit = 60;

    private static readonly string[] Relations = ["<", "<=", "==", "!=", ">=", ">"];

    private static readonly Dictionary<string, string> UsualSpellings = new()
    {
        ["&&"] = "and",
        ["||"] = "or",
        ["="] = "==",
        ["<>"] = "!=",
        ["≠"] = "!=",
        ["≤"] = "<=",
        ["≥"] = ">=",
        ["×"] = "*",
        ["**"] = "^",
    };

    private readonly string _text = scope.Text;
    private readonly List<Token> _tokens = [];

    /// <exception cref="InputException">It holds something that is no token.</exception>
    public List<Token> Read()
    {
        for (int place = SkipSpaces(0); place < _text.Length; place = SkipSpaces(_tokens[^1].End))
        {
            _tokens.Add(
                ChoiceAt(place)
                    ?? SignAt(place)
                    ?? NumberAt(place)
                    ?? NameAt(place)
                    ?? throw scope.Wrong(
                        $"{Spelling.Quoted(_text[place..])} cannot be read",
                        "use numbers with units, tags, + - * / ^, comparisons, and round brackets"
                    )
            );
        }

        return _tokens;
    }

    private int SkipSpaces(int place) => place + Spaces().Match(_text, place).Length;

    private Token? SignAt(int place)
    {
        Match sign = Sign().Match(_text, place);
        string spelling = sign.Value.ToLowerInvariant();
        return sign.Success
            ? new Token(
                TokenKind.Sign,
                UsualSpellings.GetValueOrDefault(spelling, spelling),
                place,
                place + sign.Length
            )
            : null;
    }

    private Token? NameAt(int place) =>
        Name().Match(_text, place) is { Success: true } name
            ? new Token(TokenKind.Name, name.Value, place, place + name.Length)
            : null;

    /// <summary>A choice may hold spaces and hyphens, as R-134a does, so it is known only by the tag before it.</summary>
    private Token? ChoiceAt(int place)
    {
        if (
            _tokens is not [.., { Kind: TokenKind.Name } name, var relation]
            || !Relations.Contains(relation.Text)
            || scope.Find(name.Text) is not { Choices.Count: > 0 } tag
        )
        {
            return null;
        }

        string words = UpToConnective().Match(_text, place).Value.TrimEnd();
        return TagReader.FindChoice(tag, words) is { } choice
            ? new Token(TokenKind.Choice, words, place, place + words.Length) { Number = choice }
            : null;
    }

    private Token? NumberAt(int place)
    {
        if (Digits().Match(_text, place) is not { Success: true } digits)
        {
            return null;
        }

        int end = place + digits.Length;
        Measure? unit = null;
        if (UnitAfter(end) is var (unitEnd, measure))
        {
            end = unitEnd;
            unit = measure;
        }

        if (BrokenUnit().Match(_text, end) is { Success: true } rest && (unit is not null || rest.Value[0] != '^'))
        {
            string written = _text[(place + digits.Length)..(end + rest.Length)].Trim();
            throw scope.Wrong(
                $"unknown unit {Spelling.Quoted(written)}",
                "check its spelling, give a number only one unit, and put a space before an operator that follows it"
            );
        }

        double number = double.Parse(digits.Value, NumberStyles.Float, CultureInfo.InvariantCulture);
        return double.IsFinite(number * (unit?.Scale ?? 1))
            ? new Token(TokenKind.Number, _text[place..end], place, end) { Number = number, Unit = unit }
            : throw scope.Wrong($"{Spelling.Quoted(_text[place..end])} is too large", "check its exponent");
    }

    /// <summary>The longest unit that starts after a number, and where it ends.</summary>
    /// <remarks>
    /// An operator with a space before it ends the unit. Outside a file's equations there are no names that could be
    /// taken for units, so there 1 kg / h is a rate too.
    /// </remarks>
    private (int End, Measure Unit)? UnitAfter(int endOfDigits)
    {
        Match room = (scope.HasOwnNames ? RoomForUnit() : RoomForSpacedUnit()).Match(_text, endOfDigits);
        if (!room.Success || scope.IsOwnName(Divisor().Match(room.Value).Groups["name"].Value))
        {
            return null;
        }

        // In 2 kW * m.j, a tag goes before the product of a meter and a joule.
        int length = DottedName().Matches(room.Value).FirstOrDefault(name => scope.Find(name.Value) is not null)?.Index
            ?? room.Length;
        for (int end = endOfDigits + Math.Min(length, LongestUnit); end > endOfDigits; end--)
        {
            string candidate = _text[endOfDigits..end];
            bool isWhole =
                EndOfUnit().IsMatch(_text, end) && candidate.AsSpan().Count('(') == candidate.AsSpan().Count(')');
            if (isWhole && UnitParser.Parse(candidate) is { } unit && !scope.IsOwnName(unit.Dimension.Currency ?? ""))
            {
                return (end, unit);
            }
        }

        return null;
    }

    [GeneratedRegex(@"\G\s*")]
    private static partial Regex Spaces();

    [GeneratedRegex(
        @"\G(?:(?:and|or|not)\b(?!\.)|&&|\|\||<=|>=|==|!=|<>|\*\*|[-+*×/^(),<>=≤≥≠])",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Sign();

    [GeneratedRegex(@"\G[A-Za-z][\w.]*")]
    private static partial Regex Name();

    [GeneratedRegex(@"\b[A-Za-z]\w*\.\w+")]
    private static partial Regex DottedName();

    [GeneratedRegex(@"\G(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")]
    private static partial Regex Digits();

    [GeneratedRegex(@"\G(?:(?!\b(?:and|or)\b)[^()&|<>=,])*", RegexOptions.IgnoreCase)]
    private static partial Regex UpToConnective();

    // It starts as a unit can, and goes on up to a comparison, a comma, or an operator with a space before it.
    [GeneratedRegex(@"\G(?:/| *(?=[A-Za-z%°º˚(]|1 ?/))(?:(?! [-*/^])[^+,<>=!&|]){0,60}")]
    private static partial Regex RoomForUnit();

    // The same with spaces around * and /, or the lone dash that stands for no unit.
    [GeneratedRegex(
        @"\G(?: *-(?= *(?:$|\)|&&|\|\||(?i:and|or)\b))| *(?=[A-Za-z%°º˚(/]|1 ?/)(?:(?! [-^])[^+,<>=!&|]){0,60})"
    )]
    private static partial Regex RoomForSpacedUnit();

    // In 1/C, a name of the entry's own goes before the unit of that name.
    [GeneratedRegex(@"^/\(*(?<name>\w+)")]
    private static partial Regex Divisor();

    // A unit ends with a whole word, which is not the start of a tag or the function min.
    [GeneratedRegex(@"\G(?:(?<=[\w%)])(?![\w%]|\.\w)(?<!\bmin(?= *\())|(?<=-)(?= *(?:$|\)|&&|\|\||(?i:and|or)\b)))")]
    private static partial Regex EndOfUnit();

    // A word that is no connective, or a power that no unit has.
    [GeneratedRegex(@"\G(?: *(?!(?i:and|or)\b)[A-Za-z°][\w/]*|\^[-\w.]*)")]
    private static partial Regex BrokenUnit();
}
