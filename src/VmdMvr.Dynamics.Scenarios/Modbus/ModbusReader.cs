using System.Globalization;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios.Modbus;

/// <summary>Reads <c>modbus</c>: which value stands at which address, and the watchdog.</summary>
internal sealed class ModbusReader(TagReader tags, IReadOnlyList<string> procedures, MistakeList mistakes)
{
    public const string Section = "modbus";

    /// <summary>In the order of <see cref="RegisterTable"/>.</summary>
    public static readonly string[] Tables = ["coils", "discrete_inputs", "input_registers", "holding_registers"];
    public static readonly string[] Keys = [.. Tables, "word_order", "watchdog", "idle_time"];
    public static readonly string[] EntryKeys = ["tag", "type", "range", "counts", "word_order"];
    public static readonly string[] WatchdogKeys = ["after", "set", "run"];
    public static readonly string[] WordOrders = ["high_first", "low_first"];

    private const string ProcedurePrefix = "procedure.";
    private const int Addresses = 65_536;
    private const double UsualIdleTime = 60;
    private const double LongestTime = 86_400;

    public ModbusSetup Read(YamlValue? value)
    {
        YamlMap section = value?.AsMap("{ holding_registers: { 0: heater.duty } }").Only(Keys)
            ?? new YamlMap(default, []);
        bool isLowWordFirst = section["word_order"]?.OneOf(WordOrders) == 1;
        List<Register> stated = [];
        foreach (RegisterTable table in Enum.GetValues<RegisterTable>())
        {
            Dictionary<int, string> taken = [];
            stated.AddRange(
                mistakes.Each(section.EntriesOf(Tables[(int)table], "{ 0: heater.duty }"), entry =>
                    Placed(ReadRegister(table, entry.Key, entry.Value, isLowWordFirst), entry.Key, taken)
                )
            );
        }

        return new ModbusSetup(
            new(() => stated.Count > 0 ? stated : EveryTag(isLowWordFirst)),
            section["idle_time"] is { } idle ? RealTime(idle) : TimeSpan.FromSeconds(UsualIdleTime),
            section["watchdog"] is { } watchdog ? ReadWatchdog(watchdog) : null
        );
    }

    private static bool IsBit(Tag tag) => tag.Choices.Count == 2;

    private static TimeSpan RealTime(YamlValue time) =>
        time.Seconds(mustBePositive: true) is <= LongestTime and var seconds
            ? TimeSpan.FromSeconds(seconds)
            : throw time.Wrong("this is longer than a day", "give a shorter time");

    private static Register Placed(Register register, YamlText key, Dictionary<int, string> taken)
    {
        foreach (int address in Enumerable.Range(register.Address, register.Type.Width))
        {
            if (address >= Addresses)
            {
                throw key.Wrong($"{register.Name} reaches past the last address", "give an address from 0 to 65535");
            }

            if (!taken.TryAdd(address, register.Name))
            {
                throw key.Wrong(
                    $"{register.Name} and {taken[address]} both take the address {address}",
                    "move one of them; a value of 32 bits takes two addresses"
                );
            }
        }

        return register;
    }

    private static (double Low, double High) ReadCounts(YamlValue counts, RegisterType type)
    {
        double Count(YamlValue text) =>
            long.TryParse(text.Text(), NumberStyles.Integer, CultureInfo.InvariantCulture, out long count)
                ? count
                : double.NaN;
        return
            counts.AsOneOrMore().Select(Count).ToArray() is [var low, var high]
            && type.Lowest <= low
            && low < high
            && high <= type.Highest
            ? (low, high)
            : throw counts.Wrong(
                $"the counts are a lower and a higher whole number that fit {type.Name}",
                "write them like [0, 27648]"
            );
    }

    private Register ReadRegister(RegisterTable table, YamlText key, YamlValue value, bool isLowWordFirst)
    {
        bool isBit = table is RegisterTable.Coils or RegisterTable.DiscreteInputs;
        YamlMap entry = (value as YamlMap)?.Only(isBit ? ["tag"] : EntryKeys)
            ?? new YamlMap(value.Where, []).With("tag", value);
        YamlValue name = entry.Required("tag", "membrane.flux");
        RegisterType type = isBit ? RegisterType.Bit : ReadType(entry, name.Text());
        Register register = new(table, (int)Math.Min(key.WholeNumber(), Addresses), name.Text(), type)
        {
            IsLowWordFirst = entry["word_order"] is { } order ? order.OneOf(WordOrders) == 1 : isLowWordFirst,
        };
        if (register.Name == Register.Ticks)
        {
            return table == RegisterTable.HoldingRegisters && type == RegisterType.Word && entry["range"] is null
                ? register
                : throw name.Wrong(
                    $"{Register.Ticks} is a plain uint16 among the holding registers",
                    "write its name alone there"
                );
        }

        if (tags.Known(register.Name) is null && register.Name.StartsWith(ProcedurePrefix, StringComparison.Ordinal))
        {
            string procedure = procedures[
                new YamlText(name.Where, register.Name[ProcedurePrefix.Length..]).OneOf(procedures)
            ];
            return isBit
                ? register with
                {
                    Procedure = procedure,
                }
                : throw name.Wrong("a procedure is a bit", "put it under 'coils'");
        }

        Tag tag = FindTag(table, name);
        return isBit && !IsBit(tag)
            ? throw name.Wrong($"{tag.Name} is no switch, so a bit cannot hold it", "put it among the registers")
            : register with
            {
                Tag = tag,
                Scaling = ReadScaling(entry, tag, type),
            };
    }

    private static RegisterType ReadType(YamlMap entry, string name)
    {
        if (entry["type"] is { } type)
        {
            return RegisterType.Numbers[type.OneOf([.. RegisterType.Numbers.Select(each => each.Name)])];
        }

        return name == Register.Ticks ? RegisterType.Word : RegisterType.Float;
    }

    private Tag FindTag(RegisterTable table, YamlValue name)
    {
        if (table is RegisterTable.Coils or RegisterTable.HoldingRegisters)
        {
            Tag tag = tags.Find(name);
            return tag.Kind == TagKind.Input
                ? tag
                : throw name.Wrong(
                    $"{tag.Name} is a {tag.Kind.ToString().ToLowerInvariant()}, which a controller cannot write",
                    $"put it under '{(table == RegisterTable.Coils ? "discrete_inputs" : "input_registers")}'"
                );
        }

        return name.Text() == tags.Time.Name ? tags.Time : tags.Find(name);
    }

    private Scaling? ReadScaling(YamlMap entry, Tag tag, RegisterType type)
    {
        if ((entry["range"] ?? entry["counts"]) is not { } given)
        {
            return null;
        }

        if (!type.IsWhole)
        {
            throw given.Wrong("a float is not scaled", "add a type such as int16, or leave this out");
        }

        (double low, double high) = tags.ReadRange(tag, entry.Required("range", "[0 %, 100 %]"));
        (double lowCount, double highCount) = ReadCounts(entry.Required("counts", "[0, 27648]"), type);
        return new Scaling(tag.Unit.Shown(low, 13), tag.Unit.Shown(high, 13), lowCount, highCount);
    }

    private Watchdog ReadWatchdog(YamlValue value)
    {
        YamlMap entry = value.AsMap("{ after: 2 s, set: { heater.duty: 0 % } }").Only(WatchdogKeys);
        List<(Tag, YamlValue)> safeValues = mistakes.Each(entry.EntriesOf("set", "{ heater.duty: 0 % }"), safe =>
        {
            Tag input = tags.FindSettable(safe.Key, duringRun: true);
            tags.ReadSetting(input, safe.Value);
            return (input, safe.Value);
        });
        return (entry["set"] ?? entry["run"]) is null
            ? throw entry.Wrong(
                "the watchdog has nothing to do",
                "give it safe values under 'set', or a procedure to 'run'"
            )
            : new Watchdog(
                RealTime(entry.Required("after", "2 s")),
                safeValues,
                entry["run"] is { } procedure ? procedures[procedure.OneOf(procedures)] : null
            );
    }

    /// <summary>Switches are bits and all else floats, each table without gaps and in the order of the tags.</summary>
    private List<Register> EveryTag(bool isLowWordFirst)
    {
        List<Register> registers = [];
        int[] next = new int[Tables.Length];
        void Add(RegisterTable table, string name, RegisterType type, Tag? tag = null, string? procedure = null)
        {
            registers.Add(
                new Register(table, next[(int)table], name, type)
                {
                    Tag = tag,
                    Procedure = procedure,
                    IsLowWordFirst = isLowWordFirst,
                }
            );
            next[(int)table] += type.Width;
        }

        foreach (Tag tag in tags.All.OrderBy(tag => tag.Kind == TagKind.Parameter).Prepend(tags.Time))
        {
            RegisterTable table = (IsBit(tag), tag.Kind) switch
            {
                (true, TagKind.Input) => RegisterTable.Coils,
                (true, _) => RegisterTable.DiscreteInputs,
                (false, TagKind.Input) => RegisterTable.HoldingRegisters,
                _ => RegisterTable.InputRegisters,
            };
            Add(table, tag.Name, IsBit(tag) ? RegisterType.Bit : RegisterType.Float, tag);
        }

        foreach (string procedure in procedures)
        {
            Add(RegisterTable.Coils, ProcedurePrefix + procedure, RegisterType.Bit, procedure: procedure);
        }

        Add(RegisterTable.HoldingRegisters, Register.Ticks, RegisterType.Word);
        return registers;
    }
}
