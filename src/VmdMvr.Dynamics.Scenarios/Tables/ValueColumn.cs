using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>Reads one column as values of a tag, in SI units. A gap is NaN.</summary>
internal sealed class ValueColumn(Table table, Column column, TableOptions options, Tag tag, TagReader tags)
{
    private readonly NumberReader _numbers = new(table, column, options);
    private readonly Dictionary<string, Func<double, double>> _conversions = [];

    /// <summary>After <see cref="Read"/>: the units that its numbers were taken to have.</summary>
    public HashSet<string> UnitsUsed { get; } = [];

    /// <param name="unit">The scenario's, which wins over the table's.</param>
    /// <param name="clips">Whether a value out of range is moved to the limit, rather than refused.</param>
    public double[] Read(YamlValue? unit, bool clips, MistakeList mistakes)
    {
        if (unit is not null)
        {
            _conversions[""] = Conversion(unit.Text())
                ?? throw unit.Wrong(
                    $"{Spelling.Quoted(unit.Text())} is no unit for {tag.Name}",
                    $"use {tag.Unit.Symbol}, or another of its kind"
                );
            DoubtUnit(unit, mistakes);
        }

        Func<int, string?> badRatingOf = Quality.BadRatingOf(column, table, options, mistakes);
        double[] values = new double[column.Cells.Count];
        List<int> gaps = [];
        List<int> clipped = [];
        for (int row = 0; row < values.Length; row++)
        {
            double value = values[row] = badRatingOf(row) is null ? tag.WithoutRoundOff(ReadCell(row)) : double.NaN;
            if (double.IsNaN(value))
            {
                gaps.Add(row);
            }
            else if (!tag.Allows(value))
            {
                clipped.Add(row);
                values[row] =
                    clips && !tag.IsWholeNumber
                        ? Math.Clamp(value, tag.Minimum, tag.Maximum)
                        : throw new InputException(
                            column.At(row),
                            $"{Spelling.Quoted(column.Cells[row])} is {tag.FormatRefused(value)}, and {tag.Name} takes {tag.RangeText}",
                            "check the unit; or list the value under 'missing' if it marks a gap, or add 'clip: true'"
                        );
            }
        }

        if (gaps.Count == values.Length)
        {
            bool isRatedBad = gaps.Exists(row => badRatingOf(row) is not null);
            throw new InputException(
                column.Header,
                $"the column {Spelling.Quoted(column.Heading.Text)} holds no {(isRatedBad ? "good " : "")}values",
                isRatedBad ? "check its quality, or export it again" : "export it again, or remove it"
            );
        }

        if (gaps.Count > 0)
        {
            IEnumerable<string> kinds = gaps.Select(row => badRatingOf(row) ?? column.Cells[row])
                .Distinct()
                .Take(3)
                .Select(cell => cell.Length > 0 ? Spelling.Quoted(cell) : "empty");
            Warn(
                gaps,
                $"bridged {gaps.Count} gap{(gaps.Count == 1 ? "" : "s")} in {tag.Name} ({string.Join(", ", kinds)})",
                "check that the values around them can stand in"
            );
        }

        if (clipped.Count > 0)
        {
            Warn(
                clipped,
                $"clipped {clipped.Count} value{(clipped.Count == 1 ? "" : "s")} to the range of {tag.Name}",
                "check that they are only noise"
            );
        }

        return values;

        void Warn(List<int> rows, string problem, string remedy) =>
            mistakes.Warn(column.At(rows[0]), $"{problem}, from this line on", remedy);
    }

    private void DoubtUnit(YamlValue stated, MistakeList mistakes)
    {
        bool Differs(Func<double, double> own) =>
            new[] { 0.0, 1 }.Any(number =>
                Math.Abs(own(number) - _conversions[""](number)) > 1e-9 * Math.Abs(own(number))
            );

        // A unit can also end a header without brackets, as in "Temp °F".
        IEnumerable<string> ownUnits = column
            .UnitTexts.Concat(table.UnitColumns.SelectMany(units => units.Cells.Distinct()))
            .Concat(column.Heading.Name.Split(' ', '_').Skip(1).TakeLast(1).Where(word => word.Length > 1));
        if (ownUnits.FirstOrDefault(text => Conversion(text) is { } conversion && Differs(conversion)) is { } own)
        {
            mistakes.Warn(
                stated.Where,
                $"the column {Spelling.Quoted(column.Heading.Name)} says that it is in {own}, and is read in {stated.Text()}",
                "remove this unit, unless the table's is wrong"
            );
        }

        UnitsUsed.Clear();
        UnitsUsed.Add(stated.Text());
    }

    private double ReadCell(int row)
    {
        string cell = column.Cells[row];
        // Old Windows programs write what is no number as 1.#IND or 1.#QNAN.
        if (options.Missing.Contains(cell) || cell.Contains('#', StringComparison.Ordinal))
        {
            return double.NaN;
        }

        if (_numbers.Read(row) is not (var number, var rest))
        {
            return tag.Choices.Count > 0 ? TagReader.FindChoice(tag, cell) ?? double.NaN : double.NaN;
        }

        if (
            options.Missing.Length > 0
            && options.Missing.Any(marker =>
                double.TryParse(marker, System.Globalization.CultureInfo.InvariantCulture, out double sentinel)
                && sentinel == number
            )
        )
        {
            return double.NaN;
        }

        if (!_conversions.TryGetValue(rest, out Func<double, double>? convert))
        {
            convert = _conversions[rest] =
                rest.Length == 0
                    ? ColumnConversion()
                    : Conversion(rest)
                        ?? throw new InputException(
                            column.At(row),
                            $"{Spelling.Quoted(cell)} is not a value for {tag.Name}",
                            "correct it, or list it under 'missing'"
                        );
        }

        return convert(number);
    }

    private Func<double, double> ColumnConversion() =>
        column.UnitTexts.Select(Conversion).FirstOrDefault(found => found is not null)
        ?? (
            tag.Unit == Units.None
                ? number => number
                : throw new InputException(
                    column.Header,
                    $"the column {Spelling.Quoted(column.Heading.Text)} has no unit{(column.UnitTexts.Any() ? $" that fits {tag.Name}" : "")}",
                    $"put one in its header, like '{column.Heading.Name} [{tag.Unit.Symbol}]', or add units: {{ {column.Heading.Name}: \"{tag.Unit.Symbol}\" }}"
                )
        );

    /// <summary>Null for text that is no unit of the tag's kind. A gauge pressure counts from the first ambient pressure.</summary>
    private Func<double, double>? Conversion(string text)
    {
        if (Heading.UnitFor(text, tag.Unit) is not { } unit)
        {
            return null;
        }

        UnitsUsed.Add(unit);
        Measure measure = UnitParser.Parse(unit)!.Value;
        double zero =
            tag.Unit.IsDifference ? 0
            : measure.IsGauge ? tags.Find("ambient.pressure", default).Value
            : measure.Zero;
        return unit == tag.Unit.Symbol ? tag.Unit.ToSi : number => (number * measure.Scale) + zero;
    }
}
