using OpenQA.Selenium;
using OpenQA.Selenium.Interactions;

namespace VmdMvr.Dynamics.Tests.Pages;

/// <summary>What a run's report tells its reader.</summary>
public sealed class ReportTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [BrowserFact]
    public void A_report_leads_with_its_verdict_keeps_the_ticks_of_a_trip_and_fits_phone_and_paper()
    {
        using Browser browser = new();
        foreach (string plant in new[] { "vmd-mvr-acid", "mvr-evaporator" })
        {
            string file = _scratch.Write(
                "case.yaml",
                $$"""
                plant: {{plant}}
                duration: 4 h
                timeline: [{ at: 0 s, run: startup }, { at: 12001 s, set: { emergency_stop.trip: on } }]
                expect: [{ always: not emergency_stop.tripped }]
                """
            );
            Assert.Equal(1, ToolRun.Of("run", file, "--out", _scratch[plant], "--no-plots").ExitCode);
            browser.Resize(1280, 900);
            browser.Driver.Url = new Uri(_scratch[$"{plant}/report.html"]).AbsoluteUri;

            browser.AwaitText("main > :first-child", "1 of 1 expectation failed");
            Assert.Equal(
                41,
                browser.Ask<int>(
                    "report.trends.panels[0].series[0].x.filter(time => Math.abs(time - 12001) <= 20).length"
                )
            );

            IWebElement mark = (IWebElement)
                browser.Driver.ExecuteScript(
                    "return [...document.querySelectorAll('.point')].find(mark => mark.__data__.tx?.startsWith('03:20:01 emergency_stop'))"
                )!;
            browser.Driver.ExecuteScript("arguments[0].scrollIntoView({ block: 'start' }); scrollBy(0, -150)", mark);
            new Actions(browser.Driver).MoveToElement(mark).Perform();
            browser.AwaitText(".hoverlayer", "03:20:01 emergency_stop: trip");
            browser.Shoot($"report-{plant}-1280");

            browser.Resize(390, 800);
            browser.Await(
                "document.documentElement.scrollWidth <= 390 && document.querySelector('.plot')._fullLayout.xaxis._length > 220"
            );
            browser.Driver.ExecuteScript("document.querySelector('.plot').scrollIntoView()");
            browser.Shoot($"report-{plant}-390");

            browser.Driver.ExecuteCdpCommand("Emulation.setEmulatedMedia", new() { ["media"] = "print" });
            browser.Await(
                "[...document.querySelectorAll('.table')].every(table => table.scrollHeight <= table.clientHeight + 1)"
            );
            browser.Driver.ExecuteCdpCommand("Emulation.setEmulatedMedia", new() { ["media"] = "" });
        }

        browser.AssertQuietConsole();
    }

    [Theory]
    [InlineData("report.html", "validate --out DIR")]
    [InlineData("si2022-48h.csv", "validate --out DIR")]
    [InlineData("step.png", "linearize acid-point --inputs heater.duty --outputs membrane.flux --out DIR")]
    [InlineData("tune.json", "tune acid-point --loop temperature_loop --out DIR")]
    [InlineData("steady.csv", "steady acid-point --out DIR")]
    [InlineData("trials.csv", "optimize fastest-startup --out DIR")]
    [InlineData("vmdmvr.h", "library --out DIR")]
    [InlineData("mine.fmu", "fmu acid-point --out DIR/mine.fmu")]
    [InlineData("mine.svg", "describe vmd-bench --draw DIR/mine.svg")]
    public void No_command_replaces_a_file_that_is_not_its_own(string name, string command)
    {
        string file = _scratch.Write(name, "mine");
        ToolRun run = ToolRun.Of([.. command.Split(' ').Select(word => word.Replace("DIR", _scratch.Path))]);

        Assert.Equal((2, "mine"), (run.ExitCode, File.ReadAllText(file)));
        Assert.Contains("would overwrite this file", run.Error);
    }

    [Fact]
    public void A_comparison_replaces_only_its_own_page_and_gives_no_mean_of_a_ratio()
    {
        Assert.Equal(0, ToolRun.Of("run", "acid-point", "--out", _scratch["one"], "--no-plots").ExitCode);
        ToolRun Compare() =>
            ToolRun.Of(
                "compare",
                _scratch["one"],
                _scratch["one"],
                "--tags",
                "membrane.flux",
                "--out",
                _scratch["both"]
            );

        Assert.Equal((0, 0), (Compare().ExitCode, Compare().ExitCode));
        Assert.Matches(@"plant\.specific_energy,kWh/t,[^,]+,NaN,NaN,", File.ReadAllText(_scratch["both/compare.csv"]));

        _scratch.Write("both/report.html", "mine");
        Assert.Equal((2, "mine"), (Compare().ExitCode, File.ReadAllText(_scratch["both/report.html"])));
    }

    [Fact]
    public void A_table_that_only_resembles_a_sweep_and_a_snapshot_outside_a_runs_folder_are_kept()
    {
        _scratch.Write("steady.csv", "time [s],my flux [kg/h]\n0,1\n");
        Assert.Equal(2, ToolRun.Of("steady", "bench-point", "--out", _scratch.Path).ExitCode);
        Assert.All([1, 2], _ =>
            Assert.Equal(0, ToolRun.Of("steady", "bench-point", "--out", _scratch["own"]).ExitCode)
        );

        string mine = _scratch.Write("x.snapshot", "mine");
        string file = _scratch.Write("s.yaml", "plant: vmd-bench\nduration: 2 s\ntimeline: [{ at: 1 s, snapshot: x }]");
        Assert.Equal((2, "mine"), (ToolRun.Of("run", file, "--out", _scratch.Path).ExitCode, File.ReadAllText(mine)));
    }

    [Fact]
    public void A_loss_of_the_mains_is_a_trip_in_the_report_and_in_a_comparison()
    {
        string file = _scratch.Write(
            "s.yaml",
            "plant: vmd-bench\nduration: 2 min\ntimeline: [{ at: 61 s, set: { plant.mains: off } }]"
        );
        ToolRun run = ToolRun.Of("run", file, "--out", _scratch["one"], "--no-plots");
        ToolRun comparison = ToolRun.Of("compare", _scratch["one"], _scratch["one"], "--out", _scratch["both"]);

        Assert.Matches("trip +plant.mains at 61 s; still active", run.Out);
        Assert.Contains("plant.mains tripped at 00:01:01.", File.ReadAllText(_scratch["one/report.html"]));
        Assert.Matches("trips +1 +1", comparison.Out);
        Assert.Contains("ends tripped", comparison.Error);
    }

    public void Dispose() => _scratch.Dispose();
}
