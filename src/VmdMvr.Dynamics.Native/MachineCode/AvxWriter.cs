using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Iced.Intel;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Expressions.Compiling;
using static Iced.Intel.Code;
using Instruction = Iced.Intel.Instruction;

namespace VmdMvr.Dynamics.Native;

/// <summary>Writes x86-64 code with AVX instructions, for single numbers or for four lanes at a time.</summary>
/// <remarks>
/// The code takes the addresses of the values and of the factors.
/// No value stays in a register past a branch or a return, and there is no stack. So the code can be entered again after any return.
/// Terms use the vector registers 0 to 5, which no calling convention asks a function to keep. <see cref="RecentStores"/> has the others.
/// </remarks>
internal sealed class AvxWriter
{
    private const int LanesOfRegister = 4;
    private const int SpareRegister = Term.MostRegisters;

    // The tests of a comparison, as the processor numbers them. The first three fail for NaN.
    private const int IsEqual = 0;
    private const int IsLess = 1;
    private const int IsAtMost = 2;
    private const int HasNaN = 3;
    private const int IsUnequal = 4;

    private static readonly Register Values = OperatingSystem.IsWindows() ? Register.RCX : Register.RDI;
    private static readonly Register Factors = OperatingSystem.IsWindows() ? Register.RDX : Register.RSI;

    private static readonly Dictionary<Operation, (Code OfNumber, Code OfLanes)> Arithmetic = new()
    {
        [Operations.Add] = (VEX_Vaddsd_xmm_xmm_xmmm64, VEX_Vaddpd_ymm_ymm_ymmm256),
        [Operations.Subtract] = (VEX_Vsubsd_xmm_xmm_xmmm64, VEX_Vsubpd_ymm_ymm_ymmm256),
        [Operations.Multiply] = (VEX_Vmulsd_xmm_xmm_xmmm64, VEX_Vmulpd_ymm_ymm_ymmm256),
        [Operations.Divide] = (VEX_Vdivsd_xmm_xmm_xmmm64, VEX_Vdivpd_ymm_ymm_ymmm256),
    };

    private readonly List<byte> _bytes = [];
    private readonly Encoder _encoder;
    private readonly MemoryOperand _zero;
    private readonly MemoryOperand _one;
    private readonly MemoryOperand _allButSign;
    private RecentStores _recent = new([]);
    private int _firstLane;

    public AvxWriter(int width)
    {
        Width = width;
        _encoder = Encoder.Create(bitness: 64, new ListWriter(_bytes));
        _zero = WriteConstant(0);
        _one = WriteConstant(1);
        _allButSign = WriteConstant(BitConverter.Int64BitsToDouble(long.MaxValue));
    }

    /// <summary>How many numbers lie side by side in each place.</summary>
    public int Width { get; }

    /// <summary>They run at any address.</summary>
    public byte[] Bytes => [.. _bytes];

    /// <summary>Where the next instruction goes.</summary>
    public int Position => _bytes.Count;

    private Register Spare => RegisterOf(SpareRegister);

    private Code And => Choose(VEX_Vandpd_xmm_xmm_xmmm128, VEX_Vandpd_ymm_ymm_ymmm256);

    private Code Or => Choose(VEX_Vorpd_xmm_xmm_xmmm128, VEX_Vorpd_ymm_ymm_ymmm256);

    private Code Compare => Choose(VEX_Vcmpsd_xmm_xmm_xmmm64_imm8, VEX_Vcmppd_ymm_ymm_ymmm256_imm8);

    private Code Copy => Choose(VEX_Vmovapd_xmm_xmmm128, VEX_Vmovapd_ymm_ymmm256);

    private Code Load => Choose(VEX_Vmovsd_xmm_m64, VEX_Vmovupd_ymm_ymmm256);

    public void WriteStores(List<Store> stores)
    {
        for (_firstLane = 0; _firstLane < Width; _firstLane += LanesOfRegister)
        {
            _recent = new RecentStores(stores);
            foreach ((int number, Store store) in stores.Index())
            {
                Evaluate(store.Value, register: 0);
                Code save = Choose(VEX_Vmovsd_m64_xmm, VEX_Vmovupd_ymmm256_ymm);
                Write(Instruction.Create(save, AddressOf(store.Target), RegisterOf(0)));
                if (_recent.Keep(number) is { } keeper)
                {
                    Write(Instruction.Create(Copy, RegisterOf(keeper), RegisterOf(0)));
                }
            }
        }
    }

    /// <summary>The body is skipped if the condition is zero in all lanes.</summary>
    public void WriteIfInAnyLane(Place condition, Action writeBody)
    {
        Register holds = RegisterOf(0);
        Write(Instruction.Create(Load, holds, _zero));
        for (_firstLane = 0; _firstLane < Width; _firstLane += LanesOfRegister)
        {
            Write(Instruction.Create(Load, Spare, AddressOf(condition)));
            Write(Instruction.Create(Compare, Spare, Spare, _zero, IsUnequal));
            Write(Instruction.Create(Or, holds, holds, Spare));
        }

        Write(Instruction.Create(Choose(VEX_Vtestpd_xmm_xmmm128, VEX_Vtestpd_ymm_ymmm256), holds, holds));
        Write(Instruction.CreateBranch(Je_rel32_64, target: 0));
        int body = Position;
        writeBody();

        // A jump ends with its distance, which is known only now.
        Span<byte> distance = CollectionsMarshal.AsSpan(_bytes)[(body - sizeof(int))..];
        BinaryPrimitives.WriteInt32LittleEndian(distance, Position - body);
    }

    public void WriteReturn(int result)
    {
        // The caller may have no AVX instructions, and would be slow with the registers' upper halves in use.
        Write(Instruction.Create(VEX_Vzeroupper));
        Write(Instruction.Create(Mov_r32_imm32, Register.EAX, result));
        Write(Instruction.Create(Retnq));
    }

    /// <summary>A function that returns which registers the system keeps for each thread, as bits.</summary>
    public void WriteQueryOfSavedRegisters()
    {
        Write(Instruction.Create(Xor_r32_rm32, Register.ECX, Register.ECX));
        Write(Instruction.Create(Xgetbv));
        Write(Instruction.Create(Retnq));
    }

    /// <summary>Leaves a term's value in a register, and may overwrite the registers after that one.</summary>
    private void Evaluate(Term term, int register)
    {
        switch (term)
        {
            case Place place when _recent.RegisterOf(place) is { } keeper:
                Write(Instruction.Create(Copy, RegisterOf(register), RegisterOf(keeper)));
                break;
            case Place place:
                Write(Instruction.Create(Load, RegisterOf(register), AddressOf(place)));
                break;
            case Result { Operands: [var first, Place second] } result when Arithmetic.ContainsKey(result.Operation):
                EvaluateWithPlace(result.Operation, first, second, register);
                break;
            case Result { Operands: [Place first, var second] } result when Commutes(result.Operation):
                EvaluateWithPlace(result.Operation, second, first, register);
                break;
            case Result result:
                Apply(result.Operation, EvaluateAll(result.Operands, register), RegisterOf(register));
                break;
        }
    }

    /// <summary>Arithmetic can take its second operand straight from memory.</summary>
    private void EvaluateWithPlace(Operation operation, Term first, Place second, int register)
    {
        Evaluate(first, register);
        Register result = RegisterOf(register);
        Write(
            _recent.RegisterOf(second) is { } keeper
                ? Instruction.Create(CodeOf(operation), result, result, RegisterOf(keeper))
                : Instruction.Create(CodeOf(operation), result, result, AddressOf(second))
        );
    }

    /// <summary>Inner terms go first, because they need further registers while they are worked out.</summary>
    private Register[] EvaluateAll(Term[] terms, int firstRegister)
    {
        Register[] registers = new Register[terms.Length];
        int next = firstRegister;
        foreach ((int index, Term term) in terms.Index().OrderBy(each => each.Item is Place))
        {
            registers[index] = RegisterOf(next);
            Evaluate(term, next++);
        }

        return registers;
    }

    /// <summary>The result's register is also one of the operands', so it is written only once they have been read.</summary>
    private void Apply(Operation operation, Register[] x, Register result)
    {
        if (Arithmetic.ContainsKey(operation))
        {
            Write(Instruction.Create(CodeOf(operation), result, x[0], x[1]));
        }
        else if (operation == Operations.Sqrt)
        {
            Write(
                Width == 1
                    ? Instruction.Create(VEX_Vsqrtsd_xmm_xmm_xmmm64, result, x[0], x[0])
                    : Instruction.Create(VEX_Vsqrtpd_ymm_ymmm256, result, x[0])
            );
        }
        else if (operation == Operations.Abs)
        {
            Write(Instruction.Create(And, result, x[0], _allButSign));
        }
        else if (operation == Operations.Min)
        {
            WriteExtreme(Choose(VEX_Vminsd_xmm_xmm_xmmm64, VEX_Vminpd_ymm_ymm_ymmm256), x, result);
        }
        else if (operation == Operations.Max)
        {
            WriteExtreme(Choose(VEX_Vmaxsd_xmm_xmm_xmmm64, VEX_Vmaxpd_ymm_ymm_ymmm256), x, result);
        }
        else if (operation == Operations.If || operation == Operations.IfRarely)
        {
            Code blend = Choose(VEX_Vblendvpd_xmm_xmm_xmmm128_xmm, VEX_Vblendvpd_ymm_ymm_ymmm256_ymm);
            Write(Instruction.Create(Compare, Spare, x[0], _zero, IsEqual));
            Write(Instruction.Create(blend, result, x[1], x[2], Spare));
        }
        else if (operation == Operations.MultiplyOrZero)
        {
            Code andNot = Choose(VEX_Vandnpd_xmm_xmm_xmmm128, VEX_Vandnpd_ymm_ymm_ymmm256);
            Write(Instruction.Create(Compare, Spare, x[0], _zero, IsEqual));
            Apply(Operations.Multiply, x, result);
            Write(Instruction.Create(andNot, result, Spare, result));
        }
        else
        {
            ApplyLogic(operation, x, result);
        }
    }

    /// <summary>The operations whose result is 0 or 1.</summary>
    private void ApplyLogic(Operation operation, Register[] x, Register result)
    {
        if (operation == Operations.And)
        {
            Apply(Operations.Multiply, x, result);
        }
        else if (operation == Operations.Or)
        {
            Apply(Operations.Multiply, x, Spare);
            Apply(Operations.Add, x, result);
            Apply(Operations.Subtract, [result, Spare], result);
        }
        else if (operation == Operations.Not)
        {
            Write(Instruction.Create(Load, Spare, _one));
            Apply(Operations.Subtract, [Spare, x[0]], result);
        }
        else
        {
            Write(Instruction.Create(Compare, result, x[0], x[1], TestOf(operation)));
            Write(Instruction.Create(And, result, result, _one));
        }
    }

    /// <summary>The processor's minimum and maximum keep a NaN only in the second operand.</summary>
    private void WriteExtreme(Code extreme, Register[] x, Register result)
    {
        Write(Instruction.Create(Compare, Spare, x[0], x[0], HasNaN));
        Write(Instruction.Create(extreme, result, x[0], x[1]));
        Write(Instruction.Create(Or, result, result, Spare));
    }

    private static bool Commutes(Operation operation) =>
        operation == Operations.Add || operation == Operations.Multiply;

    private static int TestOf(Operation comparison) =>
        comparison switch
        {
            _ when comparison == Operations.Less => IsLess,
            _ when comparison == Operations.AtMost => IsAtMost,
            _ when comparison == Operations.Equal => IsEqual,
            _ => throw new ArgumentOutOfRangeException(nameof(comparison), "An operation has no machine code."),
        };

    private Code Choose(Code ofNumber, Code ofLanes) => Width == 1 ? ofNumber : ofLanes;

    private Code CodeOf(Operation operation) => Choose(Arithmetic[operation].OfNumber, Arithmetic[operation].OfLanes);

    private Register RegisterOf(int number) => (Width == 1 ? Register.XMM0 : Register.YMM0) + number;

    private MemoryOperand AddressOf(Place place) =>
        new(place.IsFactor ? Factors : Values, checked(((place.Index * Width) + _firstLane) * sizeof(double)));

    private MemoryOperand WriteConstant(double value)
    {
        MemoryOperand address = new(Register.RIP, Position);
        for (int lane = 0; lane < LanesOfRegister; lane++)
        {
            _bytes.AddRange(BitConverter.GetBytes(value));
        }

        return address;
    }

    private void Write(Instruction instruction) => _encoder.Encode(instruction, rip: (ulong)Position);

    private sealed class ListWriter(List<byte> bytes) : CodeWriter
    {
        public override void WriteByte(byte value) => bytes.Add(value);
    }
}
