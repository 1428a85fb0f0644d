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

    private void Write(Statement[] statements, AvxWriter code)
    {
        // Stores that follow each other, and call the same function or none.
        List<Store> alike = [];
        foreach (Statement statement in statements)
        {
            if (alike.Count > 0 && (statement is Branch || FunctionOf(statement) != FunctionOf(alike[0])))
            {
                WriteAlike(alike, code);
                alike.Clear();
            }

            if (statement is Branch branch)
            {
                code.WriteIfInAnyLane(branch.Condition, () => Write(branch.Body, code));
            }
            else
            {
                alike.Add((Store)statement);
            }
        }

        WriteAlike(alike, code);
    }

    private void WriteAlike(List<Store> stores, AvxWriter code)
    {
        if (stores.Count > 0 && FunctionOf(stores[0]) is { } function)
        {
            code.WriteReturn(_pauses.Count);
            _pauses.Add((new CallList(function, stores, code.Width), NextEntry: code.Position));
        }
        else
        {
            code.WriteStores(stores);
        }
    }
}
