namespace VmdMvr.Dynamics.Scenarios;

/// <summary>A place in a file, counted from 1. Line 0 stands for a whole file, or for a flag.</summary>
public readonly record struct Location(string File, long Line = 0, long Column = 0)
{
    public override string ToString() => Line == 0 ? File : FormattableString.Invariant($"{File}:{Line}:{Column}");
}

/// <summary>Something wrong in what the user gave.</summary>
public sealed record Mistake(Location Where, string Problem, string Remedy)
{
    public override string ToString() => $"{Where}: {Problem}; {Remedy}";
}

/// <summary>The input cannot be used, for every reason in <see cref="Mistakes"/>.</summary>
public sealed class InputException(IReadOnlyList<Mistake> mistakes) : Exception(string.Join('\n', mistakes))
{
    public InputException(Location where, string problem, string remedy)
        : this([new Mistake(where, problem, remedy)]) { }

    public IReadOnlyList<Mistake> Mistakes { get; } = mistakes;
}
