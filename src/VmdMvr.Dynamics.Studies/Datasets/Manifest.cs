using System.Text.Json;
using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>Writes what describes a dataset as a whole: <c>manifest.json</c> and the table of episodes.</summary>
public static class Manifest
{
    private const int EpisodesInRowGroup = 10_000;

    private static readonly TableColumn[] EpisodeColumns =
    [
        new("episode", Kind: ColumnKind.WholeNumber),
        new("seed", Kind: ColumnKind.WholeNumber),
        new("split", Kind: ColumnKind.Text),
        new("status", Kind: ColumnKind.Text),
        new("reason", Kind: ColumnKind.Text),
        new("end_time", "s"),
        new("rows", Kind: ColumnKind.WholeNumber),
        new("warnings", Kind: ColumnKind.WholeNumber),
        new("trips", Kind: ColumnKind.WholeNumber),
        new("balance_error"),
    ];

    /// <summary>Null if there is none that can be read.</summary>
    internal static JsonObject? Read(string path)
    {
        try
        {
            return
                File.Exists(path)
                && JsonNode.Parse(File.ReadAllText(path)) is JsonObject manifest
                && manifest["inputs"] is not null
                ? manifest
                : null;
        }
        catch (Exception cause) when (cause is JsonException or ArgumentException)
        {
            return null;
        }
    }

    internal static JsonObject Begun(DatasetDirectory directory) =>
        new()
        {
            ["format"] = 1,
            ["status"] = "incomplete",
            ["title"] = directory.Dataset.Title,
            ["version"] = Product.Version,
            ["command"] =
                $"vmdmvr dataset {DatasetDirectory.InputsName}/{DatasetFile.FileName} --format {directory.Ending} --out DIR",
            ["table_format"] = directory.Ending,
            ["episodes"] = directory.Dataset.Episodes,
            ["seed"] = directory.Dataset.Design.Seed,
            ["inputs"] = JsonText.Object(
                directory.Inputs.Select(input =>
                    (
                        $"{DatasetDirectory.InputsName}/{input.Key}",
                        (JsonNode?)new JsonObject { ["sha256"] = DatasetDirectory.Sha256(input.Value) }
                    )
                )
            ),
        };

    /// <summary>Once every shard is whole.</summary>
    public static DatasetSummary Complete(DatasetDirectory directory)
    {
        DatasetFile dataset = directory.Dataset;
        DatasetSummary summary = new(dataset);
        JsonObject files = [];
        IEnumerable<object?[]> Rows(int shard)
        {
            ShardRecord record = directory.Record(shard)
                ?? throw new IOException($"the record of {directory.NameOf(shard)} has gone");
            files[directory.NameOf(shard)] = new JsonObject
            {
                ["sha256"] = record.Sha256,
                ["rows"] = record.Outcomes.Sum(outcome => outcome.Rows),
            };
            summary.Add(directory.EpisodesOf(shard), record);
            return directory
                .EpisodesOf(shard)
                .Zip(record.Outcomes, object?[] (episode, outcome) =>
                    [
                        (long)episode,
                        dataset.Design.SeedOf(episode),
                        dataset.SplitOf(episode),
                        outcome.Status,
                        outcome.Reason,
                        outcome.EndTime,
                        outcome.Rows,
                        outcome.Warnings,
                        outcome.Trips,
                        outcome.BalanceError,
                        .. dataset.Plan(episode, outcome).Drawn,
                    ]
                );
        }

        string table = $"episodes.{directory.Ending}";
        WriteEpisodes(
            directory.In(table),
            directory.Format,
            [.. EpisodeColumns, .. dataset.DrawnColumns],
            Enumerable.Range(0, directory.Shards).SelectMany(Rows)
        );
        files[table] = new JsonObject
        {
            ["sha256"] = DatasetDirectory.Sha256(directory.In(table)),
            ["rows"] = dataset.Episodes,
        };
        CoveragePlot.Save(directory.In(CoveragePlot.FileName), dataset, summary.Samples);

        JsonObject manifest = Begun(directory);
        (manifest["status"], manifest["rows"], manifest["failed"]) = ("complete", summary.Rows, summary.Failed);
        manifest["splits"] = JsonText.Object(summary.Splits.Select(split => (split.Key, (JsonNode?)split.Value)));
        manifest["roles"] = JsonText.Object(
            ColumnRoles.All.Select(role => (role, (JsonNode?)JsonText.Texts(dataset.ColumnsOf(role))))
        );
        manifest["columns"] = JsonText.Object(
            dataset
                .Columns.Zip(summary.Training, (column, moments) =>
                    (column.Name, (JsonNode?)Describe(column, moments, dataset))
                )
                .Skip(1)
        );
        manifest["files"] = files;
        AtomicFile.Write(directory.In(DatasetDirectory.ManifestName), JsonText.Of(manifest));
        return summary;
    }

    private static JsonObject Describe(TableColumn column, Moments training, DatasetFile dataset)
    {
        Flowsheets.Tag? tag = dataset.Base.Plant.Find(column.Name);
        return new JsonObject
        {
            ["unit"] = column.Unit,
            ["kind"] = tag?.Kind.ToString().ToLowerInvariant() ?? (column == TableColumn.Time ? "time" : "label"),
            ["meaning"] =
                column.Name == DatasetFile.TripColumn
                    ? "1 if the plant has been tripped at any tick since the row before"
                    : tag?.Meaning,
            ["choices"] = tag?.Choices.Count > 0 ? JsonText.Texts(tag.Choices) : null,
            ["train"] =
                training.Count == 0
                    ? null
                    : new JsonObject
                    {
                        ["count"] = training.Count,
                        ["mean"] = training.Mean,
                        ["std"] = Math.Sqrt(training.Squares / training.Count),
                        ["min"] = training.Minimum,
                        ["max"] = training.Maximum,
                    },
        };
    }

    private static void WriteEpisodes(
        string path,
        TableFormat format,
        TableColumn[] columns,
        IEnumerable<object?[]> rows
    ) => AtomicFile.Write(path, file =>
        {
            if (format == TableFormat.Csv)
            {
                CsvFiles.Write(file, columns.Select(column => column.Header), rows);
                return;
            }

            using ParquetTable table = new(file, columns);
            foreach (object?[][] group in rows.Chunk(EpisodesInRowGroup))
            {
                table.Write(group);
            }
        });
}
