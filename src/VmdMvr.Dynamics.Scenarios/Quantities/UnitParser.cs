using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Scenarios.Quantities;

/// <summary>Reads units as engineers type them: kg/(m2 h), kg/m²h, kg m-2 h-1, °C, bar(g).</summary>
/// <remarks>Everything after a slash divides, up to the end of its brackets, so W/m2 K is W/(m2 K).</remarks>
[Experimental(Surface.ForSiblings)]
public static partial class UnitParser
{
    private const int Longest = 80;

    private static readonly Remembered<string, Measure?> Known = new(most: 1000);

    /// <summary>Null where the text is no unit.</summary>
    internal static Measure? Parse(string text)
    {
        if (text.Length > Longest)
        {
            return null;
        }

        return Known.TryGet(text, out Measure? known) ? known : Known.Add(text, ParseAnew(text));
    }

    private static Measure? ParseAnew(string text)
    {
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

    public static Dimension DimensionOf(UnitOfMeasure unit) => Parse(unit.Symbol)!.Value.Dimension;

    /// <summary>The unit of a user's own tag.</summary>
    internal static UnitOfMeasure UnitOf(string symbol, Measure measure)
    {
        if (measure.Zero != 0)
        {
            return measure.Scale == 1 ? Units.Celsius : new UnitOfMeasure("degF", measure.Scale, measure.Zero);
        }

        if (measure.Dimension == Dimension.None && measure.Scale is 1 or 0.01)
        {
            return measure.Scale == 1 ? Units.None : Units.Percent;
        }

        // Without spaces around its operators, a value in it reads back as one number.
        string plain = SpacedOperator().Replace(Degrees().Replace(Plain(symbol), "deg").Trim(), "$1");
        return new UnitOfMeasure(plain.StartsWith('/') ? $"1{plain}" : plain, measure.Scale)
        {
            MayBeDifference = measure.Dimension == Dimension.OfTemperature || measure.Dimension == Dimension.Pressure,
        };
    }

    /// <summary>A plain number's where the dimension has no symbol that could be read back, as with a root of a length.</summary>
    internal static UnitOfMeasure SiUnitOf(Dimension dimension) =>
        Parse(dimension.Symbol) is { } measure && measure.Dimension == dimension
            ? UnitOf(dimension.Symbol, measure)
            : Units.None;

    /// <summary>Typographic signs, such as superscripts and the true minus, as a keyboard has them.</summary>
    internal static string Plain(string text)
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
        double scale = 1;
        Dimension dimension = default;
        Stack<(int Outer, int Sign)> brackets = [];
        int outer = 1;
        int sign = 1;
        int length = 0;
        bool needsFactor = true;
        foreach (Match token in Token().Matches(text))
        {
            length += token.Length;
            string symbol = token.Groups["symbol"].Value;
            string mark = token.Groups["mark"].Value;
            if (symbol.Length > 0 && UnitSymbols.Find(symbol) is { } unit)
            {
                int power =
                    sign
                    * (
                        token.Groups["power"].Success
                            ? int.Parse(token.Groups["power"].Value, CultureInfo.InvariantCulture)
                            : 1
                    );
                scale = scale * Math.Pow(unit.Scale, power);
                dimension = dimension.Times(unit.Dimension, power);
                needsFactor = false;
            }
            else if (mark == "/")
            {
                sign = -outer;
                needsFactor = true;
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

    [GeneratedRegex(@"\G(?:(?<symbol>[A-Za-z]+|%)(?:\^?(?<power>-?[1-4]))?|(?<mark>(?<=^|\()1(?= ?/)|[/() *.·⋅]))")]
    private static partial Regex Token();

    [GeneratedRegex(@"(?:[°º˚]|deg(?:rees?)?) ?(?=[CFcf]\b)")]
    private static partial Regex Degrees();

    [GeneratedRegex(@" *([*/]) *")]
    private static partial Regex SpacedOperator();

    [GeneratedRegex(@"(?:wt|mass)\.?[ -]?%|% ?\(?(?:w/w|wt)\)?", RegexOptions.IgnoreCase)]
    private static partial Regex MassPercent();

    [GeneratedRegex(
        @"^(?<unit>[A-Za-z]+?)(?: ?(?<kind>g|gauge|a|abs|absolute)| ?\((?<kind>g|gauge|a|abs)\))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex GaugeOrAbsolute();
}
