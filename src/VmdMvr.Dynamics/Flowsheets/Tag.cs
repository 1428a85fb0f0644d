using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A named value of a unit operation in one run, such as <c>membrane.flux</c>.</summary>
public sealed class Tag
{
    // What counts as round-off: a share of the limit, which covers a 32-bit float. At zero, a share of the range up to 100 units.
    private const double RoundOffOfLimit = 2e-7;
    private const double RoundOffAtZero = 1e-8;

    private readonly TagDeclaration _declaration;
    private double _value;

    // A published signal's value lies among its unit's outputs instead.
    private double[]? _outputs;
    private int _place;

    internal Tag(UnitOperation owner, TagDeclaration declaration, string? name = null)
    {
        Owner = owner;
        Name = name ?? $"{owner.Name}.{declaration.Quantity}";
        Quantity = declaration.Quantity;
        _declaration = declaration;
        IsOmitted = declaration.IsOptional;
        _value = declaration.Kind == TagKind.Signal ? 0 : declaration.Default ?? double.NaN;
        Effective = this;
        if (declaration.Role == TagRole.Drive)
        {
            AddContactor();
        }
    }

    public string Name { get; }

    /// <summary>The name after the dot.</summary>
    public string Quantity { get; }

    public TagKind Kind => _declaration.Kind;

    public TagRole Role => _declaration.Role;

    public UnitOfMeasure Unit => _declaration.Unit;

    public string Meaning => _declaration.Meaning;

    /// <summary>In SI units: a parameter's value, an input's last command, or a signal at the present tick.</summary>
    public double Value
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Reader is null ? Stored : Reader();
        internal set => Stored = value;
    }

    /// <summary><see cref="Value"/> converted to <see cref="Unit"/>.</summary>
    public double Shown => Unit.FromSi(Value);

    public double Minimum => _declaration.Minimum;

    public double Maximum => _declaration.Maximum;

    /// <summary>The names of the values 0, 1, ... of a switch or a mode; otherwise empty.</summary>
    public IReadOnlyList<string> Choices => _declaration.Choices;

    public bool IsWholeNumber => _declaration.IsWholeNumber;

    public bool IsSwitch => ReferenceEquals(Choices, TagDeclaration.SwitchPositions);

    public string RangeText =>
        Choices.Count > 0 ? string.Join(", ", Choices)
        : double.IsInfinity(Minimum) && double.IsInfinity(Maximum) ? "any value"
        : FormattableString.Invariant($"{Unit.Shown(Minimum, 6):G15} to {Unit.Format(Maximum)}");

    [Experimental(Surface.ForSiblings)]
    public UnitOperation Owner { get; }

    internal TagDeclaration Declaration => _declaration;

    /// <summary>In SI units; null where a plant file must give a value.</summary>
    [Experimental(Surface.ForSiblings)]
    public double? Default => _declaration.Default;

    /// <summary>Whether it is an optional parameter that has been given no value. It then reads zero.</summary>
    public bool IsOmitted { get; private set; }

    /// <summary>Whether it is an input that is also a state, and so moves by itself.</summary>
    [Experimental(Surface.ForSiblings)]
    public bool IsState => Kind == TagKind.Input && _declaration.Source == TagSource.Published;

    /// <summary>Whether it is worked out when it is read, and not published at every tick.</summary>
    [Experimental(Surface.ForSiblings)]
    public bool IsOnDemand => _declaration.Source is TagSource.OnDemand or TagSource.Memory;

    /// <summary>For a machine's input, the parameter that gives its value in normal operation.</summary>
    [Experimental(Surface.ForSiblings)]
    public Tag? Normal => _declaration.NormalQuantity is { } quantity ? Owner.TagOf(quantity) : null;

    /// <summary>The tag whose value takes effect: this one, or the position of the actuator that moves this input.</summary>
    internal Tag Effective { get; set; }

    /// <summary>The actuator that stands between this input's commands and its equipment, if there is one.</summary>
    [Experimental(Surface.ForSiblings)]
    public UnitOperation? MovedBy => Effective == this ? null : Effective.Owner;

    /// <summary>The loop that sets this input while it is in auto, if there is one.</summary>
    [Experimental(Surface.ForSiblings)]
    public UnitOperation? DrivenBy => DriversMode?.Owner;

    /// <summary>That loop's mode, in which 0 is manual.</summary>
    internal Tag? DriversMode { get; set; }

    /// <summary>For a drive, whether it has power. A trip to zero opens this, and the next command to run closes it.</summary>
    /// <remarks>It is not among the plant's tags.</remarks>
    internal Tag? Contactor { get; private set; }

    /// <summary>The interlocks and permissives that can refuse a command.</summary>
    internal IGuard[] Guards { get; set; } = [];

    /// <summary>Whether its last command was refused, so that repeats need no log.</summary>
    internal bool IsRefusing { get; set; }

    /// <summary>Gives the value of a tag that is not stored.</summary>
    internal Func<double>? Reader { get; set; }

    /// <summary>For an instrument's signal that only follows other tags: its value in terms of theirs, for equations to read.</summary>
    internal Func<Func<Tag, Expr>, Expr>? Equation { get; set; }

    private ref double Stored
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref _outputs is null ? ref _value : ref _outputs[_place];
    }

    /// <summary>The value that takes effect, in SI units. For an input with an actuator, that is the actuator's position.</summary>
    public static implicit operator double(Tag tag) => tag.Effective.Value;

    /// <summary>Whether a value in SI units is in its range, or beyond a limit by round-off alone.</summary>
    public bool Allows(double value)
    {
        value = WithoutRoundOff(value);
        return double.IsFinite(value)
            && value >= Minimum
            && value <= Maximum
            && (!IsWholeNumber || double.IsInteger(value));
    }

    /// <summary>The limit for a value that is beyond it by round-off, such as −1e-12 or 100.0000001 %. Any other stays as it is.</summary>
    [Experimental(Surface.ForSiblings)]
    public double WithoutRoundOff(double value)
    {
        double limit = Math.Clamp(value, Minimum, Maximum);
        if (limit == value)
        {
            return value;
        }

        double size = Math.Abs(limit - Unit.Offset);
        double roundOff =
            size > 0 ? RoundOffOfLimit * size : RoundOffAtZero * Math.Min(Maximum - Minimum, 100 * Unit.Scale);
        return Math.Abs(value - limit) <= roundOff ? limit : value;
    }

    public string Format(double value, int digits = 6) =>
        Choices.Count > 0 && Allows(value) ? Choices[(int)WithoutRoundOff(value)] : Unit.Format(value, digits);

    /// <summary>With enough digits to tell a value that is refused from the limit beside it.</summary>
    [Experimental(Surface.ForSiblings)]
    public string FormatRefused(double value) => Format(value, Allows(value) ? 6 : 10);

    public override string ToString() => Name;

    /// <summary>Moves its value into a list, so that its unit can set all its signals by one copy.</summary>
    internal void StoreIn(double[] outputs, int place)
    {
        outputs[place] = Stored;
        _outputs = outputs;
        _place = place;
    }

    /// <summary>Makes this input a drive.</summary>
    internal void AddContactor()
    {
        TagDeclaration declaration = TagDeclaration.Signal($"{Quantity} (contactor)", Units.None, TagSource.Memory, "");
        Contactor = new Tag(Owner, declaration) { Value = 1 };
    }

    /// <summary>What expressions know as <c>time</c>. The run sets it at each tick.</summary>
    [Experimental(Surface.ForSiblings)]
    public static Tag CreateTime(UnitOperation owner) =>
        new(owner, TagDeclaration.Signal("time", Units.Second, TagSource.Clock, "time since the start"), name: "time");

    /// <summary>Gives a parameter its value, or an input its first one, before the plant is built.</summary>
    [Experimental(Surface.ForSiblings)]
    public void Preset(double value)
    {
        if (Kind == TagKind.Signal || Owner.IsBuilt)
        {
            throw new InvalidOperationException(
                $"{Name} can be preset only if it is a parameter or an input, and before its plant is built."
            );
        }

        Value = Allows(value)
            ? WithoutRoundOff(value)
            : throw new ArgumentOutOfRangeException(nameof(value), Format(value), $"{Name} takes {RangeText}.");
        IsOmitted = false;
    }

    /// <summary>Why it cannot be set to a value now; null if it can.</summary>
    [Experimental(Surface.ForSiblings)]
    public string? Refusal(double value)
    {
        foreach (IGuard guard in Guards)
        {
            if (guard.Refusal(this, WithoutRoundOff(value)) is { } refusal)
            {
                return refusal;
            }
        }

        if (Kind != TagKind.Input)
        {
            return "it is no input";
        }

        return Allows(value) ? null : $"it takes {RangeText}";
    }
}
