using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>The unit in which a tag is shown. Inside the simulator everything is SI.</summary>
/// <param name="IsDifference">A difference of temperatures or pressures, to which no zero point applies.</param>
public sealed record UnitOfMeasure(string Symbol, double Scale, double Offset = 0, bool IsDifference = false)
{
    /// <summary>Whether a value in it may be a difference or not, as with a user's own tag in K or kPa.</summary>
    [Experimental(Surface.ForSiblings)]
    public bool MayBeDifference { get; init; }

    /// <summary>The unit of a difference between two values in this one.</summary>
    public UnitOfMeasure Difference =>
        Offset == 0 ? this with { IsDifference = true, MayBeDifference = false } : Units.KelvinDifference;

    [Experimental(Surface.ForSiblings)]
    public UnitOfMeasure TimesSecond =>
        new(
            Symbol == "-" ? "s"
                : Symbol.Contains('/', StringComparison.Ordinal) ? $"({Symbol}) s"
                : $"{Symbol} s",
            Scale,
            IsDifference: true
        );

    /// <summary>A difference in this unit per difference in another, such as %/K.</summary>
    [Experimental(Surface.ForSiblings)]
    public UnitOfMeasure Per(UnitOfMeasure other)
    {
        UnitOfMeasure above = Difference;
        UnitOfMeasure below = other.Difference;
        string divisor = below.Symbol.All(sign => char.IsLetter(sign) || sign == '%')
            ? below.Symbol
            : $"({below.Symbol})";
        return new UnitOfMeasure(
            below.Symbol == "-" ? above.Symbol : $"{(above.Symbol == "-" ? "1" : above.Symbol)}/{divisor}",
            above.Scale / below.Scale,
            IsDifference: true
        );
    }

    public double ToSi(double value) => (value * Scale) + Offset;

    public double FromSi(double value) => (value - Offset) / Scale;

    /// <summary>An SI value as text for people, such as "45.2 kPa".</summary>
    public string Format(double value, int digits = 6)
    {
        // Rounding first keeps 12345.6 from turning into 1.23E+04.
        double rounded = Shown(value, digits);
        return FormattableString.Invariant($"{rounded:G15}{(Symbol == "-" ? "" : " " + Symbol)}");
    }

    /// <summary>The SI value that <see cref="Format"/> would show.</summary>
    [Experimental(Surface.ForSiblings)]
    public double Rounded(double value, int digits) => ToSi(Shown(value, digits));

    /// <summary>The number that <see cref="Format"/> shows for an SI value.</summary>
    [Experimental(Surface.ForSiblings)]
    public double Shown(double value, int digits) =>
        double.Parse(FromSi(value).ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
        + 0.0;
}
