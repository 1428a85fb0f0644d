using System.Diagnostics.CodeAnalysis;
using System.Reflection.Emit;

namespace VmdMvr.Dynamics.Expressions;

/// <summary>A stretch of a tape as machine code. It takes the first of the values.</summary>
internal delegate void CompiledStretch(ref double values);

/// <summary>Turns a tape into methods for the JIT. They do the interpreter's operations, so they give its bits.</summary>
[RequiresDynamicCode("It emits methods.")]
internal sealed class TapeCompiler
{
    // The JIT does not optimize a method that is much longer.
    private const int InstructionsOfMethod = 400;

    private readonly List<DynamicMethod> _methods = [];
    private ILGenerator _code = null!;
    private int _length;

    public static CompiledStretch[] Compile(Batch[] batches)
    {
        TapeCompiler compiler = new();
        compiler.BeginMethod();
        foreach (Batch batch in batches)
        {
            foreach (Instruction instruction in batch.Instructions)
            {
                if (compiler._length >= InstructionsOfMethod)
                {
                    compiler._code.Emit(OpCodes.Ret);
                    compiler.BeginMethod();
                }

                compiler.Emit(batch, instruction);
            }
        }

        compiler._code.Emit(OpCodes.Ret);
        return [.. compiler._methods.Select(method => method.CreateDelegate<CompiledStretch>())];
    }

    private void BeginMethod()
    {
        _methods.Add(
            new DynamicMethod(
                "tape",
                null,
                [typeof(double).MakeByRefType()],
                typeof(TapeCompiler).Module,
                skipVisibility: true
            )
        );
        _code = _methods[^1].GetILGenerator();
        _length = 0;
    }

    private void Emit(Batch batch, Instruction instruction)
    {
        if (batch.Branch is not null)
        {
            EmitBranch(batch.Branch, condition: instruction.A);
        }

        _length++;
        EmitAddress(instruction.Result);
        EmitLoad(instruction.A);
        EmitLoad(instruction.B);
        if (batch.Operation.OpCode is { } arithmetic)
        {
            _code.Emit(arithmetic);
        }
        else
        {
            EmitLoad(instruction.C);
            _code.Emit(OpCodes.Call, batch.Operation.ValueMethod);
        }

        _code.Emit(OpCodes.Stind_R8);
    }

    private void EmitBranch(Batch[] branch, int condition)
    {
        Label skip = _code.DefineLabel();
        EmitLoad(condition);
        _code.Emit(OpCodes.Ldc_R8, 0.0);
        _code.Emit(OpCodes.Beq, skip);
        foreach (Batch batch in branch)
        {
            Array.ForEach(batch.Instructions, instruction => Emit(batch, instruction));
        }

        _code.MarkLabel(skip);
    }

    private void EmitLoad(int node)
    {
        EmitAddress(node);
        _code.Emit(OpCodes.Ldind_R8);
    }

    private void EmitAddress(int node)
    {
        _code.Emit(OpCodes.Ldarg_0);
        _code.Emit(OpCodes.Ldc_I4, checked(node * sizeof(double)));
        _code.Emit(OpCodes.Add);
    }
}
