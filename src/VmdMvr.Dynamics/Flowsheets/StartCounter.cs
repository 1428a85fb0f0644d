using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Counts how often an input has left zero, and gives a signal that count.</summary>
internal sealed class StartCounter
{
    private readonly Tag _input;
    private readonly Tag _signal;
    private bool _wasOn;
    private int _count;

    public StartCounter(Tag input, Tag signal)
    {
        _input = input;
        _signal = signal;
        signal.Reader = () => _count;
        Observe();
    }

    public void Observe()
    {
        bool isOn = _input.Value != 0;
        _count += isOn && !_wasOn ? 1 : 0;
        _wasOn = isOn;
    }

    public void SaveOrLoad(Archive archive)
    {
        archive.SaveOrLoad(_signal.Quantity, ref _count);
        _wasOn = _input.Value != 0;
    }
}
