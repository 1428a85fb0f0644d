using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>What the condensate of a gas space can drain to.</summary>
public interface ICondensateSink
{
    /// <summary>The share of the condensate that it can take: 0 once it is full.</summary>
    Expr Room { get; }

    /// <summary>Makes room for an inflow in kg/s, and returns the holdup to move it to.</summary>
    LiquidHoldup Admit(Expr massFlow);
}

/// <summary>Where distillate leaves the plant. It diverts what is off specification.</summary>
public sealed class Receiver : Outfall, ICondensateSink
{
    // The share of the limit over which the three-way valve changes over.
    private const double ChangeoverBand = 0.02;

    public Expr Room => 1;

    /// <summary>Whether a plant has anywhere for distillate to go.</summary>
    [Experimental(Surface.ForSiblings)]
    public static bool IsAmong(IEnumerable<UnitOperation> units) =>
        units.Any(unit => unit is ProcessUnit { Apparatus: Receiver });

    protected internal override void Define(UnitBuilder unit)
    {
        DefineOutfall(unit, "distillate");
        unit.Totals.Distillate.AddRate(Outflow.Rate);
        Expr background = unit.Parameter(
            "background_conductivity",
            Units.MicrosiemensPerCentimeter,
            1,
            (0, 1000),
            "conductivity of distillate without solute"
        );
        Expr? limit = unit.OptionalParameter(
            "divert_above",
            Units.MicrosiemensPerCentimeter,
            (0.01, 1e6),
            "conductivity above which distillate is diverted; otherwise none is"
        );
        Expr byHand = unit.Switch("divert", "diverts all distillate, whatever its conductivity");

        Expr conductivity = background + unit.Solution.Transport.ElectricalConductivity(Liquid.MassFraction);
        Expr byConductivity = limit is { } highest ? Smooth.Step(((conductivity / highest) - 1) / ChangeoverBand) : 0;
        Expr divertedShare = Max(byHand, byConductivity);
        State rejected = unit.Meter("rejected");
        rejected.WhereSnapshotsLackIt = 0;
        rejected.AddRate(divertedShare * Outflow.Rate);
        unit.Totals.AddUse(Commodity.AcceptedDistillate, Outflow.Rate - rejected.Rate);

        Expr rejectedTotal = Clamp(rejected.Value, 0, Max(Outflow.Value, 0));
        unit.Signal(
            "conductivity",
            Units.MicrosiemensPerCentimeter,
            conductivity,
            "conductivity in the pot, at 25 degC"
        );
        unit.Signal("diverted", Units.Percent, divertedShare, "share of the distillate that is being diverted");
        unit.Signal(
            "accepted_total",
            Units.Kilogram,
            Max(Outflow.Value, 0) - rejectedTotal,
            "distillate kept as product so far",
            TagRole.Total
        );
        unit.Signal("rejected_total", Units.Kilogram, rejectedTotal, "distillate diverted so far", TagRole.Total);
    }
}
