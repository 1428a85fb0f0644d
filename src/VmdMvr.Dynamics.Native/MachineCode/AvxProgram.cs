using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Expressions.Compiling;

namespace VmdMvr.Dynamics.Native;

/// <summary>Statements as machine code that calls nothing.</summary>
/// <remarks>Where the code needs a function such as exp, it returns the number of a pause. C# makes those calls, and enters the code again.</remarks>
internal sealed class AvxProgram
{
    private const int Done = -1;

    private readonly ExecutableMemory _memory = new();
    private readonly List<(CallList Calls, int NextEntry)> _pauses = [];
    private readonly int _entry;

    private AvxProgram(int entry) => _entry = entry;

    /// <summary>Null if the code cannot be loaded.</summary>
    public static CompiledCode? Compile(Statement[] statements, int width)
    {
        AvxWriter code = new(width);
        AvxProgram program = new(entry: code.Position);
        program.Write(statements, code);
        code.WriteReturn(Done);
        return program._memory.TryLoad(code.Bytes) ? program.Run : null;
    }

    /// <summary>Null for a statement that calls none.</summary>
    private static Operation? FunctionOf(Statement statement) =>
        statement is Store { Value: Result { Operation.IsCall: true } call } ? call.Operation : null;

    /// <summary>The stores at the start that call the same function, or that all call none.</summary>
    private static List<Store> FirstOfOneKind(ReadOnlySpan<Statement> statements)
    {
        List<Store> stores = [];
        foreach (Statement statement in statements)
        {
            if (statement is not Store store || FunctionOf(store) != FunctionOf(statements[0]))
            {
                break;
            }

            stores.Add(store);
        }

        return stores;
    }

    private void Run(ref double values, ref double factors)
    {
        int pause = _memory.Call(_entry, ref values, ref factors);
        while (pause != Done)
        {
            (CallList calls, int nextEntry) = _pauses[pause];
            calls.Run(ref values);
            pause = _memory.Call(nextEntry, ref values, ref factors);
        }
    }

    private void Write(ReadOnlySpan<Statement> statements, AvxWriter code)
    {
        while (!statements.IsEmpty)
        {
            if (statements[0] is Branch branch)
            {
                code.WriteIfInAnyLane(branch.Condition, () => Write(branch.Body, code));
                statements = statements[1..];
                continue;
            }

            List<Store> stores = FirstOfOneKind(statements);
            if (FunctionOf(stores[0]) is { } function)
            {
                WritePause(new CallList(function, stores, code.Width), code);
            }
            else
            {
                code.WriteStores(stores);
            }

            statements = statements[stores.Count..];
        }
    }

    private void WritePause(CallList calls, AvxWriter code)
    {
        code.WriteReturn(_pauses.Count);
        int afterReturn = code.Position;
        _pauses.Add((calls, afterReturn));
    }
}
