using System.Buffers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>What is known of a shard once it is whole on disk.</summary>
/// <param name="Training">Each column over the shard's training episodes.</param>
/// <param name="Samples">Some rows, for the plot.</param>
internal sealed record ShardRecord(string Sha256, Outcome[] Outcomes, Moments[] Training, double[][] Samples);

/// <summary>The folder of a dataset. A shard counts once its record is written, so a run can be cut off at any moment.</summary>
public sealed class DatasetDirectory : IDisposable
{
    public const string ManifestName = "manifest.json";
    public const string InputsName = "inputs";

    // A shard is what a kill can lose, and what must fit in memory.
    private const int MostEpisodesOfShard = 20;
    private const int ValuesOfShard = 4_000_000;
    private const int TicksOfShard = 500_000;
    private const string RecordsName = ".shards";
    private const string SeriesName = "timeseries";

    private readonly FileStream _lock;

    /// <exception cref="InputException">It holds something else, or is in use. It is then as it was.</exception>
    public DatasetDirectory(string path, DatasetFile dataset, TableFormat format)
    {
        Path = path;
        Dataset = dataset;
        Format = format;
        EpisodesOfShard = (int)
            Math.Clamp(
                Math.Min(ValuesOfShard / dataset.ValuesOfEpisode, TicksOfShard / (dataset.TicksOfEpisode + 1)),
                1,
                MostEpisodesOfShard
            );
        Inputs = new(dataset.Bundled.Bundle!.ToDictionary(), StringComparer.Ordinal)
        {
            [DatasetFile.FileName] = Encoding.UTF8.GetBytes(dataset.Bundled.Text),
        };
        bool isBegun = RequireOwn();
        Directory.CreateDirectory(In(RecordsName));
        _lock = Lock();
        if (!isBegun)
        {
            AtomicFile.Write(In(ManifestName), JsonText.Of(Manifest.Begun(this)));
        }

        Array.ForEach([InputsName, SeriesName], folder => Directory.CreateDirectory(In(folder)));
        Array.ForEach(["", InputsName, SeriesName, RecordsName], folder => AtomicFile.RemoveLeftovers(In(folder)));
        foreach (
            (string name, byte[] bytes) in Inputs.Where(input =>
                !File.Exists(In(InputsName, input.Key)) || Sha256(In(InputsName, input.Key)) != Sha256(input.Value)
            )
        )
        {
            AtomicFile.Write(In(InputsName, name), bytes);
        }
    }

    public string Path { get; }

    public DatasetFile Dataset { get; }

    internal TableFormat Format { get; }

    public string Ending => Format.ToString().ToLowerInvariant();

    internal SortedDictionary<string, byte[]> Inputs { get; }

    internal int EpisodesOfShard { get; }

    internal int Shards => (Dataset.Episodes + EpisodesOfShard - 1) / EpisodesOfShard;

    /// <summary>What to tell a user who replays from a dataset's folder that another version has made.</summary>
    public static IEnumerable<string> WarningsOfVersion(string path) =>
        Manifest.Read(System.IO.Path.Combine(path, ManifestName))?["version"]?.ToString() is { } version
        && version != Product.Version
            ? [$"this dataset is from version {version}, so version {Product.Version} may replay it with other values"]
            : [];

    /// <summary>The dataset file that a folder was made from.</summary>
    /// <exception cref="InputException">It, or a file beside it, has been changed since.</exception>
    public static string FileIn(string path)
    {
        foreach (
            (string name, JsonNode? stated) in Manifest.Read(System.IO.Path.Combine(path, ManifestName))?["inputs"]
                as JsonObject
                ?? []
        )
        {
            if (
                System.IO.Path.Combine(path, name) is var file
                && File.Exists(file)
                && Sha256(file) != $"{(stated as JsonObject)?["sha256"]}"
            )
            {
                throw new InputException(
                    new Location(file),
                    "this file has been changed since the dataset was made",
                    "run the dataset's command again to restore it, or name the dataset file in place of the folder"
                );
            }
        }

        return System.IO.Path.Combine(path, InputsName, DatasetFile.FileName);
    }

    internal static string Sha256(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    internal static string Sha256(string path)
    {
        using FileStream file = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    internal string In(params string[] names) => System.IO.Path.Combine([Path, .. names]);

    internal string NameOf(int shard) => FormattableString.Invariant($"{SeriesName}/part-{shard:000000}.{Ending}");

    internal IEnumerable<int> EpisodesOf(int shard) =>
        Enumerable.Range(
            shard * EpisodesOfShard,
            Math.Min(EpisodesOfShard, Dataset.Episodes - (shard * EpisodesOfShard))
        );

    /// <summary>False for a shard that is missing, or is no longer as it was written.</summary>
    internal bool IsWhole(int shard) =>
        Record(shard) is { } record && File.Exists(In(NameOf(shard))) && record.Sha256 == Sha256(In(NameOf(shard)));

    internal ShardRecord? Record(int shard)
    {
        try
        {
            return
                File.Exists(RecordPath(shard))
                && JsonSerializer.Deserialize<ShardRecord>(File.ReadAllBytes(RecordPath(shard)))
                    is { Outcomes: not null, Training: not null, Samples: not null } record
                ? record
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    internal void Write(int shard, IReadOnlyList<EpisodeResult> results)
    {
        int width = Dataset.Columns.Count;
        AtomicFile.Write(In(NameOf(shard)), file =>
        {
            using IRowFile rows = IRowFile.Create(Format, file, Dataset.Columns);
            double[] all = ArrayPool<double>.Shared.Rent(results.Sum(result => result.Values.Length));
            int count = 0;
            foreach (EpisodeResult result in results)
            {
                result.Values.CopyTo(all, count);
                count += result.Values.Length;
            }

            rows.Write(all.AsSpan(0, count));
            ArrayPool<double>.Shared.Return(all);
        });
        EpisodeResult[] training =
        [
            .. EpisodesOf(shard)
                .Zip(results)
                .Where(pair => Dataset.SplitOf(pair.First) == "train")
                .Select(pair => pair.Second),
        ];
        AtomicFile.Write(
            RecordPath(shard),
            JsonSerializer.SerializeToUtf8Bytes(
                new ShardRecord(
                    Sha256(In(NameOf(shard))),
                    [.. results.Select(result => result.Outcome)],
                    [
                        .. Enumerable
                            .Range(0, width)
                            .Select(column =>
                                training.Aggregate(Moments.None, (sum, result) =>
                                    sum.With(Moments.Of(result.Values, column, width))
                                )
                            ),
                    ],
                    [
                        .. EpisodesOf(shard)
                            .Zip(results)
                            .SelectMany(pair => CoveragePlot.Sample(Dataset, pair.First, pair.Second)),
                    ]
                )
            )
        );
    }

    public void Dispose() => _lock.Dispose();

    private string RecordPath(int shard) => In(RecordsName, FormattableString.Invariant($"{shard:000000}.json"));

    private FileStream Lock()
    {
        try
        {
            return File.Open(In(RecordsName, "lock"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException) when (File.Exists(In(RecordsName, "lock")))
        {
            throw new InputException(
                new Location(Path),
                "another vmdmvr is writing this dataset",
                "wait for it, or add this machine's cores to it with 'vmdmvr worker'"
            );
        }
    }

    /// <summary>True if this dataset has been begun here, and false if nothing has.</summary>
    private bool RequireOwn()
    {
        if (
            !Directory.Exists(Path)
            || (
                Directory
                    .EnumerateFileSystemEntries(Path)
                    .All(entry => System.IO.Path.GetFileName(entry).StartsWith('.')) && !File.Exists(RecordPath(0))
            )
        )
        {
            return false;
        }

        JsonObject wanted = Manifest.Begun(this);
        JsonObject? found = Manifest.Read(In(ManifestName));
        string? problem =
            found is null ? "this folder holds files, and no dataset's manifest"
            : $"{found["episodes"]}" != $"{wanted["episodes"]}"
                ? $"this folder holds a dataset of {found["episodes"]} episodes, made from another dataset file"
            : !JsonNode.DeepEquals(found["inputs"], wanted["inputs"])
                ? "this folder holds a dataset made from another dataset file or scenario"
            : !JsonNode.DeepEquals(found["table_format"], wanted["table_format"])
                ? $"this folder holds the dataset as {found["table_format"]}"
            : !JsonNode.DeepEquals(found["version"], wanted["version"])
                ? $"this dataset is from version {found["version"]}, whose values may differ from those of {Product.Version}"
            : null;
        return problem is null
            ? true
            : throw new InputException(new Location(Path), problem, "choose another --out, or remove the folder");
    }
}
