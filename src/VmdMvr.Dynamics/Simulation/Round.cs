using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Simulation;

internal enum RoundKind
{
    /// <summary>Each unit takes its new holdups, then publishes.</summary>
    Commit,

    /// <summary>Each command goes to the unit that owns its input.</summary>
    Command,

    /// <summary>Each sensor, loop, interlock, alarm and actuator takes its turn, and its commands go out.</summary>
    Control,
}

/// <summary>One message of the tick protocol. It visits units in a fixed order and gathers their answers.</summary>
/// <remarks>Only its holder may touch it or a unit, so there is no race and nothing depends on timing.</remarks>
internal sealed class Round
{
    private readonly UnitOperation[] _units;
    private readonly ControlUnit[] _controllers;
    private readonly Clock _clock;
    private RoundKind _kind;
    private int _turn,
        _obeyed;

    internal Round(Plant plant, Clock clock)
    {
        _units = [.. plant.Units];
        _controllers = plant.ControlUnits;
        _clock = clock;
        State = plant.Flowsheet.InitialState.ToArray();
    }

    /// <summary>The unit whose turn it is; null when the round is over.</summary>
    public UnitOperation? Recipient { get; private set; }

    /// <summary>All holdups, as the solver hands them out and as the units hand them back.</summary>
    internal double[] State { get; }

    internal List<Command> Commands { get; } = [];

    internal List<Notice> Notices { get; } = [];

    /// <summary>Has the recipient take its turn, and moves on to the next.</summary>
    public void Deliver()
    {
        UnitOperation unit = Recipient ?? throw new InvalidOperationException("The round is over.");
        if (_obeyed < Commands.Count)
        {
            unit.Obey(Commands[_obeyed++], State, Commands, Notices);
        }
        else if (_kind == RoundKind.Control)
        {
            _controllers[_turn++].Control(_clock, Commands, Notices);
        }
        else
        {
            unit.Commit(State);
            unit.Publish(_clock.Time, Notices);
            unit.Report(State);
            _turn++;
        }

        MoveOn();
    }

    internal Round Begin(RoundKind kind)
    {
        (_kind, _turn, _obeyed) = (kind, 0, 0);
        MoveOn();
        return this;
    }

    private void MoveOn() =>
        Recipient =
            _obeyed < Commands.Count
                ? Commands[_obeyed].Tag.Owner
                : _kind switch
                {
                    RoundKind.Control when _turn < _controllers.Length => _controllers[_turn],
                    RoundKind.Commit when _turn < _units.Length => _units[_turn],
                    _ => null,
                };
}
