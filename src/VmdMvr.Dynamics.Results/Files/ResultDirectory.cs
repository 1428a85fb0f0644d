using System.Diagnostics.CodeAnalysis;
using System.Text;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Results;

/// <summary>The folder that a run writes to. It replaces earlier results, but no file that a user wrote, nor a scenario or plant that one changed.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class ResultDirectory(string path, TableFormat format = TableFormat.Csv)
{
    // The checksums that follow are those of the scenario's other lines and of the files beside it, as written.
    private const string Header =
        "# The scenario as it was run. Running it again gives the same timeseries.csv. Checksums:";

    /// <summary>The names of the files that every run writes.</summary>
    public IReadOnlyList<string> RunFiles { get; } =
    [
        $"timeseries.{format.ToString().ToLowerInvariant()}",
        "events.csv",
        "summary.json",
        "overview.png",
        "scenario.yaml",
        Pages.Page.FileName,
    ];

    public string Path { get; } = path;

    public TableFormat Format { get; } = format;

    public EarlierResults Earlier { get; } = new(path);

    public string TimeSeries => In(RunFiles[0]);

    public string Events => In(RunFiles[1]);

    public string Summary => In(RunFiles[2]);

    public string Overview => In(RunFiles[3]);

    public string Scenario => In(RunFiles[4]);

    public string Report => In(RunFiles[5]);

    private string[] Replaced => [.. RunFiles, "timeseries.csv", "timeseries.parquet"];

    public string In(string name) => System.IO.Path.Combine(Path, name);

    /// <summary>A file that <see cref="Begin"/> would change, and that is not as a run left it; null if there is none.</summary>
    /// <param name="inputs">The files that go beside the scenario, by name.</param>
    public string? FindUsersFile(IReadOnlyDictionary<string, byte[]> inputs)
    {
        string[] scenario = File.Exists(Scenario) ? File.ReadAllText(Scenario).Split('\n', 2) : [""];
        bool IsAsWritten(byte[] text) =>
            scenario[0].StartsWith(Header, StringComparison.Ordinal)
            && scenario[0].Contains(Product.Checksum(text), StringComparison.Ordinal);
        return File.Exists(Scenario) && !IsAsWritten(Encoding.UTF8.GetBytes(scenario[^1])) ? Scenario
            : !File.Exists(Scenario)
            && !Earlier.AreKept
            && Replaced
                .Select(name => new FileInfo(In(name)))
                .FirstOrDefault(file => file is { Exists: true, LinkTarget: null })
                is { } stray
                ? In(stray.Name)
            : inputs
                .Where(input =>
                    File.Exists(In(input.Key))
                    && File.ReadAllBytes(In(input.Key)) is var text
                    && !text.SequenceEqual(input.Value)
                    && !IsAsWritten(text)
                )
                .Select(input => In(input.Key))
                .FirstOrDefault();
    }

    /// <summary>Throws unless every file can be written, and changes none.</summary>
    public void RequireWritable(IEnumerable<string> names)
    {
        Directory.CreateDirectory(Path);
        File.Create(In($".{Guid.NewGuid():N}.tmp"), 1, FileOptions.DeleteOnClose).Dispose();
        foreach (string file in names.Select(In).Where(System.IO.Path.Exists))
        {
            File.Open(file, FileMode.Open, FileAccess.Write, FileShare.None).Dispose();
        }
    }

    /// <summary>Writes what is about to be run, and sets an earlier run's files aside.</summary>
    public void Begin(string scenario, IReadOnlyDictionary<string, byte[]> inputs)
    {
        // A file that is there and the same may be the user's own, so it is not claimed unless it was before.
        string earlier = File.Exists(Scenario) ? File.ReadLines(Scenario).First() : "";
        List<string> checksums = [Product.Checksum(Encoding.UTF8.GetBytes(scenario))];
        Array.ForEach(Replaced, Earlier.SetAside);
        foreach ((string name, byte[] text) in inputs)
        {
            bool isThere = File.Exists(In(name)) && File.ReadAllBytes(In(name)).SequenceEqual(text);
            if (!isThere)
            {
                Earlier.SetAside(name);
                AtomicFile.Write(In(name), text);
            }

            if (!isThere || earlier.Contains(Product.Checksum(text), StringComparison.Ordinal))
            {
                checksums.Add(Product.Checksum(text));
            }
        }

        AtomicFile.Write(Scenario, $"{Header} {string.Join(' ', checksums)}\n{scenario}");
    }
}
