using System.Globalization;
using CsvHelper;

namespace VmdMvr.Dynamics.Studies.Validation;

/// <summary>What may be claimed for a published value.</summary>
public enum Role
{
    /// <summary>Parameters were fitted to it.</summary>
    Calibrate,

    /// <summary>It follows from calibrated values, so it checks consistency only.</summary>
    Derived,

    /// <summary>Nothing was fitted to it.</summary>
    Predict,

    /// <summary>It gets no verdict, because its paper leaves a condition out or disagrees with itself.</summary>
    Report,
}

/// <summary>One row of <c>published-values.csv</c>.</summary>
/// <param name="ToleranceText">In the row's unit, or relative where it ends in %.</param>
public sealed record PublishedValue(
    string Id,
    string Quantity,
    string Conditions,
    double Value,
    string Unit,
    Role Role,
    string ToleranceText
)
{
    /// <summary>Whether the paper measured it. Otherwise it comes from the paper's own model.</summary>
    public bool IsMeasured { get; init; } = true;

    internal static IReadOnlyList<PublishedValue> All { get; } =
    [
        .. ReadTable("published-values.csv")
            .Select(row => new PublishedValue(
                row[0],
                row[1],
                row[2],
                Number(row[3]),
                row[4],
                Enum.Parse<Role>(row[6], ignoreCase: true),
                row[7]
            )
            {
                IsMeasured = row[5] == "measured",
            }),
    ];

    /// <summary>In the row's unit; null for one without a verdict.</summary>
    internal double? Tolerance =>
        ToleranceText.Length == 0 ? null
        : ToleranceText.EndsWith('%') ? Number(ToleranceText[..^1]) / 100 * Math.Abs(Value)
        : Number(ToleranceText);

    /// <summary>An embedded table of numbers, without its header.</summary>
    internal static double[][] ReadNumbers(string name) =>
        [.. ReadTable(name).Select(row => row.Select(Number).ToArray())];

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static List<string[]> ReadTable(string name)
    {
        using CsvReader csv = CsvReader.Create(
            typeof(PublishedValue).Assembly.GetManifestResourceStream(name)!,
            CsvReaderOptions.Default with
            {
                HasHeader = true,
            }
        );
        List<string[]> rows = [];
        while (csv.Read())
        {
            rows.Add([.. Enumerable.Range(0, csv.FieldCount).Select(csv.GetString)]);
        }

        return rows;
    }
}
