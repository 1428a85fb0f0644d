using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A line's sections in order, between the liquids at its two ends.</summary>
/// <param name="Source">A vessel's or a junction's liquid, or a supply from outside the plant.</param>
/// <param name="Destination">Null where the liquid leaves the plant.</param>
internal sealed record LinePath(LiquidSource Source, IReadOnlyList<LineSection> Sections, LiquidHoldup? Destination)
{
    public bool IsOneWay => Destination is null || Sections.Any(section => section.IsOneWay);

    /// <summary>The first cell, or else the destination.</summary>
    public LiquidHoldup? FirstHoldup =>
        Sections.Select(section => section.Cells?[0]).FirstOrDefault(cell => cell is not null) ?? Destination;

    /// <summary>The liquid that comes to a section in forward flow.</summary>
    public LiquidSource Before(int section) =>
        Sections.Take(section).Select(earlier => earlier.Cells?[^1]).LastOrDefault(cell => cell is not null) ?? Source;

    /// <summary>The same in backward flow.</summary>
    public LiquidSource After(int section) =>
        Sections.Skip(section + 1).Select(later => later.Cells?[0]).FirstOrDefault(cell => cell is not null)
        ?? Destination!;
}
