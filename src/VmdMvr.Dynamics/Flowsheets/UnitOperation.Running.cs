using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

internal enum UnitMode
{
    Stopped,
    Running,
}

// What a unit owns while the plant runs, and what a host asks of it in each tick.
internal abstract partial class UnitOperation
{
    private double[] _holdups = [];
    private (Tag Input, string Name)[]? _guarded;

    public UnitMode Mode { get; private set; }

    /// <summary>Its states as last committed.</summary>
    public ReadOnlySpan<double> Holdups => _holdups;

    internal ExergyAudit Audit { get; private set; } = null!;

    internal bool IsBuilt { get; private set; }

    /// <summary>The place of its holdups in the state vector.</summary>
    internal int FirstState { get; private set; }

    internal bool IsMachine => _isRunning is not null;

    internal void Own(int firstState, int count, ExergyAudit audit) =>
        (FirstState, _holdups, Audit, IsBuilt) = (firstState, new double[count], audit, true);

    /// <summary>Carries out a command, or says why not. Whoever sets an input that a loop drives puts that loop in manual.</summary>
    /// <param name="next">Takes the commands that follow from it.</param>
    internal void Obey(Command command, Span<double> state, List<Command> next, List<Notice> notices)
    {
        Tag tag = command.Tag;
        if (command.Sender is not null && command.Sender == tag.MovedBy)
        {
            tag.Applied = command.Value;
            return;
        }

        string? refusal = command.Sender is IGuard ? null : tag.Refusal(command.Value);
        if (refusal is null)
        {
            tag.Value = command.Value;
            tag.Write?.Invoke(state, command.Value);
            OnInput(tag);
            if (tag.DriversMode is { Value: not 0 } mode && mode.Owner != command.Sender)
            {
                next.Add(new Command(mode, 0, command.Source));
                notices.Add(
                    new Notice(
                        mode.Owner.Name,
                        command.Sender is IGuard ? "manual" : "warning",
                        $"it goes to manual, because {command.Source} has set {tag.Name}"
                    )
                );
            }
        }
        else if (!command.Repeats || !tag.IsRefusing)
        {
            notices.Add(
                new Notice(
                    Name,
                    "refused",
                    $"{tag.Name} = {tag.Format(command.Value)} from {command.Source}: {refusal}"
                )
            );
        }

        tag.IsRefusing = refusal is not null;
    }

    /// <summary>Saves or loads all that it keeps between ticks, but for its holdups.</summary>
    internal virtual void Remember(Archive archive)
    {
        foreach (Tag input in _inputs)
        {
            input.Value = archive.Kept(input.Quantity, input.Value);
        }

        foreach ((Tag input, string name) in _guarded ??= NamesOfRefusals())
        {
            input.IsRefusing = archive.Kept(name, input.IsRefusing ? 1 : 0) != 0;
        }

        foreach (Warning warning in _warnings)
        {
            warning.Remember(archive);
        }

        Mode = (UnitMode)archive.Kept("(running)", (int)Mode);
    }

    /// <summary>Takes its share of the state that the solver has reached.</summary>
    internal void Commit(ReadOnlySpan<double> state) => state.Slice(FirstState, _holdups.Length).CopyTo(_holdups);

    /// <summary>Gives its holdups for the solver to go on from.</summary>
    internal void Report(Span<double> state) => _holdups.CopyTo(state[FirstState..]);

    /// <summary>Refreshes its signals and mode from the last evaluation of the flowsheet.</summary>
    internal void Publish(double time, List<Notice> notices)
    {
        foreach (Tag tag in _signals)
        {
            double value = tag.Read!();
            tag.Value = double.IsFinite(value)
                ? value
                : throw new NotFiniteNumberException($"{tag.Name} is not a finite number");
        }

        foreach (Warning warning in _warnings)
        {
            if (warning.IsDue(time))
            {
                notices.Add(new Notice(Name, "warning", warning.Text));
            }
        }

        UnitMode mode = _isRunning?.Invoke() == true ? UnitMode.Running : UnitMode.Stopped;
        if (mode != Mode)
        {
            Mode = mode;
            notices.Add(new Notice(Name, mode == UnitMode.Running ? "started" : "stopped", ""));
        }
    }

    /// <summary>Called after a command has set one of its inputs.</summary>
    protected virtual void OnInput(Tag input) { }

    private (Tag, string)[] NamesOfRefusals() =>
        [.. _inputs.Where(input => input.Guards.Length > 0).Select(input => (input, $"{input.Quantity} (refusing)"))];
}
