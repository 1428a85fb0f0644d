namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>The states of <see cref="Account.Outside"/>: for each conserved amount, the net and the gross that crossed.</summary>
internal sealed class Ledger : Node
{
    internal Ledger(FlowsheetBuilder plant)
        : base(plant)
    {
        Conserved[] amounts = Enum.GetValues<Conserved>();
        foreach (Conserved amount in amounts)
        {
            plant.AddTotal(this, $"net {amount}", amount);
        }

        foreach (Conserved amount in amounts)
        {
            plant.AddTotal(this, $"gross {amount}");
        }
    }

    /// <summary>Books an amount that a command has taken out of a holdup.</summary>
    public static void BookLoss(Span<double> state, Conserved amount, double lost)
    {
        state[(int)amount] += lost;
        state[Rates.LedgerSize + (int)amount] += Math.Abs(lost);
    }

    /// <summary>False for the gross amounts, which only scale the balances and need no row in a Jacobian.</summary>
    internal static bool HasSlopes(int state) => state is < Rates.LedgerSize or >= 2 * Rates.LedgerSize;

    protected internal override void Derive(ReadOnlySpan<double> state) { }
}
