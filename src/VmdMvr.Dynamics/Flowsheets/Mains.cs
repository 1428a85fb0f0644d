using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Losing the mains is a trip that holds every drive at zero. It resets itself when they return, which starts nothing.</summary>
internal sealed class Mains : ITrip
{
    private readonly Tag[] _drives;
    private readonly string _refusal;
    private readonly Tag _time;
    private int _losses;
    private double _firstLoss = double.NaN;

    public Mains(Tag mains, IEnumerable<Tag> tags, Tag time)
    {
        Switch = mains;
        _time = time;
        _drives = [.. tags.Where(tag => tag.Contactor is not null)];
        _refusal = $"{mains.Name} is off";

        // A loop that went to auto during the outage would start its drive when the mains return.
        foreach (Tag input in _drives.Concat(_drives.Select(drive => drive.DriversMode).OfType<Tag>()).Distinct())
        {
            input.Guards = [.. input.Guards, this];
        }
    }

    public Tag Switch { get; }

    public string Name => Switch.Name;

    public bool IsHolding => Switch.Value == 0;

    public TripNews News { get; } = new();

    public IEnumerable<(Tag Input, double Value)> Holds => _drives.Select(drive => (drive, 0.0));

    public Tag Release => Switch;

    public IReadOnlyList<string>? Ends => null;

    public Incident Record => new(Name, IsTrip: true, _losses, _losses > 0 ? _firstLoss : null, IsHolding);

    public void SaveOrLoad(Archive archive)
    {
        archive.SaveOrLoad("mains losses", ref _losses);
        archive.SaveOrLoad("first mains loss", ref _firstLoss);
    }

    public string? Refusal(Tag input, double value) => IsHolding && value != 0 ? _refusal : null;

    public void OnSwitched(List<Command> commands, List<Notice> notices)
    {
        if (IsHolding)
        {
            News.IsFresh = true;
            _firstLoss = _losses == 0 ? _time.Value : _firstLoss;
            _losses++;
        }

        notices.Add(
            IsHolding
                ? new Notice(Name, "trip", "the mains have failed")
                : new Notice(Name, "reset", "the mains are back")
        );
        foreach (Tag drive in IsHolding ? _drives : [])
        {
            commands.Add(new Command(drive, 0, Name) { Sender = this });
        }
    }
}
