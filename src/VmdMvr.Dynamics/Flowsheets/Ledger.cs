using VmdMvr.Dynamics.Expressions;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Everything outside the plant, which loses what the plant gains. Its states are the first of every flowsheet.</summary>
internal sealed class Ledger
{
    private static readonly Conserved[] Amounts = Enum.GetValues<Conserved>();

    private readonly State[] _net;
    private readonly State[] _gross;

    public Ledger(UnitBuilder owner)
    {
        _net =
        [
            .. Amounts.Select(amount =>
                owner.AddState($"net {amount}", 1, StateKind.LedgerNet, UnitOf(amount), amount)
            ),
        ];
        _gross =
        [
            .. Amounts.Select(amount => owner.AddState($"gross {amount}", 1, StateKind.LedgerGross, UnitOf(amount))),
        ];
    }

    public static string UnitOf(Conserved amount) => amount == Conserved.Energy ? "J" : "kg";

    /// <summary>Where in the state vector the net amount is.</summary>
    public static int PlaceOfNet(Conserved amount) => (int)amount;

    /// <summary>Where in the state vector the gross amount is.</summary>
    public static int PlaceOfGross(Conserved amount) => Amounts.Length + (int)amount;

    public State Net(Conserved amount) => _net[(int)amount];

    /// <summary>The account of a supply or a sink outside the plant.</summary>
    public Account AccountWith(Potentials? potentials) =>
        new(Net(Conserved.Energy), potentials, Net(Conserved.Water), Net(Conserved.Solute), Net(Conserved.Air));

    /// <summary>Takes a rate from one state and gives the same to another, so that the balance closes to rounding.</summary>
    public void Move(State? from, State? to, Expr rate)
    {
        if (rate.Is(0) || from == to)
        {
            return;
        }

        if (from is null || to is null || from.Origin.Balance != to.Origin.Balance)
        {
            throw new InvalidOperationException(
                $"One end of a move to or from {(from ?? to)!.Origin.Name} cannot hold that amount."
            );
        }

        from.Gain(-rate);
        to.Gain(rate);
        if (from.Origin.Kind == StateKind.LedgerNet || to.Origin.Kind == StateKind.LedgerNet)
        {
            _gross[(int)from.Origin.Balance!].Gain(Abs(rate));
        }
    }

    /// <summary>New values for its own states, which book what a command takes out of the plant by overwriting others.</summary>
    public IEnumerable<(State State, Expr Value)> Book(IEnumerable<(State State, Expr Value)> changes)
    {
        foreach (
            var ofAmount in changes
                .Where(change => change.State.Origin.Balance is not null)
                .GroupBy(change => (int)change.State.Origin.Balance!)
        )
        {
            Expr[] losses = [.. ofAmount.Select(change => change.State.Value - change.Value)];
            yield return (_net[ofAmount.Key], _net[ofAmount.Key].Value + Sum(losses));
            yield return (_gross[ofAmount.Key], _gross[ofAmount.Key].Value + Sum(losses.Select(Abs)));
        }
    }
}
