using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Scenarios.Quantities;

/// <summary>A value in SI units. A gauge pressure still has to be added to the ambient one.</summary>
[Experimental(Surface.ForSiblings)]
public readonly record struct Quantity(double Value, bool IsGauge = false);

/// <summary>Reads a number with its unit, for something that is shown in a known unit.</summary>
[Experimental(Surface.ForSiblings)]
public static partial class QuantityParser
{
    /// <summary>The unit of a text that is one number with a known unit, or with none; otherwise null.</summary>
    public static string? UnitOf(string text) =>
        NumberAndUnit().Match(UnitParser.Plain(text).Trim()) is { Success: true } match
        && UnitParser.Parse(match.Groups["unit"].Value) is not null
            ? match.Groups["unit"].Value
            : null;

    /// <exception cref="InputException">The text is not such a quantity.</exception>
    public static Quantity Parse(string text, UnitOfMeasure shownIn, Location where)
    {
        string quoted = Spelling.Quoted(text);
        string symbol = shownIn.Symbol;
        bool isPlain = symbol == "-";
        (double number, string unit) = Split(text, shownIn, where);

        Measure wanted = UnitParser.Parse(symbol)!.Value;
        Measure given = UnitParser.Parse(unit)
            ?? throw new InputException(
                where,
                $"unknown unit {Spelling.Quoted(unit)}",
                isPlain ? "give a plain number" : $"give one number with one unit, {symbol} or another of its kind"
            );
        if (given.Dimension.Currency is { } currency && wanted.Dimension.Currency is { } own && currency != own)
        {
            throw new InputException(where, $"{quoted} is not in {own}", "a scenario has one currency, so convert it");
        }

        if (given.Dimension != wanted.Dimension)
        {
            throw new InputException(
                where,
                $"{quoted} is not in a unit of the right kind",
                isPlain ? "give a plain number" : $"use {symbol}, or another unit of its kind"
            );
        }

        if (shownIn.MayBeDifference && given.Zero != 0)
        {
            throw new InputException(
                where,
                $"it is unclear whether {quoted} is a temperature or a difference",
                "write it in K, like its tag"
            );
        }

        double value =
            unit == symbol ? shownIn.ToSi(number) : (number * given.Scale) + (shownIn.IsDifference ? 0 : given.Zero);
        if (!double.IsFinite(value))
        {
            throw new InputException(where, $"{quoted} is too large", "check its exponent");
        }

        if (value < 0 && !given.IsGauge && !shownIn.IsDifference && !shownIn.MayBeDifference)
        {
            RefuseBelowAbsoluteZero(wanted.Dimension, quoted, where);
        }

        return new Quantity(value, given.IsGauge && !shownIn.IsDifference);
    }

    private static (double Number, string Unit) Split(string text, UnitOfMeasure shownIn, Location where)
    {
        string quoted = Spelling.Quoted(text);
        string symbol = shownIn.Symbol;
        Match match = NumberAndUnit().Match(UnitParser.Plain(text).Trim());
        string digits = match.Groups["number"].Value;
        string unit = match.Groups["unit"].Value;
        if (
            !double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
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

        return (number, unit);
    }

    private static void RefuseBelowAbsoluteZero(Dimension dimension, string quoted, Location where)
    {
        if (dimension == Dimension.Pressure)
        {
            throw new InputException(
                where,
                $"{quoted} is a negative absolute pressure",
                "for a gauge pressure, use kPag, MPag or barg"
            );
        }

        if (dimension == Dimension.OfTemperature)
        {
            throw new InputException(where, $"{quoted} is below absolute zero", "check its sign and unit");
        }
    }

    [GeneratedRegex(@"^(?<number>[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?) *(?<unit>.*)$")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex(@"^(?:[,._'’][0-9]|[0-9]{3})")]
    private static partial Regex Separator();
}
