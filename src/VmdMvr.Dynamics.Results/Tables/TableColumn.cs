using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Results;

public enum TableFormat
{
    Csv,
    Parquet,
}

[Experimental(Surface.ForSiblings)]
public enum ColumnKind
{
    Number,
    WholeNumber,

    /// <summary>A number that a row may lack.</summary>
    OptionalNumber,
    Text,
}

/// <param name="Unit">Null for what is no quantity, such as an episode's number.</param>
[Experimental(Surface.ForSiblings)]
public sealed record TableColumn(string Name, string? Unit = null, ColumnKind Kind = ColumnKind.Number)
{
    /// <summary>Whether it says when a random event began.</summary>
    public bool IsEventStart { get; init; }

    public static TableColumn Time { get; } = new("time", "s");

    public string Header => Unit is null ? Name : $"{Name} [{Unit}]";

    public static TableColumn Of(Tag tag) => new(tag.Name, tag.Unit.Symbol);
}
