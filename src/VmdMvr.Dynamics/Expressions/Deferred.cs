namespace VmdMvr.Dynamics.Expressions;

/// <summary>A quantity that equations may use before it is defined, such as a passage's flow, which its pump gives.</summary>
public sealed class Deferred
{
    private readonly List<Expr> _terms = [];

    internal Deferred(Expr value, string name)
    {
        Value = value;
        Name = name;
    }

    /// <summary>Stands for its last definition.</summary>
    public Expr Value { get; }

    /// <summary>What it is defined as so far. That is zero at first.</summary>
    public Expr Definition
    {
        get => Expr.Sum(_terms);
        set
        {
            _terms.Clear();
            _terms.Add(value);
        }
    }

    /// <summary>What a message about a circle of definitions calls it.</summary>
    internal string Name { get; }

    /// <summary>Adds a term to its definition.</summary>
    public void Add(Expr term) => _terms.Add(term);
}
