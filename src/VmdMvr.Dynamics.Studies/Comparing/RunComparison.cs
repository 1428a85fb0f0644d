using System.IO.Enumeration;
using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Results.Pages;
using VmdMvr.Dynamics.Results.Plots;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Studies.Comparing;

/// <summary>One tag of one run against the first run, in the tag's unit, over the time that both cover.</summary>
/// <param name="Mean">Over the rows. It is NaN for an amount per tonne, whose mean over rows is not the run's ratio.</param>
/// <param name="Share">The root mean square difference over the range that the two runs span.</param>
public sealed record Difference(
    string Header,
    string Run,
    double Mean,
    double FirstsMean,
    double Last,
    double FirstsLast,
    double Largest,
    double TimeOfLargest,
    double RootMeanSquare,
    double Share
)
{
    internal string Tag => Header.Split(" [")[0];

    internal string Unit => Header.Split(" [", 2)[^1].TrimEnd(']');
}

/// <summary>Sets the time series of some runs against that of the first. It reads them row by row, so their length does not matter.</summary>
public sealed class RunComparison
{
    private const int MostPlotted = 12;
    private const int MostPointsOfPage = 100_000;

    private readonly (string Name, TimeSeriesReader Series)[] _runs;

    /// <param name="patterns">The tags to show; none for those that the first run plots.</param>
    /// <exception cref="InputException">A folder holds no results, or the runs have nothing in common.</exception>
    public RunComparison(IReadOnlyList<string> directories, IReadOnlyList<string> patterns, CancellationToken interrupt)
    {
        string[] names =
        [
            .. directories.Select(directory =>
                Path.GetFileName(
                    Path.TrimEndingDirectorySeparator(
                        Path.GetFullPath(
                            directory.Length > 0
                                ? directory
                                : throw new InputException(
                                    new Location("''"),
                                    "a folder's name is empty",
                                    "name a folder that 'vmdmvr run' has written"
                                )
                        )
                    )
                )
            ),
        ];
        _runs =
        [
            .. directories.Select(
                (directory, index) =>
                    (names.Distinct().Count() == names.Length ? names[index] : directory, Open(directory))
            ),
        ];
        Scorecard = new Scorecard(_runs.Select(run => run.Name).Zip(directories));
        string[] common =
        [
            .. _runs[0]
                .Series.Headers.Skip(1)
                .Where(header => _runs.All(run => run.Series.Headers.Contains(header)))
                .Distinct(),
        ];
        if (common.Length == 0)
        {
            throw new InputException(
                new Location(directories[^1]),
                "the runs have recorded no tag in common",
                "record the same tags in each"
            );
        }

        Differences = [.. _runs.Skip(1).SelectMany(run => Compare(run.Name, run.Series, common, interrupt))];
        IEnumerable<string> Matching(string pattern) =>
            common.Where(header =>
                FileSystemName.MatchesSimpleExpression(pattern, header.Split(" [")[0], ignoreCase: false)
            );
        if (patterns.FirstOrDefault(pattern => !Matching(pattern).Any()) is { } unknown)
        {
            throw new InputException(
                new Location("--tags"),
                $"not every run has recorded {Spelling.Quoted(unknown)}",
                Spelling.Suggest(unknown, Differences.Select(difference => difference.Tag))
            );
        }

        string[] shown =
        [
            .. (patterns.Count > 0 ? patterns : PlottedBy(directories[0]))
                .SelectMany(Matching)
                .Where(header =>
                    patterns.Count > 0
                    || Differences.Any(difference => difference.Header == header && difference.Largest != 0)
                ),
        ];
        Shown =
        [
            .. (
                shown.Length > 0
                    ? shown
                    : Differences
                        .OrderByDescending(difference => difference.Share)
                        .Select(difference => difference.Header)
            )
                .Distinct()
                .Take(MostPlotted),
        ];
    }

    public static string[] Files { get; } = ["compare.csv", "compare.png", Page.FileName];

    public string Title => $"Runs against {_runs[0].Name}";

    public Scorecard Scorecard { get; }

    public IReadOnlyList<Difference> Differences { get; }

    /// <summary>The headers of the tags that are plotted.</summary>
    public IReadOnlyList<string> Shown { get; }

    public void Write(string directory)
    {
        string[] header =
        [
            "tag",
            "unit",
            "run",
            "mean",
            "first run's mean",
            "last",
            "first run's last",
            "largest difference",
            "at time [s]",
            "rms difference",
        ];
        static object?[] Cells(Difference row) =>
            [
                row.Tag,
                row.Unit,
                row.Run,
                row.Mean,
                row.FirstsMean,
                row.Last,
                row.FirstsLast,
                row.Largest,
                row.TimeOfLargest,
                row.RootMeanSquare,
            ];
        CsvFiles.Write(Path.Combine(directory, Files[0]), header, Differences.Select(Cells));
        (List<Chart> overlays, double seconds) = Overlays();
        Charts.Save(Path.Combine(directory, Files[1]), Title, overlays);

        int stretches = 2 * (MostPointsOfPage / 4 / (_runs.Length * Shown.Count));
        Page page = new(Title, string.Join(", ", _runs.Select(run => run.Name)));
        double end = overlays.SelectMany(chart => chart.Series).Max(series => series.Points[^1].X);
        page.Data["trends"] = new JsonObject
        {
            ["start"] = overlays.SelectMany(chart => chart.Series).Min(series => series.Points[0].X) * seconds,
            ["end"] = end * seconds,
            ["events"] = new JsonArray(),
            ["panels"] = JsonText.List(
                overlays.Select(chart => new JsonObject
                {
                    ["unit"] = chart.YLabel.Split(" [", 2)[^1].TrimEnd(']'),
                    ["title"] = chart.YLabel.Split(" [")[0],
                    ["series"] = JsonText.List(
                        chart.Series.Select(series =>
                            Page.Trace(
                                series.Name,
                                Decimator.Of(series.Points.Select(point => (point.X * seconds, point.Y)), stretches),
                                "Line"
                            )
                        )
                    ),
                })
            ),
        };
        page.Heading("Whole runs");
        Scorecard.Remarks.ForEach(remark => page.Verdict($"Warning: {remark}.", isAbnormal: true));
        page.Table(Scorecard.Rows[0], Scorecard.Rows[1..]);
        page.Heading("Trends")
            .Markup("<div id=\"trends\"></div>")
            .Heading("Differences")
            .Paragraph(
                "The tags that differ, with the largest share of their range first. An amount per tonne has no mean here: the whole runs above have it."
            )
            .Table(
                header,
                Differences
                    .Where(row => row.Largest != 0)
                    .OrderByDescending(row => row.Share)
                    .Select(row => Array.ConvertAll(Cells(row), cell => cell switch
                            {
                                double.NaN => "-",
                                double number => Flowsheets.Units.None.Format(number, 5),
                                _ => $"{cell}",
                            }))
            )
            .Save(Path.Combine(directory, Files[2]));
    }

    private static TimeSeriesReader Open(string directory)
    {
        string? path = Enum.GetValues<TableFormat>()
            .Select(format => new ResultDirectory(directory, format).TimeSeries)
            .FirstOrDefault(File.Exists);
        return path is not null
            ? Guard(path, () => new TimeSeriesReader(path))
            : throw new InputException(
                new Location(directory),
                "there is no timeseries.csv in a folder of this name",
                "name a folder that 'vmdmvr run' has written"
            );
    }

    private static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (DamagedTableException damage)
        {
            throw new InputException(new Location(path, damage.Line, 1), damage.Message, "run its scenario again");
        }
    }

    private static IEnumerable<double[]> Rows(TimeSeriesReader series, IEnumerable<string> headers)
    {
        int[] columns = [0, .. headers.Select(header => series.Headers.ToList().IndexOf(header))];
        using IEnumerator<double[]> rows = series.Rows().GetEnumerator();
        while (Guard(series.Path, rows.MoveNext))
        {
            yield return Array.ConvertAll(columns, column => rows.Current[column]);
        }
    }

    private static IEnumerable<string> PlottedBy(string directory) =>
        new MistakeList().Guard(
            () =>
                Scenario
                    .Load(new ResultDirectory(directory).Scenario)
                    .Trends.SelectMany(panel => panel.Tags)
                    .Select(tag => tag.Name),
            []
        );

    /// <summary>At the times of the run that has fewer rows there, with the other interpolated.</summary>
    private IEnumerable<(double[] First, double[] Other)> Aligned(TimeSeriesReader other, string[] headers)
    {
        static double Spacing(TimeSeriesReader series) =>
            Rows(series, []).Take(3).ToList() is [.., var one, var next] ? next[0] - one[0] : 0;
        bool isOtherCoarser = Spacing(other) > Spacing(_runs[0].Series);
        using IEnumerator<double[]> fine = Rows(isOtherCoarser ? _runs[0].Series : other, headers).GetEnumerator();
        double[]? before = null;
        double[]? after = null;
        foreach (double[] row in Rows(isOtherCoarser ? other : _runs[0].Series, headers))
        {
            while ((after is null || after[0] < row[0]) && fine.MoveNext())
            {
                before = after;
                after = fine.Current;
            }

            if (after?[0] == row[0] || (before?[0] < row[0] && after![0] > row[0]))
            {
                double[] between =
                    after[0] == row[0]
                        ? after
                        :
                        [
                            .. after.Zip(before!, (late, early) =>
                                late + ((early - late) * (after[0] - row[0]) / (after[0] - before![0]))
                            ),
                        ];
                yield return isOtherCoarser ? (between, row) : (row, between);
            }
        }
    }

    private Difference[] Compare(string name, TimeSeriesReader other, string[] headers, CancellationToken interrupt)
    {
        Tally[] tallies = [.. headers.Select(_ => new Tally())];
        foreach ((double[] first, double[] row) in Aligned(other, headers))
        {
            interrupt.ThrowIfCancellationRequested();
            for (int index = 0; index < tallies.Length; index++)
            {
                tallies[index].Add(first[0], first[index + 1], row[index + 1]);
            }
        }

        return tallies[0].Count > 0
            ? [.. tallies.Zip(headers, (tally, header) => tally.Conclude(header, name))]
            : throw new InputException(
                new Location(other.Path),
                $"it covers no time that {_runs[0].Series.Path} does",
                "compare runs that overlap"
            );
    }

    /// <summary>With the seconds in a unit of their time axis.</summary>
    private (List<Chart> Charts, double Seconds) Overlays()
    {
        Decimator[][] trends = [.. _runs.Select(_ => Shown.Select(_ => new Decimator()).ToArray())];
        double end = 0;
        foreach (
            (int run, double[] row) in _runs.SelectMany(
                (run, index) => Rows(run.Series, Shown).Select(row => (index, row))
            )
        )
        {
            end = Math.Max(end, row[0]);
            for (int index = 0; index < Shown.Count; index++)
            {
                trends[run][index].Add(row[0], row[index + 1]);
            }
        }

        (string unit, double seconds) = Charts.TimeUnit(end);
        return (
            [
                .. Shown.Select(
                    (header, index) =>
                        new Chart(
                            $"time [{unit}]",
                            header,
                            [
                                .. _runs.Select(
                                    (run, number) =>
                                        new Series(
                                            run.Name,
                                            [
                                                .. trends[number]
                                                    [index]
                                                    .Points()
                                                    .Select(point => (point.Time / seconds, point.Value)),
                                            ],
                                            number % 2 == 0 ? SeriesStyle.Line : SeriesStyle.DashedLine
                                        )
                                ),
                            ]
                        )
                ),
            ],
            seconds
        );
    }

    private sealed class Tally
    {
        private double _sum;
        private double _firstsSum;
        private double _last;
        private double _firstsLast;
        private double _largest;
        private double _timeOfLargest;
        private double _squares;
        private double _low = double.MaxValue;
        private double _high = double.MinValue;

        public long Count { get; private set; }

        public void Add(double time, double first, double value)
        {
            (_largest, _timeOfLargest) =
                Count++ == 0 || Math.Abs(value - first) > Math.Abs(_largest)
                    ? (value - first, time)
                    : (_largest, _timeOfLargest);
            _sum = _sum + value;
            _firstsSum = _firstsSum + first;
            _squares = _squares + ((value - first) * (value - first));
            _last = value;
            _firstsLast = first;
            _low = Math.Min(_low, Math.Min(first, value));
            _high = Math.Max(_high, Math.Max(first, value));
        }

        private static bool IsPerTonne(string header) => header.EndsWith("/t]", StringComparison.Ordinal);

        public Difference Conclude(string header, string run) =>
            new(
                header,
                run,
                IsPerTonne(header) ? double.NaN : _sum / Count,
                IsPerTonne(header) ? double.NaN : _firstsSum / Count,
                _last,
                _firstsLast,
                _largest,
                _timeOfLargest,
                Math.Sqrt(_squares / Count),
                Math.Sqrt(_squares / Count) / (_high - _low + 1e-9)
            );
    }
}
