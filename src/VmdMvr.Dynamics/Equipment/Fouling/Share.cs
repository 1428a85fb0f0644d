using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A part of a surface, from 0 to 1, that spreads over the rest and recedes.</summary>
internal sealed class Share : Node
{
    private readonly int _state;
    private readonly double _initial;
    private double _unclipped;

    /// <param name="scale">The least share that matters.</param>
    public Share(FlowsheetBuilder plant, string name, double initial, double scale)
        : base(plant) => (_state, _initial) = (plant.AddState(this, name, scale), initial);

    /// <summary>Within its limits, which the solver may pass by its tolerance.</summary>
    public double Value { get; private set; }

    /// <summary>dx/dt = spread (1 − x) − recession x, both in 1/s.</summary>
    public void Change(Rates rates, double spread, double recession) =>
        rates.Add(_state, (spread * (1 - _unclipped)) - (recession * _unclipped));

    public void Write(Span<double> state, double value) => state[_state] = value;

    protected internal override void Initialize(Span<double> state) => Write(state, _initial);

    protected internal override void Derive(ReadOnlySpan<double> state) =>
        Value = Math.Clamp(_unclipped = state[_state], 0, 1);
}
