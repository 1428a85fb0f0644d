using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Quantities;

namespace VmdMvr.Dynamics.Scenarios.Formulas;

/// <summary>One expression's text and place, and the names that it can use.</summary>
/// <param name="owner">The entry of <c>equations</c> whose own names need no prefix; null for none.</param>
internal sealed class Scope(string text, Location where, TagReader tags, UnitOperation? owner)
{
    /// <summary>With typographic signs as a keyboard has them. Tokens' places count in this.</summary>
    public string Text { get; } = UnitParser.Plain(text).Trim();

    public string AsWritten { get; } = text.Trim();

    public Location Where => where;

    public TagReader Tags => tags;

    public bool HasOwnNames => owner is not null;

    /// <summary>Whether it is read before all tags are there, only to see its form.</summary>
    public bool IsEarly { get; init; }

    public bool IsOwnName(string name) => owner?.TagOf(name) is not null;

    public InputException Wrong(string problem, string remedy) => new(where, problem, remedy);

    /// <summary>Null for a word without a dot that is no name here.</summary>
    /// <exception cref="InputException">It has a dot, and there is no such tag.</exception>
    public Tag? Find(string name)
    {
        if (name.Contains('.', StringComparison.Ordinal))
        {
            return owner?.Tags.FirstOrDefault(tag => tag.Name == name)
                ?? (IsEarly ? tags.Known(name) : tags.Find(name, where));
        }

        return name == tags.Time.Name ? tags.Time : owner?.TagOf(name);
    }

    /// <summary>The mistake of a word that <see cref="Find"/> does not know.</summary>
    public InputException Unknown(string name)
    {
        if (owner is null)
        {
            return tags.Unknown(name, where);
        }

        string remedy = UnitParser.Parse(name) is null
            ? Spelling.Suggest(
                name,
                owner.Tags.Select(tag => tag.Quantity).Append(tags.Time.Name),
                "another unit's tag is written in full, like tank.temperature"
            )
            : "if it is a unit, write it with no space before the operator, like 2 kg/h";
        return Wrong($"{owner.Name} has nothing called {Spelling.Quoted(name)}", remedy);
    }
}
