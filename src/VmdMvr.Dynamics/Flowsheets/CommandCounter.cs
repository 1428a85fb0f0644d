using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Counts some of the commands to an input, and gives a signal that count.</summary>
internal abstract class CommandCounter
{
    private int _count;
    private double _spent;
    private string? _spentKey;

    protected CommandCounter(Tag input, Tag signal)
    {
        Input = input;
        Signal = signal;
        signal.Reader = () => _count;
    }

    /// <summary>The count that stands in for this one in snapshots that lack it.</summary>
    public string? FormerName { get; init; }

    /// <summary>The input that gives the price of each thing counted; null if there is none.</summary>
    public Tag? Price { get; set; }

    /// <summary>The sum of the prices that were in force at each count.</summary>
    public double Spent => _spent;

    public Tag Signal { get; }

    public Tag Input { get; }

    public void Observe(Command command)
    {
        if (command.Tag == Input && Counts(command))
        {
            _count++;
            _spent += Price?.Effective.Value ?? 0;
        }
    }

    public virtual void SaveOrLoad(Archive archive)
    {
        double count = _count;
        archive.SaveOrLoad(Signal.Quantity, FormerName ?? Signal.Quantity, ref count);
        _count = (int)count;
        if (Price is not null)
        {
            _spent = archive.SaveOrLoadValue(
                _spentKey ??= $"{Signal.Quantity} ({Price.Unit.Symbol})",
                archive.IsLoading ? 0 : _spent
            );
        }
    }

    protected abstract bool Counts(Command command);
}

/// <summary>Counts each time that an input has left zero and reached a value that counts.</summary>
internal sealed class StartCounter(Tag input, Tag signal, Func<double, bool> counts) : CommandCounter(input, signal)
{
    private readonly string _key = $"{signal.Quantity} (counted)";
    private bool _isCounted = input.Value != 0 && counts(input.Value);

    public override void SaveOrLoad(Archive archive)
    {
        base.SaveOrLoad(archive);
        _isCounted = archive.IsLoading ? Input.Value != 0 : _isCounted;
        archive.SaveOrLoad(_key, ref _isCounted);
    }

    protected override bool Counts(Command command)
    {
        bool isNew = command.Value != 0 && !_isCounted && counts(command.Value);
        _isCounted = command.Value != 0 && (_isCounted || isNew);
        return isNew;
    }
}

/// <summary>Counts each time that an input is set to zero by a single command, and not by a history.</summary>
internal sealed class ResetCounter(Tag input, Tag signal) : CommandCounter(input, signal)
{
    protected override bool Counts(Command command) => command is { Value: 0, Repeats: false };
}
