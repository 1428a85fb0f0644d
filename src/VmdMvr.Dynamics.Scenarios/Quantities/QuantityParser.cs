using System.Globalization;
using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Scenarios.Quantities;

/// <summary>A value in SI units. A gauge pressure still has to be added to the ambient one.</summary>
internal readonly record struct Quantity(double Value, bool IsGauge = false);

/// <summary>Reads a number with its unit, for something that is shown in a known unit.</summary>
internal static partial class QuantityParser
{
    /// <exception cref="InputException">The text is not such a quantity.</exception>
    public static Quantity Parse(string text, UnitOfMeasure shownIn, Location where)
    {
        string quoted = Spelling.Quoted(text),
            symbol = shownIn.Symbol;
        Match match = NumberAndUnit().Match(UnitParser.Plain(text).Trim());
        (string digits, string unit) = (match.Groups["number"].Value, match.Groups["unit"].Value);
        if (
            !match.Success
            || !double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            || !double.IsFinite(number)
        )
        {
            throw new InputException(
                where,
                $"{quoted} is not a number{(symbol == "-" ? "" : " with a unit")}",
                $"write it like {shownIn.Format(shownIn.ToSi(1.5))}"
            );
        }

        if (Separator().IsMatch(unit))
        {
            throw new InputException(
                where,
                $"the number in {quoted} has a comma or a separator",
                "write it with a decimal point and no grouping, like 1234.5"
            );
        }

        if (unit.Length == 0 && symbol != "-")
        {
            throw new InputException(
                where,
                $"{quoted} has no unit",
                symbol == "%" ? "give it in %, where a fraction of 0.05 is 5 %" : $"add one, like {digits} {symbol}"
            );
        }

        Measure wanted = UnitParser.Parse(symbol)!.Value;
        Measure given = UnitParser.Parse(unit)
            ?? throw new InputException(
                where,
                $"unknown unit {Spelling.Quoted(unit)}",
                symbol == "-"
                    ? "give a plain number"
                    : $"give one number with one unit, {symbol} or another of its kind"
            );
        if (given.Dimension != wanted.Dimension)
        {
            throw new InputException(
                where,
                $"{quoted} is not in a unit of the right kind",
                symbol == "-" ? "give a plain number" : $"use {symbol}, or another unit of its kind"
            );
        }

        double value =
            unit == symbol ? shownIn.ToSi(number) : (number * given.Scale) + (shownIn.IsDifference ? 0 : given.Zero);
        return !double.IsFinite(value) ? throw new InputException(where, $"{quoted} is too large", "check its exponent")
            : shownIn.IsDifference ? new Quantity(value)
            : Absolute(new Quantity(value, given.IsGauge), wanted.Dimension, quoted, where);
    }

    private static Quantity Absolute(Quantity quantity, Dimension dimension, string quoted, Location where) =>
        quantity is not { Value: < 0, IsGauge: false } ? quantity
        : dimension == Dimension.Pressure
            ? throw new InputException(
                where,
                $"{quoted} is a negative absolute pressure",
                "for a gauge pressure, use kPag, MPag or barg"
            )
        : dimension == Dimension.OfTemperature
            ? throw new InputException(where, $"{quoted} is below absolute zero", "check its sign and unit")
        : quantity;

    [GeneratedRegex(@"^(?<number>[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?) *(?<unit>.*)$")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex(@"^(?:[,._'’][0-9]|[0-9]{3})")]
    private static partial Regex Separator();
}
