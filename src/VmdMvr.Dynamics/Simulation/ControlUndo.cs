using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>The units' inputs and memories before the loops' turn, so that a late command can still come before it.</summary>
/// <remarks>It allocates nothing, and skips lists: a delay line gets the same slot again when its tick is repeated.</remarks>
internal sealed class ControlUndo(IEnumerable<UnitOperation> units) : Archive
{
    private readonly UnitOperation[] _units = [.. units];
    private double[] _values = new double[64];
    private int _place;
    private bool _isLoading;

    public override bool IsLoading => _isLoading;

    public void Save() => Play(isLoading: false);

    public void Load() => Play(isLoading: true);

    public override void Section(string name) { }

    public override void SaveOrLoad(string name, ref double value)
    {
        if (_place == _values.Length)
        {
            Array.Resize(ref _values, 2 * _place);
        }

        if (_isLoading)
        {
            value = _values[_place];
        }
        else
        {
            _values[_place] = value;
        }

        _place++;
    }

    public override bool SaveOrLoad(string name, Span<double> values) => true;

    public override void SaveOrLoad(string name, ref string? text) =>
        throw new NotSupportedException("Units remember only numbers.");

    private void Play(bool isLoading)
    {
        _place = 0;
        _isLoading = isLoading;
        foreach (UnitOperation unit in _units)
        {
            unit.SaveOrLoad(this);
        }
    }
}
