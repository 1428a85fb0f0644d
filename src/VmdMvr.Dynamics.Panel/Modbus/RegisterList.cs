using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios.Modbus;

namespace VmdMvr.Dynamics.Panel.Modbus;

/// <summary>The register map as a table, for whoever sets up the PLC.</summary>
public static class RegisterList
{
    public const string FileName = "modbus-map.csv";

    public static IReadOnlyList<string> Header { get; } =
    [
        "table",
        "address",
        "reference",
        "tag",
        "type",
        "word_order",
        "unit",
        "low",
        "high",
        "low_count",
        "high_count",
        "meaning",
    ];

    public static void Write(string path, IEnumerable<Register> registers) =>
        CsvFiles.Write(path, Header, registers.OrderBy(register => (register.Table, register.Address)).Select(RowOf));

    private static object?[] RowOf(Register register)
    {
        // Many PLCs name an address by its table's digit, and count from 1.
        (string table, int digit) = register.Table switch
        {
            RegisterTable.Coils => ("coils", 0),
            RegisterTable.DiscreteInputs => ("discrete_inputs", 1),
            RegisterTable.InputRegisters => ("input_registers", 3),
            _ => ("holding_registers", 4),
        };
        string wordOrder = register.IsLowWordFirst ? "low_first" : "high_first";
        return
        [
            table,
            register.Address,
            FormattableString.Invariant($"{digit}{register.Address + 1:00000}"),
            register.Name,
            register.Type.Name,
            register.Type.Width > 1 ? wordOrder : null,
            register.Tag?.Unit.Symbol,
            register.Scaling?.Low,
            register.Scaling?.High,
            register.Scaling?.LowCount,
            register.Scaling?.HighCount,
            MeaningOf(register),
        ];
    }

    private static string MeaningOf(Register register) =>
        register switch
        {
            { Tag: { Choices.Count: > 0 } tag } =>
                $"{tag.Meaning} ({string.Join(", ", tag.Choices.Select((choice, index) => $"{index} {choice}"))})",
            { Tag: { } tag } => tag.Meaning,
            { Procedure: { } procedure } => $"a rise from 0 to 1 starts {procedure}; it reads 1 while that runs",
            _ => "in lockstep, the plant goes on by as many ticks as are written",
        };
}
