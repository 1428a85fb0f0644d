using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace VmdMvr.Dynamics.Scenarios.Quantities;

/// <summary>Reads units as engineers type them: kg/(m2 h), kg/m²h, kg m-2 h-1, °C, bar(g).</summary>
/// <remarks>Everything after a slash divides, up to the end of its brackets, so W/m2 K is W/(m2 K).</remarks>
internal static partial class UnitParser
{
    private const int Longest = 60;

    /// <summary>Null where the text is no unit.</summary>
    public static Measure? Parse(string text)
    {
        if (text.Length > Longest)
        {
            return null;
        }

        text = MassPercent().Replace(Degrees().Replace(Plain(text), "deg"), "%").Trim();
        if (text is "-" or "")
        {
            return new Measure(1, default);
        }

        if (UnitSymbols.Find(text) is { } single)
        {
            return single;
        }

        Match pressure = GaugeOrAbsolute().Match(text);
        return
            pressure.Success
            && UnitSymbols.Find(pressure.Groups["unit"].Value) is { } unit
            && unit.Dimension == Dimension.Pressure
            ? unit with
            {
                IsGauge = pressure.Groups["kind"].Value[0] is 'g' or 'G',
            }
            : Compound(text);
    }

    /// <summary>Typographic signs, such as superscripts and the true minus, as a keyboard has them.</summary>
    public static string Plain(string text)
    {
        StringBuilder plain = new(text.Length);
        foreach (char sign in text)
        {
            plain.Append(
                sign switch
                {
                    '¹' => "1",
                    '²' => "2",
                    '³' => "3",
                    '⁻' or '−' or '–' => "-",
                    'µ' or 'μ' => "u",
                    '℃' => "degC",
                    '℉' => "degF",
                    '％' => "%",
                    _ => char.IsWhiteSpace(sign) ? " " : sign.ToString(),
                }
            );
        }

        return plain.ToString();
    }

    private static Measure? Compound(string text)
    {
        (double scale, Dimension dimension) = (1, default);
        Stack<(int Outer, int Sign)> brackets = [];
        int outer = 1,
            sign = 1,
            length = 0;
        bool needsFactor = true;
        foreach (Match token in Token().Matches(text))
        {
            length += token.Length;
            string symbol = token.Groups["symbol"].Value,
                mark = token.Groups["mark"].Value;
            if (symbol.Length > 0 && UnitSymbols.Find(symbol) is { } unit)
            {
                int power =
                    sign
                    * (
                        token.Groups["power"].Success
                            ? int.Parse(token.Groups["power"].Value, CultureInfo.InvariantCulture)
                            : 1
                    );
                (scale, dimension, needsFactor) = (
                    scale * Math.Pow(unit.Scale, power),
                    dimension.Times(unit.Dimension, power),
                    false
                );
            }
            else if (mark == "/")
            {
                (sign, needsFactor) = (-outer, true);
            }
            else if (mark == "(")
            {
                brackets.Push((outer, sign));
                outer = sign;
            }
            else if (mark == ")" && brackets.Count > 0)
            {
                (outer, sign) = brackets.Pop();
            }
            else if (mark is "" or ")")
            {
                return null;
            }
        }

        return length == text.Length && brackets.Count == 0 && !needsFactor ? new Measure(scale, dimension) : null;
    }

    [GeneratedRegex(@"\G(?:(?<symbol>[A-Za-z]+|%)(?:\^?(?<power>-?[1-4]))?|(?<mark>^1(?= ?/)|[/() *.·⋅]))")]
    private static partial Regex Token();

    [GeneratedRegex(@"(?:[°º˚]|deg(?:rees?)?) ?(?=[CFcf]\b)")]
    private static partial Regex Degrees();

    [GeneratedRegex(@"(?:wt|mass)\.?[ -]?%|% ?\(?(?:w/w|wt)\)?", RegexOptions.IgnoreCase)]
    private static partial Regex MassPercent();

    [GeneratedRegex(
        @"^(?<unit>[A-Za-z]+?)(?: ?(?<kind>g|gauge|a|abs|absolute)| ?\((?<kind>g|gauge|a|abs)\))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex GaugeOrAbsolute();
}
