using System.Diagnostics;
using System.Text.RegularExpressions;

namespace VmdMvr.Dynamics.Tests.Cli;

/// <summary>A block with a title is a file that its page has the reader save. Lines that start with vmdmvr are run beside those.</summary>
public sealed class DocsTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> Pages =>
        [
            "README.md",
            .. Directory
                .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
                .Select(page => $"docs/{Path.GetFileName(page)}")
                .Where(page => Regex.IsMatch(Repository.Read(page), "```(yaml|sh)")),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Its_files_pass_the_check_and_its_commands_run(string page)
    {
        foreach (
            GroupCollection block in Regex
                .Matches(Repository.Read(page), "(?s)```(?<kind>\\w+)(?: title=\"(?<title>[^\"]+)\")?\n(?<text>.*?)```")
                .Select(match => match.Groups)
        )
        {
            string text = block["text"].Value,
                file = _scratch.Write(block["title"].Success ? block["title"].Value : "example.yaml", text);
            if (block["kind"].Value == "yaml" && Regex.IsMatch(text, "(?m)^(plant|solution):"))
            {
                ToolRun check = ToolRun.Of("check", file);
                Assert.True(check.ExitCode == 0, check.Error);
                Assert.EndsWith($"{file}: ok", check.Out.Trim());
            }

            foreach (
                Match line in block["kind"].Value == "sh"
                    ? Regex.Matches(text, "(?m)^vmdmvr (?<arguments>[^#\n]*)(?<note>.*)")
                    : Enumerable.Empty<Match>()
            )
            {
                Run(
                    line.Groups["arguments"].Value,
                    expected: line.Groups["note"].Value.Contains("exits with 1") ? 1 : 0
                );
            }
        }
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() =>
        Assert.All(
            Directory
                .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
                .Append(Path.Combine(Repository.Root, "README.md")),
            page => Assert.All(Regex.Matches(File.ReadAllText(page), @"\]\((?!http)([^)#]*)#?([^)]*)\)"), link =>
                {
                    string target =
                        link.Groups[1].Length > 0
                            ? Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value)
                            : page;
                    Assert.True(
                        Path.Exists(target)
                            && (
                                link.Groups[2].Length == 0
                                || Regex.IsMatch(
                                    File.ReadAllText(target),
                                    $"(?im)^#+ `?{link.Groups[2].Value.Replace('-', '.')}`?$"
                                )
                            ),
                        link.Value
                    );
                })
        );

    public void Dispose() => _scratch.Dispose();

    private void Run(string arguments, int expected)
    {
        using Process process = Process.Start(
            new ProcessStartInfo("dotnet", $"\"{ToolRun.Assembly}\" {arguments}")
            {
                WorkingDirectory = _scratch.Path,
                RedirectStandardOutput = true,
                RedirectStandardError = true,

                // Most of these commands are too short to repay the JIT's profiling.
                Environment = { ["DOTNET_TieredPGO"] = "0" },
            }
        )!;
        process.BeginOutputReadLine();
        string errors = process.StandardError.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == expected, $"vmdmvr {arguments} exits with {process.ExitCode}: {errors}");
    }
}
