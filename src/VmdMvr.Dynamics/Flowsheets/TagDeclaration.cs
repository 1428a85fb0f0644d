using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Flowsheets;

public enum TagKind
{
    /// <summary>Fixed before the run.</summary>
    Parameter,

    /// <summary>Can be set at any tick.</summary>
    Input,

    /// <summary>Read only.</summary>
    Signal,
}

/// <summary>What a tag means to summaries, snapshots and the panel, beyond its value.</summary>
public enum TagRole
{
    None,

    /// <summary>A parameter that gives the holdups at the start, which a snapshot replaces.</summary>
    InitialCondition,

    /// <summary>A parameter that gives a number of cells.</summary>
    CellCount,

    /// <summary>An input that makes something go wrong. The panel lists it under faults.</summary>
    Fault,

    /// <summary>A share of a vessel's capacity, which the flowsheet's drawing shows.</summary>
    Level,

    /// <summary>A sum over the run, which the summary lists.</summary>
    Total,

    /// <summary>A total of water used for cleaning.</summary>
    CleaningWater,

    /// <summary>A total of chemicals used for cleaning.</summary>
    CleaningChemical,

    /// <summary>A count of the cleanings begun.</summary>
    CleaningCount,

    /// <summary>A count of the cleanings that have got as far as a liquid.</summary>
    WashCount,

    /// <summary>A count of the membranes put in new.</summary>
    ReplacementCount,

    /// <summary>An input that runs a machine or a heater on the mains. At zero it draws no power.</summary>
    Drive,
}

/// <summary>Where a tag's value comes from.</summary>
[Experimental(Surface.ForSiblings)]
public enum TagSource
{
    /// <summary>A file or a command sets it.</summary>
    Setting,

    /// <summary>The plant's equations give it, and its unit publishes it at every tick.</summary>
    Published,

    /// <summary>The plant's equations give it when it is read.</summary>
    OnDemand,

    /// <summary>Its unit keeps it from tick to tick, outside the equations.</summary>
    Memory,

    /// <summary>It is the time of the run.</summary>
    Clock,
}

/// <summary>All that is fixed about a tag. The units of one kind share it. Numbers are in SI units.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record TagDeclaration(string Quantity, TagKind Kind, UnitOfMeasure Unit, string Meaning)
{
    public static readonly string[] SwitchPositions = ["off", "on"];

    public TagSource Source { get; init; }

    public TagRole Role { get; init; }

    /// <summary>Null where a plant file must give a value.</summary>
    internal double? Default { get; init; }

    /// <summary>Whether a plant file may leave it without any value.</summary>
    internal bool IsOptional { get; init; }

    public double Minimum { get; init; } = double.NegativeInfinity;

    public double Maximum { get; init; } = double.PositiveInfinity;

    internal IReadOnlyList<string> Choices { get; init; } = [];

    internal bool IsWholeNumber { get; init; }

    /// <summary>For a machine's input, the quantity of the parameter that gives its value in normal operation.</summary>
    internal string? NormalQuantity { get; init; }

    /// <summary>The default and the range are in <paramref name="unit"/>.</summary>
    internal static TagDeclaration Setting(
        string quantity,
        TagKind kind,
        UnitOfMeasure unit,
        double? value,
        (double Lowest, double Highest) range,
        string meaning
    ) =>
        new(quantity, kind, unit, meaning)
        {
            Default = value is { } given ? unit.ToSi(given) : null,
            Minimum = unit.ToSi(range.Lowest),
            Maximum = unit.ToSi(range.Highest),
        };

    /// <summary>The first choice is the default.</summary>
    public static TagDeclaration Choice(string quantity, TagKind kind, IReadOnlyList<string> choices, string meaning) =>
        new(quantity, kind, Units.None, meaning)
        {
            Default = kind == TagKind.Signal ? null : 0,
            Minimum = 0,
            Maximum = choices.Count - 1,
            IsWholeNumber = true,
            Choices = choices,
        };

    public static TagDeclaration Signal(string quantity, UnitOfMeasure unit, TagSource source, string meaning) =>
        new(quantity, TagKind.Signal, unit, meaning) { Source = source };
}
