using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Equipment that a cleaning skid can clean.</summary>
public interface ICleanable
{
    Cleaning Cleaning { get; }

    /// <summary>1 once it has drained, and 0 from when it is half full.</summary>
    Expr Emptiness { get; }
}

/// <summary>What a cleaning skid does to one passage. All of it is zero for a passage that has no skid.</summary>
public sealed class Cleaning(UnitBuilder passage)
{
    private readonly Deferred _draining = passage.Defer("draining");
    private readonly Deferred _washing = passage.Defer("washing");
    private readonly Deferred _drying = passage.Defer("drying");
    private readonly Dictionary<DepositKind, Deferred> _removalRates = Enum.GetValues<DepositKind>()
        .ToDictionary(kind => kind, kind => passage.Defer($"removal of {kind}"));
    private string? _skid;

    /// <summary>1 while the feed is let out, and otherwise 0.</summary>
    public Expr Draining => _draining.Value;

    /// <summary>1 while water or a wash runs through it.</summary>
    public Expr Washing => _washing.Value;

    /// <summary>1 while air is blown through it.</summary>
    public Expr Drying => _drying.Value;

    /// <summary>The share of a deposit that dissolves, in 1/s.</summary>
    public Expr RemovalRate(DepositKind kind) => _removalRates[kind].Value;

    /// <summary>Declares the share of a deposit that cleaning leaves, and has cleaning remove the rest.</summary>
    /// <param name="emptiness">How far the feed has made room for the cleaning liquid.</param>
    public void Remove(Deposit deposit, Expr emptiness)
    {
        Expr irreversibleShare = passage.Parameter(
            "irreversible_share",
            Units.Percent,
            10,
            (0, 100),
            "share of a deposit's effect that stays after cleaning"
        );
        deposit.Clean(this, emptiness, irreversibleShare);
    }

    public void Connect(
        UnitBuilder skid,
        Truth isDraining,
        Truth isWashing,
        Truth isDrying,
        IReadOnlyDictionary<DepositKind, Expr> removalRates
    )
    {
        if (_skid is not null)
        {
            throw skid.Refusal($"{passage.Name} is already cleaned by {_skid}", "name it once under 'cleans'");
        }

        _skid = skid.Name;
        _draining.Definition = isDraining.AsNumber;
        _washing.Definition = isWashing.AsNumber;
        _drying.Definition = isDrying.AsNumber;
        foreach ((DepositKind kind, Expr rate) in removalRates)
        {
            _removalRates[kind].Definition = rate;
        }
    }
}
