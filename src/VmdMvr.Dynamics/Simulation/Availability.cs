using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>Adds up the time in which a plant that has once produced does not, and what that costs.</summary>
/// <remarks>A last stop from which it never restarts is its shut-down, and counts only if a cleaning has begun in it.</remarks>
[Experimental(Surface.ForSiblings)]
public sealed class Availability(Plant plant, Condition? producing) : IRunObserver, IRemembering
{
    private readonly Tag _distillate = plant["plant.distillate"];
    private readonly Tag[] _cleaningsBegun = TagsOf(plant, TagRole.CleaningCount);
    private readonly Tag[] _washes = TagsOf(plant, TagRole.WashCount);
    private readonly Tag[] _replacements = TagsOf(plant, TagRole.ReplacementCount);
    private double _uptime;
    private double _downtime;
    private double _lost;
    private double _outage;
    private double _lastTime;
    private double _lastDistillate;
    private double _madeWhileUp;
    private double _cleaningsWhileUp;
    private bool _wasProducing;

    /// <summary>Those that have got as far as a liquid.</summary>
    public int Cleanings => Count(_washes);

    /// <summary>Of membranes.</summary>
    public int Replacements => Count(_replacements);

    /// <summary>In s.</summary>
    public double Downtime => _downtime + OpenOutage;

    /// <summary>Time producing over that plus downtime; 0 for a plant that never produced.</summary>
    public double Share => _uptime > 0 ? _uptime / (_uptime + Downtime) : 0;

    /// <summary>In kg: each outage at the mean rate of production before it.</summary>
    public double LostProduction => _lost + (OpenOutage * MeanRate);

    private double OpenOutage => Count(_cleaningsBegun) > _cleaningsWhileUp ? _outage : 0;

    private double MeanRate => _uptime > 0 ? _madeWhileUp / _uptime : 0;

    public void OnTick(Clock clock)
    {
        if (_wasProducing)
        {
            _uptime = _uptime + clock.Time - _lastTime;
            _madeWhileUp = _madeWhileUp + _distillate - _lastDistillate;
        }
        else if (_uptime > 0)
        {
            _outage += clock.Time - _lastTime;
        }

        _wasProducing = producing?.IsTrue ?? _distillate > _lastDistillate;
        _lastTime = clock.Time;
        _lastDistillate = _distillate;
        if (_wasProducing)
        {
            _downtime += _outage;
            _lost += _outage * MeanRate;
            _outage = 0;
            _cleaningsWhileUp = Count(_cleaningsBegun);
        }
    }

    void IRemembering.SaveOrLoad(Archive archive)
    {
        archive.Section("availability");
        archive.SaveOrLoad("uptime", ref _uptime);
        archive.SaveOrLoad("downtime", ref _downtime);
        archive.SaveOrLoad("lost", ref _lost);
        archive.SaveOrLoad("outage", ref _outage);
        archive.SaveOrLoad("last time", ref _lastTime);
        archive.SaveOrLoad("last distillate", ref _lastDistillate);
        archive.SaveOrLoad("made while up", ref _madeWhileUp);
        archive.SaveOrLoad("cleanings while up", ref _cleaningsWhileUp);
        archive.SaveOrLoad("was producing", ref _wasProducing);
    }

    private static Tag[] TagsOf(Plant plant, TagRole role) => [.. plant.Tags.Where(tag => tag.Role == role)];

    private static int Count(Tag[] counters)
    {
        int sum = 0;
        foreach (Tag counter in counters)
        {
            sum += (int)counter.Value;
        }

        return sum;
    }
}
