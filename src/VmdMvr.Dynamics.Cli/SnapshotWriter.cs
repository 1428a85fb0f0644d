using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Cli;

/// <summary>Writes each snapshot beside the results, all or nothing.</summary>
internal sealed class SnapshotWriter(ResultDirectory directory) : IRunObserver
{
    public SortedSet<string> Files { get; } = new(StringComparer.Ordinal);

    /// <summary>The files that a scenario's steps can write.</summary>
    public static IEnumerable<string> FilesOf(Scenario scenario) =>
        scenario.Script.AllSteps.OfType<SnapshotStep>().Select(step => FileOf(step.Name));

    public void OnSnapshot(string name, Snapshot snapshot)
    {
        string file = FileOf(name);
        directory.Earlier.SetAside(file);
        AtomicFile.Write(directory.In(file), SnapshotFile.Write(snapshot));
        Files.Add(file);
    }

    private static string FileOf(string name) => $"{name}.snapshot";
}
