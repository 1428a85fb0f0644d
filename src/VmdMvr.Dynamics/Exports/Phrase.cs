using System.Globalization;

namespace VmdMvr.Dynamics.Exports;

/// <summary>How tightly the outermost operator of a phrase holds its operands, from the loosest on.</summary>
internal enum Binding
{
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Product,
    Atom,
}

/// <summary>An expression as text.</summary>
/// <param name="IsCondition">Whether it is true or false, in a language that tells that from a number.</param>
internal readonly record struct Phrase(string Text, Binding Binding = Binding.Atom, bool IsCondition = false)
{
    // Modelica has no infinity. This stands for it.
    private const double Largest = 1e300;

    /// <summary>The same without its sign, if it is a negative number.</summary>
    public Phrase? NegativeNumber =>
        double.TryParse(Text, CultureInfo.InvariantCulture, out double number) && number < 0 ? Of(-number) : null;

    /// <summary>It has every digit, and Python and Modelica read it alike.</summary>
    public static Phrase Of(double number)
    {
        // The graph can hold NaN only in a branch that the run has not taken.
        double finite = double.IsNaN(number) ? 0 : Math.Clamp(number, -Largest, Largest) + 0.0;
        string text = finite.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');

        // A longer whole number would overflow Modelica's integers.
        bool isLongInteger = Math.Abs(finite) > int.MaxValue && !text.AsSpan().ContainsAny('.', 'e');
        return new Phrase(isLongInteger ? $"{text}.0" : text, finite < 0 ? Binding.Sum : Binding.Atom);
    }

    public static Phrase Call(string function, params Phrase[] arguments) =>
        new($"{function}({string.Join(", ", arguments.Select(argument => argument.Text))})");

    /// <summary>The right side keeps its brackets at the same level too, so that it rounds as the graph does.</summary>
    public static Phrase Infix(Phrase left, string sign, Phrase right, Binding binding) =>
        new(
            $"{left.AtLeast(binding == Binding.Comparison ? binding + 1 : binding)} {sign} {right.AtLeast(binding + 1)}",
            binding
        );

    /// <summary>Its text, in brackets unless it binds this tightly.</summary>
    public string AtLeast(Binding binding) => Binding >= binding ? Text : $"({Text})";
}
