using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Reads a scenario's <c>prices</c>. Each price is an input in the unit in which it is written.</summary>
[Experimental(Surface.ForSiblings)]
public static class PricesReader
{
    public const string Section = "prices";

    private static readonly Dictionary<PriceBasis, (Dimension Dimension, string Example)> Bases = new()
    {
        [PriceBasis.Energy] = (Dimension.Energy, "0.15 EUR/kWh"),
        [PriceBasis.Mass] = (new Dimension(Mass: 1), "30 EUR/t"),
        [PriceBasis.Volume] = (new Dimension(Length: 3), "2 EUR/m3"),
        [PriceBasis.Piece] = (Dimension.None, "200 EUR"),
    };

    /// <summary>Null if the scenario gives none.</summary>
    /// <param name="totals">The unit <c>plant</c>, which gains the signals of the costs.</param>
    internal static Prices? Declare(YamlMap scenario, ProcessUnit totals, MistakeList mistakes)
    {
        Prices? prices = null;
        YamlMap? given = mistakes.Guard(
            () => scenario[Section]?.AsMap("{ electricity: 0.15 EUR/kWh }").Only([.. Prices.Goods.Keys]),
            null
        );
        mistakes.Each(given?.Entries ?? [], entry =>
        {
            (UnitOfMeasure unit, string currency, PriceBasis basis) = ReadUnit(entry.Key.Value, entry.Value);
            prices ??= new Prices(totals, currency);
            return currency == prices.Money.Symbol
                ? prices.Add(entry.Key.Value, unit, basis)
                : throw entry.Value.Wrong(
                    $"this price is in {currency}, and the first is in {prices.Money.Symbol}",
                    "a scenario has one currency, so convert it"
                );
        });
        return prices;
    }

    private static (UnitOfMeasure Unit, string Currency, PriceBasis Basis) ReadUnit(string good, YamlValue price)
    {
        PriceBasis[] bases = Prices.Goods[good].Bases;
        if (
            QuantityParser.UnitOf(price.Text()) is { } symbol
            && UnitParser.Parse(symbol) is { Dimension.Currency: { Length: 3 } currency } measure
        )
        {
            foreach (PriceBasis basis in bases)
            {
                if (measure.Dimension == Dimension.OfMoney(currency).Times(Bases[basis].Dimension, -1))
                {
                    return (UnitParser.UnitOf(symbol, measure), currency, basis);
                }
            }
        }

        throw price.Wrong(
            $"{Spelling.Quoted(price.Text())} is no price for {good}",
            $"write it like {string.Join(" or ", bases.Select(basis => Bases[basis].Example))}, with a decimal point and a currency of three capital letters"
        );
    }
}
