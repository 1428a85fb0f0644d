namespace VmdMvr.Dynamics.Benchmarks;

/// <summary>Years of fouling with their files and plots, and a history of a million rows.</summary>
internal static class LongRuns
{
    private const int Rows = 1_000_000;

    public static string Fouling(int years) =>
        $$"""
            plant: vmd-ro-brine
            duration: {{years}} y
            step: 1 min
            parameters: { makeup.on: true }
            timeline:
              - { at: 0 s, run: startup }
              - { at: 90 d, every: 90 d, run: clean }
            record: { every: 1 h }
            """;

    public static void Run(Workspace workspace)
    {
        Cost one = workspace.Tool("run", workspace.Write("year.yaml", Fouling(1)));
        Console.WriteLine($"one year                       {one}");
        Cost ten = workspace.Tool("run", workspace.Write("decade.yaml", Fouling(10)));
        Console.WriteLine(
            $"ten years                      {ten}   {ten.Seconds / one.Seconds:0.0} times the time, {ten.Megabytes / one.Megabytes:0.00} times the memory"
        );

        string replay = workspace.Write(
            "replay.yaml",
            "plant: vmd-mvr-acid\nduration: 2 y\nstep: 1 min\nhistories: [{ file: log.csv }]"
        );
        foreach (
            (string kind, string header, Func<int, string> time) in new (string, string, Func<int, string>)[]
            {
                ("elapsed time", "time [min]", row => $"{row}"),
                ("timestamps", "time", row => $"{DateTime.UnixEpoch.AddMinutes(row):yyyy-MM-ddTHH:mm:ssZ}"),
            }
        )
        {
            workspace.Write(
                "log.csv",
                $"{header},membrane.blockage [%]\n{string.Join('\n', Enumerable.Range(0, Rows).Select(row => $"{time(row)},{row * 50.0 / Rows:0.0000}"))}"
            );
            Console.WriteLine($"a million rows of {kind, -12} {workspace.Tool("check", replay)}");
        }
    }
}
