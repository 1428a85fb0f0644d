using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Panel;

namespace VmdMvr.Dynamics.Tests.Pages;

public sealed class PanelTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly HttpClient _client = new(new HttpClientHandler { UseProxy = false });
    private readonly PanelServer _server;

    public PanelTests()
    {
        _server = new PanelServer(
            TestRun.Load(
                TestRun.HotStart(
                    "10 min",
                    "excite: { ambient.temperature: { chirp: [10 degC, 30 degC], periods: [5 min, 20 s] } }"
                )
            ),
            _scratch.Path,
            0
        );
        _client.BaseAddress = new Uri(_server.Start());
    }

    [Theory]
    [InlineData("Host", "example.test")]
    [InlineData("Host", "127.0.0.1.example.test")]
    [InlineData("Origin", "http://example.test")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    public async Task A_foreign_request_is_refused(string header, string value)
    {
        _client.DefaultRequestHeaders.Add(header, value);
        Assert.Equal(HttpStatusCode.Forbidden, (await _client.GetAsync("state.json")).StatusCode);
        Assert.Equal(HttpStatusCode.Forbidden, (await Post("""{ "action": "step" }""")).StatusCode);
        _client.DefaultRequestHeaders.Clear();
        Assert.Equal(0, (double)(await State())["time"]!);
    }

    [Fact]
    public async Task A_bad_command_is_refused_with_its_reason()
    {
        Assert.Equal(
            HttpStatusCode.RequestEntityTooLarge,
            (await Post($$"""{ "action": "{{new string('a', 5000)}}" }""")).StatusCode
        );
        Assert.Equal(HttpStatusCode.BadRequest, (await Post("[1")).StatusCode);
        Assert.Contains("give it 0 to 100 %", await Command("set", "vent.opening", "200"));
        Assert.Contains("follows a history", await Command("set", "ambient.temperature", "20"));
        Assert.Contains("already running", await Command("run", "startup"));
    }

    [Fact]
    public async Task A_browser_that_reads_nothing_does_not_hold_the_plant_up()
    {
        using TcpClient slow = new() { ReceiveBufferSize = 1024 };
        await slow.ConnectAsync(IPAddress.Loopback, _client.BaseAddress!.Port);
        await slow.GetStream()
            .WriteAsync(
                Encoding.ASCII.GetBytes(
                    string.Concat(Enumerable.Repeat("GET /plotly.js HTTP/1.1\r\nHost: localhost\r\n\r\n", 20))
                )
            );
        await Command("speed", value: "0");
        await Command("play");
        for (int tries = 0; !(bool)(await State())["isAtEnd"]!; tries++)
        {
            Assert.InRange(tries, 0, 1000);
            await Task.Delay(50);
        }

        Assert.Contains("waits", (string)(await State())["procedures"]![0]!["text"]!);
    }

    [Fact]
    public async Task A_scenario_saved_before_its_end_repeats_what_was_shown()
    {
        await Command("set", "leak.rate", "0.5");
        for (int tick = 0; tick < 40; tick++)
        {
            await Command("step");
        }

        await Command("save");
        TestRun run = TestRun.Of(Dynamics.Scenarios.Scenario.Load(_scratch["saved-1/scenario.yaml"]));
        Assert.All((await State())["values"]!.AsObject(), shown =>
            Near.Relative(run[shown.Key][40], (double)shown.Value!, 1e-9, shown.Key)
        );
    }

    [Fact]
    public void A_years_report_is_small_and_keeps_a_peak_of_one_tick()
    {
        string file = _scratch.Write(
            "year.yaml",
            """
            plant: vmd-bench
            duration: 1 y
            step: 10 min
            timeline:
              - { at: 0 s, every: 1 h, set: { makeup.temperature: 20 degC } }
              - { at: 200 d, set: { makeup.temperature: 97.125 degC } }
              - { at: 288010 min, set: { makeup.temperature: 20 degC } }
            record: { every: 10 d, tags: [makeup.temperature, tank.*] }
            """
        );
        Assert.Equal(0, ToolRun.Of("run", file, "--out", _scratch["year"], "--no-plots", "--host", "direct").ExitCode);
        string page = File.ReadAllText(_scratch["year/report.html"]);
        JsonNode data = JsonNode.Parse(Regex.Match(page, "application/json\">(.*?)</script>").Groups[1].Value)!;
        JsonNode trend = data["trends"]!["panels"]!
            .AsArray()
            .SelectMany(panel => panel!["series"]!.AsArray())
            .Single(series => (string)series!["name"]! == "makeup.temperature")!;
        Assert.Equal(97.125, trend["y"]!.AsArray().Max(value => (double)value!));
        Assert.InRange(page.Length, 0, 5_000_000);
    }

    public void Dispose()
    {
        _client.Dispose();
        _server.Dispose();
        _scratch.Dispose();
    }

    private Task<HttpResponseMessage> Post(string json) =>
        _client.PostAsync("command.json", new StringContent(json, Encoding.UTF8, "application/json"));

    private async Task<JsonNode> State() => JsonNode.Parse(await _client.GetStringAsync("state.json"))!;

    private async Task<string> Command(string action, string? name = null, string? value = null) =>
        (string)
            JsonNode.Parse(
                await (
                    await Post(
                        new JsonObject
                        {
                            ["action"] = action,
                            ["name"] = name,
                            ["value"] = value,
                        }.ToJsonString()
                    )
                ).Content.ReadAsStringAsync()
            )!["message"]!;
}
