namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A table of numbers that a plant file can give a unit. Its rows come in SI units, in the order of these columns.</summary>
/// <param name="Key">Under which the unit's entry has it.</param>
public sealed record TableForm(string Key, string Meaning, IReadOnlyList<ColumnForm> Columns);

/// <summary>A column that a table may have. Where it is optional and left out, its numbers are NaN.</summary>
/// <param name="Names">What its header may call it. The first is the usual one.</param>
/// <param name="Unit">Its header must give a unit of this kind.</param>
public sealed record ColumnForm(IReadOnlyList<string> Names, UnitOfMeasure Unit, bool IsOptional = false);
