using OpenQA.Selenium;
using VmdMvr.Dynamics.Panel;

namespace VmdMvr.Dynamics.Tests.Pages;

/// <summary>What the panel tells an operator, and what it keeps for them.</summary>
public sealed class OperatorTests : IDisposable
{
    private static readonly string[] Plants = ["vmd-mvr-acid", "mvr-evaporator"];

    private readonly Scratch _scratch = new();

    [BrowserFact]
    public void The_documented_hand_start_reaches_the_published_yield()
    {
        using Browser browser = new();
        using PanelServer server = Serve(
            browser,
            "plant: vmd-mvr-acid\nduration: 3 h\nstep: 5 s\nparameters: { tank.initial_temperature: 78 degC }"
        );
        void Until(string condition) =>
            browser.Driver.ExecuteAsyncScript(
                $$"""
                (async () => {
                  for (let tick = 0; tick < 1000 && !({{condition}}); tick++) {
                    command("step");
                    await commands;
                    state = await fetchJson("state.json");
                  }
                })().then(arguments[0]);
                """
            );

        Command(browser, "set", "temperature_loop.output", "100");
        Until("state.values['tank.temperature'] > 80");
        Command(browser, "set", "temperature_loop.output", "0");
        Command(browser, "set", "vacuum_pump.on", "on");
        Until("state.values['membrane.permeate_pressure'] < 40");
        Command(browser, "set", "feed_pump.speed", "100");
        Command(browser, "set", "temperature_loop.mode", "auto");
        Until("state.values['condenser.air_fraction'] < 5 && state.values['membrane.flux'] > 0.1");
        Command(browser, "set", "compressor.frequency", "40");
        double started = browser.Ask<double>("state.time");
        Until($"state.time > {started} + 300");
        Command(browser, "set", "vacuum_pump.on", "off");
        Until($"state.time > {started} + 1800");

        // Si et al. 2022: 1.70 kg/(m2 h) on 20 m2.
        Near.Relative(34, browser.Ask<double>("state.values['distillate.rate']"), 0.03);
    }

    [BrowserFact]
    public void A_trip_is_named_first_and_its_refusals_are_shown()
    {
        using Browser browser = new();
        foreach (string plant in Plants)
        {
            using PanelServer server = Serve(
                browser,
                $$"""
                plant: {{plant}}
                duration: 1 h
                alarms: { early: { when: ambient.temperature > 40 degC } }
                interlocks: { hot_room: { when: ambient.temperature > 45 degC, holds: { vacuum_pump.on: false } } }
                """
            );
            SetAndStep(browser, "ambient.temperature", "42");
            SetAndStep(browser, "ambient.temperature", "20");
            browser.AwaitText("#banner", "Cleared: early");

            browser.Resize(390, 800);
            browser.Await("scrollTo(0, 1e5) || scrollY > 0");
            Assert.True(browser.Ask<bool>("document.querySelector('#stops button').getBoundingClientRect().top >= 0"));
            Assert.InRange(browser.Ask<int>("document.documentElement.scrollWidth"), 0, 390);
            browser.Press("EMERGENCY STOP");
            Command(browser, "step");
            browser.AwaitText("#banner", "Trip, first out: emergency_stop and 1 more");
            browser.Shoot($"{plant}-390");
            browser.Resize(1280, 900);

            Command(browser, "set", "temperature_loop.output", "50");
            browser.AwaitText("#message", "the interlock emergency_stop holds it");

            Command(browser, "set", "temperature_loop.mode", "auto");
            browser.AwaitText("#message", "temperature_loop.mode = auto: it drives");

            SetAndStep(browser, "ambient.temperature", "50");
            SetAndStep(browser, "hot_room.reset", "on");
            browser.AwaitText("#message", "Refused by hot_room");
            browser.AwaitText("#alarms", "hot_room: trip, unacknowledged");

            SetAndStep(browser, "plant.mains", "off");
            browser.AwaitText("#banner", "Power failure: plant.mains");
            browser.AssertQuietConsole();
            browser.Driver.Url = "about:blank";
        }
    }

    [BrowserFact]
    public void A_snapshot_holds_waiting_commands_and_a_rewind_asks_before_it_loses_any()
    {
        using Browser browser = new();
        foreach (string plant in Plants)
        {
            using PanelServer server = Serve(browser, $"plant: {plant}\nduration: 1 h");
            Command(browser, "set", "ambient.temperature", "31");
            browser.Press("Snapshot");
            browser.Await("byId('snapshots').value === '1'");
            SetAndStep(browser, "ambient.temperature", "32");

            browser.Press("Rewind");
            browser.AwaitQuestion().Dismiss();
            Command(browser, "pause");
            Assert.Equal(32, browser.Ask<double>("state.values['ambient.temperature']"));

            browser.Press("Rewind");
            browser.AwaitQuestion().Accept();
            browser.Await("state.time === 1 && state.values['ambient.temperature'] === 31");
            browser.Driver.Url = "about:blank";
        }
    }

    [BrowserFact]
    public void An_open_tab_follows_a_restart_with_another_plant_and_its_trends_keep_their_range()
    {
        using Browser browser = new();
        Serve(browser, "plant: vmd-mvr-acid\nduration: 1 h").Dispose();
        const string Other = """
            title: Another
            plant: mvr-evaporator
            duration: 1 h
            trends: [{ tags: [ambient.temperature], range: [5 degC, 55 degC] }, [sump.level]]
            """;
        using PanelServer server = new(TestRun.Load(Other), _scratch.Path, new Uri(browser.Driver.Url).Port);
        server.Start();

        browser.AwaitText("#title", "Another");
        browser.Await("trends.plot.layout.yaxis2.range.map(Math.round).join() === '5,55'");
        browser.Await("document.querySelector('.x2tick') && document.querySelector('.x3tick')");
        Assert.DoesNotContain("NaN", browser.Driver.FindElement(By.TagName("body")).Text);
    }

    public void Dispose() => _scratch.Dispose();

    private static void Command(Browser browser, string action, string name = "", string value = "") =>
        browser.Driver.ExecuteAsyncScript(
            "command(...[...arguments].slice(0, 3)); commands.then(async () => (state = await fetchJson('state.json'))).then(() => arguments[3]())",
            action,
            name,
            value
        );

    private static void SetAndStep(Browser browser, string tag, string value)
    {
        Command(browser, "set", tag, value);
        Command(browser, "step");
    }

    private PanelServer Serve(Browser browser, string scenario)
    {
        PanelServer server = new(TestRun.Load(scenario), _scratch.Path, 0);
        browser.Driver.Url = server.Start();
        browser.AwaitText("#pace", "paused");
        return server;
    }
}
