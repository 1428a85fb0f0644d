using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>The procedures that one trip ends, and keeps from starting.</summary>
/// <remarks>
/// Unless the trip names them, they are those that move a held input from its safe value at any step: by themselves,
/// by a procedure that they call, or through a loop. One that releases the trip before it does so is exempt
/// until it has passed that step.
/// </remarks>
internal sealed class DefeatedProcedures
{
    private readonly IReadOnlyDictionary<string, IReadOnlyList<Step>> _procedures;
    private readonly ILookup<Tag, double> _safeValues;
    private readonly Dictionary<string, Effect> _firstEffects = [];
    private readonly HashSet<string> _names;

    public DefeatedProcedures(ITrip trip, IReadOnlyDictionary<string, IReadOnlyList<Step>> procedures)
    {
        Trip = trip;
        News = trip.News;
        _procedures = procedures;
        _safeValues = trip.Holds.ToLookup(hold => hold.Input, hold => hold.Value);
        _names = [.. trip.Ends ?? procedures.Keys.Where(name => FirstEffectOf(name) == Effect.MovesHeldInput)];
    }

    private enum Effect
    {
        None,
        Releases,
        MovesHeldInput,
    }

    public ITrip Trip { get; }

    /// <inheritdoc cref="TripNews"/>
    public TripNews News { get; }

    /// <summary>Whether the trip holds now, and is one that ends this procedure.</summary>
    public bool Defeats(string procedure) => Trip.IsHolding && _names.Contains(procedure);

    /// <summary>Whether the trip ends any of the procedures that a run is in, as far as they have got.</summary>
    public bool Ends(ProcedureRun run)
    {
        foreach (ProcedureRun.Frame frame in run.Frames)
        {
            if (Ends(frame))
            {
                return true;
            }
        }

        return false;
    }

    private bool Ends(ProcedureRun.Frame frame) =>
        News.IsFresh
            ? _names.Contains(frame.Name)
                || (Trip.Ends is null && FirstEffectOf(frame.Steps.Skip(frame.Next)) == Effect.MovesHeldInput)
            : Defeats(frame.Name);

    private Effect FirstEffectOf(IEnumerable<Step> steps) =>
        steps.SelectMany(EffectsOf).FirstOrDefault(found => found != Effect.None);

    private Effect FirstEffectOf(string procedure)
    {
        if (!_firstEffects.TryGetValue(procedure, out Effect effect))
        {
            effect = _firstEffects[procedure] = FirstEffectOf(_procedures[procedure]);
        }

        return effect;
    }

    private IEnumerable<Effect> EffectsOf(Step step) =>
        step switch
        {
            RunStep call => [FirstEffectOf(call.Procedure)],
            WaitStep { Otherwise: { } call } when FirstEffectOf(call.Procedure) == Effect.MovesHeldInput =>
            [
                Effect.MovesHeldInput,
            ],
            _ => step.Assignments.Select(EffectOf),
        };

    private Effect EffectOf(Assignment assignment)
    {
        // A value that depends on tags may be any.
        double value = assignment.Value.IsNumber ? assignment.Value.Value : double.NaN;
        if (assignment.Input == Trip.Release && value != 0)
        {
            return Effect.Releases;
        }

        return MovesHeldInput(assignment.Input, value) ? Effect.MovesHeldInput : Effect.None;
    }

    private bool MovesHeldInput(Tag input, double value)
    {
        if (_safeValues[input].Any(safe => safe != value))
        {
            return true;
        }

        return input.Owner switch
        {
            Loop loop when input == loop.Output => loop.Legs.Any(leg =>
                MovesHeldInput(leg.Input, double.IsNaN(value) ? value : leg.ValueAt(value))
            ),
            Loop loop when input == loop.ModeTag => value != 0 && MovesHeldInput(loop.Output, double.NaN),
            _ => false,
        };
    }
}
