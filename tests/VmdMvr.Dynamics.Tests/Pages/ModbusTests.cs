using System.Net;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Panel;
using VmdMvr.Dynamics.Scenarios;
using static VmdMvr.Dynamics.Tests.Support.ModbusClient;

namespace VmdMvr.Dynamics.Tests.Pages;

public sealed class ModbusTests : IDisposable
{
    private const string Map = """
        input_registers:
          0: heater.power
          2: { tag: ambient.temperature, type: int16, range: [50 degC, 150 degC], counts: [0, 27648] }
          3: { tag: time, type: uint32, word_order: low_first }
        holding_registers:
          0: heater.duty
          2: { tag: vent.opening, type: int16, range: [0 %, 100 %], counts: [0, 27648] }
          3: lockstep.ticks
          10: temperature_loop.output
        coils: { 0: emergency_stop.trip, 1: emergency_stop.reset, 2: vacuum_pump.on, 3: procedure.revacuumize }
        discrete_inputs: { 0: emergency_stop.tripped, 1: plant.mains, 2: vacuum_pump.on }
        """;

    private const string OneTick = "06 0003 0001";

    private readonly Scratch _scratch = new();
    private readonly HttpClient _browser = new(new HttpClientHandler { UseProxy = false });
    private PanelServer? _server;
    private IPEndPoint _endpoint = null!;

    [Fact]
    public void Each_function_gives_the_bytes_of_the_specification()
    {
        using ModbusClient plc = Connect();
        plc.Expect($"10 0000 0004 08 {Hex(50)} 3600 0102", "10 0000 0004");
        plc.Expect("03 0000 0003", $"03 06 {Hex(50)} 3600");

        // Half of 18 kW. 25 degC is a quarter of the range below its start, or -6912. The time is 258 s.
        plc.Expect("04 0000 0005", $"04 0A {Hex(9)} E500 0102 0000");
        plc.Expect("05 0002 FF00", "05 0002 FF00");
        plc.Expect("01 0000 0004", "01 01 04");
        plc.Expect("02 0000 0003", "02 01 02");
        plc.Expect("0F 0000 0003 01 01", "0F 0000 0003");
        plc.Expect(OneTick, OneTick);
        plc.Expect("02 0000 0003", "02 01 03");
    }

    [Theory]
    [InlineData("2B 0E 01 00", "AB01")]
    [InlineData("03 0000 0000", "8303")]
    [InlineData("03 0000 007E", "8303")]
    [InlineData("01 0000 07D1", "8103")]
    [InlineData("03 0000 0001 00", "8303")]
    [InlineData("03", "8303")]
    [InlineData("03 0003 0002", "8302")]
    [InlineData("04 FFFF 0002", "8402")]
    [InlineData("05 0002 0001", "8503")]
    [InlineData("06 0001 0000", "8602")]
    [InlineData("0F 0000 0003 02 0700", "8F03")]
    [InlineData("10 0001 0002 04 0000 0000", "9002")]
    [InlineData("10 0000 0002 03 424800", "9003")]
    [InlineData("10 0000 0002 04 7FC00000", "9003")]
    [InlineData("10 0000 0002 04 42CA0000", "9003")]
    [InlineData("10 0000 0004 08 42480000 6C01 0001", "9003")]
    [InlineData("10 0000 0004 08 42480000 FFFF 0001", "9003")]
    public void A_bad_request_gets_its_exception_and_changes_nothing(string request, string exception)
    {
        using ModbusClient plc = Connect();
        plc.Expect(request, exception);
        plc.Expect("03 0000 0003", "03 06 00000000 0000");
        plc.Expect("04 0003 0002", "04 04 00000000");
    }

    [Fact]
    public async Task A_controller_that_repeats_its_outputs_through_a_trip_is_logged_once_and_replays_to_the_same_state()
    {
        using ModbusClient plc = Connect();
        void Scan(int times, float duty, string vent, string coils)
        {
            for (int scan = 0; scan < times; scan++)
            {
                plc.Expect($"0F 0000 0004 01 {coils}", "0F 0000 0004");
                plc.Expect($"10 0000 0004 08 {Hex(duty)} {vent} 000{scan % 2}", "10 0000 0004");
            }
        }

        Scan(200, duty: 50.1f, vent: "0000", coils: "00");
        Scan(20, duty: 50.1f, vent: "0000", coils: "01");
        Scan(100, duty: 60, vent: "6C00", coils: "00");
        Scan(100, duty: 70, vent: "6C00", coils: "00");
        plc.Expect("03 0000 0003", "03 06 00000000 6C00");
        Scan(100, duty: 70, vent: "6C00", coils: "02");
        plc.Expect("03 0000 0002", $"03 04 {Hex(70)}");

        JsonNode state = await State();
        string[] events = [.. state["events"]!.AsArray().Select(entry => $"{entry!["event"]} {entry["detail"]}")];
        Assert.Single(events, text => text.StartsWith("refused heater.duty", StringComparison.Ordinal));
        Assert.Contains("set heater.duty = 50.1 %", events);
        Assert.InRange(events.Length, 8, 16);
        Assert.Contains("heater.duty", state["link"]!["driven"]!.ToJsonString());

        await Command("snapshot");
        await Command("save");
        Scenario saved = Scenario.Load(_scratch["saved-1/scenario.yaml"]);
        Assert.Equal(8, saved.Script.Timeline.Count);
        Simulation.Stepper replay = saved.CreateStepper();
        replay.Step(260);
        Assert.All(
            SnapshotFile
                .Read(File.ReadAllBytes(_scratch["at-260s.snapshot"]), "")
                .Numbers.Where(entry => !entry.Key.StartsWith("timeline", StringComparison.Ordinal)),
            entry => Assert.Equal(entry.Value, replay.TakeSnapshot().Numbers[entry.Key])
        );
    }

    [Fact]
    public async Task A_repeated_block_with_a_loops_output_and_its_input_does_not_flicker()
    {
        using ModbusClient plc = Connect();
        for (int scan = 0; scan < 12; scan++)
        {
            plc.Ask($"10 0000 0002 04 {Hex(50)}");
            plc.Ask($"10 000A 0002 04 {Hex(0)}");
            plc.Ask(OneTick);
            if (scan > 1)
            {
                plc.Expect("04 0000 0002", $"04 04 {Hex(9)}");
            }
        }

        Assert.InRange(await CountOf("set"), 2, 3);
    }

    [Fact]
    public async Task A_reset_does_nothing_while_the_stop_is_pressed()
    {
        using ModbusClient plc = Connect();
        for (int scan = 0; scan < 6; scan++)
        {
            plc.Ask("0F 0000 0002 01 03");
            plc.Ask(OneTick);
            plc.Expect("02 0000 0001", "02 01 01");
        }

        Assert.Equal(1, await CountOf("trip"));
    }

    [Fact]
    public async Task A_write_is_logged_as_refused_in_each_trip()
    {
        using ModbusClient plc = Connect();
        foreach (float duty in new[] { 50, 60 })
        {
            foreach (
                string write in new[] { "0F 0000 0002 01 01", $"10 0000 0002 04 {Hex(duty)}", "0F 0000 0002 01 02" }
            )
            {
                plc.Ask(write);
                plc.Ask(OneTick);
            }
        }

        Assert.Equal(2, await CountOf("refused"));
    }

    [Fact]
    public void A_pulse_between_ticks_counts_and_a_coil_that_stays_on_starts_its_procedure_once()
    {
        using ModbusClient plc = Connect();
        plc.Ask("05 0003 FF00");
        plc.Ask("06 0003 0010");
        plc.Expect("01 0002 0002", "01 01 03");
        plc.Ask("06 0003 0100");
        plc.Ask("05 0003 FF00");
        plc.Ask("05 0000 FF00");
        plc.Ask("05 0000 0000");
        plc.Ask(OneTick);
        plc.Expect("01 0002 0002", "01 01 00");
        plc.Expect("02 0000 0001", "02 01 01");
    }

    [Fact]
    public void Torn_and_pipelined_frames_are_answered_while_other_clients_stall_or_send_rubbish()
    {
        using ModbusClient plc = Connect();
        plc.Ask(OneTick);
        ModbusClient[] stalled = [.. Enumerable.Range(0, 40).Select(_ => new ModbusClient(_endpoint))];
        stalled[^1].Send(Bytes("0001 0000 00"));
        Assert.True(stalled[0].IsClosed);
        foreach (string header in new[] { "0001 0000 FFFF 01", "0001 0000 0001 01", "0001 0007 0006 01" })
        {
            using ModbusClient rubbish = new(_endpoint);
            rubbish.Send(Bytes(header));
            Assert.True(rubbish.IsClosed);
        }

        byte[][] frames = [.. Enumerable.Range(0, 50).Select(number => Frame(Bytes(OneTick), (byte)number))];
        foreach (byte[] piece in frames.SelectMany(frame => frame).Chunk(17))
        {
            plc.Send(piece);
        }

        Assert.All(frames, frame => Assert.Equal(frame, plc.ReceiveFrame()));
        plc.Expect("04 0003 0001", "04 02 0033");
        Array.ForEach(stalled, client => client.Dispose());
    }

    [Fact]
    public void Any_frame_gets_an_answer_of_its_function()
    {
        using ModbusClient plc = Connect(isLockstep: false);
        Random random = new(1);
        byte[][] sound =
        [
            .. new[]
            {
                "01 0000 0004",
                "04 0000 0005",
                "05 0002 FF00",
                "06 0002 0100",
                "0F 0000 0004 01 04",
                "10 0000 0003 06 42480000 0100",
            }.Select(Bytes),
        ];
        HashSet<int> codes = [];
        for (int trial = 0; trial < 3000; trial++)
        {
            byte[] unit = [.. sound[random.Next(sound.Length)]];
            unit[random.Next(unit.Length)] = (byte)random.Next(random.Next(2) == 0 ? 5 : 256);
            Array.Resize(ref unit, random.Next(5) == 0 ? random.Next(1, 254) : unit.Length);
            plc.Send(Frame(unit));
            byte[] answer = plc.ReceiveFrame()[7..];
            Assert.Equal(unit[0] | 0x80, answer[0] | 0x80);
            codes.Add(answer[0] >= 0x80 ? answer[1] : 0);
        }

        Assert.Equal([0, 1, 2, 3], codes.Order());
    }

    [Theory]
    [InlineData("set: { heater.duty: 5 % }", 5)]
    [InlineData("run: halt", 0)]
    public async Task The_watchdog_acts_at_each_silence_of_the_controller_and_an_idle_client_is_closed(
        string action,
        double safeDuty
    )
    {
        using ModbusClient plc = Connect(isLockstep: false, $"watchdog: {{ after: 0.1 s, {action} }}\nidle_time: 3 s");
        plc.Expect($"10 0000 0002 04 {Hex(50)}", "10 0000 0002");
        Assert.True(plc.IsClosed);

        // A second client that has written once, and then only reads, does not keep the watchdog quiet.
        using ModbusClient scada = new(_endpoint);
        scada.Ask($"10 0000 0002 04 {Hex(80)}");
        for (
            int tries = 0;
            !(bool)(await State())["link"]!["isSilent"]!
                || (double)(await State())["values"]!["heater.duty"]! != safeDuty;
            tries++
        )
        {
            Assert.InRange(tries, 0, 2000);
            scada.Ask("04 0000 0002");
            await Task.Delay(50);
        }
    }

    [Fact]
    public void Without_a_map_every_tag_gets_an_address_and_the_tool_lists_them()
    {
        using ToolProcess served = new(
            "serve",
            "vmd-bench",
            "--modbus",
            "0",
            "--modbus-address",
            "127.0.0.1",
            "--lockstep",
            "--port",
            "0",
            "--out",
            _scratch.Path
        );
        using ModbusClient plc = new(IPEndPoint.Parse(served.Await(@"is on (\S+),")));
        Dictionary<string, string[]> rows = File.ReadLines(_scratch["modbus-map.csv"])
            .Select(line => line.Split(','))
            .ToDictionary(row => row[3]);
        Assert.Empty(Scenario.LoadScenarioOrPlant("vmd-bench").Plant.Tags.Select(tag => tag.Name).Except(rows.Keys));

        int address = Convert.ToInt32(rows["ambient.temperature"][1], null);
        Assert.Equal(["holding_registers", $"{address}", $"{400001 + address}"], rows["ambient.temperature"][..3]);
        plc.Expect($"03 {address:X4} 0002", $"03 04 {Hex(25)}");
    }

    [Theory]
    [InlineData("input_registers: { 0: heater.power, 1: plant.power }", "both take the address 1")]
    [InlineData("input_registers: { 65535: heater.power }", "past the last address")]
    [InlineData("holding_registers: { 0: heater.power }", "put it under 'input_registers'")]
    [InlineData("coils: { 0: heater.duty }", "no switch")]
    [InlineData("coils: { 0: procedure.startop }", "did you mean 'startup'")]
    [InlineData(
        "input_registers: { 0: { tag: tank.level, range: [0 %, 9 %], counts: [0, 9] } }",
        "a float is not scaled"
    )]
    [InlineData(
        "input_registers: { 0: { tag: tank.level, type: int16, range: [0 %, 9 %], counts: [0, 40000] } }",
        "fit int16"
    )]
    [InlineData("watchdog: { after: 1 s, set: { heater.duty: 200 % } }", "out of range")]
    public void A_mistake_in_the_map_is_named(string section, string message) =>
        Assert.Contains(
            message,
            ToolRun
                .Of("check", _scratch.Write("s.yaml", $"plant: vmd-bench\nduration: 1 h\nmodbus: {{ {section} }}"))
                .Error
        );

    public void Dispose()
    {
        _browser.Dispose();
        _server?.Dispose();
        _scratch.Dispose();
    }

    private ModbusClient Connect(bool isLockstep = true, string more = "")
    {
        Scenario scenario = TestRun.Load(
            $"plant: vmd-mvr-acid\nduration: 1 d\nprocedures: {{ halt: [set: {{ heater.duty: 0 % }}, wait: 20 h] }}\nmodbus:\n  {$"{Map}\n{more}".ReplaceLineEndings("\n  ")}"
        );
        _server = new PanelServer(
            scenario,
            _scratch.Path,
            0,
            new ServeOptions(Speed: 20, new IPEndPoint(IPAddress.Loopback, 0), isLockstep)
        );
        _browser.BaseAddress = new Uri(_server.Start());
        _endpoint = _server.StartModbus();
        return new ModbusClient(_endpoint);
    }

    private async Task<JsonNode> State() => JsonNode.Parse(await _browser.GetStringAsync("state.json"))!;

    private async Task<int> CountOf(string kind) =>
        (await State())["events"]!.AsArray().Count(entry => (string)entry!["event"]! == kind);

    private async Task Command(string action) =>
        (await _browser.PostAsJsonAsync("command.json", new { action })).EnsureSuccessStatusCode();
}
