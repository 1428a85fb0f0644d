namespace VmdMvr.Dynamics.Scenarios.Tables;

/// <summary>One column's cells below the header.</summary>
/// <param name="Index">Counted from 0.</param>
internal sealed record Column(int Index, Heading Heading)
{
    public Location Header { get; init; }

    public List<string> Cells { get; } = [];

    /// <summary>Of each cell.</summary>
    public List<long> Lines { get; init; } = [];

    /// <summary>What stands in it between the header and the data, where a unit may be.</summary>
    public List<string> Subheadings { get; } = [];

    /// <summary>The header's unit, then the subheadings.</summary>
    public IEnumerable<string> UnitTexts =>
        new[] { Heading.Unit }.Concat(Subheadings).OfType<string>().Where(text => text.Length > 0);

    public Location At(int row) => Header with { Line = Lines[row] };
}
