using Pidgin;
using Pidgin.Expression;

namespace VmdMvr.Dynamics.Scenarios.Formulas;

/// <summary>The syntax of expressions. From the tightest bond: ^, a sign, * and /, + and -, comparisons, not, and, or.</summary>
internal static class Grammar
{
    public const int MostCharacters = 4000;
    public const int DeepestBrackets = 100;
    public const int DeepestOperations = 200;

    private static readonly Parser<Token, Syntax> Whole = Build();

    /// <exception cref="InputException">It is no expression, or past a limit.</exception>
    public static Syntax Parse(Scope scope)
    {
        if (scope.Text.Length > MostCharacters)
        {
            throw scope.Wrong(
                "the expression is longer than 4,000 characters",
                "split it into signals under 'equations'"
            );
        }

        List<Token> tokens = new Tokenizer(scope).Read();
        RequireMatchingBrackets(tokens, scope);
        Result<Token, Syntax> result = Whole.Parse(tokens.ToArray());
        if (!result.Success)
        {
            throw Unexpected(result.Error!.Unexpected.GetValueOrDefault(), scope);
        }

        return result.Value.Depth <= DeepestOperations
            ? result.Value
            : throw scope.Wrong(
                $"the expression has more than {DeepestOperations} operations in a row or inside each other",
                "split it into signals under 'equations'"
            );
    }

    private static Parser<Token, Syntax> Build()
    {
        Parser<Token, Syntax> expression = null!;
        Parser<Token, Syntax> inner = Parser.Rec(() => expression);
        Parser<Token, Syntax> value = Of(TokenKind.Number).Or(Of(TokenKind.Choice)).Select(Leaf);
        Parser<Token, Syntax> bracketed = Parser.Map(
            (open, within, close) => within with { Start = open.Start, End = close.End },
            Sign("("),
            inner,
            Sign(")")
        );
        var arguments = Parser.Map(
            (_, list, close) => (List: list.ToList(), close.End),
            Sign("("),
            inner.Separated(Sign(",")),
            Sign(")")
        );
        Parser<Token, Syntax> nameOrCall = Parser.Map(
            (name, call) =>
                call.HasValue
                    ? new Syntax(name, call.Value.List, name.Start, call.Value.End) { IsCall = true }
                    : Leaf(name),
            Of(TokenKind.Name),
            arguments.Optional()
        );
        Parser<Token, Syntax> atom = Parser.OneOf(value, bracketed, nameOrCall);

        // Readers differ on a^b^c, so a power takes no second one without brackets.
        Parser<Token, Syntax> exponent = Parser.Map((sign, operand) => sign(operand), Prefix("-", "+"), atom).Or(atom);
        Parser<Token, Syntax> power = Parser.Map(
            (left, rest) => rest.HasValue ? rest.Value.Join(left, rest.Value.Right) : left,
            atom,
            Parser.Map((join, right) => (Join: join, Right: right), Infix("^"), exponent).Optional()
        );

        OperatorTableRow<Token, Syntax>[] operators =
        [
            Operator.PrefixChainable(Prefix("-", "+")),
            Operator.InfixL(Infix("*", "/")),
            Operator.InfixL(Infix("+", "-")),
            Operator.InfixN(Infix("<", "<=", "==", "!=", ">=", ">")),
            Operator.PrefixChainable(Prefix("not")),
            Operator.InfixL(Infix("and")),
            Operator.InfixL(Infix("or")),
        ];
        expression = ExpressionParser.Build(power, operators);
        return expression.Before(Parser<Token>.End);
    }

    private static Syntax Leaf(Token token) => new(token, [], token.Start, token.End);

    private static Parser<Token, Token> Of(TokenKind kind) => Parser<Token>.Token(token => token.Kind == kind);

    private static Parser<Token, Token> Sign(params string[] signs) =>
        Parser<Token>.Token(token => token.Kind == TokenKind.Sign && signs.Contains(token.Text));

    private static Parser<Token, Func<Syntax, Syntax>> Prefix(params string[] signs) =>
        Sign(signs)
            .Select<Func<Syntax, Syntax>>(sign => operand => new Syntax(sign, [operand], sign.Start, operand.End));

    private static Parser<Token, Func<Syntax, Syntax, Syntax>> Infix(params string[] signs) =>
        Sign(signs)
            .Select<Func<Syntax, Syntax, Syntax>>(sign =>
                (left, right) => new Syntax(sign, [left, right], left.Start, right.End)
            );

    /// <summary>Brackets are all that makes the parser recurse, so this also bounds its stack.</summary>
    private static void RequireMatchingBrackets(List<Token> tokens, Scope scope)
    {
        int depth = 0;
        foreach (Token token in tokens.Where(token => token is { Kind: TokenKind.Sign, Text: "(" or ")" }))
        {
            depth += token.Text == "(" ? 1 : -1;
            if (depth > DeepestBrackets)
            {
                throw scope.Wrong(
                    $"brackets are nested more than {DeepestBrackets} deep",
                    "split the expression into signals under 'equations'"
                );
            }

            if (depth < 0)
            {
                throw scope.Wrong(
                    $"the ')' at {Spelling.Quoted(scope.Text[token.Start..])} closes nothing",
                    "remove it, or add its '('"
                );
            }
        }

        if (depth > 0)
        {
            throw scope.Wrong(
                $"{Spelling.Quoted(scope.Text)} needs ')'",
                "close every bracket; in a YAML { } or [ ], put an expression that has a comma in quotes"
            );
        }
    }

    /// <param name="token">Null at the end of the text.</param>
    private static InputException Unexpected(Token? token, Scope scope)
    {
        if (token is null)
        {
            return scope.Wrong(
                $"{Spelling.Quoted(scope.Text)} needs a value at its end",
                "add a number with its unit, or a tag"
            );
        }

        string remedy = token.Text switch
        {
            "," => "write numbers with a decimal point and no grouping, like 1234.5",
            "<" or "<=" or "==" or "!=" or ">=" or ">" =>
                "compare two values at a time, and join comparisons with 'and' or 'or'",
            "^" => "put a power of a power in brackets",
            _ when token.Kind == TokenKind.Sign => "put a number with its unit, or a tag, before it",
            _ => "put an operator, 'and' or 'or' before it",
        };
        return scope.Wrong($"the expression cannot go on with {Spelling.Quoted(scope.Text[token.Start..])}", remedy);
    }
}
