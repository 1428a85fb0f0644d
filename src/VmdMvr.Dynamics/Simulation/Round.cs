using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>One message of the tick protocol. It visits the units that have something to do in a fixed order, and gathers their answers.</summary>
/// <remarks>Only its holder may touch it or a unit, so there is no race and nothing depends on timing.</remarks>
[Experimental(Surface.ForSiblings)]
public sealed class Round
{
    private readonly Clock _clock;

    private readonly ProcessUnit[] _processUnits;
    private readonly UnitOperation[] _warningInstruments;
    private readonly Delivered _deliveredState;
    private readonly Delivered _deliveredOutputs;
    private readonly bool[] _hasNews;

    // The units whose turns make up this round. Each command is a visit of its own, before the next turn.
    private readonly UnitOperation[] _commitTurns;
    private ControlUnit[] _controlTurns = [];
    private int _turnCount;
    private int _turnsTaken;
    private int _commandsDone;
    private bool _isControl;
    private bool _mayInstrumentsWarn = true;

    internal Round(Plant plant, Clock clock)
    {
        _clock = clock;
        _processUnits = plant.Flowsheet.Units;
        _warningInstruments = [.. plant.Units.Where(unit => unit is Instrument { HasWarnings: true })];
        _commitTurns = new UnitOperation[plant.Units.Count];
        State = plant.Flowsheet.InitialState.ToArray();
        Outputs = new double[plant.Flowsheet.OutputCount];
        UnitSlice[] slices = plant.Flowsheet.Layout.Slices;
        _deliveredState = new Delivered(slices.Select(slice => slice.StateCount));
        _deliveredOutputs = new Delivered(slices.Select(slice => slice.OutputCount));
        _hasNews = new bool[slices.Length];
    }

    /// <summary>The unit whose turn it is; null when the round is over.</summary>
    public UnitOperation? Recipient { get; private set; }

    /// <summary>All holdups, as the solver has reached them and as commands have changed them.</summary>
    internal double[] State { get; }

    /// <summary>All units' signals at that state.</summary>
    internal double[] Outputs { get; }

    internal List<Command> Commands { get; } = new(capacity: 16);

    internal List<Notice> Notices { get; } = [];

    /// <summary>Whether every unit must commit again, even if its holdups and signals are as they were.</summary>
    internal bool MustAllCommit { get; set; } = true;

    /// <summary>Has the recipient take its turn, and moves on to the next.</summary>
    public void Deliver()
    {
        UnitOperation unit = Recipient ?? throw new InvalidOperationException("The round is over.");
        if (_commandsDone < Commands.Count)
        {
            Command command = Commands[_commandsDone++];

            unit.Execute(command, State, Commands, Notices);
        }
        else
        {
            TakeTurn(unit);
            _turnsTaken++;
        }

        MoveOn();
    }

    /// <summary>Each unit takes its new holdups and signals, and logs what has changed.</summary>
    internal Round BeginCommit()
    {
        Commands.Clear();
        _deliveredState.MarkNews(State, _hasNews);
        _deliveredOutputs.MarkNews(Outputs, _hasNews);
        Span<UnitOperation> turns = _commitTurns;
        _turnCount = 0;
        for (int index = 0; index < _hasNews.Length; index++)
        {
            if (MustAllCommit || _hasNews[index])
            {
                turns[_turnCount++] = _processUnits[index];
                _hasNews[index] = false;
            }
        }

        // An instrument's warnings change only with its own turn or with a restored snapshot.
        foreach (UnitOperation instrument in _mayInstrumentsWarn || MustAllCommit ? _warningInstruments : [])
        {
            if (instrument.HasWarningChanged)
            {
                turns[_turnCount++] = instrument;
            }
        }

        _mayInstrumentsWarn = false;
        MustAllCommit = false;
        return Begin(isControl: false);
    }

    /// <summary>Each of the commands goes to the unit that owns its input.</summary>
    internal Round BeginCommands()
    {
        _turnCount = 0;
        return Begin(isControl: false);
    }

    /// <summary>Some of the control units take their turns, and their commands go out.</summary>
    internal Round BeginControl(ControlUnit[] units)
    {
        _mayInstrumentsWarn = true;
        _controlTurns = units;
        _turnCount = units.Length;
        return Begin(isControl: true);
    }

    private Round Begin(bool isControl)
    {
        _isControl = isControl;
        _turnsTaken = 0;
        _commandsDone = 0;
        MoveOn();
        return this;
    }

    private void TakeTurn(UnitOperation unit)
    {
        if (_isControl)
        {
            _controlTurns[_turnsTaken].Control(_clock, Commands, Notices);
        }
        else if (unit is ProcessUnit process)
        {
            process.Commit(State, Outputs);
            process.Publish(_clock.Time, Notices);
        }
        else
        {
            unit.Warn(_clock.Time, Notices);
        }
    }

    private void MoveOn()
    {
        if (_commandsDone < Commands.Count)
        {
            Recipient = Commands[_commandsDone].Tag.Owner;
        }
        else
        {
            while (_isControl && _turnsTaken < _turnCount && _controlTurns[_turnsTaken].IsIdle)
            {
                _turnsTaken++;
            }

            UnitOperation[] turns = _isControl ? _controlTurns : _commitTurns;
            Recipient = _turnsTaken < _turnCount ? turns[_turnsTaken] : null;
        }
    }
}
