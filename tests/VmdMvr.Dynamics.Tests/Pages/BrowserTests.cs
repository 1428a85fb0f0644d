using System.Text.Json.Nodes;
using OpenQA.Selenium;
using OpenQA.Selenium.Interactions;
using VmdMvr.Dynamics.Panel;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Pages;

public sealed class BrowserTests : IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)></script><b id=probe>";

    // The pairs of labels that overlap, labels that leave their box, and pipes that pass through one.
    private const string Clashes = """
        (() => {
          const meet = (a, b, by) => a.left + by < b.right && b.left + by < a.right && a.top + by < b.bottom && b.top + by < a.bottom;
          const all = (selector) => [...document.querySelectorAll(selector)].map((node) => ({ node, box: node.getBoundingClientRect() }));
          const labels = all(".flowsheet text, .plot text:not(.hoverlayer *), header button, header h1, header select").filter(({ box }) => box.width);
          const found = labels.flatMap((a, place) => labels.slice(place + 1).filter((b) => meet(a.box, b.box, 1)).map((b) => `${a.node.textContent} / ${b.node.textContent}`));
          found.push(...all(".unit text").filter(({ node, box }) => box.right > node.parentNode.querySelector(".box").getBoundingClientRect().right).map(({ node }) => node.textContent));
          for (const pipe of document.querySelectorAll(".pipe")) {
            const corners = [...pipe.points].map((point) => point.matrixTransform(pipe.getScreenCTM()));
            corners.slice(1).forEach((b, place) => {
              const a = corners[place], stretch = { left: Math.min(a.x, b.x), right: Math.max(a.x, b.x), top: Math.min(a.y, b.y), bottom: Math.max(a.y, b.y) };
              if (all(".unit .box").some(({ box }) => meet(stretch, box, 2))) found.push(pipe.textContent);
            });
          }
          return found.join("; ");
        })()
        """;

    private readonly Scratch _scratch = new();

    [BrowserFact]
    public void The_acid_plant_is_started_and_tripped_by_keyboard_and_the_saved_scenario_repeats_it()
    {
        using ToolProcess server = new(
            "serve",
            "vmd-mvr-acid",
            "--set",
            "tank.initial_temperature=71.9 degC",
            "--port",
            "0",
            "--out",
            _scratch.Path
        );
        using Browser browser = new();
        browser.Driver.Url = server.Await(@"(http://\S+)");
        browser.AwaitText("#pace", "paused");
        void Open(string unit)
        {
            browser.Driver.ExecuteScript($"document.querySelector('[data-name={unit}]').focus()");
            new Actions(browser.Driver).SendKeys(Keys.Enter).Perform();
        }

        void Choose(string tag, string label) => browser.Press(label, $"[data-row=\"{tag}\"]");

        // Tick by tick, so that how far the plant gets does not depend on how busy the machine is.
        void StepUntil(string condition)
        {
            browser.Driver.ExecuteAsyncScript(
                $$"""
                const done = arguments[0];
                (async () => {
                  for (let ticks = 0; ticks < 1000 && !({{condition}}); ticks += 5) {
                    for (let tick = 0; tick < 5; tick++) command("step");
                    await commands;
                    state = await fetchJson("state.json");
                  }
                })().then(done);
                """
            );
            browser.Await(condition);
        }

        Open("heater");
        browser.Driver.FindElement(By.CssSelector("#faceplate input")).SendKeys("100" + Keys.Enter);
        StepUntil("state.values['tank.temperature'] > 72");
        Open("vacuum_pump");
        Choose("vacuum_pump.on", "on");
        StepUntil("state.values['membrane.permeate_pressure'] < 40");
        Open("feed_pump");
        Choose("feed_pump.speed", "Start");
        browser.Press("temperature_loop");
        Choose("temperature_loop.mode", "auto");
        StepUntil("state.values['condenser.air_fraction'] < 5 && state.values['membrane.flux'] > 0.1");
        Open("compressor");
        Choose("compressor.frequency", "Start");
        StepUntil("state.values['distillate.rate'] > 20");
        browser.AwaitText("[data-name=compressor]", "running");

        // A mistake that is rewound leaves no trace.
        browser.Press("Snapshot");
        Open("vent");
        browser.Driver.FindElement(By.CssSelector("#faceplate input")).SendKeys("100" + Keys.Enter);
        StepUntil("state.values['membrane.permeate_pressure'] > 60");
        browser.Press("Rewind");
        browser.AwaitQuestion().Accept();
        browser.Await("state.values['vent.opening'] === 0");

        browser.Press("Faults");
        Choose("emergency_stop.trip", "on");
        browser.Press("One tick");
        browser.AwaitText("#alarms", "emergency_stop: trip, first out, unacknowledged");
        browser.AwaitText("#banner", "1 unacknowledged");
        browser.AwaitText("#events", "emergency_stop: trip");
        browser.Driver.FindElement(By.Id("add-trend")).SendKeys("heater.power");
        browser.Press("Add a trend");
        browser.AwaitText(".plot", "heater.power");
        Open("compressor");
        Choose("compressor.frequency", "Start");
        browser.AwaitText("#message", "the interlock emergency_stop holds it");
        browser.Shoot("tripped");
        browser.Driver.Navigate().Refresh();
        browser.Press("Acknowledge");
        browser.Driver.FindElement(By.Id("speed")).SendKeys(Keys.Home + Keys.Down);
        browser.Press("Run");
        browser.Await("state.isRunning && !state.alarms[0].isNew");
        browser.Press("Pause");
        browser.AwaitText("#pace", "paused");
        browser.Press("Save");
        browser.AwaitText("#message", "Saved");

        Assert.Equal(
            0,
            ToolRun.Of("run", _scratch["saved-1/scenario.yaml"], "--out", _scratch["run"], "--no-plots").ExitCode
        );
        TimeSeriesReader run = new(_scratch["run/timeseries.csv"]);
        Dictionary<double, double[]> rows = run.Rows().ToDictionary(row => row[0]);
        foreach ((int column, string header) in run.Headers.Index().Skip(1))
        {
            JsonNode trend = JsonNode.Parse(
                browser.Ask<string>($"fetch('trends.json?tags={header.Split(' ')[0]}').then(answer => answer.text())")
            )!["panels"]![0]!["series"]![0]!;
            Assert.Equal(
                trend["y"]!.AsArray().Select(value => (double)value!),
                trend["x"]!.AsArray().Select(time => rows[(double)time!][column])
            );
        }

        browser.AssertQuietConsole();
    }

    [BrowserFact]
    public void On_every_plant_no_label_overlaps_and_no_pipe_runs_through_equipment()
    {
        using Browser browser = new();
        foreach (string plant in BuiltIns.Plants.Names)
        {
            using PanelServer server = new(
                TestRun.Load(
                    $"title: '{plant}'\nplant: {plant}\nduration: 130 min\nstep: 5 s\ntimeline: [{{ at: 0 s, run: startup }}]"
                ),
                _scratch.Path,
                0
            );
            browser.Driver.Url = server.Start();
            browser.AwaitText("#pace", "paused");
            browser.Driver.ExecuteScript(
                "command('speed', null, '0'); command('play'); document.querySelector('.machine').onclick()"
            );
            foreach ((int width, int height) in new[] { (1280, 900), (1920, 1080) })
            {
                browser.Resize(width, height);
                browser.Await(
                    "trends.data.end === 7800 && state.isAtEnd && Math.abs(trends.plot._fullLayout.width - trends.plot.clientWidth) < 3"
                );
                browser.Shoot($"{plant}-{width}");
                Assert.Equal("", browser.Ask<string>(Clashes));
            }

            browser.AssertQuietConsole();
            browser.Driver.Url = "about:blank";
        }
    }

    [BrowserFact]
    public void A_report_opens_from_disk_zooms_and_keeps_text_as_text()
    {
        string file = _scratch.Write(
            "case.yaml",
            TestRun.HotStart("40 min", $"- {{ at: 30 min, stop: '{Markup}' }}\ntitle: '{Markup}'")
        );
        Assert.Equal(0, ToolRun.Of("run", file, "--out", _scratch["&amp; one"], "--no-plots").ExitCode);
        using Browser browser = new();
        browser.Driver.Url = new Uri(_scratch["&amp; one/report.html"]).AbsoluteUri;
        const string Span = "document.querySelector('.plot').layout.xaxis.range.reduce((from, to) => to - from)";
        browser.Await($"{Span} === 30");
        browser.Press("Zoom in");
        browser.Await($"{Span} === 15");
        browser.Driver.FindElement(By.ClassName("plot")).SendKeys(Keys.Right);
        browser.AwaitText("#trends p", "At 00:15:09");
        IWebElement trend = browser.Driver.FindElements(By.CssSelector(".nsewdrag"))[1];
        new Actions(browser.Driver)
            .MoveToElement(trend)
            .ClickAndHold()
            .MoveByOffset(50, 0)
            .MoveByOffset(50, 0)
            .Release()
            .Perform();
        browser.Await($"{Span} < 3");
        Assert.Equal(
            (Markup, true, ""),
            (
                browser.Ask<string>("document.querySelector('h1').textContent"),
                browser.Ask<bool>("!document.querySelector('#probe, img')"),
                browser.Ask<string>(Clashes)
            )
        );

        Assert.Equal(0, ToolRun.Of("run", "acid-point", "--out", _scratch["other"], "--no-plots").ExitCode);
        Assert.Equal(
            0,
            ToolRun.Of("compare", _scratch["&amp; one"], _scratch["other"], "--out", _scratch["both"]).ExitCode
        );
        browser.Driver.Url = new Uri(_scratch["both/report.html"]).AbsoluteUri;
        browser.AwaitText(".plot", "&amp; one");
        browser.AssertQuietConsole();
    }

    public void Dispose() => _scratch.Dispose();
}
