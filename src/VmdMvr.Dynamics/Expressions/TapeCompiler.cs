using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Reflection.Emit;

namespace VmdMvr.Dynamics.Expressions;

/// <summary>A stretch of a tape as machine code. It takes the first of the values, or in lanes the first vector.</summary>
internal delegate void CompiledStretch(ref double values);

/// <summary>Turns a tape into methods for the JIT. They do the interpreter's operations, so they give its bits.</summary>
/// <remarks>A value that only one operation reads is worked out inside that one, and so stays in a register.</remarks>
[RequiresDynamicCode("It emits methods.")]
internal sealed class TapeCompiler(string name, bool isForLanes, Slots slots)
{
    // The JIT does not optimize a method that is much longer.
    private const int OperationsOfMethod = 250;

    // A longer chain in one expression would leave the processor waiting for each link.
    private const int DeepestNesting = 8;

    private readonly List<DynamicMethod> _methods = [];
    private readonly Dictionary<int, (Batch Batch, Instruction Instruction)> _nested = [];
    private ILGenerator _code = null!;
    private int _length;

    private Type ValueType => isForLanes ? typeof(Vector<double>) : typeof(double);

    /// <param name="name">What a profiler calls its methods.</param>
    /// <param name="isForLanes">Whether the values are <see cref="LaneValues"/>.</param>
    public static CompiledStretch[] Compile(string name, Batch[] batches, Slots slots, bool isForLanes)
    {
        TapeCompiler compiler = new(name, isForLanes, slots);
        compiler.BeginMethod();
        foreach ((Batch batch, Instruction instruction) in compiler.Outermost(batches))
        {
            if (compiler._length >= OperationsOfMethod)
            {
                compiler._code.Emit(OpCodes.Ret);
                compiler.BeginMethod();
            }

            compiler.EmitAssignment(batch, instruction);
        }

        compiler._code.Emit(OpCodes.Ret);
        return [.. compiler._methods.Select(method => method.CreateDelegate<CompiledStretch>(target: null))];
    }

    /// <summary>Nests what it can, and returns the instructions whose results go to memory.</summary>
    private List<(Batch, Instruction)> Outermost(Batch[] batches)
    {
        Dictionary<int, (Batch Batch, Instruction Instruction, int Depth)> candidates = [];
        List<(Batch, Instruction Instruction)> all = [];
        foreach (Batch batch in batches)
        {
            foreach (Instruction instruction in batch.Instructions)
            {
                int depth = 1;
                for (int place = 0; place < batch.Operation.Arity && batch.Branch is null; place++)
                {
                    int operand = instruction.Operand(place);
                    if (candidates.TryGetValue(operand, out var inner) && inner.Depth < DeepestNesting)
                    {
                        _nested[operand] = (inner.Batch, inner.Instruction);
                        depth = Math.Max(depth, inner.Depth + 1);
                    }
                }

                all.Add((batch, instruction));
                if (batch.Branch is null && slots.IsReadOnce(instruction.Result))
                {
                    candidates[instruction.Result] = (batch, instruction, depth);
                }
            }
        }

        return all.FindAll(each => !_nested.ContainsKey(each.Instruction.Result));
    }

    private void BeginMethod()
    {
        // A delegate that is bound to a first argument is called without a thunk, so each method takes one that it does not use.
        _methods.Add(
            new DynamicMethod(
                name,
                null,
                [typeof(object), typeof(double).MakeByRefType()],
                typeof(TapeCompiler).Module,
                skipVisibility: true
            )
        );
        _code = _methods[^1].GetILGenerator();
        _length = 0;
    }

    private void EmitAssignment(Batch batch, Instruction instruction)
    {
        if (batch.Branch is not null)
        {
            EmitBranch(batch.Branch, condition: instruction.A);
        }

        EmitAddress(slots.Store(instruction.Result));
        EmitOperation(batch.Operation, instruction);
        _code.Emit(OpCodes.Stobj, ValueType);
    }

    private void EmitOperation(Operation operation, Instruction instruction)
    {
        _length++;
        for (int place = 0; place < operation.Arity; place++)
        {
            EmitValue(instruction.Operand(place));
        }

        if (operation.OpCode is { } arithmetic && !isForLanes)
        {
            _code.Emit(arithmetic);
            return;
        }

        // The method of every operation takes three operands. Any value serves for those that it does not use.
        for (int place = operation.Arity; place < 3; place++)
        {
            EmitLoad(0);
        }

        _code.Emit(OpCodes.Call, isForLanes ? operation.LanesMethod : operation.ValueMethod);
    }

    private void EmitBranch(Batch[] branch, int condition)
    {
        Label skip = _code.DefineLabel();
        EmitLoad(slots.PlaceOf(condition));
        if (isForLanes)
        {
            _code.Emit(OpCodes.Call, new Func<Vector<double>, bool>(LaneValues.HoldsInAnyLane).Method);
            _code.Emit(OpCodes.Brfalse, skip);
        }
        else
        {
            _code.Emit(OpCodes.Ldc_R8, 0.0);
            _code.Emit(OpCodes.Beq, skip);
        }

        foreach ((Batch batch, Instruction instruction) in Outermost(branch))
        {
            EmitAssignment(batch, instruction);
        }

        _code.MarkLabel(skip);
    }

    private void EmitValue(int node)
    {
        if (_nested.TryGetValue(node, out var inner))
        {
            EmitOperation(inner.Batch.Operation, inner.Instruction);
            return;
        }

        EmitLoad(slots.Read(node));
    }

    private void EmitLoad(int place)
    {
        EmitAddress(place);
        _code.Emit(OpCodes.Ldobj, ValueType);
    }

    private void EmitAddress(int place)
    {
        _code.Emit(OpCodes.Ldarg_1);
        _code.Emit(OpCodes.Ldc_I4, checked(place * sizeof(double) * (isForLanes ? LaneValues.Lanes : 1)));
        _code.Emit(OpCodes.Add);
    }
}
