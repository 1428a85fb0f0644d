using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>What <see cref="Apparatus.Define"/> declares a unit's ports and tags with, and records its equations on.</summary>
/// <remarks>Defaults and ranges are in a tag's own unit. Every expression is in SI units.</remarks>
public sealed partial class UnitBuilder
{
    private readonly FlowsheetBuilder _plant;

    internal UnitBuilder(FlowsheetBuilder plant, ProcessUnit unit)
    {
        _plant = plant;
        Recorded = new UnitEquations(unit, plant.Graph);
    }

    /// <summary>What the plant file calls this unit.</summary>
    public string Name => Recorded.Unit.Name;

    /// <summary>The plant's feed.</summary>
    public Solution Solution => _plant.Solution;

    public Ambient Ambient => _plant.Ambient;

    public PlantTotals Totals => _plant.Totals;

    /// <summary>Whether its ports have stand-ins and its parameters no values, because only its tags are being learned.</summary>
    public bool IsDeclaring => _plant.IsDeclaring;

    internal UnitEquations Recorded { get; }

    internal FlowsheetBuilder Plant => _plant;

    /// <summary>The unit that the plant file connects here, with its own equations already recorded.</summary>
    /// <typeparam name="T">The class or interface of the equipment that fits.</typeparam>
    public T Port<T>(string name, string meaning, Connection connection = Connection.Service)
        where T : class
    {
        Port port = Declare(new Port(name, meaning, typeof(T), TakesMany: false, connection));
        return (T)(_plant.IsDeclaring ? _plant.StandInFor(port) : Defined(port.Ends[0]));
    }

    /// <summary>The same for a unit that itself needs this one. It is given once all units are defined.</summary>
    public void PortLater<T>(string name, string meaning, Connection connection, Action<T> use)
        where T : class
    {
        Port port = Declare(new Port(name, meaning, typeof(T), TakesMany: false, connection));
        Afterwards(() => use((T)Defined(port.Ends[0])));
    }

    /// <summary>The same for a list of any number of units.</summary>
    public IReadOnlyList<T> Ports<T>(string name, string meaning, Connection connection = Connection.Service)
        where T : class =>
        [.. Declare(new Port(name, meaning, typeof(T), TakesMany: true, connection)).Ends.Select(Defined).Cast<T>()];

    /// <summary>A value that is fixed before the run.</summary>
    /// <param name="value">The default; null where a plant file must give one.</param>
    public Expr Parameter(
        string name,
        UnitOfMeasure unit,
        double? value,
        (double Lowest, double Highest) range,
        string meaning,
        TagRole role = TagRole.None
    ) =>
        _plant.ValueOf(
            Declare(TagDeclaration.Setting(name, TagKind.Parameter, unit, value, range, meaning) with { Role = role })
        );

    /// <summary>A parameter that a plant file may leave out, and then null. That is known now, so it can choose between equations.</summary>
    public Expr? OptionalParameter(
        string name,
        UnitOfMeasure unit,
        (double Lowest, double Highest) range,
        string meaning
    )
    {
        Tag tag = Declare(
            TagDeclaration.Setting(name, TagKind.Parameter, unit, 0, range, meaning) with
            {
                IsOptional = true,
            }
        );
        return tag.IsOmitted ? (Expr?)null : _plant.ValueOf(tag);
    }

    /// <summary>A value that can be set at any tick. With an actuator on it, the equations get that actuator's position.</summary>
    /// <param name="value">The default; null where a plant file must give one.</param>
    /// <param name="normal">The name of a parameter that gives its value in normal operation, for the panel's start button.</param>
    public Expr Input(
        string name,
        UnitOfMeasure unit,
        double? value,
        (double Lowest, double Highest) range,
        string meaning,
        TagRole role = TagRole.None,
        string? normal = null
    ) =>
        _plant.ValueOf(
            Declare(
                TagDeclaration.Setting(name, TagKind.Input, unit, value, range, meaning) with
                {
                    Role = role,
                    NormalQuantity = normal,
                }
            )
        );

    /// <summary>An input that is 0 for off and 1 for on.</summary>
    /// <param name="isOn">Its default.</param>
    public Expr Switch(string name, string meaning, TagRole role = TagRole.None, bool isOn = false) =>
        _plant.ValueOf(
            Declare(
                TagDeclaration.Choice(name, TagKind.Input, TagDeclaration.SwitchPositions, meaning) with
                {
                    Role = role,
                    Default = isOn ? 1 : 0,
                }
            )
        );

    /// <summary>An input that takes one of some words, the first by default. Its value is the word's place, from 0.</summary>
    public Expr Mode(string name, IReadOnlyList<string> choices, string meaning, TagRole role = TagRole.None) =>
        _plant.ValueOf(Declare(TagDeclaration.Choice(name, TagKind.Input, choices, meaning) with { Role = role }));

    /// <summary>Whether an input with the role <see cref="TagRole.Drive"/> has power: the mains are on, and no trip has cut it.</summary>
    /// <remarks>After a trip, the power returns with the next command to run.</remarks>
    public Truth HasPower(Expr drive) =>
        _plant.TagOf(drive).Contactor is { } contactor
            ? Totals.HasMains & (_plant.ValueOf(contactor) > 0)
            : throw new ArgumentException("This input must have the role Drive.", nameof(drive));

    /// <summary>The same input while it has power, and otherwise zero.</summary>
    public Expr WhilePowered(Expr drive) => Expr.If(HasPower(drive), drive, 0);

    /// <summary>A parameter that takes one of some words, the first by default. It is known now, so it can choose between equations.</summary>
    public string Option(string name, IReadOnlyList<string> choices, string meaning) =>
        choices[(int)Declare(TagDeclaration.Choice(name, TagKind.Parameter, choices, meaning)).Value];

    /// <summary>A parameter that gives a number of cells. It is known now, so it can decide how many states there are.</summary>
    public int CellCount(string name, int value, int most, string meaning) =>
        (int)
            Declare(
                TagDeclaration.Setting(name, TagKind.Parameter, Units.None, value, (1, most), meaning) with
                {
                    IsWholeNumber = true,
                    Role = TagRole.CellCount,
                }
            ).Value;

    /// <summary>A result that is worked out at every tick. The run fails if it is not finite.</summary>
    public void Signal(string name, UnitOfMeasure unit, Expr value, string meaning, TagRole role = TagRole.None) =>
        Give(Declare(TagDeclaration.Signal(name, unit, TagSource.Published, meaning) with { Role = role }), value);

    /// <summary>A signal that is costly, and so is worked out only when it is read.</summary>
    public void Diagnostic(string name, UnitOfMeasure unit, Expr value, string meaning) =>
        Give(Declare(TagDeclaration.Signal(name, unit, TagSource.OnDemand, meaning)), value);

    /// <summary>An input that is also a state: setting it overwrites states, and their kinetics go on from there.</summary>
    /// <param name="reading">What it shows, from the states.</param>
    /// <param name="overwrite">For a value that it is set to, the states' new values. The balances book what that removes.</param>
    /// <returns>Its value at the start, which is zero by default, for the states' initial values.</returns>
    public Expr StateInput(
        string name,
        UnitOfMeasure unit,
        (double Lowest, double Highest) range,
        Expr reading,
        Func<Expr, IEnumerable<(State State, Expr Value)>> overwrite,
        string meaning
    )
    {
        Tag tag = Declare(
            TagDeclaration.Setting(name, TagKind.Input, unit, 0, range, meaning) with
            {
                Source = TagSource.Published,
                Role = TagRole.Fault,
            }
        );
        Give(tag, reading);
        Expr written = _plant.FixedValueOf(tag);
        (State, Expr)[] changes = [.. overwrite(written)];
        Recorded.Overwrites.Add((tag, [.. changes, .. _plant.Ledger.Book(changes)]));
        return written;
    }

    /// <summary>A signal that counts how often one of this unit's inputs has left zero.</summary>
    public void CountStarts(string name, Expr input, string meaning, TagRole role = TagRole.None) =>
        Recorded.Unit.Add(new StartCounter(_plant.TagOf(input), DeclareCount(name, meaning, role), _ => true));

    /// <summary>Logs the text each time that it comes to apply, or only the first time.</summary>
    public void WarnWhen(Truth applies, string text, bool once = false) => Recorded.Warnings.Add((applies, text, once));

    /// <summary>Makes this a machine, whose starts and stops are logged.</summary>
    public void RunsWhen(Truth isRunning) => Recorded.IsRunning = isRunning;

    /// <summary>Tells <c>steady</c> how this unit could stop an amount from drifting.</summary>
    public void AdviseWhen(Truth applies, Conserved amount, Trend trend, string advice) =>
        Recorded.Advice.Add((applies, new DriftAdvice(amount, trend, advice)));

    /// <summary>Whether a loop drives one of this unit's inputs.</summary>
    public bool IsDriven(Expr input) => _plant.TagOf(input).DrivenBy is not null;

    /// <summary>Whether a parameter is zero, so that laws which it turns off need not be recorded.</summary>
    public bool IsZero(Expr parameter) => _plant.TagOf(parameter) is { Kind: TagKind.Parameter, Value: 0 };

    /// <summary>A state that counts in no balance, such as a speed.</summary>
    /// <param name="scale">A typical size, from which its absolute tolerance comes.</param>
    /// <param name="siUnit">What exported equations show as its unit.</param>
    public State State(string name, Expr scale, string siUnit = "-") =>
        AddState(name, scale, StateKind.Physical, siUnit);

    /// <summary>A state that only adds up a rate, such as a flow. It does not limit the solver's step.</summary>
    /// <param name="siUnit">What exported equations show as its unit.</param>
    public State Meter(string name, string siUnit = "kg") => AddState(name, 1, StateKind.Meter, siUnit);

    /// <summary>Solute that has settled out of a liquid, in kg. It holds no energy of its own.</summary>
    /// <param name="scale">A typical size, from which its absolute tolerance comes.</param>
    public State SettledSolute(string name, Expr scale) => AddAmount(name, Conserved.Solute, scale);

    /// <summary>A quantity that a unit which connects to this one defines later.</summary>
    public Deferred Defer(string name) => _plant.Graph.Defer($"{Name} ({name})");

    /// <summary>Does something once every unit has been defined, such as a check of how they are connected.</summary>
    public void Afterwards(Action action) => _plant.Afterwards.Add(() => _plant.RecordAs(Recorded.Unit, action));

    /// <summary>What to throw where the plant cannot be built. The user sees it with the unit's file and line.</summary>
    public Exception Refusal(string problem, string remedy) => new UnitException(Recorded.Unit, problem, remedy);

    internal State AddState(
        string label,
        Expr scale,
        StateKind kind,
        string siUnit,
        Conserved? balance = null,
        string dimension = ""
    )
    {
        if (Recorded.States.Exists(state => state.Origin.Label == label))
        {
            throw new InvalidOperationException($"{Name} has two states called '{label}'.");
        }

        StateOrigin origin = new(Recorded.Unit, label, kind, balance) { Dimension = dimension, Unit = siUnit };
        Recorded.States.Add(new State(_plant.Graph, origin, scale));
        return Recorded.States[^1];
    }

    internal State AddAmount(string label, Conserved amount, Expr scale) =>
        AddState(label, scale, StateKind.Physical, Ledger.UnitOf(amount), amount);

    /// <summary>Gives a signal its equation.</summary>
    internal void Give(Tag signal, Expr value)
    {
        _plant.DefinitionOf(signal).Definition = value;
        Recorded.Signals.Add(signal);
    }

    internal Tag DeclareCount(string name, string meaning, TagRole role) =>
        Declare(TagDeclaration.Signal(name, Units.None, TagSource.Memory, meaning) with { Role = role });

    private object Defined(PortEnd end)
    {
        _plant.Define(end.Unit);
        return end.Target;
    }

    /// <summary>A table that the plant file may give this unit under a key of its own; null if it gives none.</summary>
    public IReadOnlyList<double[]>? Table(TableForm form)
    {
        if (_plant.IsDeclaring)
        {
            Recorded.Unit.Tables.Add(form, null);
        }

        return Recorded.Unit.Tables[form];
    }

    private Tag Declare(TagDeclaration declaration)
    {
        Tag? tag = Recorded.Unit.TagOf(declaration.Quantity);
        if (!_plant.IsDeclaring)
        {
            return tag ?? throw Undeclared(declaration.Quantity);
        }

        return tag is null
            ? Recorded.Unit.Add(declaration)
            : throw new InvalidOperationException(
                $"{Recorded.Unit.Apparatus.GetType().Name} declares '{tag.Quantity}' twice."
            );
    }

    private Port Declare(Port port)
    {
        if (_plant.IsDeclaring)
        {
            Recorded.Unit.Add(port);
        }

        return Recorded.Unit.Ports.FirstOrDefault(own => own.Name == port.Name) ?? throw Undeclared(port.Name);
    }

    private InvalidOperationException Undeclared(string name) =>
        new(
            $"{Recorded.Unit.Apparatus.GetType().Name} declares '{name}' only for some values or connections. It must always declare the same ports and tags."
        );
}
