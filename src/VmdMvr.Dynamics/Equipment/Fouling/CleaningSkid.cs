using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Equipment;

internal enum CleaningStep
{
    Off,
    Drain,
    Flush,
    Acid,
    Alkali,
    Rinse,
    Dry,
}

/// <summary>Cleans passages in place: it drains them, runs water or a wash through them, and dries them with air.</summary>
/// <remarks>Its liquids come from outside and go to the drain, so they are metered but are no holdup of the plant.</remarks>
[Kind("cleaning_skid")]
internal sealed class CleaningSkid : UnitOperation
{
    // The mass fraction of agent that the time constants below hold for.
    private const double UsualStrength = 0.02;

    // Estimated time constants of removal in minutes, for carbonate, gypsum, salt and written deposit.
    private static readonly double[] ByWater = [double.PositiveInfinity, 600, 3, 600];
    private static readonly double[] ByAcid = [15, 300, double.PositiveInfinity, 60];
    private static readonly double[] ByAlkali = [600, 45, double.PositiveInfinity, 20];

    private readonly Port<LiquidPassage> _cleans;
    private LiquidPassage[]? _passages;
    private readonly Tag _step,
        _flushFlow,
        _washFlow,
        _strength,
        _ratedPower;
    private Meter _water = null!,
        _chemical = null!;
    private CleaningStep _lastStep;
    private int _count;

    public CleaningSkid(string name)
        : base(name)
    {
        _cleans = Port<LiquidPassage>("cleans", "the membrane modules and condensers that it cleans", takesMany: true);
        _flushFlow = Parameter(
            "flush_flow",
            Units.KilogramPerHour,
            null,
            0,
            1e6,
            "water used while flushing or rinsing"
        );
        _washFlow = Parameter(
            "wash_flow",
            Units.KilogramPerHour,
            null,
            0,
            1e6,
            "wash liquid used up while it circulates"
        );
        _ratedPower = Parameter("rated_power", Units.Kilowatt, 0, 0, 1e4, "electric power of its pump and blower");
        _step = Choice(
            "step",
            TagKind.Input,
            [.. Enum.GetNames<CleaningStep>().Select(step => step.ToLowerInvariant())],
            "what it is doing"
        );
        _strength = Input("strength", Units.Percent, 2, 0, 10, "acid or alkali in the wash liquid");
        Signal("count", Units.None, "cleanings begun so far", () => _count);
        Signal("water_total", Units.Kilogram, "water used so far", () => _water.Total);
        Signal("chemical_total", Units.Kilogram, "acid and alkali used so far", () => _chemical.Total);
        Analysis("exergy_destruction", Units.Kilowatt, "its electric power, which ends in the room and the drain", () =>
            Audit.DestroyedIn(this)
        );
        RunsWhen(() => Step != CleaningStep.Off);
        WarnWhen(
            () => IsWet && Array.Exists(_passages ??= [.. _cleans.Units], passage => passage.Emptiness < 0.5),
            "feed is in what it cleans, and dilutes the wash; stop the pump and drain first"
        );
    }

    public CleaningStep Step => (CleaningStep)(int)_step.Value;

    public bool IsWet => Step is >= CleaningStep.Flush and <= CleaningStep.Rinse;

    /// <summary>In 1/s. Dissolution is of first order in the deposit and in the agent.</summary>
    public double RemovalRate(DepositKind kind)
    {
        if (!IsWet || kind == DepositKind.Irreversible)
        {
            return 0;
        }

        double byAgent =
            Step == CleaningStep.Acid ? 1 / ByAcid[(int)kind]
            : Step == CleaningStep.Alkali ? 1 / ByAlkali[(int)kind]
            : 0;
        return ((1 / ByWater[(int)kind]) + (byAgent * _strength / UsualStrength)) / 60;
    }

    protected internal override void AddHoldups(FlowsheetBuilder plant)
    {
        (_water, _chemical) = (new Meter(plant, "water"), new Meter(plant, "chemical"));
        OnInput(_step);
    }

    protected internal override void Link(FlowsheetBuilder plant)
    {
        foreach (LiquidPassage passage in _cleans.Units)
        {
            passage.Skid = passage.Skid is null
                ? this
                : throw new UnitException(
                    this,
                    $"{passage.Name} is already cleaned by {passage.Skid.Name}; name it once under 'cleans'"
                );
        }
    }

    protected internal override void AddTransfers(FlowsheetBuilder plant)
    {
        Meter electricity = plant.Totals.Electricity;
        plant.AddTransfer(
            rates =>
            {
                double wash = Step is CleaningStep.Acid or CleaningStep.Alkali ? _washFlow : 0,
                    power = Step > CleaningStep.Drain ? _ratedPower : 0;
                _water.Count(
                    (Step is CleaningStep.Flush or CleaningStep.Rinse ? _flushFlow : 0) + (wash * (1 - _strength))
                );
                _chemical.Count(wash * _strength);
                electricity.Count(power);
                rates.Waste(power);
            },
            [_water, _chemical, electricity]
        );
    }

    internal override void Remember(Archive archive)
    {
        base.Remember(archive);
        archive.Keep("count", ref _count);
        _lastStep = Step;
    }

    protected override void OnInput(Tag input)
    {
        _count += _lastStep == CleaningStep.Off && Step != CleaningStep.Off ? 1 : 0;
        _lastStep = Step;
    }
}
