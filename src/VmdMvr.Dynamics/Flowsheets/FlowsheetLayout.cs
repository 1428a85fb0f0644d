using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Puts what the units have recorded into one model, and knows where each tag and state is in it.</summary>
internal sealed class FlowsheetLayout
{
    // The model's groups. One for each input that is also a state follows them.
    public const int InitialValues = 0;
    public const int Scales = 1;
    public const int ExergyAudit = 2;
    public const int AdviceApplies = 3;
    public const int AddedStateValues = 4;
    private const int Diagnostics = 5;

    private readonly FlowsheetBuilder _plant;
    private readonly List<State> _states = [];
    private readonly List<Expr> _outputs = [];
    private readonly List<List<Expr>> _groups =
    [
        [],
        [],
        [],
        [],
        [],
        [],
    ];

    /// <exception cref="UnitException">Values depend on each other.</exception>
    public FlowsheetLayout(FlowsheetBuilder plant, Flowsheet flowsheet)
    {
        _plant = plant;
        _groups[ExergyAudit].AddRange(plant.Recorded.Select(unit => unit.ExergyDestroyed.Value));
        Slices = [.. plant.Recorded.Select(unit => AddUnit(unit, flowsheet))];
        foreach ((Tag input, var changes) in plant.Recorded.SelectMany(unit => unit.Overwrites))
        {
            Overwrites[input] = (_groups.Count, [.. changes.Select(change => _states.IndexOf(change.State))]);
            _groups.Add([.. changes.Select(change => change.Value)]);
        }

        AddedStates =
        [
            .. _states.Index().Where(state => state.Item.WhereSnapshotsLackIt is not null).Select(state => state.Index),
        ];
        _groups[AddedStateValues].AddRange(_states.Select(state => state.WhereSnapshotsLackIt).OfType<Expr>());
        Origins = [.. _states.Select(state => state.Origin)];
        TimeState = plant.Time is { } time ? _states.IndexOf(time) : null;
        Parameters = [.. plant.Parameters.Keys];
        Inputs = [.. plant.Inputs.Keys];
        Equations = new RecordedSystem(
            plant.Graph,
            [.. _states.Select(state => state.Value)],
            [.. plant.Parameters.Values],
            [.. plant.Inputs.Values],
            [.. _states.Select(state => state.Rate)],
            NeedsSlopes: [.. Origins.Select(origin => origin.Kind != StateKind.LedgerGross)],
            WaterAfterEnergy(),
            _outputs,
            _groups
        );
        Model = BuildModel();
    }

    /// <summary>What the model is made from.</summary>
    public RecordedSystem Equations { get; }

    public Model Model { get; }

    /// <summary>The equations as the units have recorded them.</summary>
    public FlowsheetBuilder Recording => _plant;

    /// <summary>The states in that recording.</summary>
    public IReadOnlyList<State> States => _states;

    public StateOrigin[] Origins { get; }

    /// <summary>The places of the states that older snapshots lack, in the order of the group <see cref="AddedStateValues"/>.</summary>
    public int[] AddedStates { get; }

    /// <summary>The place of the state that is the time; null unless an equation names that.</summary>
    public int? TimeState { get; }

    /// <summary>The tags of the model's parameters.</summary>
    public Tag[] Parameters { get; }

    /// <summary>The tags of the model's inputs.</summary>
    public Tag[] Inputs { get; }

    /// <summary>For each unit.</summary>
    public UnitSlice[] Slices { get; }

    /// <summary>Where the signals are that are worked out when they are read.</summary>
    public Dictionary<Tag, (int Group, int Place)> OnDemand { get; } = [];

    /// <summary>For each input that is also a state, the group of the new values, and the states that take them.</summary>
    public Dictionary<Tag, (int Group, int[] States)> Overwrites { get; } = [];

    /// <summary>In the order of the group <see cref="AdviceApplies"/>.</summary>
    public List<DriftAdvice> Advice { get; } = [];

    /// <summary>Every signal that the equations give, with its node in the model's graph.</summary>
    public IEnumerable<(Tag Signal, int Node)> SignalNodes =>
        Slices
            .SelectMany(slice =>
                slice.Signals.Select((tag, place) => (tag, Model.Nodes.Outputs[slice.FirstOutput + place]))
            )
            .Concat(OnDemand.Select(entry => (entry.Key, Model.Nodes.Groups[entry.Value.Group][entry.Value.Place])));

    private UnitSlice AddUnit(UnitEquations unit, Flowsheet flowsheet)
    {
        IEnumerable<Tag> needEquations = unit.Unit.Tags.Where(tag =>
            tag.Declaration.Source is TagSource.Published or TagSource.OnDemand
        );
        if (needEquations.Except(unit.Signals).FirstOrDefault() is { } open)
        {
            throw new InvalidOperationException(
                $"{open.Name} has no equation. A kind must always declare the same tags."
            );
        }

        Tag[] published = [.. unit.Signals.Where(tag => !tag.IsOnDemand)];
        UnitSlice slice = new(
            flowsheet,
            _states.Count,
            unit.States.Count,
            _outputs.Count,
            published,
            [.. unit.Warnings.Select(warning => (warning.Text, warning.Once))],
            IsMachine: unit.IsRunning is not null
        );
        _states.AddRange(unit.States);
        _groups[InitialValues].AddRange(unit.States.Select(state => state.Initial));
        _groups[Scales].AddRange(unit.States.Select(state => state.Scale));

        _outputs.AddRange(published.Select(_plant.ValueOf));
        _outputs.AddRange(unit.Warnings.Select(warning => warning.Applies.AsNumber));
        if (unit.IsRunning is { } isRunning)
        {
            _outputs.Add(isRunning.AsNumber);
        }

        foreach (Tag signal in unit.Signals.Where(tag => tag.IsOnDemand))
        {
            int group = unit.AuditSignals.Contains(signal) ? ExergyAudit : Diagnostics;
            OnDemand[signal] = (group, _groups[group].Count);
            _groups[group].Add(_plant.ValueOf(signal));
        }

        Advice.AddRange(unit.Advice.Select(entry => entry.Advice));
        _groups[AdviceApplies].AddRange(unit.Advice.Select(entry => entry.Applies.AsNumber));
        return slice;
    }

    private Model BuildModel()
    {
        try
        {
            return ModelCache.ModelOf(Equations);
        }
        catch (CircleException circle)
        {
            throw _plant.Refusal(circle);
        }
    }

    /// <summary>For each holdup's water, the place of its energy, which a holdup declares two states later.</summary>
    /// <remarks>At a fixed energy, more water is colder and boils less. So the slope of water's rate can be positive, and as a pivot it could vanish.</remarks>
    private Dictionary<int, int> WaterAfterEnergy() =>
        Enumerable
            .Range(0, Origins.Length - 2)
            .Where(water =>
                Origins[water] is { Balance: Conserved.Water, Kind: StateKind.Physical }
                && Origins[water + 2].Balance == Conserved.Energy
            )
            .ToDictionary(water => water, water => water + 2);
}
