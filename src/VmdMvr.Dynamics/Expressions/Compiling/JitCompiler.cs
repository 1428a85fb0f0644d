using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace VmdMvr.Dynamics.Expressions.Compiling;

/// <summary>Turns statements into methods for the JIT of .NET.</summary>
[RequiresDynamicCode("It emits methods.")]
internal sealed class JitCompiler : ICompiler
{
    // The JIT does not optimize a method that is much longer.
    // It also inlines only some hundred calls in one, so an operation that is no plain arithmetic counts as several.
    private const int LongestMethod = 1000;
    private const int LengthOfInlined = 8;

    public bool WorksInBackground => true;

    public CompiledCode Compile(string name, Statement[] statements, int width)
    {
        List<Method> methods = [];
        foreach (Statement statement in statements)
        {
            if (methods.Count == 0 || methods[^1].Length >= LongestMethod)
            {
                methods.Add(new Method(name, width));
            }

            methods[^1].Add(statement);
        }

        // The JIT compiles a method at its first call, which must not hold up a run.
        double[] scratch = new double[width * methods.Select(method => method.Room).DefaultIfEmpty().Max()];
        CompiledCode[] parts = [.. methods.Select(method => method.Finish())];
        Array.ForEach(parts, part => part(ref scratch[0], ref scratch[0]));
        return parts is [var only] ? only : InOrder(parts);
    }

    private static CompiledCode InOrder(CompiledCode[] parts) =>
        (ref double values, ref double factors) =>
        {
            foreach (CompiledCode part in parts)
            {
                part(ref values, ref factors);
            }
        };

    /// <summary>One method. In lanes, it serves one vector of each place.</summary>
    [RequiresDynamicCode("It is emitted.")]
    private sealed class Method
    {
        private readonly DynamicMethod _method;
        private readonly ILGenerator _code;
        private readonly int _width;

        public Method(string name, int width)
        {
            // A delegate that is bound to a first argument is called without a thunk, so it takes one that it does not use.
            Type address = typeof(double).MakeByRefType();
            _method = new(name, null, [typeof(object), address, address], typeof(Method).Module, skipVisibility: true);
            _code = _method.GetILGenerator();
            _width = width;
        }

        /// <summary>In plain operations.</summary>
        public int Length { get; private set; }

        /// <summary>How many places its lists must have.</summary>
        public int Room { get; private set; }

        private bool IsForLanes => _width > 1;

        private Type ValueType => IsForLanes ? typeof(Vector<double>) : typeof(double);

        public void Add(Statement statement)
        {
            switch (statement)
            {
                case Store store:
                    EmitAddress(store.Target);
                    Emit(store.Value);
                    _code.Emit(OpCodes.Stobj, ValueType);
                    break;
                case Branch branch:
                    EmitBranch(branch);
                    break;
            }
        }

        public CompiledCode Finish()
        {
            _code.Emit(OpCodes.Ret);
            CompiledCode code = _method.CreateDelegate<CompiledCode>(target: null);
            return _width > Vector<double>.Count ? ForAllLanes(code, _width) : code;
        }

        private static CompiledCode ForAllLanes(CompiledCode ofOneVector, int lanes) =>
            (ref double values, ref double factors) =>
            {
                for (int lane = 0; lane < lanes; lane += Vector<double>.Count)
                {
                    ofOneVector(ref Unsafe.Add(ref values, lane), ref Unsafe.Add(ref factors, lane));
                }
            };

        private void EmitBranch(Branch branch)
        {
            Label skip = _code.DefineLabel();
            Emit(branch.Condition);
            if (IsForLanes)
            {
                _code.Emit(OpCodes.Call, new Func<Vector<double>, bool>(LaneValues.HoldsInAnyLane).Method);
                _code.Emit(OpCodes.Brfalse, skip);
            }
            else
            {
                _code.Emit(OpCodes.Ldc_R8, 0.0);
                _code.Emit(OpCodes.Beq, skip);
            }

            Array.ForEach(branch.Body, Add);
            _code.MarkLabel(skip);
        }

        private void Emit(Term term)
        {
            switch (term)
            {
                case Place place:
                    EmitAddress(place);
                    _code.Emit(OpCodes.Ldobj, ValueType);
                    break;
                case Result result:
                    Array.ForEach(result.Operands, Emit);
                    EmitOperation(result.Operation);
                    break;
            }
        }

        private void EmitOperation(Operation operation)
        {
            Length += operation.Arithmetic is null ? LengthOfInlined : 1;
            if (operation.Arithmetic is var (ofNumbers, ofVectors))
            {
                if (IsForLanes)
                {
                    _code.Emit(OpCodes.Call, typeof(Vector<double>).GetMethod(ofVectors, [ValueType, ValueType])!);
                }
                else
                {
                    _code.Emit(ofNumbers);
                }

                return;
            }

            // The method of every operation takes three operands. Any value serves for those that it does not use.
            for (int place = operation.Arity; place < 3; place++)
            {
                Emit(new Place(0));
            }

            _code.Emit(OpCodes.Call, IsForLanes ? operation.LanesMethod : operation.ValueMethod);
        }

        private void EmitAddress(Place place)
        {
            Room = Math.Max(Room, place.Index + 1);
            _code.Emit(place.IsFactor ? OpCodes.Ldarg_2 : OpCodes.Ldarg_1);
            _code.Emit(OpCodes.Ldc_I4, checked(place.Index * sizeof(double) * _width));
            _code.Emit(OpCodes.Add);
        }
    }
}
