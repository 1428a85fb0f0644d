using System.Diagnostics;
using System.Net;
using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Modbus;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Panel.Modbus;

/// <summary>Lets controllers read and write a live plant over Modbus TCP, and watches for their silence.</summary>
/// <remarks>All its fields are used under the pacer's lock.</remarks>
internal sealed class ModbusLink : IDisposable
{
    private const int MostRefusalsLogged = 100;

    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(20);

    private readonly Pacer _pacer;
    private readonly LivePlant _plant;
    private readonly OutputImage _image;
    private readonly Listener _listener;
    private readonly Timer _watch;
    private readonly Dictionary<(RegisterTable, int), Register> _registers = [];
    private readonly HashSet<(byte Function, int? Start, ExceptionCode Code)> _loggedRefusals = [];

    // Since the last accepted write. It stands still before the first write, and after the watchdog has acted.
    private readonly Stopwatch _silence = new();
    private bool _hasWatchdogActed;

    public ModbusLink(Pacer pacer, LivePlant plant, IPEndPoint endpoint)
    {
        _pacer = pacer;
        _plant = plant;
        _image = new OutputImage(plant);
        plant.BeforeTick = _image.Flush;
        plant.AfterRewind = _image.DropWaiting;
        foreach (Register register in plant.Scenario.Modbus.Registers.Value)
        {
            for (int word = 0; word < register.Type.Width; word++)
            {
                _registers[(register.Table, register.Address + word)] = register;
            }
        }

        _listener = new Listener(endpoint, plant.Scenario.Modbus.IdleTime, pdu => pacer.Use(_ => Answer(pdu)));
        _watch = new Timer(_ => pacer.Use(_ => Watch()), null, WatchInterval, WatchInterval);
    }

    /// <inheritdoc cref="Listener.Start"/>
    public IPEndPoint Start()
    {
        _listener.Start();
        return _listener.Endpoint;
    }

    /// <summary>For the panel.</summary>
    public JsonObject Describe() =>
        new()
        {
            ["address"] = _listener.Endpoint.ToString(),
            ["clients"] = _listener.Clients,
            ["isLockstep"] = _pacer.IsLockstep,
            ["isSilent"] = _hasWatchdogActed,
            ["driven"] = JsonText.Texts(_image.Driven),
        };

    public void Dispose()
    {
        _watch.Dispose();
        _listener.Dispose();
    }

    private static ModbusException BadValue(string problem) => new(ExceptionCode.IllegalDataValue, problem);

    private byte[] Answer(byte[] pdu)
    {
        Request? request = null;
        try
        {
            request = Protocol.Parse(pdu);
            if (request.Written is null)
            {
                return Protocol.AnswerToRead(pdu[0], request.Table, Read(request));
            }

            Write(request, request.Written);
            _silence.Restart();
            _hasWatchdogActed = false;
            return Protocol.AnswerToWrite(pdu);
        }
        catch (ModbusException refusal)
        {
            // A controller repeats its mistake in every scan.
            if (
                _loggedRefusals.Count < MostRefusalsLogged
                && _loggedRefusals.Add((pdu[0], request?.Start, refusal.Code))
            )
            {
                _plant.Log(
                    new Notice(OutputImage.Source, "refused", $"a request of function {pdu[0]}: {refusal.Message}")
                );
            }

            return Protocol.Refusal(pdu[0], refusal.Code);
        }
    }

    private Register RegisterAt(RegisterTable table, int address) =>
        _registers.GetValueOrDefault((table, address))
        ?? throw new ModbusException(ExceptionCode.IllegalDataAddress, $"nothing has the address {address}");

    private ushort[] Read(Request request)
    {
        ushort WordAt(int address)
        {
            Register register = RegisterAt(request.Table, address);
            return register.Encode(_image.Read(register))[address - register.Address];
        }

        return [.. Enumerable.Range(request.Start, request.Count).Select(WordAt)];
    }

    /// <summary>All of it or nothing.</summary>
    private void Write(Request request, ushort[] words)
    {
        Register[] registers =
        [
            .. Enumerable
                .Range(request.Start, request.Count)
                .Select(address => RegisterAt(request.Table, address))
                .Distinct(),
        ];
        if (registers.Sum(register => register.Type.Width) != request.Count)
        {
            throw new ModbusException(ExceptionCode.IllegalDataAddress, "it writes only half of a 32-bit value");
        }

        double[] values = Array.ConvertAll(registers, register =>
            Checked(register, register.Decode(words.AsSpan(register.Address - request.Start, register.Type.Width)))
        );
        if (_plant.Simulator.Result is { } ended)
        {
            throw new ModbusException(ExceptionCode.ServerDeviceFailure, $"the run has ended ({ended.Reason})");
        }

        long ticks = 0;
        foreach ((Register register, double value) in registers.Zip(values))
        {
            if (register.Name == Register.Ticks)
            {
                ticks += (long)value;
            }
            else
            {
                _image.Take(register, value);
            }
        }

        if (ticks > 0)
        {
            _plant.Advance(ticks);
        }
    }

    private double Checked(Register register, double value)
    {
        if (register.Tag is not { } input)
        {
            bool steps = register.Name == Register.Ticks && value > 0;
            return steps && !_pacer.IsLockstep ? throw BadValue($"{Register.Ticks} needs the flag --lockstep") : value;
        }

        if (register.Scaling is { } scaling && double.IsNaN(value))
        {
            throw BadValue(
                FormattableString.Invariant($"{input.Name} takes {scaling.LowCount} to {scaling.HighCount} counts")
            );
        }

        double inSi = input.Unit.ToSi(value);
        return input.Allows(inSi)
            ? input.Unit.FromSi(input.WithoutRoundOff(inSi))
            : throw BadValue($"{input.Name} takes {input.RangeText}, not {input.FormatRefused(inSi)}");
    }

    /// <summary>True if the watchdog has acted now. In lockstep the plant waits for its controller, so silence does no harm.</summary>
    private bool Watch()
    {
        const string Source = "watchdog";
        if (
            _plant.Scenario.Modbus.Watchdog is not { } watchdog
            || _silence.Elapsed <= watchdog.After
            || _pacer.IsLockstep
            || _plant.Simulator.Result is not null
        )
        {
            return false;
        }

        _silence.Reset();
        _hasWatchdogActed = true;
        _image.Release();
        _plant.Log(
            new Notice(
                Source,
                "warning",
                $"no controller has written for {Control.Clock.Format(watchdog.After.TotalSeconds)}"
            )
        );
        foreach ((Tag input, YamlValue value) in watchdog.SafeValues)
        {
            _plant.OrderSetting(Source, input, value);
        }

        if (watchdog.Procedure is { } procedure)
        {
            // The controller may have started something since an earlier silence began this procedure, so it starts anew.
            if (_plant.Simulator.Sequencer.IsRunning(procedure))
            {
                _plant.Cancel(procedure, Source);
            }

            _plant.OrderProcedure(Source, procedure);
        }

        return true;
    }
}
