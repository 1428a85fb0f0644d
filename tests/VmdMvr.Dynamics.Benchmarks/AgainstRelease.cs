using System.Globalization;

namespace VmdMvr.Dynamics.Benchmarks;

/// <summary>Whole commands against version 0.1, which it builds from the history. Run it from the root of a clone.</summary>
internal sealed class AgainstRelease
{
    private const string Commit = "2ea23e54b14c3bcbdb5fed93bb4fc9240dfa07ab";
    private const string Jumps = "{ aprbs: [30 Hz, 45 Hz], hold: HOLD, from: 15 min }";

    private readonly Workspace _workspace;
    private readonly string _checkout = Path.GetFullPath($"output/releases/{Commit}");
    private readonly int _tries;
    private int _files;

    public AgainstRelease(Workspace workspace, int tries)
    {
        _workspace = workspace;
        _tries = tries;
        if (!File.Exists(ReleasedTool))
        {
            Directory.CreateDirectory(_checkout);
            workspace.Run(
                "git",
                ["-C", Environment.CurrentDirectory, "archive", "-o", workspace.PathOf("release.tar"), Commit]
            );
            System.Formats.Tar.TarFile.ExtractToDirectory(
                workspace.PathOf("release.tar"),
                _checkout,
                overwriteFiles: true
            );
            workspace.Run("dotnet", ["build", "-c", "Release", Path.Combine(_checkout, "src/VmdMvr.Dynamics.Cli")]);
        }
    }

    private string ReleasedTool => Path.Combine(_checkout, "src/VmdMvr.Dynamics.Cli/bin/Release/net10.0/vmdmvr.dll");

    public void Commands()
    {
        string everyTick = Jumps.Replace("HOLD", "1 s", StringComparison.Ordinal);
        string excited =
            $"\nexcite: {{ compressor.frequency: {everyTick}, feed_pump.speed: {{ aprbs: [80 %, 100 %], hold: 1 s, from: 15 min }} }}";
        Compare("a quiet run", RunOf("74 h"), RunOf("2 h"));
        Compare("inputs that jump at every tick", RunOf("6 h", excited), RunOf("1 h", excited));
        Compare("a dataset on one core", DatasetOf(80), DatasetOf(16));
        Compare("the whole 'run startup'", ["run", "startup"], less: null);
    }

    /// <summary>Each version's error at the default tolerance, against its own run at 1e-9.</summary>
    public void Errors()
    {
        string acid = Case.Started("vmd-mvr-acid", "90 min");
        string Excited(string hold) =>
            Write(
                $"{acid}\nexcite: {{ compressor.frequency: {Jumps.Replace("HOLD", hold, StringComparison.Ordinal)} }}"
            );
        (string Name, string Scenario)[] cases =
        [
            ("the acid plant's start", Write(acid)),
            ("a jump every 1 to 5 min", Excited("[1 min, 5 min]")),
            ("a jump every 10 s", Excited("10 s")),
            ("a jump at every tick", Excited("1 s")),
            ("the heat pump's start", Write(Case.Started("heat-pump-evaporator", "2 h"))),
            ("the bench unit's start", Write(Case.Started("vmd-bench", "2 h"))),
            ("the RO-brine pilot's start", Write(Case.Started("vmd-ro-brine", "2 h"))),
            ("the brine plant's start", Write(Case.Started("vmd-mvr-brine", "2 h"))),
        ];
        foreach ((string name, string scenario) in cases)
        {
            Dictionary<string, double>[] errors =
            [
                .. new[] { ReleasedTool, Workspace.OwnTool }.Select(tool =>
                    TickErrors.Of(Series(tool, scenario, "1e-6"), Series(tool, scenario, "1e-9"))
                ),
            ];
            string[] signals = [.. errors[0].Keys.Intersect(errors[1].Keys)];
            double Mean(int version) => Math.Exp(signals.Average(signal => Math.Log(errors[version][signal])));
            Console.WriteLine(
                $"{name, -32} version 0.1 {Mean(0):0.0e0}, now {Mean(1):0.0e0}, ratio {Mean(1) / Mean(0):0.00}, over {signals.Length} signals"
            );
        }
    }

    /// <summary>It needs a <c>python</c> with gymnasium and pandas, and builds both native libraries.</summary>
    public void VectorEnvironment()
    {
        string scenario = _workspace.PathOf(_workspace.Write("hour.yaml", Case.Started("vmd-mvr-acid", "1 h")));
        double Seconds(string tool, string checkout)
        {
            string package = Path.Combine(checkout, "src/python");
            _workspace.Run("dotnet", [tool, "library", "--out", Path.Combine(package, "vmdmvr/native")]);
            string[] script = [Path.Combine(AppContext.BaseDirectory, "python_benchmarks.py"), "vector", scenario];
            return Enumerable
                .Range(0, _tries)
                .Min(_ => double.Parse(_workspace.Run("python", script, package).Output, CultureInfo.InvariantCulture));
        }

        Report(
            "a vector environment of 64",
            Seconds(ReleasedTool, _checkout),
            Seconds(Workspace.OwnTool, Environment.CurrentDirectory)
        );
    }

    private static void Report(string what, double before, double now) =>
        Console.WriteLine(
            $"{what, -32} version 0.1 {before, 6:0.00} s, now {now, 6:0.00} s, ratio {before / now:0.00}"
        );

    private string Write(string text) => _workspace.Write($"case-{++_files}.yaml", text);

    private string Series(string tool, string scenario, string tolerance)
    {
        string folder = $"results-{++_files}";
        string[] options = ["--no-plots", "--host", "direct", "--format", "parquet", "--tolerance", tolerance];
        _workspace.Run("dotnet", [tool, "run", scenario, .. options, "--out", folder]);
        return Path.Combine(_workspace.PathOf(folder), "timeseries.parquet");
    }

    private string[] RunOf(string duration, string more = "") =>
        [
            "run",
            Write($"{Case.Started("vmd-mvr-acid", duration)}\nrecord: {{ every: 10 min }}{more}"),
            "--no-plots",
            "--host",
            "direct",
        ];

    private string[] DatasetOf(int episodes)
    {
        string dataset = $$"""
            scenario: {{Write(Case.Started("vmd-mvr-acid", "90 min"))}}
            episodes: {{episodes}}
            vary: { tank.initial_mass_fraction: { uniform: [2.5 %, 10 %] } }
            excite: { compressor.frequency: {{Jumps.Replace("HOLD", "[1 min, 5 min]", StringComparison.Ordinal)}} }
            record: { every: 5 s, tags: [compressor.frequency, membrane.flux] }
            """;
        return ["dataset", Write(dataset), "--workers", "1"];
    }

    /// <summary>The two versions take turns. The time of a short command is taken off, so that starting does not count.</summary>
    private void Compare(string what, string[] command, string[]? less)
    {
        double Seconds(string tool, string[]? arguments) =>
            arguments is null
                ? 0
                : _workspace.Run("dotnet", [tool, .. arguments, "--out", $"results-{++_files}"]).Cost.Seconds;
        double[][] times =
        [
            .. Enumerable
                .Range(0, _tries)
                .Select(_ =>
                    new[]
                    {
                        Seconds(ReleasedTool, command),
                        Seconds(Workspace.OwnTool, command),
                        Seconds(ReleasedTool, less),
                        Seconds(Workspace.OwnTool, less),
                    }
                ),
        ];
        double Best(int column) => times.Min(row => row[column]);
        Report(what, Best(0) - Best(2), Best(1) - Best(3));
    }
}
