using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Modbus;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Panel.Modbus;

/// <summary>What controllers have written. Before a tick it becomes commands, but only where those change something.</summary>
/// <remarks>A PLC writes all its outputs in every scan. So most writes are repeats, which must not reach the log.</remarks>
internal sealed class OutputImage(LivePlant plant)
{
    public const string Source = "modbus";

    // By name: the last value that was written, in the tag's unit, and the writes since the last tick.
    private readonly OrderedDictionary<string, double> _written = [];
    private readonly OrderedDictionary<string, Write> _due = [];

    // The inputs whose refusal has been logged, and has not ended, each with the refused value in SI units.
    private readonly Dictionary<Tag, double> _refused = [];

    /// <summary>The inputs that controllers have written.</summary>
    public IEnumerable<string> Driven => _written.Keys;

    /// <summary>A value that waits for the next tick, or else the one in force.</summary>
    public double Read(Register register)
    {
        if (
            register.Table is RegisterTable.Coils or RegisterTable.HoldingRegisters
            && _due.TryGetValue(register.Name, out Write? write)
        )
        {
            return write.Value;
        }

        return register.Procedure is { } procedure && plant.Simulator.Sequencer.IsRunning(procedure)
            ? 1
            : register.Tag?.Shown ?? 0;
    }

    public void Take(Register register, double value)
    {
        bool isChange = !_written.TryGetValue(register.Name, out double last) || last != value;
        _written[register.Name] = value;
        _due.TryGetValue(register.Name, out Write? earlier);

        // A pulse that begins and ends between two ticks still counts.
        bool endsPulse = earlier is { Value: 1 } && (register.Procedure is not null || IsButton(register.Tag!));
        _due[register.Name] = new Write(register, endsPulse ? 1 : value, isChange || earlier is { IsChange: true });
    }

    /// <summary>Orders what has been written since the last tick. Resets go first, so that they free the rest.</summary>
    public void Flush()
    {
        foreach ((Tag input, double value) in _refused)
        {
            if ((plant.RefusalByHistory(input) ?? LivePlant.StandingRefusalOf(input, value)) is null)
            {
                _refused.Remove(input);
            }
        }

        foreach (
            Write write in _due.Values.OrderBy(write =>
                write.Register.Tag is not { } tag || !LivePlant.CanLiftRefusal(tag)
            )
        )
        {
            if (write.Register.Tag is { } input)
            {
                Set(input, write);
            }
            else if (write is { Value: 1, IsChange: true })
            {
                plant.OrderProcedure(Source, write.Register.Procedure!);
            }
        }

        _due.Clear();
    }

    /// <summary>After a controller has fallen silent. Its next write to an input counts as a change, but a coil must still rise to start a procedure.</summary>
    public void Release()
    {
        Flush();
        foreach (string name in _written.Keys.Where(name => plant.Scenario.Plant.Find(name) is not null).ToList())
        {
            _written.Remove(name);
        }
    }

    /// <summary>After a rewind, the writes that waited belong to a time that is forgotten.</summary>
    public void DropWaiting()
    {
        _due.Clear();
        _refused.Clear();
    }

    private static bool IsButton(Tag input) => input.Owner is Watch watch && watch.IsButton(input);

    private void Set(Tag input, Write write)
    {
        if (!IsWanted(input, write))
        {
            return;
        }

        double value = input.Unit.ToSi(write.Value);
        YamlText text = new(default, input.Format(value, digits: 10));
        if (plant.RefusalByHistory(input) is { } refusal)
        {
            if (_refused.TryAdd(input, value))
            {
                plant.Log(new Notice(Source, "refused", $"{input.Name} = {text.Value}: {refusal}"));
            }

            return;
        }

        if (plant.RefusalOf(input, value) is null)
        {
            _refused.Remove(input);
        }
        else if (!_refused.TryAdd(input, value))
        {
            return;
        }

        // The first refusal is ordered too, so that its unit logs it here and in a replay.
        plant.OrderSetting(Source, input, text);
    }

    /// <summary>A repeated value is set again only where something else has moved the input.</summary>
    private bool IsWanted(Tag input, Write write)
    {
        // A reset does nothing while the stop button is still pressed.
        if (input.Owner is Interlock interlock && input == interlock.ResetButton && IsHeldOn(interlock.TripButton))
        {
            return false;
        }

        if (IsButton(input))
        {
            return write.Value == 1 && (write.IsChange || ((Watch)input.Owner).WouldActOn(input));
        }

        if (write.IsChange)
        {
            return true;
        }

        return !MovesItself(input)
            && !write.Register.Encode(input.Shown).SequenceEqual(write.Register.Encode(write.Value));
    }

    private bool MovesItself(Tag input)
    {
        // A loop's output is its own in auto. In manual it follows a driven input that the controller writes.
        if (input.Owner is Loop own && input == own.Output)
        {
            return own.IsInAuto || own.SettingsAt(input.Value).Any(driven => _written.ContainsKey(driven.Input.Name));
        }

        // A deposit grows, and a loop that the controller itself keeps in auto moves what it drives.
        return input.IsState || (input.DrivenBy is Loop { IsInAuto: true } loop && IsHeldOn(loop.ModeTag));
    }

    private bool IsHeldOn(Tag input) => _written.GetValueOrDefault(input.Name) == 1;

    /// <param name="IsChange">Whether it, or another write since the last tick, differs from the write before.</param>
    private sealed record Write(Register Register, double Value, bool IsChange);
}
