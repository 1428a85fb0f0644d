using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>A part of the control system, which has no equations in the flowsheet. Its constructor declares its tags.</summary>
[Experimental(Surface.ForSiblings)]
public abstract class Instrument(string name) : UnitOperation(name)
{
    /// <summary>The tags of other units that it reads within a tick.</summary>
    internal virtual IEnumerable<Tag> Reads => [];

    /// <summary>The inputs of other units that it can set or refuse within that tick.</summary>
    internal virtual IEnumerable<Tag> Moves => [];

    /// <summary>The value, which may be left to the plant file, and the limits are in <paramref name="unit"/>.</summary>
    private protected Tag Parameter(
        string quantity,
        UnitOfMeasure unit,
        double? value,
        double minimum,
        double maximum,
        string meaning
    ) => Add(TagDeclaration.Setting(quantity, TagKind.Parameter, unit, value, (minimum, maximum), meaning));

    /// <inheritdoc cref="Parameter"/>
    private protected Tag Input(
        string quantity,
        UnitOfMeasure unit,
        double? value,
        double minimum,
        double maximum,
        string meaning,
        TagRole role = TagRole.None
    ) =>
        Add(
            TagDeclaration.Setting(quantity, TagKind.Input, unit, value, (minimum, maximum), meaning) with
            {
                Role = role,
            }
        );

    /// <summary>The first choice is the default.</summary>
    private protected Tag Choice(
        string quantity,
        TagKind kind,
        IReadOnlyList<string> choices,
        string meaning,
        TagRole role = TagRole.None
    ) => Add(TagDeclaration.Choice(quantity, kind, choices, meaning) with { Role = role });

    /// <summary>An input that is off at first.</summary>
    private protected Tag Switch(string quantity, string meaning, TagRole role = TagRole.None) =>
        Choice(quantity, TagKind.Input, TagDeclaration.SwitchPositions, meaning, role);

    /// <summary>A signal that shows something that it remembers, in SI units.</summary>
    private protected Tag Signal(string quantity, UnitOfMeasure unit, string meaning, Func<double> read) =>
        Showing(read, TagDeclaration.Signal(quantity, unit, TagSource.Memory, meaning));

    /// <summary>A signal that is on or off.</summary>
    private protected Tag Indicator(string quantity, string meaning, Func<bool> isOn) =>
        Showing(
            () => isOn() ? 1 : 0,
            TagDeclaration.Choice(quantity, TagKind.Signal, TagDeclaration.SwitchPositions, meaning) with
            {
                Source = TagSource.Memory,
            }
        );

    private Tag Showing(Func<double> read, TagDeclaration declaration)
    {
        Tag signal = Add(declaration);
        signal.Reader = read;
        return signal;
    }
}
