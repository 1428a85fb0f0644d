using System.Globalization;
using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Studies.Validation;

namespace VmdMvr.Dynamics.Tests.Studies;

public class ValidationTests
{
    [Fact]
    public void Every_judged_row_is_within_its_tolerance_and_the_docs_show_todays_figures()
    {
        using Scratch scratch = new();
        ToolRun run = ToolRun.Of("validate", "--out", scratch.Path);
        string[][] rows = [.. File.ReadLines(scratch["validation.csv"]).Select(line => line.Split(','))];
        string docs = Repository.Read("docs/validation.md");

        Assert.Equal(0, run.ExitCode);
        Assert.Equal(["id", "role", "published", "simulated", "unit", "tolerance", "verdict"], rows[0][..7]);
        Assert.Empty(PublishedValue.All.Select(value => value.Id).Except(rows.Select(row => row[0])));
        Assert.Equal(17, File.ReadAllLines(scratch["si2022-orthogonal.csv"]).Length);
        Assert.Equal(4, Directory.GetFiles(scratch.Path, "*.png").Length);
        Assert.All(rows.Skip(1), row =>
        {
            Assert.Equal(row[1] == "report" ? "none" : "pass", row[6]);
            string shown = Regex
                .Match(docs, $@"\| `{Regex.Escape(row[0])}` \| {row[1]} \| [^|]+ \| ([^|]+) \|")
                .Groups[1]
                .Value;
            Near.Relative(
                double.Parse(row[3], CultureInfo.InvariantCulture),
                double.Parse(shown, CultureInfo.InvariantCulture),
                0.005,
                row[0]
            );
        });
    }

    [Theory]
    [InlineData("3 %", 103.1, "miss")]
    [InlineData("3 %", 97.1, "pass")]
    [InlineData("0.5", 99.4, "miss")]
    [InlineData("0.5", double.NaN, "miss")]
    [InlineData("", 5, "none")]
    public void A_verdict_follows_the_tolerance(string tolerance, double simulated, string verdict) =>
        Assert.Equal(
            verdict,
            new ValidationRow(new PublishedValue("", "", "", 100, "", Role.Predict, tolerance), simulated).Verdict
        );
}
