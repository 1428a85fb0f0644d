using System.Diagnostics;
using System.Globalization;
using System.IO.Compression;
using System.Text;
using VmdMvr.Dynamics.Tests.Studies;

namespace VmdMvr.Dynamics.Tests.Cli;

public sealed class LimitTests : IDisposable
{
    private const string Short = "plant: vmd-mvr-acid\nduration: 1 min\n";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("size", "larger than 16 MB")]
    [InlineData("nesting", "nested more than 32 deep")]
    [InlineData("aliases", "more than a million values")]
    [InlineData("ticks", "more than 2,000,000,000 ticks")]
    [InlineData("rows", "more than 100,000,000 rows")]
    [InlineData("cells", "more than 1,000 cells")]
    [InlineData("episodes", "1 to 1,000,000")]
    [InlineData("calls", "calls itself")]
    [InlineData("spreadsheet", "unpacks to far more")]
    [InlineData("name", "cannot be a file's name")]
    [InlineData("row", "wide.csv:1:1: this row is longer")]
    public void Past_a_limit_the_refusal_fits_in_256_MB(string limit, string message)
    {
        string file = _scratch.Write(
            "case.yaml",
            limit switch
            {
                "size" => Short + new string('#', 17 << 20),
                "nesting" => $"{Short}title: {new string('[', 50_000)}{new string(']', 50_000)}",
                "aliases" =>
                    $"{Short}a0: &a0 [x, x]\n{string.Concat(Enumerable.Range(1, 30).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n"))}",
                "ticks" => "plant: vmd-mvr-acid\nduration: 1e9 d",
                "rows" => "plant: vmd-mvr-acid\nduration: 10 y",
                "cells" => "solution: sulfuric_acid\nunits:\n"
                    + string.Concat(
                        Enumerable
                            .Range(0, 6)
                            .Select(unit =>
                                $"  unit{unit}: {{ kind: refrigerant_condenser, estimated: {{ cells: 200 }} }}\n"
                            )
                    ),
                "episodes" => "scenario: startup\nepisodes: 2000000",
                "calls" => Short + "procedures: { a: [run: b], b: [run: a] }",
                "row" =>
                    $"{Short}histories: [{{ file: '{_scratch.Write("wide.csv", $"time [s],leak.rate [kg/h]{new string(',', 10_000_000)}\n0,1\n")}' }}]",
                "spreadsheet" => $"{Short}histories: [{{ file: {WriteHugeSpreadsheet()} }}]",
                _ => Short + "timeline: [{ at: 1 s, snapshot: ../outside }]",
            }
        );
        (int code, string error) = Tool(new() { ["DOTNET_GCHeapHardLimit"] = "10000000" }, "check", file);
        Assert.Equal(2, code);
        Assert.Contains(message, error);
    }

    [Fact]
    public void A_users_file_with_a_results_name_is_not_overwritten()
    {
        _scratch.Write("report.html", "mine");
        Assert.Equal(2, ToolRun.Of("run", _scratch.Write("case.yaml", Short), "--out", _scratch.Path).ExitCode);
        Assert.Equal("mine", File.ReadAllText(_scratch["report.html"]));
    }

    [UnixFact]
    public void A_full_disk_leaves_the_earlier_results_as_they_were()
    {
        Assert.Equal(
            0,
            ToolRun
                .Of(
                    "run",
                    _scratch.Write("first.yaml", Short + "timeline: [{ at: 1 s, snapshot: early }]"),
                    "--out",
                    _scratch["out"]
                )
                .ExitCode
        );
        File.Delete(_scratch["out/events.csv"]);
        var earlier = DatasetTests.Contents(_scratch["out"]);
        File.CreateSymbolicLink(_scratch["out/events.csv"], "/dev/full");

        ToolRun run = ToolRun.Of(
            "run",
            _scratch.Write(
                "second.yaml",
                "plant: vmd-bench\nduration: 1 min\ntimeline: [{ at: 2 s, snapshot: early }]"
            ),
            "--out",
            _scratch["out"]
        );
        File.Delete(_scratch["out/events.csv"]);
        Assert.Equal(3, run.ExitCode);
        Assert.Contains("free some space", run.Error);
        Assert.Equal(earlier, DatasetTests.Contents(_scratch["out"]));
    }

    [Fact]
    public void The_bytes_are_the_same_in_any_locale_and_time_zone_and_without_fonts()
    {
        _scratch.Write("log.csv", "time;leak.rate [kg/h]\n29.03.2026 01:58:00;0,01\n29.03.2026 02:03:00;0,02");
        string file = _scratch.Write(
            "case.yaml",
            TestRun.HotStart(
                "10 min",
                "- { at: 5.5 min, snapshot: warm }\nhistories: [{ file: log.csv }]\nexpect: [{ at: 2.5 min, that: tank.mass > 1.5 kg }]"
            )
        );
        Assert.Equal(0, ToolRun.Of("run", file, "--out", _scratch["here"]).ExitCode);
        Dictionary<string, string> abroad = new()
        {
            ["LC_ALL"] = "de_DE.UTF-8",
            ["TZ"] = "Europe/Berlin",
            ["FONTCONFIG_FILE"] = _scratch.Write("fonts.conf", "<fontconfig />"),
        };
        Assert.Equal(0, Tool(abroad, "run", file, "--out", _scratch["abroad"]).Code);
        Assert.Equal(DatasetTests.Contents(_scratch["here"]), DatasetTests.Contents(_scratch["abroad"]));

        // A program that uses the libraries has its user's culture.
        CultureInfo commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (
            commas.NumberFormat.NumberDecimalSeparator,
            commas.NumberFormat.NumberGroupSeparator,
            commas.NumberFormat.NegativeSign
        ) = (",", ".", "\u2212");
        CultureInfo.CurrentCulture = commas;
        int code = ToolRun.Of("run", file, "--out", _scratch["commas"]).ExitCode;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Assert.Equal(0, code);
        Assert.Equal(DatasetTests.Contents(_scratch["here"]), DatasetTests.Contents(_scratch["commas"]));
    }

    public void Dispose() => _scratch.Dispose();

    private static (int Code, string Error) Tool(Dictionary<string, string> environment, params string[] arguments)
    {
        ProcessStartInfo start = new("dotnet", [ToolRun.Assembly, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        environment.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        using Process process = Process.Start(start)!;
        process.BeginOutputReadLine();
        string error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, error);
    }

    private string WriteHugeSpreadsheet()
    {
        using ZipArchive archive = ZipFile.Open(_scratch["huge.xlsx"], ZipArchiveMode.Create);
        using Stream texts = archive.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open();
        byte[] megabyte = Encoding.ASCII.GetBytes(new string('a', 1 << 20));
        for (int count = 0; count < 300; count++)
        {
            texts.Write(megabyte);
        }

        return "huge.xlsx";
    }
}
