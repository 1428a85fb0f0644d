using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Gathers mistakes, so that reading goes on past one and the user sees them all.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class MistakeList
{
    // Past this many, the file is not of the kind that was expected, and more would not help.
    private const int Most = 100;

    private readonly List<Mistake> _mistakes = [];

    public int Count => _mistakes.Count;

    public List<Mistake> Warnings { get; } = [];

    /// <summary>What was read; or an exception with every mistake that was gathered or thrown.</summary>
    public static T Collect<T>(Func<MistakeList, T?> read)
        where T : class
    {
        MistakeList mistakes = new();
        T? result = mistakes.Guard(() => read(mistakes), null);
        mistakes.ThrowIfAny();
        return result!;
    }

    public void Warn(Location where, string problem, string remedy) =>
        Warnings.Add(new Mistake(where, problem, remedy));

    public void Add(Location where, string problem, string remedy) => Add([new Mistake(where, problem, remedy)]);

    public void Guard(Action read)
    {
        try
        {
            read();
        }
        catch (InputException refusal) when (Count < Most)
        {
            Add(refusal.Mistakes);
        }
    }

    /// <summary>What was read, or the fallback after a mistake.</summary>
    public T Guard<T>(Func<T> read, T fallback)
    {
        Guard(() => fallback = read());
        return fallback;
    }

    /// <summary>Reads each item, and leaves out those with a mistake.</summary>
    public List<T> Each<TItem, T>(IEnumerable<TItem> items, Func<TItem, T> read)
    {
        List<T> results = [];
        Guard(() =>
        {
            foreach (TItem item in items)
            {
                Guard(() => results.Add(read(item)));
            }
        });
        return results;
    }

    public void ThrowIfAny()
    {
        if (Count > 0)
        {
            throw new InputException([
                .. _mistakes
                    .Distinct()
                    .GroupBy(mistake => mistake.Where.File)
                    .SelectMany(file => file.OrderBy(mistake => (mistake.Where.Line, mistake.Where.Column))),
            ]);
        }
    }

    private void Add(IEnumerable<Mistake> mistakes)
    {
        _mistakes.AddRange(mistakes);
        if (Count >= Most)
        {
            ThrowIfAny();
        }
    }
}
