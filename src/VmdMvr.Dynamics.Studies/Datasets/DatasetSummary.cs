namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>Sums over a dataset's shards.</summary>
public sealed class DatasetSummary(DatasetFile dataset)
{
    private const int MostFailuresNamed = 5;

    public long Rows { get; private set; }

    public int Failed { get; private set; }

    public int Tripped { get; private set; }

    public int Warned { get; private set; }

    public int? FirstWarned { get; private set; }

    public double LargestBalanceError { get; private set; }

    public List<(int Episode, string Reason)> FirstFailures { get; } = [];

    public OrderedDictionary<string, int> Splits { get; } =
        new(DatasetFile.Splits.Select(split => KeyValuePair.Create(split, 0)));

    internal Moments[] Training { get; private set; } = [.. dataset.Columns.Select(_ => Moments.None)];

    internal List<double[]> Samples { get; } = [];

    internal void Add(IEnumerable<int> episodes, ShardRecord record)
    {
        Training = [.. Training.Zip(record.Training, (sum, more) => sum.With(more))];
        Samples.AddRange(record.Samples);
        foreach ((int episode, Outcome outcome) in episodes.Zip(record.Outcomes))
        {
            Splits[dataset.SplitOf(episode)]++;
            Rows = Rows + outcome.Rows;
            Tripped = Tripped + (outcome.Trips > 0 ? 1 : 0);
            LargestBalanceError = Math.Max(LargestBalanceError, outcome.BalanceError);
            (Warned, FirstWarned) = outcome.Warnings > 0 ? (Warned + 1, FirstWarned ?? episode) : (Warned, FirstWarned);
            if (outcome.HasFailed && ++Failed <= MostFailuresNamed)
            {
                FirstFailures.Add((episode, outcome.Reason ?? ""));
            }
        }
    }
}
