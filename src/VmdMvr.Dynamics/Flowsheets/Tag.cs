namespace VmdMvr.Dynamics.Flowsheets;

public enum TagKind
{
    /// <summary>Fixed before the run.</summary>
    Parameter,

    /// <summary>Can be set at any tick.</summary>
    Input,

    /// <summary>Read only.</summary>
    Signal,
}

/// <summary>Changes the state vector so that a tag has a value.</summary>
internal delegate void StateWriter(Span<double> state, double value);

/// <summary>A named value of a unit operation, such as <c>membrane.flux</c>.</summary>
public sealed class Tag
{
    internal static readonly string[] SwitchPositions = ["off", "on"];

    // Conversion between units can move a limit by a few roundings.
    private const double LimitSlack = 1e-12;

    internal Tag(UnitOperation owner, string quantity, TagKind kind, UnitOfMeasure unit, string meaning)
    {
        (Owner, Quantity, Kind, Unit, Meaning) = (owner, quantity, kind, unit, meaning);
        Name = $"{owner.Name}.{quantity}";
    }

    internal UnitOperation Owner { get; }

    public string Name { get; }

    /// <summary>The name after the dot.</summary>
    public string Quantity { get; }

    public TagKind Kind { get; }

    public UnitOfMeasure Unit { get; }

    public string Meaning { get; }

    /// <summary>In SI units. For a signal, what its unit last published.</summary>
    public double Value
    {
        get => IsOnDemand ? Read!() : field;
        internal set => (field, Applied) = (value, MovedBy is null ? value : Applied);
    }

    /// <summary>The value in <see cref="Unit"/>.</summary>
    public double Shown => Unit.FromSi(Value);

    public double Minimum { get; internal init; } = double.NegativeInfinity;

    public double Maximum { get; internal init; } = double.PositiveInfinity;

    /// <summary>In SI units; null where a plant file must give a value.</summary>
    internal double? Default { get; init; }

    /// <summary>The names of the values 0, 1, ... of a switch or a mode; otherwise empty.</summary>
    public IReadOnlyList<string> Choices { get; internal init; } = [];

    public bool IsWholeNumber { get; internal init; }

    public bool IsSwitch => ReferenceEquals(Choices, SwitchPositions);

    /// <summary>Whether it gives the holdups at the start, which a snapshot replaces.</summary>
    internal bool IsInitialCondition => Quantity.StartsWith("initial_", StringComparison.Ordinal);

    /// <summary>The loop that sets this input while it is in auto, if there is one.</summary>
    internal UnitOperation? DrivenBy => DriversMode?.Owner;

    /// <summary>That loop's mode, in which 0 is manual.</summary>
    internal Tag? DriversMode { get; set; }

    /// <summary>The actuator that stands between this input's commands and its equipment, if there is one.</summary>
    internal UnitOperation? MovedBy { get; set; }

    /// <summary>What the equipment gets: the value, or the actuator's position.</summary>
    internal double Applied { get; set; }

    /// <summary>The interlocks and permissives that can refuse a command.</summary>
    internal IGuard[] Guards { get; set; } = [];

    /// <summary>Whether its last command was refused, so that repeats need no log.</summary>
    internal bool IsRefusing { get; set; }

    /// <summary>The value at the last evaluation of the flowsheet, whether or not that was published.</summary>
    internal double Present => Read?.Invoke() ?? Value;

    /// <summary>A signal's value at the last evaluation of the flowsheet.</summary>
    internal Func<double>? Read { get; init; }

    /// <summary>For an input that is also a state, and so moves by itself.</summary>
    internal StateWriter? Write { get; init; }

    /// <summary>Whether it is worked out when it is read, and not published at every tick.</summary>
    internal bool IsOnDemand { get; init; }

    public string RangeText =>
        Choices.Count > 0
            ? string.Join(", ", Choices)
            : $"{Unit.Format(Minimum).Split(' ')[0]} to {Unit.Format(Maximum)}";

    /// <summary>Lets a rate law name a tag where it means the tag's value.</summary>
    public static implicit operator double(Tag tag) => tag.IsOnDemand ? tag.Read!() : tag.Applied;

    public bool Allows(double value) =>
        value >= Minimum - (LimitSlack * Math.Abs(Minimum))
        && value <= Maximum + (LimitSlack * Math.Abs(Maximum))
        && (!IsWholeNumber || double.IsInteger(value));

    public string Format(double value, int digits = 6) =>
        Choices.Count > 0 && Allows(value) ? Choices[(int)value] : Unit.Format(value, digits);

    /// <summary>Gives a parameter its value, or an input its first one, before the plant is built.</summary>
    internal void Preset(double value)
    {
        if (Kind == TagKind.Signal || Owner.IsBuilt)
        {
            throw new InvalidOperationException(
                $"{Name} can be preset only if it is a parameter or an input, and before its plant is built."
            );
        }

        Applied = Value = Allows(value)
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), Format(value), $"{Name} takes {RangeText}.");
    }

    public override string ToString() => Name;

    /// <summary>Why it cannot be set to a value now; null if it can.</summary>
    internal string? Refusal(double value)
    {
        foreach (IGuard guard in Guards)
        {
            if (guard.Refusal(this, value) is { } refusal)
            {
                return refusal;
            }
        }

        return Kind != TagKind.Input ? "it is no input"
            : Allows(value) ? null
            : $"it takes {RangeText}";
    }
}
