using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Expressions;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>What a price is paid for.</summary>
[Experimental(Surface.ForSiblings)]
public enum PriceBasis
{
    Energy,
    Mass,

    /// <summary>Of water, at a tonne a cubic meter.</summary>
    Volume,
    Piece,
}

/// <summary>One line of a plant's bill.</summary>
/// <param name="Price">The input that gives its price.</param>
/// <param name="Cost">The signal of what it has cost so far. That is negative for what is sold.</param>
[Experimental(Surface.ForSiblings)]
public sealed record CostItem(Tag Price, PriceBasis Basis, Tag Cost)
{
    public string Name => Price.Quantity;
}

/// <summary>The unit <c>prices</c>. Its inputs are prices, and it gives the unit <c>plant</c> the costs that they add up to.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Prices : Apparatus
{
    /// <summary>In kg: under this, a cost per distillate has no value yet.</summary>
    public const double LeastDistillate = 0.01;

    private readonly ProcessUnit _totals;
    private readonly List<CostItem> _items = [];

    /// <param name="totals">The unit <c>plant</c>.</param>
    public Prices(ProcessUnit totals, string currency)
    {
        _totals = totals;
        Unit = new ProcessUnit("prices", this);
        Money = new UnitOfMeasure(currency, 1);
        Cost = Signal("cost", Money, "all costs so far, less the worth of the accepted distillate");
        SpecificCost = Signal(
            "specific_cost",
            new UnitOfMeasure($"{currency}/t", 1e-3),
            "that cost per accepted distillate"
        );
        Accepted = Signal(
            "accepted_distillate",
            Units.Kilogram,
            "distillate not diverted since costs have been counted"
        );
    }

    /// <summary>What can have a price, by its name in a scenario.</summary>
    public static OrderedDictionary<string, (string Meaning, PriceBasis[] Bases)> Goods { get; } =
        new()
        {
            ["electricity"] = ("electric energy", [PriceBasis.Energy]),
            ["steam"] = ("steam", [PriceBasis.Mass, PriceBasis.Energy]),
            ["water"] = ("water from the mains", [PriceBasis.Volume, PriceBasis.Mass]),
            ["cooling_water"] = ("cooling water", [PriceBasis.Volume, PriceBasis.Mass]),
            ["chemicals"] = ("acid and alkali for cleaning", [PriceBasis.Mass]),
            ["cleaning"] = ("the work of a cleaning", [PriceBasis.Piece]),
            ["membrane"] = ("a new membrane for one module", [PriceBasis.Piece]),
            ["distillate"] = ("accepted distillate, which is sold", [PriceBasis.Mass, PriceBasis.Volume]),
        };

    public ProcessUnit Unit { get; }

    public UnitOfMeasure Money { get; }

    public Tag Cost { get; }

    public Tag SpecificCost { get; }

    public Tag Accepted { get; }

    public IReadOnlyList<CostItem> Items => _items;

    protected internal override bool ShowsExergy => false;

    /// <summary>A plant's prices; null if its scenario gives none.</summary>
    public static Prices? Among(IEnumerable<UnitOperation> units) =>
        units.OfType<ProcessUnit>().Select(unit => unit.Apparatus).OfType<Prices>().FirstOrDefault();

    /// <summary>Declares the price of one of the <see cref="Goods"/>, and returns its input.</summary>
    public Tag Add(string name, UnitOfMeasure unit, PriceBasis basis)
    {
        // A tariff can be negative.
        string meaning = Goods[name].Meaning;
        Tag price = Unit.Add(
            TagDeclaration.Setting(name, TagKind.Input, unit, null, (-1e9, 1e9), $"price of {meaning}")
        );
        TagSource source = basis == PriceBasis.Piece ? TagSource.Memory : TagSource.Published;
        _items.Add(new CostItem(price, basis, Signal($"{name}_cost", Money, $"cost so far of {meaning}", source)));
        return price;
    }

    protected internal override void Define(UnitBuilder unit)
    {
        UnitBuilder totals = unit.Plant.BuilderOfTotals;
        Expr Meter(string name, string siUnit, Expr rate)
        {
            State meter = unit.AddState(name, 1, StateKind.Cost, siUnit, dimension: Money.Symbol);
            meter.AddRate(rate);
            return meter.Value;
        }

        foreach (CostItem item in _items)
        {
            if (item.Basis == PriceBasis.Piece)
            {
                // The counters are all there only once every unit has been defined.
                unit.Afterwards(() => ChargeCounts(item, unit.Plant.Recorded.SelectMany(other => other.Unit.Counters)));
                continue;
            }

            double perSiUnit = item.Basis == PriceBasis.Volume ? 1 / Scales.LiquidDensity : 1;
            Expr spending = unit.Plant.ValueOf(item.Price) * perSiUnit * RateOf(item, unit.Totals);
            totals.Give(item.Cost, Meter($"spent on {item.Name}", Money.Symbol, spending));
        }

        // It has a meter of its own, because a resumed run may be the first with prices.
        Expr accepted = Meter("accepted distillate", "kg", unit.Totals.RateOf(Commodity.AcceptedDistillate));
        Expr cost = Sum(_items.Select(item => unit.Plant.ValueOf(item.Cost)));
        totals.Give(Cost, cost);
        totals.Give(SpecificCost, If(accepted > LeastDistillate, cost / accepted, 0));
        totals.Give(Accepted, Max(accepted, 0));
    }

    /// <summary>A cleaning or a membrane is paid for at the command that counts it, outside the equations.</summary>
    private static void ChargeCounts(CostItem item, IEnumerable<CommandCounter> all)
    {
        TagRole counted = item.Name == "cleaning" ? TagRole.WashCount : TagRole.ReplacementCount;
        CommandCounter[] counters = [.. all.Where(counter => counter.Signal.Role == counted)];
        Array.ForEach(counters, counter => counter.Price = item.Price);
        item.Cost.Reader = () =>
        {
            double spent = 0;
            foreach (CommandCounter counter in counters)
            {
                spent += counter.Spent;
            }

            return spent;
        };
    }

    /// <summary>In W or kg/s.</summary>
    private Expr RateOf(CostItem item, PlantTotals totals) =>
        item.Name switch
        {
            "electricity" => totals.RateOf(Commodity.Electricity),
            "steam" when item.Basis == PriceBasis.Energy => totals.SteamHeat,
            "steam" => totals.RateOf(Commodity.Steam),
            "water" when Unit.TagOf("cooling_water") is not null => totals.RateOf(Commodity.CleaningWater),
            "water" => totals.RateOf(Commodity.CleaningWater) + totals.RateOf(Commodity.CoolingWater),
            "cooling_water" => totals.RateOf(Commodity.CoolingWater),
            "chemicals" => totals.RateOf(Commodity.Chemicals),
            _ => -totals.RateOf(Commodity.AcceptedDistillate),
        };

    private Tag Signal(string name, UnitOfMeasure unit, string meaning, TagSource source = TagSource.Published) =>
        _totals.Add(TagDeclaration.Signal(name, unit, source, meaning));
}
