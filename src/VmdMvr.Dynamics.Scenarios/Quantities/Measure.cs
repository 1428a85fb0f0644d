using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Scenarios.Quantities;

/// <summary>Powers of kilogram, meter, second, kelvin, siemens, mole and a currency. A root can make them fractions.</summary>
[Experimental(Surface.ForSiblings)]
public readonly record struct Dimension(
    double Mass = 0,
    double Length = 0,
    double Time = 0,
    double Temperature = 0,
    double Conductance = 0,
    double Amount = 0
)
{
    internal static readonly Dimension None;
    internal static readonly Dimension OfTime = new(Time: 1);
    internal static readonly Dimension OfTemperature = new(Temperature: 1);
    internal static readonly Dimension Pressure = new(1, -1, -2);
    internal static readonly Dimension Energy = new(1, 2, -2);
    internal static readonly Dimension Power = new(1, 2, -3);
    internal static readonly Dimension MassFlow = new(Mass: 1, Time: -1);

    // Derived units that a symbol may begin with, where that makes it shorter.
    private static readonly (string Symbol, Dimension Dimension)[] Derived =
    [
        ("", None),
        ("W", Power),
        ("J", Energy),
        ("Pa", Pressure),
    ];

    /// <summary>The power of its currency.</summary>
    internal double Money { get; init; }

    /// <summary>Three capital letters; null where it holds no money.</summary>
    internal string? Currency { get; init; }

    /// <summary>Its SI unit as an engineer would write it, such as W/(m2 K); "-" for none.</summary>
    internal string Symbol
    {
        get
        {
            Dimension self = this;
            (string derived, Dimension rest) = Derived
                .Select(unit => (unit.Symbol, Remainder: self.Times(unit.Dimension, -1)))
                .MinBy(form =>
                    form.Remainder.Powers.Sum(factor => Math.Abs(factor.Power)) + (form.Symbol.Length > 0 ? 1 : 0)
                );
            string above = $"{derived} {rest.Factors(sign: 1)}".Trim();
            string below = rest.Factors(sign: -1);
            if (below.Length == 0)
            {
                return above.Length > 0 ? above : "-";
            }

            return $"{(above.Length > 0 ? above : "1")}/{(below.Contains(' ', StringComparison.Ordinal) ? $"({below})" : below)}";
        }
    }

    private (string Symbol, double Power)[] Powers =>
        [
            (Currency ?? "", Money),
            ("kg", Mass),
            ("mol", Amount),
            ("m", Length),
            ("s", Time),
            ("K", Temperature),
            ("S", Conductance),
        ];

    /// <summary>Snapshots hold this text, so it must never change.</summary>
    internal string Exponents =>
        FormattableString.Invariant($"{Mass} {Length} {Time} {Temperature} {Conductance} {Amount}")
        + (Currency is null ? "" : FormattableString.Invariant($" {Money} {Currency}"));

    internal static Dimension OfMoney(string currency) => new() { Money = 1, Currency = currency };

    /// <summary>This times another to a power. Rounding lets three cube roots make a whole again.</summary>
    internal Dimension Times(Dimension other, double power)
    {
        double Sum(double own, double others) =>
            own + (power * others) is var sum && Math.Abs(sum - Math.Round(sum)) < 1e-9 ? Math.Round(sum) + 0.0 : sum;
        Dimension product = new(
            Sum(Mass, other.Mass),
            Sum(Length, other.Length),
            Sum(Time, other.Time),
            Sum(Temperature, other.Temperature),
            Sum(Conductance, other.Conductance),
            Sum(Amount, other.Amount)
        );
        double money = Sum(Money, other.Money);

        // There is no rate of exchange. Two currencies make a name that no tag has, so their product fits nothing.
        if (Currency is not null && other.Currency is not null && Currency != other.Currency)
        {
            return product with { Money = 1, Currency = $"({Currency} with {other.Currency})" };
        }

        return money == 0 ? product : product with { Money = money, Currency = Currency ?? other.Currency };
    }

    private string Factors(int sign) =>
        string.Join(
            ' ',
            Powers
                .Where(factor => sign * factor.Power > 0)
                .Select(factor =>
                    sign * factor.Power == 1
                        ? factor.Symbol
                        : FormattableString.Invariant($"{factor.Symbol}{sign * factor.Power:G4}")
                )
        );
}

/// <summary>A unit as the user spelled it: SI value = number · Scale + Zero.</summary>
/// <param name="IsGauge">A pressure that counts from the ambient one.</param>
internal readonly record struct Measure(double Scale, Dimension Dimension, double Zero = 0, bool IsGauge = false);
