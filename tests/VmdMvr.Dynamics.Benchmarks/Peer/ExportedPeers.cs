using System.Text.Json;

namespace VmdMvr.Dynamics.Benchmarks.Peer;

/// <summary>CasADi and OpenModelica on a case's export. It needs <c>omc</c> on the PATH, and a <c>python</c> with casadi and pandas.</summary>
internal static class ExportedPeers
{
    /// <summary>By peer, each of its set-ups with its curve.</summary>
    public static ILookup<string, (string Setup, Curve Curve)> Measure(
        Workspace workspace,
        Case benchmark,
        Replay replay
    )
    {
        string start = workspace.Write(
            "start.yaml",
            benchmark.Yaml.Replace("duration: 2 h", "duration: 1 ms\nstep: 1 ms", StringComparison.Ordinal)
        );
        workspace.Tool("export", start, "--to", "casadi", "--out", "plant.py");
        workspace.Tool("export", start, "--to", "modelica", "--out", "Plant.mo");
        workspace.Write("changes.json", JsonSerializer.Serialize(replay.Changes));
        string said = workspace.Run("python", [Path.Combine(AppContext.BaseDirectory, "exported_peers.py")]).Output;
        return JsonSerializer
            .Deserialize<Measured[]>(said.Trim().Split('\n')[^1])!
            .ToLookup(each => each.Peer, each => (each.Setup, new Curve(each.Points)));
    }

    private sealed record Measured(string Peer, string Setup, List<Point> Points);
}
