namespace VmdMvr.Dynamics.Scenarios.Quantities;

/// <summary>The symbols that units are built from.</summary>
internal static class UnitSymbols
{
    private static readonly Dictionary<string, Measure> Exact = Table();

    private static readonly ILookup<string, string> AnyCase = Exact.Keys.ToLookup(
        symbol => symbol,
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Another letter case is taken only where it cannot mean something else: "kpa" is, but not "mpa", "Mg" or "Nm".</summary>
    public static Measure? Find(string symbol)
    {
        if (Exact.TryGetValue(symbol, out Measure measure))
        {
            return measure;
        }

        if (AnyCase[symbol].ToArray() is [var only, .. var others])
        {
            bool mayBePrefix = only is ['m' or 'M' or 'n', ..] and not ['m', 'i', 'n', ..];
            return others.Length == 0 && (only[0] == symbol[0] || symbol == "M" || !mayBePrefix) ? Exact[only] : null;
        }

        return IsCurrency(symbol) ? new Measure(1, Dimension.OfMoney(symbol)) : null;
    }

    private static bool IsCurrency(string symbol) =>
        symbol is { Length: 3 } and not ("AND" or "NOT") && symbol.All(char.IsAsciiLetterUpper);

    private static Dictionary<string, Measure> Table()
    {
        Dictionary<string, Measure> table = [];
        void Add(Dimension dimension, params (string Symbols, double Scale)[] units)
        {
            foreach ((string symbols, double scale) in units)
            {
                foreach (string symbol in symbols.Split(' '))
                {
                    table.Add(symbol, new Measure(scale, dimension));
                }
            }
        }

        Add(default, ("% percent", 0.01), ("ppm", 1e-6));
        Add(new(Mass: 1), ("kg", 1), ("g", 1e-3), ("mg", 1e-6), ("t tonne tonnes", 1e3), ("lb lbs", 0.45359237));
        Add(
            new(Length: 1),
            ("m", 1),
            ("dm", 0.1),
            ("cm", 0.01),
            ("mm", 1e-3),
            ("um micron", 1e-6),
            ("nm", 1e-9),
            ("in", 0.0254),
            ("ft", 0.3048)
        );
        Add(new(Length: 3), ("L liter liters litre litres", 1e-3), ("mL", 1e-6));
        Add(
            new(Time: 1),
            ("ms", 1e-3),
            ("s sec secs second seconds", 1),
            ("min mins minute minutes", 60),
            ("h hr hrs hour hours", 3600),
            ("d day days", 86_400),
            ("wk week weeks", 7 * 86_400),
            ("y yr year years", 365 * 86_400)
        );
        Add(new(Time: -1), ("Hz", 1), ("kHz", 1e3), ("rpm", 1.0 / 60));
        Add(new(Length: 3, Time: -1), ("lpm", 1e-3 / 60), ("lph", 1e-3 / 3600), ("gpm", 3.785411784e-3 / 60));
        Add(
            Dimension.Pressure,
            ("mPa", 1e-3),
            ("Pa", 1),
            ("hPa mbar", 100),
            ("kPa", 1e3),
            ("MPa", 1e6),
            ("bar", 1e5),
            ("atm", 101_325),
            ("psi", 6894.757293168),
            ("Torr mmHg", 101_325.0 / 760),
            ("inHg", 3386.389)
        );
        Add(
            new(1, 2, -2),
            ("J", 1),
            ("kJ", 1e3),
            ("MJ", 1e6),
            ("Btu", 1055.05585262),
            ("Wh", 3600),
            ("kWh", 3.6e6),
            ("MWh", 3.6e9)
        );
        Add(new(1, 2, -3), ("mW", 1e-3), ("W", 1), ("kW", 1e3), ("MW", 1e6));
        Add(new(1, 1, -2), ("N", 1), ("kN", 1e3));
        Add(new(1, -1, -1), ("cP", 1e-3));
        Add(new(Amount: 1), ("mol", 1), ("kmol", 1e3));
        Add(new(Conductance: 1), ("S", 1), ("mS", 1e-3), ("uS", 1e-6));
        Add(Dimension.OfTemperature, ("K kelvin", 1));
        table["degC"] = table["C"] = table["celsius"] = new Measure(1, Dimension.OfTemperature, Zero: 273.15);
        table["degF"] = table["F"] = new Measure(5.0 / 9, Dimension.OfTemperature, Zero: 459.67 * 5 / 9);
        return table;
    }
}
