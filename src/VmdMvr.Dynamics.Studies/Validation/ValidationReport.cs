using System.Runtime.ExceptionServices;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Results.Pages;
using VmdMvr.Dynamics.Results.Plots;

namespace VmdMvr.Dynamics.Studies.Validation;

/// <summary>Every published value that the built-in plants can show, simulated.</summary>
public sealed class ValidationReport
{
    // The longest first, so that the cores finish together.
    private static readonly Action<Bench>[] Cases =
    [
        Liu2019.YearAndCleaning,
        Si2019.PointB,
        Cao2014.PointC,
        Si2022.SixteenTests,
        Si2022.FortyEightHours,
        Si2019.LargerModule,
        Liu2019.PointD,
        Lin2020.PointE,
        Lin2020.ColdStart,
        Si2022.PointA,
    ];

    private readonly Bench _bench;

    private ValidationReport(Bench bench)
    {
        _bench = bench;
        Rows =
        [
            .. PublishedValue
                .All.Where(value => bench.Simulated.ContainsKey(value.Id))
                .Select(value => new ValidationRow(value, bench.Simulated[value.Id])
                {
                    Baseline = bench.Baselines.TryGetValue(value.Id, out double baseline) ? baseline : null,
                }),
        ];
    }

    /// <summary>Every file that it writes.</summary>
    public static IReadOnlyList<string> Files { get; } =
    [
        "validation.csv",
        "validation.png",
        Page.FileName,
        "lin2020-startup.png",
        "si2022-48h.csv",
        "si2022-48h.png",
        "si2022-orthogonal.csv",
        "si2022-orthogonal.png",
    ];

    public IReadOnlyList<ValidationRow> Rows { get; }

    /// <summary>What a reader must know before trusting the 'predict' rows.</summary>
    public string WorthOfPredictions =>
        FormattableString.Invariant(
            $"The flux of Si's 16 tests is missed by {_bench.Simulated[Si2022.ErrorId]:0.0} %. A constant 2.0 kg/(m2 h), picked with the tests in view, misses by {_bench.Baselines[Si2022.ErrorId]:0.0} %, and the calibration point's 1.70 by {_bench.Simulated[Si2022.CalibrationPointErrorId]:0.0} %. The module alone, at the stated pressures, misses by {_bench.Simulated[Si2022.ModuleErrorId]:0} %. "
        )
        + "The Si 2019 rows are adjusted point by point, and the Cao rows use that paper's simplifications. Both are against the papers' own models, not measurements.";

    /// <exception cref="OperationCanceledException">It was interrupted.</exception>
    public static ValidationReport Run(CancellationToken interrupt = default)
    {
        Bench bench = new(interrupt);
        try
        {
            Parallel.Invoke(
                new ParallelOptions
                {
                    CancellationToken = interrupt,
                    MaxDegreeOfParallelism = Environment.ProcessorCount,
                },
                [.. Cases.Select(Action (each) => () => each(bench))]
            );
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return new ValidationReport(bench);
    }

    /// <summary>Writes the tables and plots, and returns their names.</summary>
    public IReadOnlyList<string> Write(string directory)
    {
        CsvFiles.Write(
            Path.Combine(directory, "validation.csv"),
            [
                "id",
                "role",
                "published",
                "simulated",
                "unit",
                "tolerance",
                "verdict",
                "quantity",
                "conditions",
                "against",
                "baseline",
                "difference",
            ],
            Rows.Select(
                object?[] (row) =>
                    [
                        row.Published.Id,
                        row.Role,
                        row.Published.Value,
                        row.Simulated,
                        row.Published.Unit,
                        row.Published.ToleranceText,
                        row.Verdict,
                        row.Published.Quantity,
                        row.Published.Conditions,
                        row.Against,
                        row.Baseline,
                        row.Difference,
                    ]
            )
        );
        DeviationPlot.Save(
            Path.Combine(directory, "validation.png"),
            "Simulated against published values, less the 'report' rows, which have no tolerance",
            [
                .. Rows.Where(row => row.Deviation is not null)
                    .Select(row => new Deviation(
                        row.Published.Id,
                        row.Role,
                        row.Deviation!.Value,
                        FormattableString.Invariant(
                            $"{row.Simulated:G5} against {row.Published.Value:G5} {row.Published.Unit.Trim('-')}"
                        )
                    )),
            ]
        );
        foreach ((string name, (string[] header, object?[][] rows)) in _bench.Tables)
        {
            CsvFiles.Write(Path.Combine(directory, name), header, rows);
        }

        foreach ((string name, (string title, Chart[] charts)) in _bench.Plots)
        {
            Charts.Save(Path.Combine(directory, name), title, charts);
        }

        WritePage(Path.Combine(directory, Page.FileName));
        return
        [
            "validation.csv",
            "validation.png",
            Page.FileName,
            .. _bench.Tables.Keys.Concat(_bench.Plots.Keys).Order(StringComparer.Ordinal),
        ];
    }

    private void WritePage(string path)
    {
        Page page = new(
            "Simulated against published values",
            "Only 'predict' rows are predictions. 'Calibrate' rows were used to set parameters, 'derived' rows follow from those, and 'report' rows have no tolerance. The points A to E are each paper's own operating point, in the order Si 2022, Si 2019, Cao, Liu and Lin."
        );
        page.Verdict(WorthOfPredictions, isAbnormal: false);
        foreach (var group in Rows.GroupBy(row => row.Group).OrderBy(group => group.First().Role != "predict"))
        {
            string passed = $": {group.Count(row => !row.IsMiss)} of {group.Count()} within tolerance";
            HashSet<string> missed = [.. group.Where(row => row.IsMiss).Select(row => row.Published.Id)];
            page.Heading(group.Key + (group.First().Deviation is null ? "" : passed))
                .Table(
                    ValidationRow.Headers,
                    group.Select(
                        string[] (row) => [.. row.Cells, $"{row.Published.Quantity}: {row.Published.Conditions}"]
                    ),
                    cells => missed.Contains(cells[0]),
                    endsWithNote: true
                );
        }

        page.Heading("Curves");
        foreach (
            (string title, Chart[] charts) in _bench
                .Plots.OrderBy(plot => plot.Key, StringComparer.Ordinal)
                .Select(plot => plot.Value)
        )
        {
            page.Paragraph(title).Charts(charts);
        }

        page.Save(path);
    }
}
