namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A piece of equipment or a loop. Its constructor declares its ports and tags, once, for every reader.</summary>
internal abstract partial class UnitOperation(string name)
{
    private readonly List<Tag> _tags = [];
    private readonly List<Port> _ports = [];
    private readonly List<Tag> _signals = [];
    private readonly List<Tag> _inputs = [];
    private readonly List<(Conserved Amount, bool Gathers, Func<bool> Applies, string Advice)> _steadying = [];
    private readonly List<Warning> _warnings = [];
    private Func<bool>? _isRunning;

    public string Name { get; } = name;

    public IReadOnlyList<Tag> Tags => _tags;

    public IReadOnlyList<Port> Ports => _ports;

    public IEnumerable<string> AdviceToHold(Conserved amount, bool gathers) =>
        _steadying
            .Where(entry => entry.Amount == amount && entry.Gathers == gathers && entry.Applies())
            .Select(entry => entry.Advice);

    /// <summary>The warnings that apply at the last evaluation, whether or not they have been logged.</summary>
    public IEnumerable<string> PresentWarnings =>
        _warnings.Where(warning => warning.Applies).Select(warning => warning.Text);

    public override string ToString() => Name;

    /// <summary>First, for every unit: make what it holds, from its own tags.</summary>
    protected internal virtual void AddHoldups(FlowsheetBuilder plant) { }

    /// <summary>Second: tell neighbors what they need to know before transfers are made.</summary>
    protected internal virtual void Link(FlowsheetBuilder plant) { }

    /// <summary>Last: add the rate laws between its holdups and its neighbors'.</summary>
    protected internal virtual void AddTransfers(FlowsheetBuilder plant) { }

    /// <summary>The value, which may be left to the plant file, and the limits are in <paramref name="unit"/>.</summary>
    protected Tag Parameter(
        string quantity,
        UnitOfMeasure unit,
        double? value,
        double minimum,
        double maximum,
        string meaning
    ) => Setting(quantity, TagKind.Parameter, unit, value, minimum, maximum, meaning);

    /// <inheritdoc cref="Parameter"/>
    protected Tag Input(
        string quantity,
        UnitOfMeasure unit,
        double? value,
        double minimum,
        double maximum,
        string meaning
    ) => Setting(quantity, TagKind.Input, unit, value, minimum, maximum, meaning);

    protected Tag Count(string quantity, int value, int maximum, string meaning) =>
        Add(
            new Tag(this, quantity, TagKind.Parameter, Units.None, meaning)
            {
                Default = value,
                Minimum = 1,
                Maximum = maximum,
                IsWholeNumber = true,
            }
        );

    /// <summary>The first choice is the default.</summary>
    protected Tag Choice(string quantity, TagKind kind, IReadOnlyList<string> choices, string meaning) =>
        Add(
            new Tag(this, quantity, kind, Units.None, meaning)
            {
                Default = 0,
                Minimum = 0,
                Maximum = choices.Count - 1,
                IsWholeNumber = true,
                Choices = choices,
            }
        );

    /// <summary>An input that is off at first.</summary>
    protected Tag Switch(string quantity, string meaning) =>
        Choice(quantity, TagKind.Input, Tag.SwitchPositions, meaning);

    /// <param name="read">The value in SI units, from the last evaluation of the flowsheet.</param>
    protected Tag Signal(string quantity, UnitOfMeasure unit, string meaning, Func<double> read)
    {
        Tag tag = Add(new Tag(this, quantity, TagKind.Signal, unit, meaning) { Read = read });
        _signals.Add(tag);
        return tag;
    }

    /// <summary>An input that is also a state: setting it overwrites that, and its kinetics go on from there. It starts at zero.</summary>
    protected Tag State(
        string quantity,
        UnitOfMeasure unit,
        double minimum,
        double maximum,
        string meaning,
        Func<double> read,
        StateWriter write
    )
    {
        Tag tag = Add(
            new Tag(this, quantity, TagKind.Input, unit, meaning)
            {
                Default = 0,
                Minimum = unit.ToSi(minimum),
                Maximum = unit.ToSi(maximum),
                Read = read,
                Write = write,
            }
        );
        _signals.Add(tag);
        return tag;
    }

    /// <summary>A signal that is worked out only when it is read, because it is costly or does not come from the flowsheet.</summary>
    protected Tag Analysis(string quantity, UnitOfMeasure unit, string meaning, Func<double> read) =>
        Add(
            new Tag(this, quantity, TagKind.Signal, unit, meaning)
            {
                Read = () => read() is var value && double.IsFinite(value) ? value : 0,
                IsOnDemand = true,
            }
        );

    /// <summary>A signal that is on or off.</summary>
    protected Tag Indicator(string quantity, string meaning, Func<bool> isOn) =>
        Add(
            new Tag(this, quantity, TagKind.Signal, Units.None, meaning)
            {
                Read = () => isOn() ? 1 : 0,
                IsOnDemand = true,
                Minimum = 0,
                Maximum = 1,
                IsWholeNumber = true,
                Choices = Tag.SwitchPositions,
            }
        );

    /// <summary>Says how this unit can keep an amount from gathering, or from running out.</summary>
    protected void Steadies(Conserved amount, bool gathers, Func<bool> applies, string advice) =>
        _steadying.Add((amount, gathers, applies, advice));

    /// <summary>Logs the text each time that it comes to apply, or only the first time.</summary>
    protected void WarnWhen(Func<bool> applies, string text, bool once = false) =>
        _warnings.Add(new Warning(applies, text, once, $"(warning {_warnings.Count + 1})"));

    /// <summary>Makes this a machine, whose starts and stops are logged.</summary>
    protected void RunsWhen(Func<bool> isRunning) => _isRunning = isRunning;

    protected Port<T> Port<T>(string port, string meaning, bool takesMany = false)
        where T : class
    {
        Port<T> made = new(port, meaning, takesMany);
        _ports.Add(made);
        return made;
    }

    private Tag Setting(
        string quantity,
        TagKind kind,
        UnitOfMeasure unit,
        double? value,
        double minimum,
        double maximum,
        string meaning
    ) =>
        Add(
            new Tag(this, quantity, kind, unit, meaning)
            {
                Default = value is { } given ? unit.ToSi(given) : null,
                Minimum = unit.ToSi(minimum),
                Maximum = unit.ToSi(maximum),
            }
        );

    private Tag Add(Tag tag)
    {
        tag.Value = tag.Kind == TagKind.Signal ? 0 : tag.Default ?? double.NaN;
        _tags.Add(tag);
        _inputs.AddRange(tag is { Kind: TagKind.Input, Write: null } ? [tag] : []);
        return tag;
    }
}
