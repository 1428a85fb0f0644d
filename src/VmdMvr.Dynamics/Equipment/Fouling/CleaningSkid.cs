using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Cleans passages in place: it drains them, runs water or a wash through them, and dries them with air.</summary>
/// <remarks>Its liquids come from outside and go to the drain, so they are metered but are no holdup of the plant.</remarks>
public sealed class CleaningSkid : Apparatus
{
    // The mass fraction of agent that the time constants below hold for.
    private const double UsualStrength = 0.02;

    private const double Never = double.PositiveInfinity;

    private static readonly string[] Steps = ["off", "drain", "flush", "acid", "alkali", "rinse", "dry"];

    // Estimated time constants of removal, in minutes.
    private static readonly (DepositKind Kind, double ByWater, double ByAcid, double ByAlkali)[] RemovalTimes =
    [
        (DepositKind.Carbonate, Never, 15, 600),
        (DepositKind.Gypsum, 600, 300, 45),
        (DepositKind.Salt, 3, Never, Never),
        (DepositKind.Written, 600, 60, 20),
    ];

    protected internal override bool ShowsExergy => false;

    protected internal override void Define(UnitBuilder unit)
    {
        IReadOnlyList<ICleanable> passages = unit.Ports<ICleanable>(
            "cleans",
            "the modules, condensers, exchangers and evaporators that it cleans"
        );
        Expr flushFlow = unit.Parameter(
            "flush_flow",
            Units.KilogramPerHour,
            null,
            (0, 1e6),
            "water used while flushing or rinsing"
        );
        Expr washFlow = unit.Parameter(
            "wash_flow",
            Units.KilogramPerHour,
            null,
            (0, 1e6),
            "wash liquid used up while it circulates"
        );
        Expr ratedPower = unit.Parameter(
            "rated_power",
            Units.Kilowatt,
            0,
            (0, 1e4),
            "electric power of its pump and blower"
        );
        Expr command = unit.Mode("step", Steps, "what it is doing", TagRole.Drive);
        Expr step = unit.WhilePowered(command);
        Expr strength = unit.Input("strength", Units.Percent, 2, (0, 10), "acid or alkali in the wash liquid");

        Truth IsAt(string name) => Equal(step, Array.IndexOf(Steps, name));
        Truth isFlushing = IsAt("flush") | IsAt("rinse");
        Truth isWashing = IsAt("acid") | IsAt("alkali");
        Truth isWet = isFlushing | isWashing;

        State water = unit.Meter("water");
        State chemical = unit.Meter("chemical");
        Expr wash = If(isWashing, washFlow, 0);
        water.AddRate(If(isFlushing, flushFlow, 0) + (wash * (1 - strength)));
        chemical.AddRate(wash * strength);
        unit.Totals.AddUse(Commodity.CleaningWater, water.Rate);
        unit.Totals.AddUse(Commodity.Chemicals, chemical.Rate);
        unit.DrawPower(If(isWet | IsAt("dry"), ratedPower, 0));

        // In 1/s. Dissolution is of first order in the deposit and in the agent.
        Dictionary<DepositKind, Expr> removalRates = [];
        foreach ((DepositKind kind, double byWater, double byAcid, double byAlkali) in RemovalTimes)
        {
            Expr byAgent = If(IsAt("acid"), 1 / byAcid, If(IsAt("alkali"), 1 / byAlkali, 0));
            removalRates[kind] = If(isWet, ((1 / byWater) + (byAgent * strength / UsualStrength)) / 60, 0);
        }

        Truth holdsFeed = false;
        foreach (ICleanable passage in passages)
        {
            passage.Cleaning.Connect(unit, isDraining: !IsAt("off"), isWet, isDrying: IsAt("dry"), removalRates);
            holdsFeed |= passage.Emptiness < 0.5;
        }

        unit.CountStarts(
            "count",
            command,
            "times that it has left off so far, if only to drain",
            TagRole.CleaningCount
        );
        Tag washes = unit.DeclareCount("washes", "those in which it has flushed, washed or rinsed", TagRole.WashCount);
        unit.Recorded.Unit.Add(
            new StartCounter(unit.Plant.TagOf(command), washes, value => Steps[(int)value] is not ("drain" or "dry"))
            {
                FormerName = "count",
            }
        );
        unit.Signal("water_total", Units.Kilogram, water.Value, "water used so far", TagRole.CleaningWater);
        unit.Signal(
            "chemical_total",
            Units.Kilogram,
            chemical.Value,
            "acid and alkali used so far",
            TagRole.CleaningChemical
        );
        unit.ShowExergyDestruction("its electric power, which ends in the room and the drain");
        unit.RunsWhen(!IsAt("off"));
        unit.WarnWhen(
            isWet & holdsFeed,
            "feed is in what it cleans, and dilutes the wash; stop the pump and drain first"
        );
    }
}
