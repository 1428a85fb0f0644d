using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>Notices an output that swings widely every few ticks, as that of a loop does which is too fast for its tick.</summary>
internal sealed class SwingDetector
{
    // This many turns in a row, each by this share of the range and within this many ticks of the last.
    private const int Turns = 16;
    private const double Swing = 0.1;
    private const int Ticks = 10;

    private double _extreme;
    private int _direction = 1;
    private int _turns;
    private int _ticksSinceTurn;

    public bool IsSwinging => _turns >= Turns;

    public void Observe(double output)
    {
        _turns = ++_ticksSinceTurn > Ticks ? 0 : _turns;
        if (_direction * (output - _extreme) > 0)
        {
            _extreme = output;
        }
        else if (Math.Abs(output - _extreme) > Swing)
        {
            _extreme = output;
            _direction = -_direction;
            _turns = _turns + 1;
            _ticksSinceTurn = 0;
        }
    }

    /// <summary>Swings that follow a changing setpoint are no fault of the loop's.</summary>
    public void Excuse() => _turns = 0;

    public void SaveOrLoad(Archive archive)
    {
        archive.SaveOrLoad("last extreme", ref _extreme);
        archive.SaveOrLoad("direction", ref _direction);
        archive.SaveOrLoad("turns", ref _turns);
        archive.SaveOrLoad("ticks since a turn", ref _ticksSinceTurn);
    }
}
