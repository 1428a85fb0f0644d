using System.Globalization;
using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Scenarios.Quantities;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Reads a column's numbers, with a decimal point or comma, and with or without grouping.</summary>
/// <remarks>Most numbers show which sign is which. One like 1,500 does not, and is read as the others in its file.</remarks>
internal sealed partial class NumberReader(Table table, Column column, TableOptions options)
{
    private char? _decimalSign = options.DecimalSign ?? (table.Delimiter is null ? '.' : null);

    /// <summary>The number that a cell starts with, and the text after it; null for a cell that starts with none.</summary>
    public (double Value, string Suffix)? Read(int row)
    {
        string cell = column.Cells[row];
        if (
            (_decimalSign == '.' || !cell.Contains('.', StringComparison.Ordinal))
            && double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain)
            && char.IsAsciiDigit(cell[^1])
        )
        {
            return (plain, "");
        }

        Match match = Number().Match(Typed(cell));
        if (!match.Success)
        {
            return null;
        }

        string digits = match.Groups["digits"].Value;
        char sign = options.DecimalSign ?? Shown(digits) ?? (_decimalSign ??= Deduce(row));
        _decimalSign ??= digits.Contains(sign, StringComparison.Ordinal) ? sign : null;
        string[] halves = digits.Split(sign);
        if (
            halves.Length > 2
            || !Grouped().IsMatch(halves[0])
            || !halves[^1].All(digit => halves.Length == 1 || char.IsAsciiDigit(digit))
        )
        {
            throw new InputException(
                column.At(row),
                $"{Spelling.Quoted(cell)} is not a number with a decimal {(sign == '.' ? "point" : "comma")}",
                "correct it, or list it under 'missing'"
            );
        }

        string number =
            $"{match.Groups["sign"].Value}0{string.Concat(halves[0].Where(char.IsAsciiDigit))}.{(halves.Length > 1 ? halves[1] : "")}0{match.Groups["exponent"].Value}";
        return (double.Parse(number, NumberStyles.Float, CultureInfo.InvariantCulture), match.Groups["rest"].Value);
    }

    private static string Typed(string cell) =>
        System.Text.Ascii.IsValid(cell)
            ? cell
            : UnitParser.Plain(
                string.Concat(cell.Select(sign => sign is >= '！' and <= '～' ? (char)(sign - '！' + '!') : sign))
            );

    /// <summary>The decimal sign that the digits show; null where a lone sign could also group thousands.</summary>
    private static char? Shown(string digits)
    {
        int last = digits.LastIndexOfAny(['.', ',']);
        char Other(char sign) => sign == '.' ? ',' : '.';
        return last < 0 ? '.'
            : digits.IndexOf(digits[last], StringComparison.Ordinal) < last ? Other(digits[last])
            : Ambiguous().IsMatch(digits) ? null
            : digits[last];
    }

    private char Deduce(int row)
    {
        static IEnumerable<string> DigitsOf(Column column) =>
            column
                .Cells.Select(cell => Number().Match(Typed(cell)))
                .Where(match => match.Success && !match.Groups["rest"].Value.Contains(':', StringComparison.Ordinal))
                .Select(match => match.Groups["digits"].Value);
        static bool HasSign(string digits) => digits.AsSpan().ContainsAny('.', ',');
        bool IsDates(Column other) => Timestamp.Parse(other.Cells[0]) is not null;

        string digits = DigitsOf(column).First(Ambiguous().IsMatch);
        char used = digits[^4];
        return table
            .Wanted.Append(table.Time)
            .Where(other => !IsDates(other))
            .Prepend(column)
            .SelectMany(DigitsOf)
            .Where(HasSign)
            .Select(Shown)
            .FirstOrDefault(sign => sign is not null)
            ?? (
                table.Delimiter == ',' && used == '.' ? '.'
                // A column in which every number has three digits after the same sign has a fixed format.
                : DigitsOf(column).All(other => other.Length > 4 && other[^4] == used)
                && column.Cells.Count > 2
                && (used == '.') == (table.Delimiter != ';')
                    ? used
                : throw new InputException(
                    column.At(row),
                    $"{Spelling.Quoted(column.Cells[row])} could be {digits.Replace(used, '.')} or {digits.Remove(digits.Length - 4, 1)}, and no other number in the file tells",
                    "add 'decimal: point' or 'decimal: comma'"
                )
            );
    }

    [GeneratedRegex(
        @"^(?<sign>[-+]?) *(?<digits>(?:[0-9]|[.,][0-9])(?:[0-9.,]|[ '’][0-9]{3}(?![0-9]))*)(?<exponent>[eE][-+]?[0-9]{1,3})? *(?<rest>.*)$",
        RegexOptions.Singleline
    )]
    private static partial Regex Number();

    [GeneratedRegex("^[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex Ambiguous();

    [GeneratedRegex("^(?:[0-9]*|[0-9]{1,3}(?:[., '’][0-9]{3})+)$")]
    private static partial Regex Grouped();
}
