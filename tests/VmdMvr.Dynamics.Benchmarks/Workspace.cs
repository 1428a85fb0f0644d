using System.Diagnostics;

namespace VmdMvr.Dynamics.Benchmarks;

/// <summary>The wall time of a whole process, and the most memory that it held.</summary>
internal readonly record struct Cost(double Seconds, double Megabytes)
{
    public override string ToString() => $"{Seconds, 7:0.00} s {Megabytes, 5:0} MB";
}

/// <summary>A temporary folder, in which the tool runs as a process of its own.</summary>
internal sealed class Workspace : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("vmdmvr-benchmark-");

    /// <summary>In its own folder, where the build has compiled it ahead.</summary>
    public static string OwnTool => Path.GetFullPath("src/VmdMvr.Dynamics.Cli/bin/Release/net10.0/vmdmvr.dll");

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(Path.Combine(_folder.FullName, name), text);
        return name;
    }

    public Cost Tool(params string[] arguments) => Run("dotnet", [OwnTool, .. arguments]).Cost;

    /// <param name="pythonPath">Where Python looks for packages first.</param>
    public (Cost Cost, string Output) Run(string program, string[] arguments, string? pythonPath = null)
    {
        Stopwatch watch = Stopwatch.StartNew();
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments)
            {
                WorkingDirectory = _folder.FullName,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment = { ["PYTHONPATH"] = pythonPath ?? Environment.GetEnvironmentVariable("PYTHONPATH") },
            }
        )!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        Task<string> output = process.StandardOutput.ReadToEndAsync();

        // The system forgets a process's peak when it ends.
        long peak = 0;
        while (!process.WaitForExit(20))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        return process.ExitCode == 0
            ? (new Cost(watch.Elapsed.TotalSeconds, peak / 1e6), output.Result)
            : throw new InvalidOperationException(errors.Result);
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }
}
