namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>What the balances are drawn up for.</summary>
public enum Conserved
{
    Water,
    Solute,
    Air,
    Energy,
}

/// <summary>Where in the state vector a holdup keeps each conserved amount; <see cref="None"/> for what it cannot hold.</summary>
/// <param name="Water">In a refrigerant's holdup, the refrigerant.</param>
internal sealed record Account(int Water, int Solute, int Air, int Energy)
{
    public const int None = -1;

    /// <summary>The ledger: everything outside the plant, which loses what the plant gains.</summary>
    public static Account Outside { get; } = NewSource();

    /// <summary>Filled in for an exergy audit, by the node that holds the account.</summary>
    public Potentials Potentials { get; set; }

    internal bool IsOutside => Energy < Rates.LedgerSize;

    /// <summary>The ledger again, for a supply from outside that has potentials of its own.</summary>
    public static Account NewSource() =>
        new((int)Conserved.Water, (int)Conserved.Solute, (int)Conserved.Air, (int)Conserved.Energy);
}

/// <summary>What a holdup's entropy depends on: dS = dU/T − Σ (μ/T) dm.</summary>
/// <param name="Coldness">1/T, in 1/K.</param>
/// <param name="Water">μ/T in J/(kg K), like the other two.</param>
internal readonly record struct Potentials(double Coldness, double Water = 0, double Solute = 0, double Air = 0);
