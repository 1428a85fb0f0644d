namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>What the balances are drawn up for.</summary>
public enum Conserved
{
    Water,
    Solute,
    Air,
    Energy,
}
