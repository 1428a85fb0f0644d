using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

[Experimental(Surface.ForSiblings)]
public enum UnitMode
{
    Stopped,
    Running,
}

/// <summary>A piece of equipment, an instrument or a loop in one run. It owns its tags' values and its memory.</summary>
[Experimental(Surface.ForSiblings)]
public abstract class UnitOperation(string name)
{
    private readonly List<Tag> _tags = [];
    private readonly List<Tag> _commandedInputs = [];
    private readonly List<Warning> _warnings = [];
    private (Tag Input, string Key)[] _guardedInputs = [];

    public string Name { get; } = name;

    public IReadOnlyList<Tag> Tags => _tags;

    public virtual IReadOnlyList<Port> Ports => [];

    public UnitMode Mode { get; protected set; }

    /// <summary>The warnings that apply now, whether or not they have been logged.</summary>
    internal IEnumerable<string> PresentWarnings =>
        _warnings.Where(warning => warning.Applies).Select(warning => warning.Text);

    /// <summary>Whether it is a machine, whose starts and stops are logged.</summary>
    public virtual bool IsMachine => false;

    /// <summary>What it does, for a unit whose memory would mislead one of its name that does something else.</summary>
    internal virtual string? Job => null;

    internal bool HasWarnings => _warnings.Count > 0;

    internal bool HasWarningChanged => _warnings.Exists(static warning => warning.HasChanged);

    internal bool IsBuilt { get; private set; }

    public override string ToString() => Name;

    public Tag? TagOf(string quantity) => _tags.Find(tag => tag.Quantity == quantity);

    /// <summary>Called once all units of its plant are there, and all tags have their first values.</summary>
    /// <exception cref="UnitException">Its values do not go together.</exception>
    internal virtual void Link(IReadOnlyList<UnitOperation> units)
    {
        IsBuilt = true;
        _guardedInputs =
        [
            .. _commandedInputs
                .Where(input => input.Guards.Length > 0)
                .Select(input => (input, $"{input.Quantity} (refusing)")),
        ];
    }

    /// <summary>Carries out a command, or says why not. Whoever sets an input that a loop drives puts that loop in manual.</summary>
    /// <param name="state">All holdups, which a command to a state overwrites.</param>
    /// <param name="next">Takes the commands that follow from it.</param>
    internal void Execute(Command command, Span<double> state, List<Command> next, List<Notice> notices)
    {
        Tag input = command.Tag;
        command = command with { Value = input.WithoutRoundOff(command.Value) };
        bool isTrip = command.Sender is IGuard;
        string? refusal = isTrip ? null : input.Refusal(command.Value);
        bool wasRefusing = input.IsRefusing;
        input.IsRefusing = refusal is not null;
        if (refusal is not null)
        {
            if (!command.Repeats || !wasRefusing)
            {
                notices.Add(
                    new Notice(
                        Name,
                        "refused",
                        $"{input.Name} = {input.FormatRefused(command.Value)} from {command.Source}: {refusal}"
                    )
                );
            }

            return;
        }

        double before = input.Value;
        input.Value = command.Value;
        if (input.Contactor is { } contactor && (isTrip || command.Value != 0))
        {
            contactor.Value = command.Value != 0 ? 1 : 0;
        }

        OnInput(input, state);
        OnCommand(command, before, next, notices);
        if (input.DriversMode is not { } mode || mode.Owner == command.Sender)
        {
            return;
        }

        if (mode.Value != 0)
        {
            notices.Add(
                new Notice(
                    mode.Owner.Name,
                    isTrip ? "manual" : "warning",
                    $"it goes to manual, because {command.Source} has set {input.Name}"
                )
            );
        }

        if (mode.Value != 0 || !isTrip)
        {
            next.Add(new Command(mode, 0, command.Source) { Sender = isTrip ? null : input });
        }
    }

    /// <summary>Logs the warnings that have come to apply.</summary>
    internal void Warn(double time, List<Notice> notices)
    {
        foreach (Warning warning in _warnings)
        {
            if (warning.IsDue(time))
            {
                notices.Add(new Notice(Name, "warning", warning.Text));
            }
        }
    }

    /// <summary>Saves or loads all that it keeps between ticks, but for its holdups.</summary>
    internal virtual void SaveOrLoad(Archive archive)
    {
        foreach (Tag input in _commandedInputs)
        {
            input.Value = archive.SaveOrLoadValue(input.Quantity, input.Value);
            if (input.Contactor is { } contactor)
            {
                contactor.Value = archive.SaveOrLoadValue(contactor.Quantity, archive.IsLoading ? 1 : contactor.Value);
            }
        }

        foreach ((Tag input, string key) in _guardedInputs)
        {
            input.IsRefusing = archive.SaveOrLoadValue(key, input.IsRefusing ? 1 : 0) != 0;
        }

        foreach (Warning warning in _warnings)
        {
            warning.SaveOrLoad(archive);
        }

        Mode = (UnitMode)archive.SaveOrLoadValue("(running)", (int)Mode);
    }

    public Tag Add(TagDeclaration declaration)
    {
        Tag tag = new(this, declaration);
        _tags.Add(tag);
        if (tag is { Kind: TagKind.Input, IsState: false })
        {
            _commandedInputs.Add(tag);
        }

        return tag;
    }

    /// <summary>Called after a command has set one of its inputs.</summary>
    private protected virtual void OnInput(Tag input, Span<double> state) { }

    /// <summary>The same, for a unit that answers with commands or notices of its own.</summary>
    /// <param name="before">The input's value before the command.</param>
    private protected virtual void OnCommand(
        Command command,
        double before,
        List<Command> next,
        List<Notice> notices
    ) { }

    /// <summary>Logs the text each time that it comes to apply, or only the first time.</summary>
    private protected void WarnWhen(Func<bool> applies, string text, bool once = false) =>
        _warnings.Add(new Warning(applies, text, once, _warnings.Count + 1));
}
