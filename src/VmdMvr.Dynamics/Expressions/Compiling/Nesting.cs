namespace VmdMvr.Dynamics.Expressions.Compiling;

/// <summary>Turns a schedule into statements for a compiler.</summary>
/// <remarks>A value that only one operation reads is worked out inside that one, and so stays in a register.</remarks>
/// <param name="spacing">How far apart the places lie: 1, or the number of lanes for code that serves one of them.</param>
internal sealed class Nesting(Slots slots, int spacing)
{
    // A longer chain in one term would leave the processor waiting for each link.
    private const int DeepestNesting = 8;

    // By their results: the instructions that are worked out inside another.
    private readonly Dictionary<int, Use> _nested = [];

    public Statement[] StatementsOf(Batch[] batches)
    {
        List<Statement> statements = [];
        foreach (Use use in Outermost(batches))
        {
            if (use.Batch.Branch is { } branch)
            {
                Place condition = At(slots.PlaceOf(use.Instruction.A));
                statements.Add(new Branch(condition, StatementsOf(branch)));
            }

            // The result may take the place of an operand that is not read again.
            Result value = ResultOf(use);
            statements.Add(new Store(At(slots.Store(use.Instruction.Result)), value));
        }

        return [.. statements];
    }

    private Place At(int place) => new(place * spacing);

    /// <summary>Nests what it can, and returns the instructions whose results go to memory.</summary>
    private List<Use> Outermost(Batch[] batches)
    {
        Dictionary<int, Use> candidates = [];
        List<Use> all = [];
        foreach (Batch batch in batches)
        {
            bool mayNest = batch.Branch is null && !batch.Operation.IsCall;
            foreach (Instruction instruction in batch.Instructions)
            {
                Use use = new(batch, instruction);
                all.Add(use);
                if (mayNest)
                {
                    NestOperands(use, candidates);
                }

                if (mayNest && slots.IsReadOnce(instruction.Result))
                {
                    candidates[instruction.Result] = use;
                }
            }
        }

        return all.FindAll(use => !_nested.ContainsKey(use.Instruction.Result));
    }

    private void NestOperands(Use outer, Dictionary<int, Use> candidates)
    {
        // Each inner result holds a register while the next is worked out.
        int held = 0;
        for (int place = 0; place < outer.Batch.Operation.Arity; place++)
        {
            int operand = outer.Instruction.Operand(place);
            if (
                candidates.TryGetValue(operand, out Use? inner)
                && inner.Depth < DeepestNesting
                && held + inner.Registers <= Term.MostRegisters
            )
            {
                _nested[operand] = inner;
                outer.Depth = Math.Max(outer.Depth, inner.Depth + 1);
                outer.Registers = Math.Max(outer.Registers, held + inner.Registers);
                held++;
            }
        }
    }

    private Result ResultOf(Use use)
    {
        Term[] operands = new Term[use.Batch.Operation.Arity];
        for (int place = 0; place < operands.Length; place++)
        {
            int node = use.Instruction.Operand(place);
            operands[place] = _nested.TryGetValue(node, out Use? inner) ? ResultOf(inner) : At(slots.Read(node));
        }

        return new Result(use.Batch.Operation, operands);
    }

    /// <summary>An instruction, with the size of the term that it makes.</summary>
    private sealed class Use(Batch batch, Instruction instruction)
    {
        public Batch Batch => batch;

        public Instruction Instruction => instruction;

        public int Depth { get; set; } = 1;

        public int Registers { get; set; } = batch.Operation.Arity;
    }
}
