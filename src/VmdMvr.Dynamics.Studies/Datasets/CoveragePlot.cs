using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Results.Plots;

namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>Shows, by split, what the first episodes have drawn and where their signals go.</summary>
public static class CoveragePlot
{
    public const string FileName = "coverage.png";

    private const int MostEpisodes = 1000;
    private const int SampledRows = 4000;
    private const int MostCharts = 6;

    /// <summary>Some of an episode's rows: its number, the time, and the columns that are plotted.</summary>
    internal static IEnumerable<double[]> Sample(DatasetFile dataset, int episode, EpisodeResult result)
    {
        int[] columns = [0, 1, .. Plotted(dataset)];
        RandomStream random = new RandomStream((ulong)episode, "coverage");
        return Enumerable
            .Range(
                0,
                episode < MostEpisodes
                    ? (int)Math.Min(SampledRows / Math.Min(dataset.Episodes, MostEpisodes), result.Outcome.Rows)
                    : 0
            )
            .Select(index => (long)(random.Uniform(index) * result.Outcome.Rows) * dataset.Columns.Count)
            .Select(start => Array.ConvertAll(columns, column => result.Values[start + column]));
    }

    internal static void Save(string path, DatasetFile dataset, IReadOnlyList<double[]> samples)
    {
        Episode[] episodes =
        [
            .. Enumerable.Range(0, Math.Min(dataset.Episodes, MostEpisodes)).Select(episode => dataset.Plan(episode)),
        ];
        Series[] BySplit(IEnumerable<(int Episode, double X, double Y)> points) =>
            [
                .. DatasetFile.Splits.Select(split => new Series(
                    split,
                    [
                        .. points
                            .Where(point => dataset.SplitOf(point.Episode) == split)
                            .Select(point => (point.X, point.Y)),
                    ],
                    SeriesStyle.Markers
                )),
            ];

        // Values that every episode has are plotted in pairs, and the others against the episode's number.
        (int Index, TableColumn Item)[] drawn =
        [
            .. dataset
                .DrawnColumns.Index()
                .Where(column =>
                    column.Item.Kind != ColumnKind.Text
                    && episodes.Any(episode => episode.Drawn[column.Index] is not null)
                ),
        ];
        var pairs = drawn
            .Where(column => column.Item.Kind == ColumnKind.Number)
            .Chunk(2)
            .Concat(drawn.Where(column => column.Item.IsEventStart).Chunk(1));
        IEnumerable<Chart> draws = pairs
            .Take(MostCharts)
            .Select(pair => new Chart(
                pair.Length > 1 ? pair[0].Item.Header : "episode",
                pair[^1].Item.Header,
                BySplit([
                    .. episodes
                        .Where(episode => episode.Drawn[pair[^1].Index] is not null)
                        .Select(episode =>
                            (
                                episode.Number,
                                pair.Length > 1 ? (double)episode.Drawn[pair[0].Index]! : episode.Number,
                                (double)episode.Drawn[pair[^1].Index]!
                            )
                        ),
                ])
            ));

        (string unit, double seconds) = Charts.TimeUnit(dataset.Base.Settings.Duration);
        IEnumerable<Chart> signals = Plotted(dataset)
            .Select(
                (column, index) =>
                    new Chart(
                        $"time [{unit}]",
                        dataset.Columns[column].Header,
                        BySplit([.. samples.Select(row => ((int)row[0], row[1] / seconds, row[index + 2]))])
                    )
            );
        Charts.Save(
            path,
            $"{dataset.Title}: draws and sampled rows of {episodes.Length} episodes",
            [.. draws, .. signals]
        );
    }

    /// <summary>Excited inputs first, then the plant's key figures, then the rest.</summary>
    private static IEnumerable<int> Plotted(DatasetFile dataset)
    {
        List<Tag> recorded = [.. dataset.Base.Recording.Tags];
        return dataset
            .Base.Script.Histories.Select(history => history.Input)
            .Take(MostCharts / 2)
            .Concat(dataset.Base.KeyFigures)
            .Concat(recorded)
            .Distinct()
            .Where(recorded.Contains)
            .Take(MostCharts)
            .Select(tag => 2 + recorded.IndexOf(tag));
    }
}
