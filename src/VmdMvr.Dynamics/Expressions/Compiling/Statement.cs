using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Expressions.Compiling;

/// <summary>One step of the arithmetic that an <see cref="ICompiler"/> turns into machine code.</summary>
[Experimental(Surface.ForSiblings)]
public abstract class Statement;

[Experimental(Surface.ForSiblings)]
public sealed class Store(Place target, Term value) : Statement
{
    public Place Target => target;

    public Term Value => value;
}

/// <summary>Statements that may be skipped where a condition is zero.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Branch(Place condition, Statement[] body) : Statement
{
    public Place Condition => condition;

    public Statement[] Body => body;
}

[Experimental(Surface.ForSiblings)]
public abstract class Term
{
    /// <summary>No term needs more registers than this, if its inner terms are worked out from left to right.</summary>
    public const int MostRegisters = 5;
}

/// <summary>A place in one of the two lists that a <see cref="CompiledCode"/> takes.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Place(int index, bool isFactor = false) : Term
{
    public int Index => index;

    public bool IsFactor => isFactor;
}

/// <summary>An operation's result. One that <see cref="Operation.IsCall"/> takes only places, and is no part of another term.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Result(Operation operation, params Term[] operands) : Term
{
    public Operation Operation => operation;

    public Term[] Operands => operands;
}
